// A model's bones with the sequences that pose them, as plain data.
import type { Xyz } from "./geometry.js";
import type { Quaternion } from "./quaternion.js";

/** A bone's place relative to its parent. In a delta animation, it is a change to that place. */
export interface BoneKey {
  position: Xyz;
  rotation: Quaternion;
}

/** One frame of an animation. A bone that it leaves out stands at rest, or in a delta animation is not changed. */
export interface Frame {
  isDelta: boolean;
  keys: [bone: number, key: BoneKey][];
}

export interface PoseParameter {
  /** In lower case. */
  name: string;
  start: number;
  end: number;
  /** The distance after which the parameter repeats, such as 360 for a wheel's angle, or 0. */
  loop: number;
}

/** One direction of a sequence's grid of frames. */
export interface BlendAxis {
  parameter: number;
  /** The parameter's value at each column or row of the grid. */
  values: number[];
}

/** A sequence that plays together with another. */
export interface Layer {
  sequence: number;
  /** A local layer changes its sequence's own frame. Any other is laid over the result. */
  isLocal: boolean;
  /** The layer's weight rises from the first value to the second, and falls from the third to the fourth. */
  ramp?: [start: number, peak: number, tail: number, end: number];
  /** The pose parameter that the ramp is measured along. Without one it is the time, which stays at 0. */
  parameter?: number;
  isEased: boolean;
}

export interface ModelSequence {
  /** In lower case. */
  name: string;
  /** How the sequence's frame is applied: in place of the pose so far, or added in the parent's or the bone's axes. */
  mode: "replace" | "addInParent" | "addInBone";
  /** The game lays the sequence over whichever one is chosen. */
  autoplays: boolean;
  /** Rows of indexes into the skeleton's frames. Pose parameters choose a point between them. */
  grid: number[][];
  columns?: BlendAxis;
  rows?: BlendAxis;
  /** How much the sequence moves each bone, from 0 to 1. */
  weights: number[];
  layers: Layer[];
}

export interface Skeleton {
  rest: BoneKey[];
  parameters: PoseParameter[];
  frames: Frame[];
  sequences: ModelSequence[];
}
