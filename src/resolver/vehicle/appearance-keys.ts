// Typed views of the keys that set how an entry or the car looks and sounds, for the edits that write them.
import type { LuaTable } from "../../lua/table.js";
import { asTable } from "../../lua/values.js";
import { asNameOrIndex, defineView } from "../property.js";
import type { Selection, Vehicle } from "./types.js";

const lookUp = (table: LuaTable, key: string): ReturnType<LuaTable["lookup"]> => table.lookup(key);

/** Reads an entry's table or a component's. */
export const overridesIn = defineView(
  { States: asTable, Options: asTable, Phase: asNameOrIndex, Siren: asNameOrIndex },
  lookUp,
);

/** Reads the table of an option, a variant or the vehicle. Only the vehicle has Livery and Siren. */
export const carKeysIn = defineView(
  { SubMaterials: asTable, BodyGroups: asTable, Properties: asTable, Livery: asNameOrIndex, Siren: asTable },
  lookUp,
);

/** The table that holds a selection's lists: that of an option or a variant, or the vehicle's own. */
export const listOwnerOf = ({ levels, declaration }: Vehicle, { at }: Selection): LuaTable =>
  levels.find(({ level, table }) => level !== "category" && table.at === at)?.table ?? declaration.table;
