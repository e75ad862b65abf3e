// Adds to and removes from the lists of a vehicle: its categories, options, variants, components and props.
import { contains, type Span, textOf } from "../../../base/source.js";
import type { Edit } from "../../../diagnostics/problem.js";
import type { LuaTable } from "../../../lua/table.js";
import { asTable } from "../../../lua/values.js";
import { EQUIPMENT_KINDS } from "../../../photon/equipment.js";
import type { ListedItem } from "../../../resolver/vehicle/levels.js";
import { copyOf, insertItems, type Key, list, type LuaData, setFields, writtenValue } from "../../lua-text/index.js";
import { type Refusable, refusal } from "../../refusal.js";

/** The usual order of keys, for a file that has no example of it. */
export const LEVEL_KEYS = [
  "Siren",
  "Equipment",
  "Category",
  "Options",
  "Option",
  "Variant",
  "Variants",
  ...EQUIPMENT_KINDS,
];
export const ENTRY_KEYS = [
  "Name",
  "Inherit",
  "Component",
  "Model",
  "Parent",
  "FollowBone",
  "Position",
  "Angles",
  "Scale",
];

/** The edits of all the results, or the first refusal among them. */
export function allEdits(results: readonly Refusable<Edit[]>[]): Refusable<Edit[]> {
  return (
    results.find(({ ok }) => !ok) ?? { ok: true, value: results.flatMap((result) => (result.ok ? result.value : [])) }
  );
}

/** Adds an item at the end of the list that `owner` has under `key`, and makes that list if it is missing. */
export function appendTo(owner: LuaTable, key: string, item: LuaData): Refusable<Edit[]> {
  const existing = asTable(owner.lookup(key)?.value);
  if (existing) return insertItems(existing, [item]);
  // On the vehicle itself, a new list goes last, where it can use every local of the file.
  const isLevel = textOf(owner.at).startsWith("{");
  return setFields(owner, [[key, list([item])]], isLevel ? LEVEL_KEYS : []);
}

/** A copy of what is written at a span, with changes that must all lie inside it. */
export function changedCopy(at: Span, changes: Refusable<Edit[]>): Refusable<LuaData> {
  if (!changes.ok) return changes;
  const outside = changes.value.find((edit) => !contains(at, edit.at));
  if (outside)
    return refusal("computed", "a part of this is written in a local or a helper, so copy it by hand", outside.at);
  return {
    ok: true,
    value: copyOf(
      at,
      changes.value.toSorted((a, b) => a.at.start - b.at.start),
    ),
  };
}

export function isWrittenAsCall({ list: items, field }: ListedItem): boolean {
  const written = writtenValue(items, field.key as Key);
  return written !== undefined && textOf(written).endsWith(")");
}

export const insertAfter = ({ list: items, field }: ListedItem, data: LuaData): Refusable<Edit[]> =>
  insertItems(items, [data], writtenValue(items, field.key as Key));

/** Adds a copy of an item right after it. `changes` are edits of the item's table, and apply to the copy alone. */
export function insertCopy(item: ListedItem, changes: Refusable<Edit[]>): Refusable<Edit[]> {
  const { list: items, field } = item;
  const written = writtenValue(items, field.key as Key);
  const table = asTable(field.value)?.at ?? field.at;
  // The constructor in a helper may use the helper's parameters, which mean nothing in the list.
  const copy = changedCopy(written && isWrittenAsCall(item) ? written : table, changes);
  return copy.ok ? insertAfter(item, copy.value) : copy;
}

/** With `dropsEmptyList`, a list that holds nothing else, not even a comment, goes too. */
export function removeItem({ owner, key, list: items, field }: ListedItem, dropsEmptyList: boolean): Refusable<Edit[]> {
  const written = writtenValue(items, field.key as Key);
  const { source, start, end } = items.at;
  const rest = written && source.text.slice(start, written.start) + source.text.slice(written.end, end);
  const isWrittenInPlace = writtenValue(owner, key)?.start === start;
  if (dropsEmptyList && isWrittenInPlace && items.fields().length === 1 && /^[{},;\s]+$/.test(rest ?? ""))
    return setFields(owner, [[key, undefined]]);
  return setFields(items, [[field.key as Key, undefined]]);
}
