// What the editor's pickers show: the current values and the legal choices. An editing page asks for these when it needs them.
import type { MaterialSource, OptionValue } from "./appearance-requests.js";

export interface StateSlot {
  slot: number;
  state: string;
  /** The state that the component has in this slot. */
  own: string | undefined;
  /** The states that every lamp which reads the slot has. */
  choices: { name: string; colour: string | undefined }[];
}

export interface ComponentOption {
  name: string;
  description: string | undefined;
  arguments: { name: string; type: "number" | "boolean" | "string" | "other"; suggestions: string[] }[];
  /** Absent when the option is not chosen. A value that a picker cannot show, such as a Vector, is null. */
  values: (OptionValue | null)[] | undefined;
  /** The vehicle sets the option, and not the component. */
  isSet: boolean;
}

export interface EntryAppearance {
  entry: number;
  slots: StateSlot[];
  /** Absent for a component that plays no sequence of several steps. */
  phase: { value: string | number | undefined; isSet: boolean; names: string[] } | undefined;
  options: ComponentOption[];
  /** For a speaker: the name of its siren, and its number if that name is in the vehicle's list. */
  siren: { name: string | undefined; number: number | undefined } | undefined;
}

/** A value of the car that the shown equipment sets. */
export interface CarValue<Value> {
  value: Value;
  /** The option that sets it, in words. */
  place: string;
}

export interface CarAppearance {
  /** Absent when the car's model is not found. Only the values that the vehicle sets are then listed. */
  model: { skins: number; liverySlot: number | undefined } | undefined;
  slots: { slot: number | "SKIN"; name: string; current: CarValue<string> | undefined }[];
  skin: CarValue<number> | undefined;
  bodyGroups: { group: string | number; options: string[]; current: CarValue<number> | undefined }[];
  /** The vehicle's first siren. It is empty for one that the vehicle makes of single tones. */
  siren: string | undefined;
}

export interface MaterialChoice {
  source: MaterialSource;
  /** The name of the addon's folder, for a material of a library. */
  library: string | undefined;
}

/** The questions of the pickers. `selections` has the shown option of each category, counted from 0. */
export type AppearanceQuery =
  | { kind: "entry-appearance"; entry: number }
  | { kind: "car-appearance"; selections: number[] }
  | { kind: "materials" };

export interface AppearanceAnswers {
  "entry-appearance": EntryAppearance | null;
  "car-appearance": CarAppearance;
  materials: MaterialChoice[];
}
