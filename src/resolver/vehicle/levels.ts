// Gives the tables of a vehicle's categories, options and variants as they are written, for code that edits them.
import type { Located } from "../../base/source.js";
import type { Field, LuaTable } from "../../lua/table.js";
import { asTable } from "../../lua/values.js";
import { COMPONENT_LISTS } from "../../photon/equipment.js";
import type { Entry, Vehicle } from "./types.js";

/** The table of a category, an option or a selection. That of the hidden category is the vehicle's own. */
export const levelTableOf = ({ levels, declaration }: Vehicle, { at }: Located): LuaTable =>
  levels.find(({ table }) => table.at === at)?.table ?? declaration.table;

/** An item of a list, with the table that has the list under `key`. */
export interface ListedItem {
  readonly owner: LuaTable;
  readonly key: string;
  readonly list: LuaTable;
  readonly field: Field;
}

export function listedIn(owner: LuaTable, key: string, item: LuaTable): ListedItem | undefined {
  const list = asTable(owner.lookup(key)?.value);
  const field = list?.fields().find(({ value }) => value === item);
  return list && field && { owner, key, list, field };
}

/** Where an entry is listed. Undefined for one in a short form. */
export function listingOf(vehicle: Vehicle, entry: Entry): ListedItem | undefined {
  const selection = vehicle.categories
    .flatMap(({ selections }) => selections)
    .find(({ choice }) => choice === entry.choice);
  const keys = entry.kind === "Components" ? COMPONENT_LISTS : [entry.kind];
  return selection && keys.map((key) => listedIn(levelTableOf(vehicle, selection), key, entry.own)).find(Boolean);
}
