// Reads the keys of each kind of equipment entry in a vehicle into typed values.
import type { LuaTable } from "../../lua/table.js";
import type { EquipmentKind } from "../../photon/equipment.js";
import { readEntitySettings, readTransform } from "../entity.js";
import {
  colorSetting,
  flagSetting,
  materialSetting,
  nameOrIndexSetting,
  nameSetting,
  numberSetting,
  stringSetting,
  textSetting,
} from "../settings.js";
import type { Entry, EntryHead, EntryKeys, EntryOf, Mounted } from "./types.js";

const readMounted = (table: LuaTable): Mounted => ({
  model: stringSetting(table.lookup("Model")),
  placement: {
    ...readTransform(table),
    parent: textSetting(table.lookup("Parent")),
    followBone: nameOrIndexSetting(table.lookup("FollowBone")),
  },
  entity: readEntitySettings(table),
  color: colorSetting(table.lookup("Color")),
  renderMode: numberSetting(table.lookup("RenderMode")),
  renderGroup: numberSetting(table.lookup("RenderGroup")),
  moveType: numberSetting(table.lookup("MoveType")),
  onServer: flagSetting(table.lookup("OnServer")),
});

const READERS: { [Kind in EquipmentKind]: (table: LuaTable) => EntryKeys[Kind] } = {
  Components: (table) => ({
    ...readMounted(table),
    component: nameSetting(table.field("Component")),
    siren: nameOrIndexSetting(table.lookup("Siren")),
    inputs: table.field("Inputs"),
    inputActions: table.field("InputActions"),
  }),
  Props: readMounted,
  BodyGroups: (table) => ({
    group: nameOrIndexSetting(table.lookup("BodyGroup")),
    option: nameOrIndexSetting(table.lookup("Value")),
  }),
  SubMaterials: (table) => ({
    slot: nameOrIndexSetting(table.lookup("Id")),
    material: materialSetting(table.lookup("Material")),
  }),
  InteractionSounds: (table) => ({
    soundClass: textSetting(table.lookup("Class")),
    profile: textSetting(table.lookup("Profile")),
  }),
  Bones: (table) => ({ ...readTransform(table), bone: nameOrIndexSetting(table.lookup("Bone")) }),
  Properties: (table) => ({ skin: numberSetting(table.lookup("Skin")), color: colorSetting(table.lookup("Color")) }),
};

export function readEntry<Kind extends EquipmentKind>(head: EntryHead<Kind>): Entry<Kind> {
  const { kind, own, table } = head;
  const keys = READERS[kind](table);
  const entry: EntryOf<Kind> = {
    ...head,
    ...keys,
    written: table === own ? keys : READERS[kind](own),
  };
  return entry;
}
