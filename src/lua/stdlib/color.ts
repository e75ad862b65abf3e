// Models the game's Color and its methods. A colour is a table, so inheritance merges it.
import type { Span } from "../../base/source.js";
import type { Machine } from "../machine.js";
import { listOf, type LuaTable, recordOf } from "../table.js";
import { asTable, type Call, toText, Triple, type Value } from "../values.js";
import { type Functions, library, mutating, numberAt, tableAt } from "./arguments.js";

export const CHANNELS = ["r", "g", "b", "a"] as const;

const channelsOf = (call: Call, position = 0): number[] =>
  CHANNELS.map((channel) => numberAt({ ...call, args: [tableAt(call, position).get(channel)] }, 0, 255));

const makeMethods = library(
  "Color( 0, 0, 0 )",
  {
    __eq: (call) => String(channelsOf(call)) === String(channelsOf(call, 1)),
    __tostring: (call) => channelsOf(call).map(toText).join(" "),
    Unpack: (call) => channelsOf(call),
    ToTable: (call) => listOf(channelsOf(call), call.at),
    Copy: (call) => makeColor(call.machine, channelsOf(call), call.at),
    ToVector(call) {
      const [r = 0, g = 0, b = 0] = channelsOf(call);
      return new Triple("Vector", [r / 255, g / 255, b / 255]);
    },
    Lerp(call) {
      const to = channelsOf(call, 1);
      const fraction = Math.min(Math.max(numberAt(call, 2), 0), 1);
      const mixed = channelsOf(call).map((from, i) => from + ((to[i] ?? 0) - from) * fraction);
      return makeColor(call.machine, mixed, call.at);
    },
    SetUnpacked: mutating((call) => {
      CHANNELS.forEach((channel, i) => tableAt(call, 0).set(channel, numberAt(call, i + 1, 255), call.at, call.at));
      return [];
    }),
  },
  `ToHSL ToHSV ToHWB ToHex ${["Hue", "Saturation", "Brightness", "Lightness", "Whiteness", "Blackness"].map((part) => `Get${part} Set${part} Add${part}`).join(" ")}`,
);

const colorMetatables = new WeakSet<LuaTable>();

export const isColor = (value: Value): boolean => {
  const meta = asTable(value)?.meta;
  return meta !== undefined && colorMetatables.has(meta);
};

function makeMetatable(machine: Machine): LuaTable {
  const meta = makeMethods(machine);
  meta.set("__index", meta, machine.builtinSpan);
  colorMetatables.add(meta);
  return meta;
}

export function makeColor(machine: Machine, channels: number[], at: Span): LuaTable {
  const meta = machine.classOf(makeMetatable);
  const capped = CHANNELS.map((channel, i) => [channel, Math.min(channels[i] ?? 255, 255)] as const);
  const color = recordOf(Object.fromEntries(capped), at);
  color.meta = meta;
  return color;
}

function fromHsv(call: Call): LuaTable {
  const [hue, saturation, value] = [numberAt(call, 0), numberAt(call, 1), numberAt(call, 2)];
  const channel = (offset: number): number => {
    const sector = (((offset + hue / 60) % 6) + 6) % 6;
    return Math.floor(255 * value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1))));
  };
  return makeColor(call.machine, [channel(5), channel(3), channel(1)], call.at);
}

export const COLOR_GLOBALS: Functions = {
  Color: (call) =>
    makeColor(call.machine, [numberAt(call, 0), numberAt(call, 1), numberAt(call, 2), numberAt(call, 3, 255)], call.at),
  ColorAlpha: (call) => makeColor(call.machine, [...channelsOf(call).slice(0, 3), numberAt(call, 1, 255)], call.at),
  IsColor: (call) => isColor(call.args[0]),
  HSVToColor: fromHsv,
};
