// Finds the entry or the prop under a point of the canvas.
import { Box3, Matrix4, type Vector2, Vector3 } from "three";
import { length, subtract } from "../../../geometry/geometry.js";
import { middleOf } from "../../../playback/fitting/part-shape.js";
import type { Stage } from "../../three/overlay.js";
import { matrixOf } from "../../three/poses.js";
import { COVER } from "../../three/shading.js";
import { selected } from "../state.js";
import { fitMarks, partAt, placedMounts, pointOn } from "./fit.js";
import { pixelOf, rayAt } from "./projection.js";
import { casterWithout, hasSurface, shownPose } from "./surfaces.js";

/** In units. The box of a mount that has neither a model nor lamps is this large. */
const LEAST_SIDE = 3;

/** Takes a cube of side 1 to the box that stands in for a mount's missing model. Undefined when the model is drawn. */
export function placeholderOf(mount: number): Matrix4 | undefined {
  const part = hasSurface(mount) ? undefined : partAt(mount);
  const matrix = matrixOf(shownPose(mount));
  if (!part || !matrix) return undefined;
  const size = new Vector3(...subtract(part.box.max, part.box.min)).clampScalar(LEAST_SIDE, Infinity);
  return matrix.multiply(new Matrix4().scale(size).setPosition(...middleOf(part.box)));
}

/** `tolerance` is how many pixels the point may be from the middle of a mount that it misses. */
export function mountAt(stage: Stage, pixel: Vector2, tolerance: number): number | undefined {
  const ray = rayAt(stage, pixel);
  const onModels = casterWithout()(ray.origin.toArray(), ray.direction.toArray());
  const cube = new Box3().setFromCenterAndSize(new Vector3(), new Vector3(1, 1, 1));
  const onBoxes = placedMounts.value.flatMap((mount) => {
    const box = placeholderOf(mount);
    const point = box && ray.clone().applyMatrix4(box.clone().invert()).intersectBox(cube, new Vector3());
    return box && point ? { mount, distance: point.applyMatrix4(box).distanceTo(ray.origin) } : [];
  });
  const beside = placedMounts.value
    .flatMap((mount) => {
      const [part, pose] = [partAt(mount), shownPose(mount)];
      const middle = part && pose && pointOn(pose, middleOf(part.box));
      const miss = (middle && pixelOf(stage, middle)?.distanceTo(pixel)) ?? Infinity;
      return middle && miss <= tolerance
        ? { mount, miss, distance: length(subtract(middle, ray.origin.toArray())) }
        : [];
    })
    .sort((a, b) => a.miss - b.miss);

  // The car hides what is well behind its opaque surface, except what the editor draws over the picture.
  const car = onModels.find(({ mount, isClear }) => mount === undefined && !isClear)?.distance ?? Infinity;
  const isOpen = ({ distance }: { distance: number }): boolean => distance < car + COVER.thin;
  const hits = [...onModels.filter(({ mount }) => mount !== undefined), ...onBoxes].sort(
    (a, b) => a.distance - b.distance,
  );
  const found =
    hits.find(isOpen) ??
    beside.find(isOpen) ??
    [...hits, ...beside].find(({ mount = -1 }) => selected.value.includes(mount) || !hasSurface(mount)) ??
    beside.find(({ mount }) => fitMarks.value.has(mount));
  return found?.mount;
}
