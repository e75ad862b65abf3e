// The fields by which a person recognises a table that has no name of its own, as an editor's outline shows them.
import type { Field, LuaTable } from "../lua/table.js";
import type { Value } from "../lua/values.js";

const LABEL_KEYS = {
  category: ["Category"],
  option: ["Option"],
  variant: ["Variant"],
  entry: ["Name", "Component", "Inherit", "Model", "BodyGroup", "Bone", "Id", "Class"],
};

export type EquipmentPart = keyof typeof LABEL_KEYS;

/** The fields that can label a part of a vehicle's Equipment, the most telling first. */
export const labelFieldsOf = (table: LuaTable, part: EquipmentPart): Field[] =>
  LABEL_KEYS[part].flatMap((key) => table.field(key) ?? []);

/** The button that plays a siren's sound by default, as it is written. */
export const defaultButtonOf = (sound: LuaTable): Value => sound.get("Default");
