// Poses: a position with a rotation and a scale, and the ways to combine them.
import { add, type Axes, axesOf, compose, dot, normalize, rotate, scale, type Xyz } from "./geometry.js";

/** An affine transform. The length of each axis is the scale along it. */
export interface Pose {
  position: Xyz;
  axes: Axes;
}

export const ZERO: Xyz = [0, 0, 0];
export const ONE: Xyz = [1, 1, 1];

export const poseAt = (position: Xyz, angles: Xyz): Pose => ({ position, axes: axesOf(angles) });

export const ORIGIN = poseAt(ZERO, ZERO);

/** Multiplies two poses. `inner` is relative to `outer`, and the result is relative to the parent of `outer`. */
export const within = (outer: Pose, inner: Pose): Pose => ({
  position: add(outer.position, rotate(outer.axes, inner.position)),
  axes: compose(outer.axes, inner.axes),
});

export const scaled = ({ position, axes }: Pose, [x, y, z]: Xyz): Pose => ({
  position,
  axes: [scale(axes[0], x), scale(axes[1], y), scale(axes[2], z)],
});

export const unscaled = ({ position, axes }: Pose): Pose => ({
  position,
  axes: [normalize(axes[0]), normalize(axes[1]), normalize(axes[2])],
});

/** Inverts a pose. The pose must not be scaled. */
export function inverse({ position, axes: [x, y, z] }: Pose): Pose {
  return {
    position: [-dot(x, position), -dot(y, position), -dot(z, position)],
    axes: [
      [x[0], y[0], z[0]],
      [x[1], y[1], z[1]],
      [x[2], y[2], z[2]],
    ],
  };
}

export function axesOfQuaternion([x, y, z, w]: readonly [number, number, number, number]): Axes {
  return [
    [1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)],
    [2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)],
    [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)],
  ];
}
