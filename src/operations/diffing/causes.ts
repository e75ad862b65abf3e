// A change in words, and the place in the Lua that it comes from.
import { groupBy } from "../../base/collections.js";
import type { Span } from "../../diagnostics/source.js";
import { encode, numberRuns } from "../../base/text.js";
import { toJson } from "../../emitter/json-values.js";
import { type Field, keyPlace, type LuaTable } from "../../lua/table.js";
import { asTable } from "../../lua/values.js";
import type { ChangeTopic } from "./changes.js";
import { isSame, onBoth, type Sides } from "./differences.js";
import { listed, quoted } from "./wording.js";

export interface Cause {
  topic: ChangeTopic;
  message: string;
  at: Span;
  side: "old" | "new";
  breaking?: boolean | undefined;
}

/** A cause that may hold for several things, which then share one sentence: `lamps 3 and 5 are gone`. */
export interface Remark extends Omit<Cause, "message"> {
  about?: { noun: string; item: string | number; of?: string } | undefined;
  says: (isPlural: boolean) => string;
}

export const be = (isPlural: boolean): string => (isPlural ? "are" : "is");

export function merged(remarks: readonly Remark[]): Cause[] {
  const groups = groupBy(remarks, ({ about, says }) => JSON.stringify([about?.noun, about?.of, says(false)]));
  return [...groups.values()].map((group) => {
    const { about, says, ...first } = group[0] as Remark;
    if (!about) return { ...first, message: says(false) };
    const items = [...new Set(group.flatMap((one) => one.about?.item ?? []))];
    const isPlural = items.length > 1;
    const names =
      typeof about.item === "number" ? numberRuns(items.map(Number)) : listed(items.map(String).map(quoted));
    const rest = says(isPlural);
    const subject = [`${about.noun}${isPlural ? "s" : ""}`, names, about.of ?? []].flat().join(" ");
    return { ...first, message: `${subject}${rest.startsWith(":") ? "" : " "}${rest}` };
  });
}

/** The fields along a path of keys, as far as it leads. */
function fieldsAlong(root: LuaTable, keys: readonly string[]): Field[] {
  const fields: Field[] = [];
  let table: LuaTable | undefined = root;
  for (const key of keys) {
    const field: Field | undefined = table?.lookup(encode(key)) ?? table?.lookup(Number(key));
    if (!field) break;
    fields.push(field);
    table = asTable(field.value);
  }
  return fields;
}

export function isWrittenAlike(tables: Sides<LuaTable>, keys: readonly string[]): boolean {
  const values = onBoth(tables, (table) =>
    toJson(keys.length > 0 ? fieldsAlong(table, keys)[keys.length - 1]?.value : table),
  );
  return isSame(values.old, values.new);
}

/** The side on which the keys lead further, and where they end. A value is placed where it is written, such as at a local. */
export function placeAlong(
  tables: Sides<LuaTable>,
  keys: readonly string[],
  otherwise: Span,
): Pick<Cause, "at" | "side"> {
  const fields = onBoth(tables, (table) => fieldsAlong(table, keys));
  const side = fields.old.length > fields.new.length ? "old" : "new";
  const field = fields[side].at(-1);
  return { at: !field ? otherwise : asTable(field.value) ? keyPlace(field) : field.at, side };
}
