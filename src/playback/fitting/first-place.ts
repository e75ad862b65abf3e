// Chooses where a newly chosen part goes: on the roof if it stands, and at the nose if it lies on its back.
import { add, scale, type Xyz } from "../../geometry/geometry.js";
import type { Pose } from "../../geometry/pose.js";
import type { Part } from "./part.js";
import { poseOnSurface } from "./place.js";
import { type Car, UP } from "./surface.js";

/** `car.surface` should be the car alone. `taken` are the positions of the equipment that is shown, which it avoids. */
export function firstPose(part: Part, car: Car, taken: readonly Xyz[] = []): Pose {
  const point = part.restsOn === "feet" ? scale(UP, 70 + taken.length) : add(scale(car.nose, 110), scale(UP, 30));
  return poseOnSurface(part, { point, normal: part.restsOn === "feet" ? UP : car.nose }, car);
}
