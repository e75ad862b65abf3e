// Whether anything besides the stock controls sends a mode.
import { decode, upperCase } from "../diagnostics/text.js";
import type { LuaTable } from "../lua/table.js";
import { asTable, toText, type Value } from "../lua/values.js";
import type { Declaration, Kind } from "../parser/library-file.js";
import { CYCLED_CHANNELS, DEFAULT_SCHEMA } from "../photon/channels.js";
import type { Addon, World } from "./addon.js";
import { codeOfAddon } from "./definitions.js";

const valuesOf = (table: Value): Value[] =>
  asTable(table)
    ?.fields()
    .map(({ value }) => value) ?? [];

function actionsOn(channel: string, commands: Declaration[]): LuaTable[] {
  return commands
    .flatMap(({ table }) => ["OnPress", "OnHold", "OnRelease"].flatMap((event) => valuesOf(table.get(event))))
    .flatMap((action) => asTable(action) ?? [])
    .filter((action) => action.get("Channel") === channel && action.get("Action") !== "OFF_WITH");
}

export function isSentBy(addon: Addon, world: World, channel: string, mode: string): boolean {
  const isMode = (value: Value): boolean => upperCase(toText(value) ?? "") === mode;
  const declared = (kind: Kind, addons: Addon[], word: string): Declaration[] => [
    ...world.givenOfKind(kind),
    ...addons.flatMap((one) => one.declarations(kind, word)),
  ];

  const configured = Object.entries(world.config.modes).find(([name]) => name === decode(channel))?.[1];
  if (configured?.some((name) => name === "*" || name.toUpperCase() === decode(mode))) return true;

  const actions = actionsOn(channel, declared("Command", addon.visible, "Command"));
  if (actions.some((action) => [action.get("Value"), ...valuesOf(action.get("Value"))].some(isMode))) return true;

  if (CYCLED_CHANNELS.includes(channel) || actions.some((action) => action.get("Query"))) {
    if (DEFAULT_SCHEMA.get(channel)?.includes(mode) ?? true) return true;
    const schemas = declared(
      "Vehicle",
      addon.visible.filter((one) => one === addon || !one.isLibrary),
      ".Schema",
    ).map(({ table }) => asTable(table.get("Schema")));
    if (schemas.some((schema) => valuesOf(schema?.get(channel)).some((entry) => isMode(asTable(entry)?.get("Mode")))))
      return true;
  }

  const calls = codeOfAddon(addon).flatMap(({ text }) =>
    text.includes("SetChannelMode")
      ? [...text.matchAll(/SetChannelMode\s*\(\s*"([^"\n]*)"\s*,\s*(?:"([^"\n]*)")?/g)]
      : [],
  );
  return calls.some(([, sentOn, sent]) => sentOn === channel && (sent === undefined || isMode(sent)));
}
