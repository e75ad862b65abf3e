// All that one page shows, as plain data. Things refer to each other by position in a list.
import type { Xyz } from "../geometry/geometry.js";
import type { Pose } from "../geometry/pose.js";
import type { PackedMesh } from "./packed-mesh.js";
import type { LightProgram, SourceLine } from "./light-program.js";

export type { SourceLine };

export interface PreviewData {
  assemblies: Assembly[];
  /** The lights of each component and entry. Entries that come out alike share one. */
  programs: LightProgram[];
  models: SceneModel[];
  /** Each mesh that is in use, once. */
  meshes: PackedMesh[];
  /** The shapes of 2D lamps, as data URLs. */
  textures: string[];
}

/** What is shown at one time: a vehicle with its equipment, or a component by itself. */
export interface Assembly {
  kind: "component" | "vehicle";
  name: string;
  title: string;
  /** In a component's rig, a sentence that says which way round it is shown. */
  orientation?: string;
  /** Absent for a component that has a model of its own, and when the car is not found. */
  car?: Body;
  /** Everything that any selection puts on it. A component's rig has one. */
  mounts: Mount[];
  /** A component's rig has none, and always shows its mount. */
  categories: AssemblyCategory[];
  /** The names that the vehicle's Schema, or else Photon 2's, gives to channels and modes. */
  labels: { channel: string; label: string; modes: [mode: string, label: string][] }[];
  /** What cannot be drawn whatever is chosen. */
  omissions: Omission[];
}

export interface Omission {
  what: string;
  why: string;
  source?: SourceLine;
}

export interface AssemblyCategory {
  name: string;
  isVisible: boolean;
  /** One is chosen at a time, the first at the start. */
  selections: AssemblyOption[];
}

export interface AssemblyOption {
  option: string;
  variant?: string;
  mounts: number[];
  car: BodySettings;
  /** The options that it gives to the car's body groups, as far as the car is not found. Names are in lower case. */
  unresolvedGroups?: [group: string | number, option: number][];
}

/** A component or a prop at its place. */
export interface Mount {
  /** Its component's title or its model's name, to tell it by. */
  label: string;
  /** Its number among the vehicle's component entries, as in built JSON. Absent for a prop and in a component's rig. */
  entry?: number;
  source: SourceLine;
  /** Absent for a prop, and for a component that is not known. */
  program?: number;
  /** Absent for a virtual component, which works on the car's, and when its model is not found. */
  body?: Body;
  /** Its lamps are on the car, and the car's body groups decide their requirements. */
  isVirtual?: boolean;
  position: Xyz;
  angles: Xyz;
  scale: Xyz;
  /** The mounts that have the Name which it is attached to. The first that is shown counts, and with none it is on the car. */
  parents: number[];
  /** The bone of that parent from which its position counts. A name is in lower case. */
  followBone?: string | number;
  omissions: Omission[];
}

/** A model as one entity shows it. */
export interface Body {
  model: number;
  settings: BodySettings;
}

/** Each is laid over what was set before. */
export interface BodySettings {
  bodyGroups: [group: number, option: number][];
  bones: BoneChange[];
  /** The material that replaces one of the model's. */
  surfaces: [material: number, surface: Surface][];
  skin?: number;
}

export interface BoneChange {
  bone: number;
  position?: Xyz;
  angles?: Xyz;
  scale?: Xyz;
  /** The part of the parent's model from which the position and the angles count. Names are in lower case. */
  follows?: { kind: "attachment" | "bone"; target: string | number };
}

/** As much of a material as neutral shading needs. */
export type Surface = "solid" | "glass" | "hidden";

/** Its place is given within its parent. */
export interface ModelBone extends Pose {
  /** In lower case. */
  name: string;
  /** A bone comes after its parent. -1 for a root. */
  parent: number;
}

export interface SceneModel {
  path: string;
  /** At rest, as the game shows the model. */
  bones: ModelBone[];
  /** Each within its bone. Names are in lower case. */
  attachments?: (Pose & { name: string; bone: number })[];
  /** Each bone's place in the pose in which the vertices are stored. */
  bindPose: Pose[];
  materials: { name: string; surface: Surface }[];
  /** For each skin, the material that takes the place of each of the first skin's. */
  skins: number[][];
  /** Those that some selection shows. None when the shape cannot be read. */
  parts: { bodyGroup: number; option: number; material: number; mesh: number }[];
}
