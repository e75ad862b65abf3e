// Models Photon 2's globals PhotonColor and PhotonBlendColor for the Lua evaluator.
import type { Machine } from "../lua/machine.js";
import { type Functions, library, mutating, numberAt, placeOfArgument, tableAt } from "../lua/stdlib/arguments.js";
import { makeColor } from "../lua/stdlib/color.js";
import { type Builtin, globalFunctions } from "../lua/stdlib/index.js";
import { type LuaTable, recordOf } from "../lua/table.js";
import { asTable, type Call, describe, isTruthy, LuaError, toNumber, type Value } from "../lua/values.js";

export type Rgb = [number, number, number];

export const isPhotonColor = (value: Value): boolean => asTable(value)?.lookup("IsPhotonColor")?.value === true;
export const isBlendColor = (value: Value): boolean => asTable(value)?.lookup("IsPhotonBlendColor")?.value === true;

/** The r, g and b of any kind of colour table. */
export function rgbOf(value: Value): Rgb | undefined {
  const [r, g, b] = ["r", "g", "b"].map((channel) => toNumber(asTable(value)?.get(channel)));
  return r === undefined || g === undefined || b === undefined ? undefined : [r, g, b];
}

function requireRgb(value: Value, call: Call): Rgb {
  const rgb = rgbOf(value);
  if (!rgb)
    throw new LuaError(`%NAME needs a colour with r, g and b, but it has ${describe(value)} without them`, call.at);
  return rgb;
}

type ClassFactory = (machine: Machine) => LuaTable;

/** Each colour has a metatable of its own, as in Photon 2, where inheritance leaves a mark on it. */
function instance(call: Call, make: ClassFactory, fields: Record<string, Value>): LuaTable {
  const table = recordOf(fields, call.at);
  table.meta = recordOf({ __index: call.machine.classOf(make) }, call.at);
  return table;
}

function blendColor(call: Call, from: Rgb, to: Rgb, Blend: Value, Inverted: Value): LuaTable {
  const end = ([r, g, b]: Rgb): LuaTable => recordOf({ r, g, b }, call.at);
  const fields = { From: end(from), To: end(to), Blend: Blend ?? 1, Inverted: Inverted ?? false };
  return instance(call, makeBlendClass, fields);
}

const makeBlendClass = library(
  "PhotonBlendColor",
  {
    New: (call) =>
      blendColor(call, requireRgb(call.args[0], call), requireRgb(call.args[1], call), call.args[2], call.args[3]),
  },
  "Compute ComputeClamped ComputeEx ComputeIntensityEx ComputeIntensityExClamped Derive",
  { IsPhotonBlendColor: true },
);

function photonColor(call: Call): LuaTable {
  const original = isPhotonColor(call.args[0]) ? asTable(call.args[0]) : undefined;
  const [r, g, b, a] = original ? ["r", "g", "b", "a"].map((channel) => original.get(channel)) : call.args;
  const Alpha = original ? original.get("Alpha") : typeof a === "number" || undefined;
  const hasChannels = r === undefined || typeof r === "number";
  const channels = hasChannels ? { r: r ?? 255, g: g ?? 255, b: b ?? 255, a: a ?? 255 } : {};
  return instance(call, makeColorClass, { ...channels, Alpha });
}

const setter = (key: string): Functions[string] =>
  mutating((call) => {
    tableAt(call, 0).set(key, call.args[1], placeOfArgument(call, 1), call.at);
    return call.args[0];
  });

const greenShift = (channel: string): Functions[string] =>
  mutating((call) => {
    const color = tableAt(call, 0);
    const amount = numberAt(call, 1);
    color.set(channel, (toNumber(color.get(channel)) ?? 0) - amount, call.at, call.at);
    color.set("g", (toNumber(color.get("g")) ?? 0) + amount, call.at, call.at);
    return color;
  });

const COLOR_METHODS: Functions = {
  Scale: setter("Multiplier"),
  Negative: setter("Inverted"),
  Blend: setter("BlendColor"),
  GreenShiftBlue: greenShift("r"),
  GreenShiftRed: greenShift("b"),
  // In Photon 2 these two return a plain copy, without the scale or the inversion.
  GetScaled: photonColor,
  GetNegative: photonColor,
  GetColor: (call) => makeColor(call.machine, [255, 0, 255], call.at),
  GetBlendColor(call) {
    const color = tableAt(call, 0);
    const isInverted = isTruthy(color.get("Inverted"));
    const scale = toNumber(color.get("Multiplier") ?? 1);
    if (scale === undefined) throw new LuaError(`a colour cannot be scaled by ${describe(color.get("Multiplier"))}`);
    const end = (value: Value): Rgb =>
      requireRgb(value, call).map((part) => (isInverted ? 255 - part : part) * scale) as Rgb;
    return blendColor(call, end(color.get("BlendColor") || color), end(color), 1, isInverted);
  },
};

const makeColorClass = library("PhotonColor()", COLOR_METHODS, "", { IsPhotonColor: true });

export const COLOR_BUILTINS: Builtin[] = [
  ...globalFunctions({ PhotonColor: photonColor }),
  ["PhotonBlendColor", (machine) => machine.classOf(makeBlendClass)],
];
