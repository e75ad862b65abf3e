// Finds the wheels of a Glide car by running its entity's CreateFeatures as the server does. Glide's own methods are modelled.
import { Budget } from "../base/budget.js";
import { LimitError } from "../base/limits.js";
import { failure, type Result } from "../base/result.js";
import type { Source } from "../base/source.js";
import type { Xyz } from "../geometry/geometry.js";
import { ZERO } from "../geometry/pose.js";
import { callValue } from "../lua/calls.js";
import { GameValue } from "../lua/game-value.js";
import type { Machine } from "../lua/machine.js";
import { RunLog } from "../lua/run-log.js";
import { type Functions, nativeOf, numberAt, tableAt, takingUnknown } from "../lua/stdlib/arguments.js";
import { LuaTable, recordOf } from "../lua/table.js";
import { asString, asTable, isTruthy, LuaError, Triple, type Value, valuesIn } from "../lua/values.js";
import { type CarIncludeResolver, runIn } from "./cars.js";

/** A visible wheel of a car that stands still on level ground. */
export interface Wheel {
  /** The path of its model as written. */
  model: string;
  position: Xyz;
  angles: Xyz;
  /** The size that the model is stretched to along its own axes. Absent when it keeps its proportions. */
  size?: Xyz;
  /** Absent when the wheel has the size of its model. */
  radius?: number;
}

/** The server's file of a scripted entity. */
export interface EntityFile {
  source: Source;
  includeResolver: CarIncludeResolver;
}

/** The defaults of Glide's base entities. With `isShared`, one suspension setting applies to all wheels. */
const CAR = { mass: 700, length: 10, strength: 500, isShared: true };
const BASES = new Map([
  ["base_glide_car", CAR],
  ["base_glide_motorcycle", { ...CAR, mass: 300 }],
  ["base_glide_tank", { ...CAR, mass: 20000, length: 15, strength: 6000 }],
  ["base_glide_plane", { ...CAR, strength: 1000, isShared: false }],
  ["base_glide_plane_vtol", { ...CAR, strength: 1000, isShared: false }],
]);
const OTHER_BASE = { ...CAR, isShared: false };
const DEFAULT_RADIUS = 15;
const DEFAULT_PROPORTIONS: Xyz = [0.3, 1, 1];
/** Glide applies a spring's force as an impulse in each tick. This is the default gravity times the default tick. */
const WEIGHT_PER_MASS = 600 * 0.015;
const MAX_BASES = 8;
const MAX_WHEELS = 64;

const UNKNOWN = failure("The car's Lua creates them in a way that only the game can follow.");

function numberOr(value: Value, fallback: number): number {
  if (value === undefined) return fallback;
  if (typeof value !== "number" || !Number.isFinite(value)) throw new LuaError("a number is expected");
  return value;
}

function xyzOr(value: Value, fallback: Xyz): Xyz {
  if (value === undefined) return fallback;
  if (!(value instanceof Triple) || !value.xyz.every(Number.isFinite)) throw new LuaError("a Vector is expected");
  return value.xyz;
}

/** Gives a table the methods of an entity. Any other name in capitals is a method whose result only the game knows. */
function withMethods(table: LuaTable, methods: Functions): LuaTable {
  const index = nativeOf("__index", ({ args: [, key], at }) => {
    if (typeof key !== "string" || !/^[A-Z]/.test(key)) return undefined;
    const method = methods[key];
    return method ? nativeOf(key, method) : GameValue.global(key, at);
  });
  table.meta = recordOf({ __index: index }, table.at);
  return table;
}

function createWheels(machine: Machine, entity: LuaTable, base: typeof CAR): Wheel[] {
  const { at } = entity;
  const wheels = new LuaTable(at);
  const hidden = new Set<Value>();
  const shared = { ...base };
  const paramsOf = (wheel: Value): LuaTable => asTable(asTable(wheel)?.get("params")) ?? new LuaTable(at);
  const hide = takingUnknown(
    ({ args: [wheel, isHidden] }) => void hidden[isTruthy(isHidden) ? "add" : "delete"](wheel),
  );
  const resize = takingUnknown(({ args: [, radius] }) => {
    for (const wheel of valuesIn(wheels)) paramsOf(wheel).set("radius", radius, at);
    return [];
  });
  entity.set("wheels", wheels, at);
  withMethods(entity, {
    CreateWheel: takingUnknown((call) => {
      if (wheels.length >= MAX_WHEELS) throw new LuaError("too many wheels");
      const params = call.args[2] === undefined ? new LuaTable(at) : tableAt(call, 2).clone();
      // The offset is copied, since a loop may change one Vector for each wheel.
      params.set("basePos", new Triple("Vector", xyzOr(params.get("basePos") ?? call.args[1], ZERO)), at);
      if (params.get("useModelSize") === true) params.set("radius", undefined, at);
      const wheel = withMethods(recordOf({ params, state: new LuaTable(at) }, at), { SetNoDraw: hide });
      wheels.push(wheel, at);
      return wheel;
    }),
    ChangeWheelRadius: resize,
    SetWheelRadius: resize,
    SetSuspensionLength: takingUnknown((call) => void (shared.length = numberAt(call, 1))),
    SetSpringStrength: takingUnknown((call) => void (shared.strength = numberAt(call, 1))),
  });
  const member = (key: Value): Value => (key === "HideEntity" ? nativeOf(key, hide) : undefined);
  machine.globals.set("Glide", GameValue.global("Glide", at, { type: "table", member }), at);
  callValue(machine, entity.get("CreateFeatures"), [entity], at);

  const load = (numberOr(entity.get("ChassisMass"), base.mass) * WEIGHT_PER_MASS) / wheels.length;
  return valuesIn(wheels).flatMap((wheel): Wheel | [] => {
    if (hidden.has(wheel)) return [];
    const params = paramsOf(wheel);
    const model = asString(params.get("model"));
    if (model === undefined) throw new LuaError("the wheel's model is not known");
    const length = numberOr(base.isShared ? shared.length : params.get("suspensionLength"), base.length);
    const strength = numberOr(base.isShared ? shared.strength : params.get("springStrength"), base.strength);
    const drop = strength > 0 ? Math.max(0, length - load / strength) : 0;
    const [x, y, z] = xyzOr(params.get("basePos"), ZERO);
    const [dx, dy, dz] = xyzOr(params.get("modelOffset"), ZERO);
    const position: Xyz = [x + dx, y + dy, z + dz - drop];
    const placed = { model, position, angles: xyzOr(params.get("modelAngle"), ZERO) };
    const radius = numberOr(params.get("radius"), DEFAULT_RADIUS);
    if (params.get("useModelSize") === true) return params.get("radius") === undefined ? placed : { ...placed, radius };
    const proportions = xyzOr(params.get("modelScale"), DEFAULT_PROPORTIONS);
    return { ...placed, radius, size: proportions.map((part) => part * radius * 2) as Xyz };
  });
}

/** The wheels that an entity class creates. A class that is not based on one of Glide's has none. */
export function readWheels(className: string, fileOf: (name: string) => EntityFile | undefined): Result<Wheel[]> {
  const budget = new Budget();
  const entities: LuaTable[] = [];
  let [name, owner]: [string | undefined, Machine | undefined] = [className, undefined];
  while (name !== undefined && !name.startsWith("base_glide") && entities.length < MAX_BASES) {
    const file = fileOf(name);
    if (!file) break;
    const { entity, machine } = runIn("SERVER", [file.source], file.includeResolver, budget);
    if (!entity) return UNKNOWN;
    entities.push(entity);
    if (entity.get("CreateFeatures")) owner ??= machine;
    name = asString(entity.get("Base"));
  }
  if (!name?.startsWith("base_glide")) return owner ? UNKNOWN : { ok: true, value: [] };
  if (!owner) return UNKNOWN;
  const [machine, base, log] = [owner, BASES.get(name) ?? OTHER_BASE, new RunLog()];
  try {
    const wheels = budget.run(() => {
      const entity = new LuaTable(machine.builtinSpan);
      for (const field of entities.toReversed().flatMap((one) => one.fields())) entity.put(field);
      return machine.resume(log, () => machine.protect(() => createWheels(machine, entity, base)));
    });
    return wheels instanceof LuaError || log.gameDependency || log.incomplete ? UNKNOWN : { ok: true, value: wheels };
  } catch (error) {
    if (error instanceof LimitError) return UNKNOWN;
    throw error;
  }
}
