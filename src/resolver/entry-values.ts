// The values by which a person recognises an entry of a vehicle's equipment, as they are written.
import type { Value } from "../lua/values.js";
import type { EquipmentKind } from "../photon/equipment.js";
import type { Entry } from "./vehicle.js";

/** For each kind of entry, the key that names its target and the key of the value that it sets there. */
const KEYS: Record<EquipmentKind, [target?: string, setting?: string]> = {
  Components: ["Component"],
  Props: ["Model"],
  BodyGroups: ["BodyGroup", "Value"],
  SubMaterials: ["Id", "Material"],
  InteractionSounds: ["Class", "Profile"],
  Bones: ["Bone"],
  Properties: [],
};

export type EntryValues = Record<"target" | "setting" | "name" | "position" | "material", Value>;

export function entryValues({ kind, table }: Entry): EntryValues {
  const [target, setting] = KEYS[kind].map((key) => table.get(key));
  return { target, setting, name: table.get("Name"), position: table.get("Position"), material: table.get("Material") };
}
