// Tells whether a part floats beside the car or is buried in it.
import type { Pose } from "../../geometry/pose.js";
import type { Part } from "./part.js";
import { DOWN, type Surface } from "./surface.js";

export type Seating = "seated" | "floating" | "buried";

/** `surface` is the car and all other equipment. */
export function seatingOf(part: Part, pose: Pose, surface: Surface): Seating {
  return part.restsOn === "back" || surface.cast(pose.position, DOWN, 8) ? "seated" : "floating";
}
