// The calls that make a colour table again.
import { CHANNELS, isColor } from "../../lua/stdlib/color.js";
import type { LuaTable } from "../../lua/table.js";
import { asTable, type Value } from "../../lua/values.js";
import { isBlendColor, isPhotonColor } from "../../loader/colors.js";
import { NO_INHERIT } from "../../photon/classes.js";
import { CannotKeep } from "./code.js";

export interface ColourCall {
  maker: string;
  args: Value[];
  /** The methods to call on the result, each with its argument. */
  methods: [string, Value][];
}

const RGB = CHANNELS.slice(0, 3);
const BLEND = ["From", "To", "Blend", "Inverted"];
const SETTERS = { Negative: "Inverted", Blend: "BlendColor", Scale: "Multiplier" };

const hasOnly = (table: Value, keys: readonly Value[]): boolean =>
  asTable(table)
    ?.fields()
    .every(({ key }) => key === NO_INHERIT || keys.includes(key)) ?? false;

/** Undefined for a table that is no colour. */
export function colourCall(table: LuaTable): ColourCall | undefined {
  if (!table.meta) return undefined;
  const get = (keys: readonly string[]): Value[] => keys.map((key) => table.get(key));
  const made = (isUnchanged: boolean, call: ColourCall): ColourCall => {
    if (isUnchanged) return call;
    const message = `this colour was changed afterwards in a way that ${call.maker} cannot write`;
    throw new CannotKeep(message, table.at, "give it its values when it is made, or use a plain table");
  };

  if (isColor(table)) {
    const fits = get(CHANNELS).every((channel) => typeof channel === "number" && !(channel > 255));
    const args = get(table.get("a") === 255 ? RGB : CHANNELS);
    return made(fits && hasOnly(table, CHANNELS), { maker: "Color", args, methods: [] });
  }
  if (isBlendColor(table)) {
    const fits = get(["From", "To"]).every((end) => hasOnly(end, RGB));
    return made(fits && hasOnly(table, BLEND), { maker: "PhotonBlendColor.New", args: get(BLEND), methods: [] });
  }
  if (!isPhotonColor(table)) return undefined;
  const hasAlpha = table.get("Alpha") === true;
  const fits = hasAlpha || (table.get("a") ?? 255) === 255;
  return made(fits && hasOnly(table, [...CHANNELS, "Alpha", ...Object.values(SETTERS)]), {
    maker: "PhotonColor",
    args: get(hasAlpha ? CHANNELS : RGB),
    methods: Object.entries(SETTERS)
      .filter(([, key]) => table.field(key))
      .map(([method, key]) => [method, table.get(key)]),
  });
}
