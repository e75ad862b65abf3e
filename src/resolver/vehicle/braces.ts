// Finds a vehicle's lists that lack their inner braces ("bare" lists), and tables that have a pair of braces too many.
import type { Problem } from "../../diagnostics/problem.js";
import { type Field, keyPlace, LuaTable } from "../../lua/table.js";
import { asTable, describe } from "../../lua/values.js";
import { type EquipmentKind, SHORTHANDS } from "../../photon/equipment.js";
import { EQUIPMENT_LOST, failsToLoad, failsWhenEquipped, IGNORED } from "../../photon/keys/consequences.js";
import { ENTRY_SHAPES } from "../../photon/keys/entries.js";
import { type Consequence, nonFatal, ownValue, type Shape } from "../../photon/keys/types.js";
import { LEVEL_SHAPES } from "../../photon/keys/vehicle.js";
import type { Fault } from "../component.js";

export const faultOf = (problem: Problem, { fails, inGame }: Consequence): Fault => ({
  ...problem,
  kind: "structure",
  inGame,
  tolerated: !fails,
});

const isKeyOf = (shape: Shape, { key }: Field): boolean => typeof key === "string" && !!ownValue(shape.keys, key);
const isTable = ({ value }: Field): boolean => value instanceof LuaTable;

export function bareList(list: LuaTable, what: string, consequence: Consequence): Fault {
  const message = `${what} is a list of entries, so this needs a second pair of braces`;
  return faultOf({ at: list.at, message, help: "write it like { { ... } }" }, consequence);
}

/** True for a list that has no entries, and holds the keys of a single entry instead. */
export const isBare = (list: LuaTable, shape: Shape): boolean =>
  !list.items().some(isTable) && list.fields().some((field) => isKeyOf(shape, field));

/** The inner table, when `table` is only an extra pair of braces around it. */
export function wrappedIn(table: LuaTable, shape: Shape): LuaTable | undefined {
  const inner = table.hasNamedFields ? undefined : asTable(table.get(1));
  return inner?.fields().some((field) => isKeyOf(shape, field)) ? inner : undefined;
}

export const bareCategories = (list: LuaTable): Fault | undefined =>
  isBare(list, LEVEL_SHAPES.category) ? bareList(list, "Equipment", EQUIPMENT_LOST) : undefined;

/** Photon 2 takes each value for an option or a variant, whatever its key, and fails on one that is no table. */
export function bareLevels(list: LuaTable, level: "option" | "variant"): Fault | undefined {
  if (!isBare(list, LEVEL_SHAPES[level])) return undefined;
  const consequence = list.fields().every(isTable) ? nonFatal("none of its equipment is fitted") : failsToLoad();
  return bareList(list, level === "option" ? "Options" : "Variants", consequence);
}

/** `key` is the list's own, which differs from `kind` for the older lists of components. */
export function bareEntries(list: LuaTable, key: string, kind: EquipmentKind): Fault | undefined {
  const shorthand = SHORTHANDS[kind];
  const plainFields = list.fields().filter((field) => !isTable(field) && (!shorthand || field.key === shorthand.key));
  if (!isBare(list, ENTRY_SHAPES[kind]) || !plainFields.some((field) => isKeyOf(ENTRY_SHAPES[kind], field)))
    return undefined;
  if (key !== kind) return bareList(list, key, IGNORED);
  if (kind !== "Components") return bareList(list, key, failsWhenEquipped());
  // Text in a list of components stands for the entry of that Name, and so does the text of a bare Inherit.
  const fails = list
    .fields()
    .some((field) => isTable(field) || (typeof field.value === "string" && field.key !== "Inherit"));
  return bareList(list, key, fails ? failsToLoad() : nonFatal("its keys are not applied"));
}

/** Faults for the fields that Photon 2 skips because it reads the list by the numbers 1, 2, 3 and so on. */
export function skippedFields(list: LuaTable, what: string): Fault[] {
  const counted = new Set(list.items().map(({ key }) => key));
  return list
    .fields()
    .filter(({ key }) => !counted.has(key))
    .map((field) => {
      const isAfterGap = typeof field.key === "number";
      const message = isAfterGap
        ? `this comes after a gap in ${what}`
        : `${what} is a list, so Photon 2 does not read ${describe(field.key)} as a key in it`;
      const help = isAfterGap
        ? "remove the nil, or the numbers, from the list"
        : "move it into one of the entries, or remove the key";
      return faultOf({ at: keyPlace(field), message, help }, IGNORED);
    });
}
