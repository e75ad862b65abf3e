// Puts a part on a surface, and on the car's centre plane.
import {
  add,
  type Axes,
  compose,
  cross,
  dot,
  normalize,
  rotate,
  scale,
  subtract,
  type Xyz,
} from "../../geometry/geometry.js";
import { inverse, type Pose, ZERO } from "../../geometry/pose.js";
import { leftOf } from "./mirror.js";
import type { Part } from "./part.js";
import { type Car, type Hit, UP } from "./surface.js";

/** The axes with this forward direction whose up is nearest to `up`. */
function frameOf(forward: Xyz, up: Xyz): Axes {
  const left = normalize(cross(up, forward));
  return [forward, left, cross(forward, left)];
}

/** The rotation that turns a part's front and up to these directions. */
const facing = (part: Part, front: Xyz, up: Xyz): Axes =>
  compose(frameOf(front, up), inverse({ position: ZERO, axes: frameOf(part.front, part.up) }).axes);

/** The pose in which a part sits on the surface at `hit`. `before` is its pose when the drag began. */
export function poseOnSurface(part: Part, hit: Hit, car: Car, before?: Pose): Pose {
  const axes = part.restsOn === "back" ? facing(part, hit.normal, UP) : (before?.axes ?? facing(part, car.nose, UP));
  return { position: subtract(hit.point, rotate(axes, part.contacts[0] ?? ZERO)), axes };
}

/** Moves a part sideways until its middle is on the car's centre plane. One that sat on the surface still does. */
export function centredPose(part: Part, pose: Pose, car: Car): Pose {
  const left = leftOf(car.nose);
  const middle = add(pose.position, rotate(pose.axes, scale(add(part.box.min, part.box.max), 0.5)));
  return { ...pose, position: subtract(pose.position, scale(left, dot(middle, left))) };
}
