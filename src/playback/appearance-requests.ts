// The requests that change how an entry or the car looks and sounds. A value of null removes what the vehicle sets.

/** Sets one slot of an entry's States. */
export interface StateRequest {
  kind: "state";
  entry: number;
  slot: number;
  state: string | null;
}

/** Sets an entry's Phase to a name or to degrees. */
export interface PhaseRequest {
  kind: "phase";
  entry: number;
  phase: string | number | null;
}

export type OptionValue = string | number | boolean;

/** Sets one of the options that an entry's component defines. */
export interface ComponentOptionRequest {
  kind: "component-option";
  entry: number;
  name: string;
  values: OptionValue[] | null;
}

/** A material by its name, or a PNG picture by its path below materials/. */
export type MaterialSource = { name: string } | { picture: string };

interface CarRequest {
  /**
   * The number of the category, from 1, whose shown option gets the value when no shown option sets it yet. Without one, the
   * value is then set on the vehicle itself.
   */
  category?: number | undefined;
}

/** Replaces a material of the car. The slot "SKIN" is its livery. */
export interface SubMaterialRequest extends CarRequest {
  kind: "sub-material";
  slot: number | "SKIN";
  material: MaterialSource | null;
}

export interface SkinRequest extends CarRequest {
  kind: "skin";
  skin: number | null;
}

export interface BodyGroupRequest extends CarRequest {
  kind: "body-group";
  group: string | number;
  value: number | null;
}

/** Sets the siren that a speaker plays, where its name is written. Without `entry`, it is the first speaker that is shown, or else the vehicle's first siren. */
export interface SirenRequest {
  kind: "siren";
  siren: string;
  entry?: number | undefined;
}

export type AppearanceRequest =
  | StateRequest
  | PhaseRequest
  | ComponentOptionRequest
  | SubMaterialRequest
  | SkinRequest
  | BodyGroupRequest
  | SirenRequest;
