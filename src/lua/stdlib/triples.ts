// Models the game's Vector and Angle, with their methods and arithmetic.
import { placeKey, type Span } from "../../base/source.js";
import * as geometry from "../../geometry/geometry.js";
import type { Xyz } from "../../geometry/geometry.js";
import type { Arithmetic } from "../../syntax/ast.js";
import { GameValue } from "../game-value.js";
import { listOf } from "../table.js";
import { beforeChange } from "../transaction.js";
import { type Call, type NativeBody, toNumber, Triple, type Value } from "../values.js";
import { badArgument, type Functions, nativeOf, numberAt } from "./arguments.js";

type Kind = Triple["kind"];

const partsNamed = (...names: string[]): Map<Value, number> =>
  new Map(names.flatMap((group, i) => [i + 1, ...group.split(" ")].map((name) => [name, i] as const)));
const PARTS = { Vector: partsNamed("x X r", "y Y g", "z Z b"), Angle: partsNamed("p pitch x", "y yaw", "r roll z") };
const UNMODELLED = {
  Vector: ["AngleEx", "IsEqualTol", "Random", "ToColor", "ToScreen", "WithinAABox"],
  Angle: ["IsEqualTol", "Random", "SnapTo"],
};

/** Which of an Angle's three numbers a key such as "yaw" or 2 names. */
export const anglePart = (key: Value): number | undefined => PARTS.Angle.get(key);

const vector = (xyz: Xyz): Triple => new Triple("Vector", xyz);
const angle = (xyz: Xyz): Triple => new Triple("Angle", xyz);

function tripleAt(call: Call, position: number, kind?: Kind): Triple {
  const value = call.args[position];
  if (value instanceof Triple && value.kind === (kind ?? value.kind)) return value;
  throw badArgument(call, position, kind === "Angle" ? "an Angle" : "a Vector");
}

const xyzAt = (call: Call, position: number, kind?: Kind): Xyz => tripleAt(call, position, kind).xyz;

/** The game turns anything that is not a number into 0 here, without an error. */
const construct = (kind: Kind) => (call: Call) => {
  const { args, spans, machine } = call;
  const first = args[0];
  // A fourth value that shares its place with the third is a further result of a call, which the author did not write.
  if (args[3] !== undefined && spans[3] && spans[3] !== spans[2]) {
    machine.log.extraArguments.set(placeKey(spans[3]), { kind, at: spans[3] });
  }
  if (first instanceof Triple && first.kind === kind) return new Triple(kind, [...first.xyz]);
  const parts = typeof first === "string" && args.length === 1 ? first.slice(0, 200).trim().split(/\s+/) : args;
  return new Triple(kind, [toNumber(parts[0]) ?? 0, toNumber(parts[1]) ?? 0, toNumber(parts[2]) ?? 0]);
};

export function tripleArithmetic(operator: Arithmetic, a: Value, b: Value): Triple | undefined {
  if (a instanceof Triple && b instanceof Triple) {
    if (a.kind !== b.kind) return undefined;
    if (operator === "+" || operator === "-")
      return new Triple(a.kind, (operator === "+" ? geometry.add : geometry.subtract)(a.xyz, b.xyz));
    if (a.kind === "Angle" || (operator !== "*" && operator !== "/")) return undefined;
    return vector(geometry.combine(a.xyz, b.xyz, (x, y) => (operator === "*" ? x * y : x / y)));
  }
  const [triple, factor] = a instanceof Triple ? [a, b] : [b, a];
  if (!(triple instanceof Triple) || typeof factor !== "number") return undefined;
  if (operator === "*") return new Triple(triple.kind, geometry.scale(triple.xyz, factor));
  if (operator !== "/") return undefined;
  const divide = (part: number): number => (triple === a ? part / factor : factor / part);
  return new Triple(triple.kind, triple.xyz.map(divide) as Xyz);
}

/** A method that changes its Vector or Angle, and gives nothing back. */
const replacing = (compute: (self: Xyz, call: Call) => Xyz): [NativeBody, { mutates: true }] => [
  (call) => {
    const self = tripleAt(call, 0);
    beforeChange(self).xyz = compute(self.xyz, call);
    return [];
  },
  { mutates: true },
];

const inPlace = (operator: Arithmetic): Functions[string] =>
  replacing((_, call) => {
    const result = tripleArithmetic(operator, call.args[0], toNumber(call.args[1]) ?? call.args[1]);
    if (!result) throw badArgument(call, 1, "+-".includes(operator) ? "a value of the same kind" : "a number");
    return result.xyz;
  });

const SHARED: Functions = {
  Add: inPlace("+"),
  Sub: inPlace("-"),
  Mul: inPlace("*"),
  Div: inPlace("/"),
  Set: replacing((_, call) => [...xyzAt(call, 1, tripleAt(call, 0).kind)]),
  SetUnpacked: replacing((_, call) => [numberAt(call, 1), numberAt(call, 2), numberAt(call, 3)]),
  Zero: replacing(() => [0, 0, 0]),
  IsZero: (call) => xyzAt(call, 0).every((part) => part === 0),
  Unpack: (call) => [...xyzAt(call, 0)],
  ToTable: (call) => listOf(xyzAt(call, 0), call.at),
};

const flat = ([x, y]: Xyz): Xyz => [x, y, 0];
const between = (call: Call): Xyz => geometry.subtract(xyzAt(call, 0), xyzAt(call, 1, "Vector"));
const squared = (xyz: Xyz): number => geometry.dot(xyz, xyz);
const dot = (call: Call): number => geometry.dot(xyzAt(call, 0), xyzAt(call, 1, "Vector"));
const normalized = (call: Call): Triple => vector(geometry.normalize(xyzAt(call, 0)));
const wrap = (degrees: number): number => degrees - 360 * Math.floor((degrees + 180) / 360);

const METHODS: Record<Kind, Functions> = {
  Vector: {
    ...SHARED,
    Length: (call) => geometry.length(xyzAt(call, 0)),
    LengthSqr: (call) => squared(xyzAt(call, 0)),
    Length2D: (call) => geometry.length(flat(xyzAt(call, 0))),
    Length2DSqr: (call) => squared(flat(xyzAt(call, 0))),
    Distance: (call) => geometry.length(between(call)),
    DistToSqr: (call) => squared(between(call)),
    Distance2D: (call) => geometry.length(flat(between(call))),
    Distance2DSqr: (call) => squared(flat(between(call))),
    Dot: dot,
    DotProduct: dot,
    Cross: (call) => vector(geometry.cross(xyzAt(call, 0), xyzAt(call, 1, "Vector"))),
    GetNormalized: normalized,
    GetNormal: normalized,
    GetNegated: (call) => vector(geometry.scale(xyzAt(call, 0), -1)),
    Angle: (call) => angle(geometry.directionToAngles(xyzAt(call, 0))),
    Normalize: replacing(geometry.normalize),
    Negate: replacing((self) => geometry.scale(self, -1)),
    Rotate: replacing((self, call) => geometry.rotate(geometry.axesOf(xyzAt(call, 1, "Angle")), self)),
  },
  Angle: {
    ...SHARED,
    Forward: (call) => vector(geometry.axesOf(xyzAt(call, 0))[0]),
    Right: (call) => vector(geometry.scale(geometry.axesOf(xyzAt(call, 0))[1], -1)),
    Up: (call) => vector(geometry.axesOf(xyzAt(call, 0))[2]),
    Normalize: replacing(([pitch, yaw, roll]) => [wrap(pitch), wrap(yaw), wrap(roll)]),
    RotateAroundAxis: replacing((self, call) =>
      geometry.anglesOf(geometry.turn(geometry.axesOf(self), xyzAt(call, 1, "Vector"), numberAt(call, 2))),
    ),
  },
};

export const TRIPLE_MEMBERS = { Vector: Object.keys(METHODS.Vector), Angle: Object.keys(METHODS.Angle) };

export function indexTriple({ kind, xyz }: Triple, key: Value, at: Span): Value {
  const part = PARTS[kind].get(key);
  if (part !== undefined) return xyz[part];
  if (typeof key !== "string") return undefined;
  const method = Object.hasOwn(METHODS[kind], key) ? METHODS[kind][key] : undefined;
  const name = `${kind}().${key}`;
  if (method) return nativeOf(name, method);
  return UNMODELLED[kind].includes(key) ? GameValue.global(name, at, { mayWrite: true }) : undefined;
}

/** False when the value is not a number. The game ignores a key that it does not know. */
export function setTriplePart(triple: Triple, key: Value, value: Value): boolean {
  const part = PARTS[triple.kind].get(key);
  const number = toNumber(value);
  if (part !== undefined && number !== undefined) {
    const xyz: Xyz = [...triple.xyz];
    xyz[part] = number;
    beforeChange(triple).xyz = xyz;
  }
  return part === undefined || number !== undefined;
}

function mix(call: Call, kind: Kind): Triple {
  const lerp = (from: number, to: number): number => from + (to - from) * numberAt(call, 0);
  return new Triple(kind, geometry.combine(xyzAt(call, 1, kind), xyzAt(call, 2, kind), lerp));
}

export const TRIPLE_GLOBALS: Functions = {
  Vector: construct("Vector"),
  Angle: construct("Angle"),
  LerpVector: (call) => mix(call, "Vector"),
  Lerp(call) {
    const [, from, to] = call.args;
    const fraction = numberAt(call, 0);
    if (fraction < 0 || fraction > 1) return fraction < 0 ? from : to;
    return from instanceof Triple
      ? mix(call, from.kind)
      : numberAt(call, 1) + (numberAt(call, 2) - numberAt(call, 1)) * fraction;
  },
  LocalToWorld(call) {
    const outer = geometry.axesOf(xyzAt(call, 3, "Angle"));
    const position = geometry.add(xyzAt(call, 2, "Vector"), geometry.rotate(outer, xyzAt(call, 0, "Vector")));
    const axes = geometry.compose(outer, geometry.axesOf(xyzAt(call, 1, "Angle")));
    return [vector(position), angle(geometry.anglesOf(axes))];
  },
};
