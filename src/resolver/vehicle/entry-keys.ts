// Reads the keys of each kind of equipment entry in a vehicle into typed values.
import type { LuaTable } from "../../lua/table.js";
import type { EquipmentKind } from "../../photon/equipment.js";
import { type EntitySettings, readEntitySettings, readTransform, type Transform } from "../entity.js";
import {
  colorSetting,
  flagSetting,
  materialSetting,
  type NameOrIndex,
  nameOrIndexSetting,
  nameSetting,
  numberSetting,
  renderModeSetting,
  type Rgba,
  type Setting,
  stringSetting,
  textSetting,
} from "../settings.js";

export interface Placement extends Transform {
  /**
   * The Name of the component or prop that the entry is attached to. Without a parent, the entry is attached to the
   * car.
   */
  readonly parent: Setting<string> | undefined;
  /** The parent's bone that the position is relative to. */
  readonly followBone: Setting<NameOrIndex> | undefined;
}

/** Equipment that is an entity of its own. */
export interface Mounted {
  readonly model: Setting<string> | undefined;
  readonly placement: Placement;
  /** For a component, these settings are applied after the component's own. */
  readonly entity: EntitySettings;
  readonly color: Setting<Rgba> | undefined;
  readonly renderMode: ReturnType<typeof renderModeSetting>;
  /** When true, Photon 2 spawns nothing for the entry. */
  readonly onServer: Setting<boolean> | undefined;
}

const readMounted = (table: LuaTable): Mounted => ({
  model: stringSetting(table.lookup("Model")),
  placement: {
    ...readTransform(table),
    parent: textSetting(table.lookup("Parent")),
    followBone: nameOrIndexSetting(table.lookup("FollowBone")),
  },
  entity: readEntitySettings(table),
  color: colorSetting(table.lookup("Color")),
  renderMode: renderModeSetting(table.lookup("RenderMode")),
  onServer: flagSetting(table.lookup("OnServer")),
});

/** The last five kinds work on the car itself. */
const READERS = {
  Components: (table) => ({
    ...readMounted(table),
    component: nameSetting(table.field("Component")),
    /** A siren's name, or its number in the vehicle's list. */
    siren: nameOrIndexSetting(table.lookup("Siren")),
    /** InputActions is the older key, and wins. */
    inputs: table.field("Inputs"),
    inputActions: table.field("InputActions"),
  }),
  Props: readMounted,
  BodyGroups: (table) => ({
    group: nameOrIndexSetting(table.lookup("BodyGroup")),
    option: nameOrIndexSetting(table.lookup("Value")),
  }),
  SubMaterials: (table) => ({
    /** An index, or SKIN for the car's paint. */
    slot: nameOrIndexSetting(table.lookup("Id")),
    material: materialSetting(table.lookup("Material")),
  }),
  InteractionSounds: (table) => ({
    soundClass: textSetting(table.lookup("Class")),
    profile: textSetting(table.lookup("Profile")),
  }),
  Bones: (table) => ({ ...readTransform(table), bone: nameOrIndexSetting(table.lookup("Bone")) }),
  Properties: (table) => ({ skin: numberSetting(table.lookup("Skin")), color: colorSetting(table.lookup("Color")) }),
} satisfies Record<EquipmentKind, (table: LuaTable) => object>;

export type EntryKeys = { [Kind in EquipmentKind]: Readonly<ReturnType<(typeof READERS)[Kind]>> };

export const ENTRY_READERS: { [Kind in EquipmentKind]: (table: LuaTable) => EntryKeys[Kind] } = READERS;
