// An assembly at one point in time, resolved so far that drawing it needs no knowledge of Photon 2.
import type { Xyz } from "../geometry/geometry.js";
import type { Pose } from "../geometry/pose.js";
import type { Appearance } from "./animation.js";
import type { SpriteFace } from "./light-program.js";
import type { EntityColour } from "./material.js";

/** Poses in a render state are in the assembly's coordinates, where +z is up. */
export type { Pose };

export interface RenderState {
  /** An identity token, replaced whenever the set of bodies and lamps changes. Their order is stable until then. */
  layout: object;
  /** The direction of the front, a level unit vector. Absent when it is not known. */
  nose?: Xyz;
  bodies: PosedBody[];
  lamps: PosedLamp[];
}

export interface PosedBody {
  /** Absent for the car. */
  mount?: number;
  model: number;
  /** The model's parts that its body groups show. A Sub element can change their materials at any time. */
  parts: PosedPart[];
  /** Multiplies the tint and the opacity of every part. Absent for opaque white. */
  colour?: EntityColour;
  /** For each bone, the transform from a stored vertex to its position in the assembly. */
  bones: Pose[];
}

export interface PosedPart {
  /** The index among the model's parts. */
  part: number;
  /** The index by which `SubMaterials` replaces this part's material. */
  slot: number;
  /** The name of the model's own material in that slot. */
  slotName: string;
  /** The id in `PreviewData.materials` of the material that the part has now. */
  material: number;
}

export interface LampId {
  mount: number;
  /** The index among the lights of the mount's program. */
  light: number;
}

export type LampForm =
  /** A sprite faces along the first axis of `pose`, with its width along the second and its height along the third. */
  | ({ kind: "sprite"; pose: Pose } & SpriteFace)
  /** `pose` takes the mesh's stored vertices to their places. */
  | { kind: "mesh"; pose: Pose; mesh: number }
  /** A Sub lamp lights the parts in these slots of one of `RenderState.bodies`. */
  | { kind: "material"; body: number; materials: number[] }
  /** A beam shines along the first axis. The angles are in degrees, across and up. */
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
