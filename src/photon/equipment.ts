// The kinds of equipment that a vehicle can list, and what their entries can override.

/** The lists that an option or a variant can hold. */
export const EQUIPMENT_KINDS = [
  "Components",
  "Props",
  "BodyGroups",
  "SubMaterials",
  "InteractionSounds",
  "Bones",
  "Properties",
] as const;

export type EquipmentKind = (typeof EQUIPMENT_KINDS)[number];

/** Older lists that join `Components`. */
export const COMPONENT_LISTS = ["Components", "VirtualComponents", "UIComponents"];

/** The keys of a component that a vehicle's entry can override, and the entry's keys for each. The first wins. */
export const OVERRIDES: Record<string, string[]> = {
  Model: ["Model"],
  StateMap: ["StateMap"],
  Phase: ["Phase"],
  Features: ["Features", "Flags"],
  Segments: ["Segments"],
  Inputs: ["InputActions", "Inputs"],
  InputPriorities: ["InputPriorities"],
  Elements: ["Elements"],
  ElementGroups: ["ElementGroups"],
  ElementStates: ["ElementStates"],
  Siren: ["Siren"],
  States: ["States"],
  Templates: ["Templates"],
  RenderGroup: ["RenderGroup"],
  VirtualOutputs: ["VirtualOutputs"],
  Options: ["Options"],
};

/** In these lists, `key = value` is short for an entry with these two keys. */
export const SHORTHANDS: Partial<Record<EquipmentKind, { key: string; value: string }>> = {
  BodyGroups: { key: "BodyGroup", value: "Value" },
  SubMaterials: { key: "Id", value: "Material" },
};

/** The sub-material that stands for the car's paint, whichever index that has. */
export const LIVERY_SLOT = "SKIN";

/** The highest index that the game's SetSubMaterial acts on. */
export const LAST_SUB_MATERIAL = 31;
