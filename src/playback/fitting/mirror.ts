// Mirrors poses in the car's centre plane, and finds the pairs of equipment that mirror each other.
import { type Axes, cross, dot, length, rotate, scale, subtract, type Xyz } from "../../geometry/geometry.js";
import { inverse, ORIGIN, type Pose, within } from "../../geometry/pose.js";
import type { Mount } from "../assembly.js";
import type { Part } from "./part.js";
import { UP } from "./surface.js";

/** How far a twin may be from the exact mirror position. */
const TWIN_TOLERANCE = 0.11;

/** The direction from the centre plane to the car's left side. */
export const leftOf = (nose: Xyz): Xyz => cross(UP, nose);

const reflect = (v: Xyz, normal: Xyz): Xyz => subtract(v, scale(normal, 2 * dot(v, normal)));

const reflection = (normal: Xyz): Pose => ({
  position: ORIGIN.position,
  axes: ORIGIN.axes.map((axis) => reflect(axis, normal)) as Axes,
});

/** A mount that is on the centre plane is its own mirror, and has no twin. */
export const isOnCentre = (position: Xyz, nose: Xyz): boolean =>
  Math.abs(dot(position, leftOf(nose))) <= TWIN_TOLERANCE;

/** The pose for the other side of the car. A model cannot be reflected, so the part's own left and right change places. */
export function mirrorPose(pose: Pose, nose: Xyz, part: Part): Pose {
  return within(reflection(leftOf(nose)), within(pose, reflection(cross(part.up, part.front))));
}

/** Where `twin` goes when its partner moves from `before` to `after`. Whatever set the two apart is kept. */
export function followTwin(twin: Pose, before: Pose, after: Pose, nose: Xyz): Pose {
  const mirror = reflection(leftOf(nose));
  const axes = [mirror, after, inverse(before), mirror, twin].reduce(within).axes;
  return { position: subtract(twin.position, rotate(mirror.axes, subtract(before.position, after.position))), axes };
}

/** Maps each of the shown mounts that has a twin to that twin. Poses are in the car's frame, as in a layout. */
export function findTwins<Placed extends { mount: Mount; pose: Pose }>(
  placed: readonly Placed[],
  nose: Xyz,
): Map<Placed, Placed> {
  const left = leftOf(nose);
  const sided = placed.filter(({ mount, pose }) => !mount.isVirtual && !isOnCentre(pose.position, nose));
  const twins = new Map<Placed, Placed>();
  for (const one of sided) {
    const wanted = reflect(one.pose.position, left);
    const twin = sided.find(
      (other) =>
        !twins.has(other) &&
        other.mount.name === one.mount.name &&
        length(subtract(other.pose.position, wanted)) <= TWIN_TOLERANCE,
    );
    if (twin && !twins.has(one)) twins.set(one, twin).set(twin, one);
  }
  return twins;
}
