// The types of a vehicle as Photon 2 builds it. References that do not resolve are kept, so that rules can report them.
import type { Located, Span } from "../../base/source.js";
import type { Field, LuaTable } from "../../lua/table.js";
import type { Value } from "../../lua/values.js";
import type { Declaration } from "../../loader/library-file.js";
import type { EquipmentKind } from "../../photon/equipment.js";
import type { Shape } from "../../photon/keys/types.js";
import type { Fault, Name, InheritedTail } from "../component.js";
import type { MaterialName, Setting } from "../settings.js";
import type { VehicleSiren } from "../sirens.js";
import type { EntryKeys } from "./entry-keys.js";

export type { Mounted, Placement } from "./entry-keys.js";

export interface Vehicle extends VehicleEquipment {
  readonly declaration: Declaration;
  readonly title: Setting<string> | undefined;
  /** The spawn name of the car that the vehicle equips. */
  readonly car: Setting<string> | undefined;
  readonly author: Setting<string> | undefined;
  /** When true, the vehicle equips the plain car and has no entry of its own in the spawn menu. */
  readonly isDefault: Setting<boolean> | undefined;
  /** The livery is also in `equipment`, as the sub-material SKIN. */
  readonly livery: Setting<MaterialName> | undefined;
  readonly sirens: readonly VehicleSiren[];
  /** The channels that the vehicle labels itself. The others keep Photon 2's labels. */
  readonly schema: readonly SchemaChannel[];
}

export interface VehicleEquipment {
  /** Equipment that is listed directly on the vehicle makes a last, hidden category. */
  readonly categories: readonly Category[];
  /** The list of categories as written, under either of its keys. */
  readonly categoriesField: Field | undefined;
  /** The server finds no list of equipment on the vehicle, not even an empty one. */
  readonly isUnequipped: boolean;
  /** Every entry, in the order in which Photon 2 numbers them. */
  readonly equipment: readonly Entry[];
  /** The entries of `equipment` that are written as a table in a list. */
  readonly entries: readonly Entry[];
  /** The table of each category, option and variant, for checking their keys. */
  readonly levels: readonly EquipmentLevel[];
  readonly mentions: readonly EntryReference[];
  /** The first entry of each kind and Name. */
  readonly named: ReadonlyMap<EquipmentKind, ReadonlyMap<Value, Entry>>;
  readonly faults: readonly Fault[];
  readonly isPartial: boolean;
}

export interface SchemaChannel extends Name {
  /** The heading of the channel, from the item that has no Mode. */
  readonly label: Setting<string> | undefined;
  readonly modes: readonly (Name & { readonly label: Setting<string> | undefined })[];
}

export interface EquipmentLevel {
  readonly level: "category" | "option" | "variant";
  readonly table: LuaTable;
  /** The expected keys. More are required when the equipment menu shows the table. */
  readonly shape: Shape;
}

/** A string in a list of entries, which refers to the entry with that Name. */
export interface EntryReference extends Name {
  readonly kind: EquipmentKind;
}

export interface Category extends Located {
  readonly name: Name | undefined;
  readonly isVisible: boolean;
  readonly options: readonly EquipmentOption[];
  /** Every option without variants and every variant. A player picks one, and the first is the default. */
  readonly selections: readonly Selection[];
}

export interface EquipmentOption extends Located {
  readonly name: Name | undefined;
  /** One for each variant, or else one for the option itself. */
  readonly selections: readonly Selection[];
  /** The keys of the option's own equipment lists, which are ignored when it has variants. */
  readonly unusedLists: readonly Name[];
}

/** The names that lead to a selection. */
export interface EquipmentChoice {
  readonly category: string | undefined;
  readonly option: string | undefined;
  readonly variant?: string | undefined;
}

export interface Selection extends Located {
  readonly choice: EquipmentChoice;
  /** The name of the variant. */
  readonly variant: Name | undefined;
  /** The entries that the selection puts on the car, including the components that it refers to by Name. */
  readonly equipment: readonly Entry[];
}

/** The properties that every kind of entry has. */
export interface EntryHead<Kind extends EquipmentKind = EquipmentKind> extends Located {
  readonly kind: Kind;
  /** The entry's number among the vehicle's entries of this kind. */
  readonly index: number;
  /** A table in a list, `key = value` in a list, or the one table of Properties. */
  readonly form: "table" | "short" | "single";
  readonly choice: EquipmentChoice;
  readonly name: Name | undefined;
  /** Where an earlier entry of this kind has the same Name. */
  readonly nameTakenAt: Span | undefined;
  readonly inherit: Name | undefined;
  /** Why the entry's Inherit, or an ancestor's, cannot be resolved. */
  readonly brokenInherit: "unknown" | "circle" | "further-up" | undefined;
  readonly tails: readonly InheritedTail[];
  /** `own` is the entry's table as written, and `table` is that table after Inherit. */
  readonly own: LuaTable;
  readonly table: LuaTable;
}

/** An entry with its keys after Inherit. `written` has only the keys that the entry sets itself. */
export type EntryOf<Kind extends EquipmentKind> = EntryHead<Kind> &
  EntryKeys[Kind] & { readonly written: EntryKeys[Kind] };

export type Entry<Kind extends EquipmentKind = EquipmentKind> = { [Each in Kind]: EntryOf<Each> }[Kind];

export const isMounted = (entry: Entry): entry is Entry<"Components" | "Props"> =>
  entry.kind === "Components" || entry.kind === "Props";
