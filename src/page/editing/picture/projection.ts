// Converts between points of the canvas, in CSS pixels, and the car's frame.
import { Plane, type Ray, Raycaster, Vector2, Vector3 } from "three";
import type { Xyz } from "../../../geometry/geometry.js";
import type { Stage } from "../../three/overlay.js";

/** From -1 to 1 across the canvas, with y upwards. */
export const toClip = ({ size }: Stage, { x, y }: Vector2): Vector2 =>
  new Vector2((2 * x) / size.x - 1, 1 - (2 * y) / size.y);

export function rayAt(stage: Stage, pixel: Vector2): Ray {
  const caster = new Raycaster();
  caster.setFromCamera(toClip(stage, pixel), stage.camera);
  return caster.ray;
}

/** Undefined for a point behind the camera. */
export function pixelOf({ camera, size }: Stage, point: Xyz): Vector2 | undefined {
  if (new Vector3(...point).applyMatrix4(camera.matrixWorldInverse).z >= 0) return undefined;
  const { x, y } = new Vector3(...point).project(camera);
  return new Vector2((1 + x) / 2, (1 - y) / 2).multiply(size);
}

/** How many units one pixel covers at a point. */
export function unitsPerPixel({ camera, size }: Stage, point: Xyz): number {
  const depth = "isOrthographicCamera" in camera ? 1 : -new Vector3(...point).applyMatrix4(camera.matrixWorldInverse).z;
  return (2 * depth) / camera.projectionMatrix.elements[5] / size.y;
}

/** The point under a pixel in the plane through `point`. Undefined beyond the plane's horizon. */
export function pointInPlane(stage: Stage, pixel: Vector2, point: Xyz, normal: Xyz): Xyz | undefined {
  const plane = new Plane().setFromNormalAndCoplanarPoint(new Vector3(...normal), new Vector3(...point));
  const found = rayAt(stage, pixel).intersectPlane(plane, new Vector3());
  return found && found.distanceTo(stage.camera.position) < stage.camera.far ? found.toArray() : undefined;
}
