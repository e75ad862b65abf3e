// One moment of a rig, worked out so far that drawing it needs no knowledge of Photon 2.
import type { Pose } from "../geometry/pose.js";
import type { Appearance } from "./animation.js";
import type { SpriteFace } from "./light-program.js";
import type { Surface } from "./preview-data.js";

/** In a moment, each is given within the rig, whose +y is the car's front and +z is up. */
export type { Pose };

export interface RenderState {
  /** A new object whenever a choice changes which bodies and lamps there are. Their order stays the same until then. */
  layout: object;
  bodies: PosedBody[];
  lamps: PosedLamp[];
}

export interface PosedBody {
  /** Absent for the car. */
  mount?: number;
  model: number;
  /** The model's parts that its body groups show. A Sub lamp can hide some from one moment to the next. */
  parts: { part: number; material: number; surface: Surface }[];
  /** For each bone, what takes a stored vertex to its place in the rig. */
  bones: Pose[];
}

export interface LampId {
  mount: number;
  /** Its position among the lights of the mount's scene. */
  light: number;
}

export type LampForm =
  /** It faces along the first axis of `pose`, with its width along the second and its height along the third. */
  | ({ kind: "sprite"; pose: Pose } & SpriteFace)
  /** `pose` takes the mesh's stored vertices to their places. */
  | { kind: "mesh"; pose: Pose; mesh: number }
  /** It lights these materials of one of the moment's bodies. */
  | { kind: "material"; body: number; materials: number[] }
  /** It shines along the first axis. The angles are in degrees, across and up. */
  | { kind: "beam"; pose: Pose; angles: [number, number]; reach: number }
  | { kind: "point"; pose: Pose; reach: number }
  /** A sound, a bone, a pose, or a lamp whose place or shape is not known. */
  | { kind: "none" };

export interface PosedLamp extends LampId {
  form: LampForm;
  appearance: Appearance;
  /** False when a body-group requirement is not met. */
  isEnabled: boolean;
}
