// What the editor's pickers show: the current values and the legal choices. An editing page asks for these when it needs them.
import type { MaterialSource, OptionValue } from "./appearance-requests.js";

export interface StateSlot {
  slot: number;
  state: string;
  /** The state that the component has in this slot. */
  own: string | undefined;
  choices: { name: string; colour: string | undefined }[];
}

export interface OptionArgument {
  name: string;
  type: "number" | "boolean" | "string" | "other";
}

export interface ComponentOption {
  name: string;
  description: string | undefined;
  arguments: OptionArgument[];
  /** Empty when the option is not chosen. A value that a picker cannot show, such as a Vector, is null. */
  values: (OptionValue | null)[];
  /** The vehicle sets the option, and not the component. */
  isSet: boolean;
}

export interface PhaseChoices {
  value: string | number | undefined;
  /** The vehicle sets the phase, and not the component. */
  isSet: boolean;
  names: string[];
}

export interface SirenChoice {
  /** The speaker. Absent for the vehicle's first siren when no speaker is shown. */
  entry?: number;
  /** Absent when there is no siren, and for one that the vehicle makes of single tones. */
  name: string | undefined;
  isCustom: boolean;
  /** Where the name is written, in words. */
  place: string;
}

export interface EntryAppearance {
  slots: StateSlot[];
  /** Absent for a component that plays no sequence of several steps. */
  phase: PhaseChoices | undefined;
  options: ComponentOption[];
  /** Present for a speaker. */
  siren: SirenChoice | undefined;
}

/** A value of the car that the shown equipment sets. */
export interface CarValue<Value> {
  value: Value;
  /** The option that sets it, in words. */
  place: string;
}

export interface CarSlot {
  /** The slot that Photon 2 takes for the livery is "SKIN". */
  slot: number | "SKIN";
  /** The number of the slot, and the model's own material there. Absent without the car's model. */
  index: number | undefined;
  own: string | undefined;
  /** A material that the vehicle's file makes from a picture is shown as that picture. */
  current: CarValue<string> | undefined;
}

export interface CarAppearance {
  /** Without the car's model, only the slots and body groups that the vehicle names are listed. */
  hasModel: boolean;
  slots: CarSlot[];
  skins: number | undefined;
  skin: CarValue<number> | undefined;
  bodyGroups: { group: string | number; options: string[]; current: CarValue<number> | undefined }[];
  sirens: SirenChoice[];
}

export interface MaterialChoices {
  /** `library` is the name of the folder or archive, for a file that is not the addon's. */
  items: { source: MaterialSource; library: string | undefined }[];
  /** How many match the search. `items` holds the first of them. */
  total: number;
}

export interface AppearanceQueries {
  entryAppearance: { params: { entry: number }; result: EntryAppearance | null };
  carAppearance: { params: Record<string, never>; result: CarAppearance };
  materials: { params: { search: string }; result: MaterialChoices };
}
