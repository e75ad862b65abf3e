// The surfaces that equipment is placed on, as something that rays can be cast at.
import { add, cross, dot, normalize, scale, subtract, type Xyz } from "../../geometry/geometry.js";
import { boundsOf } from "../packed-mesh.js";

export interface Hit {
  point: Xyz;
  /** A unit vector, on the side that the ray came from. */
  normal: Xyz;
  /** Light passes through the surface, as through glass or a cut-out grille. */
  isClear?: boolean | undefined;
}

export interface Surface {
  /** The nearest hit within `reach`, on either side of a triangle. `direction` is a unit vector. */
  cast(origin: Xyz, direction: Xyz, reach: number): Hit | undefined;
}

/** What a part is placed on. All positions are in the car's frame. */
export interface Car {
  /** The direction of the nose, a level unit vector. */
  nose: Xyz;
  /** The car and its equipment, without the part that is being placed. Absent when the car's model is not found. */
  surface?: Surface | undefined;
}

export interface PosedMesh {
  /** Three numbers for each corner, and three corners for each triangle. */
  corners: Float32Array;
  isClear: boolean;
}

export interface Box {
  min: Xyz;
  max: Xyz;
}

export const UP: Xyz = [0, 0, 1];
export const DOWN: Xyz = [0, 0, -1];
export const AXES = [0, 1, 2] as const;

export const STEPS = [0, -1, 1];
/** From the middle of a cube to its faces, edges and corners. */
export const ALL_ROUND = STEPS.flatMap((x) => STEPS.flatMap((y) => STEPS.map((z): Xyz => [x, y, z]))).slice(1);

/** Triangles that follow each other in a mesh lie close together, so each run of this many shares a bounding box. */
const RUN = 32;

export const pointAt = (numbers: Float32Array, at: number): Xyz => [
  numbers[at] ?? 0,
  numbers[at + 1] ?? 0,
  numbers[at + 2] ?? 0,
];

function crossesBox({ min, max }: Box, origin: Xyz, direction: Xyz, reach: number): boolean {
  let near = 0;
  let far = reach;
  for (const axis of AXES) {
    if (direction[axis] === 0) {
      if (origin[axis] < min[axis] || origin[axis] > max[axis]) return false;
      continue;
    }
    const a = (min[axis] - origin[axis]) / direction[axis];
    const b = (max[axis] - origin[axis]) / direction[axis];
    near = Math.max(near, Math.min(a, b));
    far = Math.min(far, Math.max(a, b));
  }
  return near <= far + 1e-6;
}

/** Möller and Trumbore's test. The small margin keeps a ray from slipping between two triangles. */
function crossing(corners: Float32Array, at: number, origin: Xyz, direction: Xyz): [number, Xyz] | undefined {
  const first = pointAt(corners, at);
  const [a, b] = [subtract(pointAt(corners, at + 3), first), subtract(pointAt(corners, at + 6), first)];
  const normal = cross(a, b);
  const facing = -dot(direction, normal);
  const offset = subtract(origin, first);
  const moment = cross(offset, direction);
  const [u, v, distance] = [dot(b, moment) / facing, -dot(a, moment) / facing, dot(offset, normal) / facing];
  const isInside = u >= -1e-6 && v >= -1e-6 && u + v <= 1 + 1e-6;
  return isInside && distance >= 0 ? [distance, scale(normal, Math.sign(facing))] : undefined;
}

/** A plain surface, which is quick to make and suits a few thousand rays. */
export function meshSurface(meshes: readonly PosedMesh[]): Surface {
  const runs = meshes.flatMap(({ corners: all, isClear }) =>
    Array.from({ length: Math.ceil(all.length / (9 * RUN)) }, (_, i) => {
      const corners = all.subarray(9 * RUN * i, 9 * RUN * (i + 1));
      return { corners, isClear, box: boundsOf(corners) };
    }),
  );
  return {
    cast(origin, direction, reach) {
      let [nearest, hit]: [number, Hit | undefined] = [reach, undefined];
      for (const { corners, isClear, box } of runs) {
        if (!crossesBox(box, origin, direction, nearest)) continue;
        for (let at = 0; at < corners.length; at += 9) {
          const found = crossing(corners, at, origin, direction);
          if (!found || found[0] > nearest) continue;
          nearest = found[0];
          hit = { point: add(origin, scale(direction, nearest)), normal: normalize(found[1]), isClear };
        }
      }
      return hit;
    },
  };
}
