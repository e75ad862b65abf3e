// A cause is one sentence of a diff report, with its place in the Lua. This file builds causes and finds their places.
import { groupBy } from "../../base/collections.js";
import type { Span } from "../../base/source.js";
import { encode, numberRuns } from "../../base/text.js";
import { toJson } from "../../emitter/json-values.js";
import { type Field, keyPlace, type LuaTable } from "../../lua/table.js";
import { asTable } from "../../lua/values.js";
import type { ChangeDetail, ChangeTopic } from "./types.js";
import { placeOf } from "./definitions.js";
import { type Difference, isSame, onBoth, type Side, type Sides } from "./differences.js";
import { be, keyChange, listed, nowAndWas, quoted } from "./wording.js";

export interface Cause {
  topic: ChangeTopic;
  message: string;
  at: Span;
  side: Side;
  breaking?: boolean | undefined;
}

export function detailOf({ topic, message, at, side, breaking = false }: Cause, roots: Sides<string>): ChangeDetail {
  return { topic, message, ...placeOf(at, roots[side]), side, breaking };
}

/** The words for one difference between two components, before its line is found. */
export interface ChangePhrase extends Pick<Cause, "topic" | "breaking"> {
  /** The sentence's subject. Subjects with the same predicate are merged: `lamps 3 and 5 are gone`. */
  about?: { noun: string; item: string | number; of?: string } | undefined;
  predicate: (isPlural: boolean) => string;
  /** The path in the component's table to the value that causes the difference. */
  keys: readonly string[];
  /** Further keys below `keys`, used only to find the line. */
  inner?: readonly string[];
  /** Reported even when it only follows from another cause, as when an option moves lamps. */
  isNotable?: boolean;
}

type PlacedPhrase = ChangePhrase & Pick<Cause, "at" | "side">;

/** The predicate for a subject that is new or gone, or that has changed at the keys `inner`. */
export function predicateOf(difference: Difference, inner: readonly string[] = []): ChangePhrase["predicate"] {
  if (inner.length > 0) return () => `: ${keyChange({ ...difference, path: inner })}`;
  if (difference.old !== undefined && difference.new !== undefined) return () => nowAndWas(difference);
  return (isPlural) => `${be(isPlural)} ${difference.old === undefined ? "new" : "gone"}`;
}

export function mergePhrases(phrases: readonly PlacedPhrase[]): Cause[] {
  const groups = groupBy(phrases, ({ about, predicate }) => JSON.stringify([about?.noun, about?.of, predicate(false)]));
  return [...groups.values()].map((group) => {
    const { about, predicate, ...first } = group[0] as PlacedPhrase;
    if (!about) return { ...first, message: predicate(false) };
    const items = [...new Set(group.flatMap((phrase) => phrase.about?.item ?? []))];
    const isPlural = items.length > 1;
    const names =
      typeof about.item === "number" ? numberRuns(items.map(Number)) : listed(items.map(String).map(quoted));
    const rest = predicate(isPlural);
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

export function isWrittenSame(tables: Sides<LuaTable>, keys: readonly string[]): boolean {
  const values = onBoth(tables, (table) =>
    toJson(keys.length > 0 ? fieldsAlong(table, keys)[keys.length - 1]?.value : table),
  );
  return isSame(values.old, values.new);
}

/** Finds a key path on the side that has more of it. A plain value is placed where it is written, as at a local. */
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
