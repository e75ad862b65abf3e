// A model as plain data.
import type { Pose } from "../geometry/pose.js";
import type { Skeleton } from "../geometry/skeleton.js";

/** A bone, with its pose relative to its parent bone. */
export interface ModelBone extends Pose {
  /** In lower case. */
  name: string;
  /** A bone comes after its parent. -1 for a root. */
  parent: number;
}

export interface SceneModel {
  path: string;
  /** As the game shows the model at first: in sequence 0, with every pose parameter at 0. */
  bones: ModelBone[];
  /** Present when the model has other sequences, or pose parameters. */
  skeleton?: Skeleton;
  /** Each pose is relative to the attachment's bone. Names are in lower case. */
  attachments?: (Pose & { name: string; bone: number })[];
  /** Each bone's place in the pose in which the vertices are stored. */
  bindPose: Pose[];
  materials: { name: string }[];
  /** For each skin, the material that takes the place of each of the first skin's. */
  skins: number[][];
  /** The meshes that some selection shows. Empty when the model's geometry cannot be read. */
  parts: { bodyGroup: number; option: number; material: number; mesh: number }[];
}
