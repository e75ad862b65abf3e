// Rotations as quaternions, the form in which models store and blend them.
import type { Xyz } from "./geometry.js";

export type Quaternion = [x: number, y: number, z: number, w: number];

export const NO_ROTATION: Quaternion = [0, 0, 0, 1];

/** Scales a quaternion to length 1. One of length 0 stands for no rotation. */
export function normalizeQuaternion([x, y, z, w]: Quaternion): Quaternion {
  const length = Math.hypot(x, y, z, w);
  return length > 0 ? [x / length, y / length, z / length, w / length] : NO_ROTATION;
}

/** `inner` is relative to `outer`, and the result is relative to the parent of `outer`. */
export const multiply = ([a, b, c, d]: Quaternion, [x, y, z, w]: Quaternion): Quaternion => [
  d * x + a * w + b * z - c * y,
  d * y - a * z + b * w + c * x,
  d * z + a * y - b * x + c * w,
  d * w - a * x - b * y - c * z,
];

/** The rotation about x, then y, then z, by these angles in radians. */
export function quaternionOfEuler([x, y, z]: Xyz): Quaternion {
  const { sin, cos } = Math;
  const aboutZY = multiply([0, 0, sin(z / 2), cos(z / 2)], [0, sin(y / 2), 0, cos(y / 2)]);
  return multiply(aboutZY, [sin(x / 2), 0, 0, cos(x / 2)]);
}

/** The rotation that lies a share of the shorter way from one rotation to another. */
export function slerp(from: Quaternion, to: Quaternion, share: number): Quaternion {
  const cosine = from[0] * to[0] + from[1] * to[1] + from[2] * to[2] + from[3] * to[3];
  const angle = Math.acos(Math.min(Math.abs(cosine), 1));
  const [a, b] = angle < 1e-4 ? [1 - share, share] : [Math.sin((1 - share) * angle), Math.sin(share * angle)];
  const part = (i: 0 | 1 | 2 | 3): number => a * from[i] + (cosine < 0 ? -b : b) * to[i];
  return normalizeQuaternion([part(0), part(1), part(2), part(3)]);
}
