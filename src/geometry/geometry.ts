// Vector and rotation maths in the Source engine's conventions. Angles are pitch, yaw and roll in degrees; x is forward,
// y left and z up.

export type Xyz = [number, number, number];
/** The forward, left and up directions of a frame of reference. */
export type Axes = [Xyz, Xyz, Xyz];

const RADIANS = Math.PI / 180;

/** Rounds to a number of decimals. Adding 0 turns -0 into 0. */
export const roundTo = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

export const combine = (a: Xyz, b: Xyz, how: (a: number, b: number) => number): Xyz => [
  how(a[0], b[0]),
  how(a[1], b[1]),
  how(a[2], b[2]),
];
export const add = (a: Xyz, b: Xyz): Xyz => combine(a, b, (x, y) => x + y);
export const subtract = (a: Xyz, b: Xyz): Xyz => combine(a, b, (x, y) => x - y);
export const scale = ([x, y, z]: Xyz, factor: number): Xyz => [x * factor, y * factor, z * factor];
export const dot = (a: Xyz, b: Xyz): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Xyz, b: Xyz): Xyz => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const length = (a: Xyz): number => Math.hypot(...a);
export const normalize = (a: Xyz): Xyz => scale(a, 1 / (length(a) || 1));

/** Normalises an angle to the range from 0 up to 360. */
export const normalizeAngle = (degrees: number): number => ((degrees % 360) + 360) % 360;

export function axesOf([pitch, yaw, roll]: Xyz): Axes {
  const [sp, cp] = [Math.sin(pitch * RADIANS), Math.cos(pitch * RADIANS)];
  const [sy, cy] = [Math.sin(yaw * RADIANS), Math.cos(yaw * RADIANS)];
  const [sr, cr] = [Math.sin(roll * RADIANS), Math.cos(roll * RADIANS)];
  return [
    [cp * cy, cp * sy, -sp],
    [sr * sp * cy - cr * sy, sr * sp * sy + cr * cy, sr * cp],
    [cr * sp * cy + sr * sy, cr * sp * sy - sr * cy, cr * cp],
  ];
}

export function anglesOf([forward, left, up]: Axes): Xyz {
  const flat = Math.hypot(forward[0], forward[1]);
  const pitch = Math.atan2(-forward[2], flat);
  const rest =
    flat > 0.001
      ? [Math.atan2(forward[1], forward[0]), Math.atan2(left[2], up[2])]
      : [Math.atan2(-left[0], left[1]), 0];
  return scale([pitch, rest[0] ?? 0, rest[1] ?? 0], 1 / RADIANS);
}

/** Converts a vector from the local coordinates of these axes to their parent's. */
export const rotate = ([forward, left, up]: Axes, [x, y, z]: Xyz): Xyz =>
  add(add(scale(forward, x), scale(left, y)), scale(up, z));

/** Multiplies two rotations. `inner` is relative to `outer`, and the result is relative to the parent of `outer`. */
export const compose = (outer: Axes, inner: Axes): Axes => [
  rotate(outer, inner[0]),
  rotate(outer, inner[1]),
  rotate(outer, inner[2]),
];

/** Rotates a set of axes about `axis`. */
export function turn(axes: Axes, axis: Xyz, degrees: number): Axes {
  const [sin, cos] = [Math.sin(degrees * RADIANS), Math.cos(degrees * RADIANS)];
  const unit = normalize(axis);
  const turned = (v: Xyz): Xyz =>
    add(add(scale(v, cos), scale(cross(unit, v), sin)), scale(unit, dot(unit, v) * (1 - cos)));
  return [turned(axes[0]), turned(axes[1]), turned(axes[2])];
}

/** The pitch and yaw that point along a direction, each from 0 to 360, with no roll. */
export function directionToAngles([x, y, z]: Xyz): Xyz {
  const positive = (radians: number): number => (radians / RADIANS + 360) % 360;
  return [positive(Math.atan2(-z, Math.hypot(x, y))), positive(Math.atan2(y, x)), 0];
}
