// Works out the Lua call that rebuilds a colour table, such as `PhotonColor( 255, 0, 0 ):Scale( 0.5 )`.
import { CHANNELS, isColor } from "../lua/stdlib/color.js";
import type { LuaTable } from "../lua/table.js";
import { asTable, type Value } from "../lua/values.js";
import { isBlendColor, isPhotonColor } from "./colors.js";
import { NO_INHERIT } from "../photon/classes.js";

export interface ColorCall {
  callee: string;
  args: Value[];
  /** The methods to call on the result, each with its argument. */
  methods: [string, Value][];
  /** False when the table was changed afterwards in a way that the call does not reproduce. */
  isExact: boolean;
}

const RGB = CHANNELS.slice(0, 3);
const BLEND = ["From", "To", "Blend", "Inverted"];
const SETTERS = { Negative: "Inverted", Blend: "BlendColor", Scale: "Multiplier" };

const hasOnly = (table: Value, keys: readonly Value[]): boolean =>
  asTable(table)
    ?.fields()
    .every(({ key }) => key === NO_INHERIT || keys.includes(key)) ?? false;

/** Undefined for a table that is no colour. */
export function colorCall(table: LuaTable): ColorCall | undefined {
  if (!table.meta) return undefined;
  const get = (keys: readonly string[]): Value[] => keys.map((key) => table.get(key));

  if (isColor(table)) {
    const fits = get(CHANNELS).every((channel) => typeof channel === "number" && !(channel > 255));
    const args = get(table.get("a") === 255 ? RGB : CHANNELS);
    return { callee: "Color", args, methods: [], isExact: fits && hasOnly(table, CHANNELS) };
  }
  if (isBlendColor(table)) {
    const fits = get(["From", "To"]).every((end) => hasOnly(end, RGB));
    return { callee: "PhotonBlendColor.New", args: get(BLEND), methods: [], isExact: fits && hasOnly(table, BLEND) };
  }
  if (!isPhotonColor(table)) return undefined;
  const hasAlpha = table.get("Alpha") === true;
  const fits = hasAlpha || (table.get("a") ?? 255) === 255;
  return {
    isExact: fits && hasOnly(table, [...CHANNELS, "Alpha", ...Object.values(SETTERS)]),
    callee: "PhotonColor",
    args: get(hasAlpha ? CHANNELS : RGB),
    methods: Object.entries(SETTERS)
      .filter(([, key]) => table.field(key))
      .map(([method, key]) => [method, table.get(key)]),
  };
}
