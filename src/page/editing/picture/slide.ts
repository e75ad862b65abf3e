// Dragging a part itself: it slides over the car, or in a plane in a flat view and where there is no car.
import { Vector2 } from "three";
import { add, dot, length, normalize, scale, subtract, type Xyz } from "../../../geometry/geometry.js";
import { ORIGIN } from "../../../geometry/pose.js";
import { leftOf } from "../../../playback/fitting/mirror.js";
import { sizeOf } from "../../../playback/fitting/part-shape.js";
import { baseOf, centredPose, poseOnSurface, restingDirection } from "../../../playback/fitting/place.js";
import { DOWN, type Hit, UP } from "../../../playback/fitting/surface.js";
import type { Stage } from "../../three/overlay.js";
import type { Move } from "../moves.js";
import { isFlat, isSnapping, placeAt, poseOf, twins } from "../state.js";
import { type Drag, showShifted, snappedOffset } from "./drag.js";
import { carAround, fitMarks, partAt, pointOn, withChildren } from "./fit.js";
import { pixelOf, pointInPlane, rayAt, unitsPerPixel } from "./projection.js";
import { casterWithout } from "./surfaces.js";

/** A part without a twin sticks to the centre line within this many pixels, or this share of its own size. */
const STICKS_WITHIN = { pixels: 6, share: 0.07 };
/** The cosine below which a plane is seen too nearly edge-on to drag in. */
const GRAZING = 0.15;
/** In units: how far from the surface a ray starts that looks for it again after snapping. */
const CLEARANCE = 3;
/** In units: surfaces whose heights differ by less than this count as one panel. */
const SAME_PANEL = 8;
/** The cosine below which a facet differs too much from its surroundings to be followed. */
const ODD_FACET = 0.85;
const RING = Array.from({ length: 8 }, (_, i) => new Vector2(1, 0).rotateAround(new Vector2(), (i * Math.PI) / 4));

const nearestAxis = (direction: Xyz): Xyz =>
  ORIGIN.axes.reduce((best, axis) => (Math.abs(dot(axis, direction)) > Math.abs(dot(best, direction)) ? axis : best));

const inPlane = (v: Xyz, normal: Xyz): Xyz => subtract(v, scale(normal, dot(v, normal)));

/** `mount` is the one that was pressed, at `pressed`. The other selected mounts keep their distance from it. */
export function startSlide(stage: Stage, move: Move, mount: number, pressed: Vector2): Drag | undefined {
  const [part, start] = [partAt(mount), move.starts.get(mount)];
  if (!part || !start) return undefined;
  const before = poseOf(start);
  const base = pointOn(before, baseOf(part));
  const sight = rayAt(stage, pressed).direction.toArray();
  const stands = part.restsOn === "feet" && !part.isBumper;
  const resting = nearestAxis(stands ? UP : restingDirection(part, before.axes));
  const normal = isFlat.value ? sight : Math.abs(dot(resting, sight)) > GRAZING ? resting : nearestAxis(sight);
  const slideInPlane: Drag = (pixel) => {
    const [from, to] = [pressed, pixel].map((one) => pointInPlane(stage, one, base, normal));
    if (from && to) showShifted(move, snappedOffset(start.position, subtract(to, from)));
  };
  const car = carAround(move.starts.keys());
  if (isFlat.value || !car.surface) return slideInPlane;

  const cast = casterWithout(withChildren(move.starts.keys()));
  const eye = stage.camera.position.toArray();
  // A part that starts behind glass, as on the dash, stays behind it.
  const [first] = cast(eye, normalize(subtract(base, eye)), length(subtract(base, eye)) - 2 * CLEARANCE);
  const hitAlong = (origin: Xyz, direction: Xyz, reach?: number): Hit | undefined =>
    cast(origin, direction, reach).find(({ isClear }) => !(isClear && first?.isClear));
  const hitUnder = (aim: Vector2): Hit | undefined => hitAlong(eye, rayAt(stage, aim).direction.toArray());
  // A part that touches the car keeps its distance from the pointer, so that it does not jump when the drag begins.
  const isFloating = fitMarks.value.get(mount) === "floating";
  const grip = isFloating ? new Vector2() : (pixelOf(stage, base) ?? pressed).clone().sub(pressed);
  const size = length(sizeOf(part.box));

  /** One slat of a grille must not tilt a light, so the normal is the most typical one of the area around. */
  const facing = (hit: Hit, aim: Vector2): Hit => {
    const radius = size / 3 / unitsPerPixel(stage, hit.point);
    const around = RING.flatMap((way) => hitUnder(aim.clone().addScaledVector(way, radius)) ?? []);
    const normals = [hit, ...around].map((one) => one.normal);
    const agreement = (one: Xyz): number => normals.reduce((sum, other) => sum + dot(one, other), 0);
    const typical = normals.reduce((best, one) => (agreement(one) > agreement(best) ? one : best));
    return dot(typical, hit.normal) < ODD_FACET ? { ...hit, normal: typical } : hit;
  };
  /** The crown of a roof hides its middle from a low camera, so a standing part is moved level and then lowered. */
  const standing = (hit: Hit | undefined, aim: Vector2): Hit | undefined => {
    const level = isFloating ? undefined : pointInPlane(stage, aim, base, UP);
    const below = level && hitAlong(add(level, scale(UP, SAME_PANEL)), DOWN, 2 * SAME_PANEL);
    return below && (!hit || Math.abs(hit.point[2] - below.point[2]) < SAME_PANEL) ? below : hit;
  };
  let hasLanded = false;

  return (pixel) => {
    const aim = pixel.clone().add(grip);
    const under = hitUnder(aim) ?? hitUnder(pixel);
    const hit = stands ? standing(under, aim) : under && facing(under, aim);
    // Past the car's edge the part waits where it last sat.
    if (!hit) return hasLanded ? undefined : slideInPlane(pixel);
    hasLanded = true;
    let pose = poseOnSurface(part, hit, car, before);
    if (isSnapping.value) {
      const toGrid = subtract(
        add(start.position, snappedOffset(start.position, subtract(pose.position, start.position))),
        pose.position,
      );
      const across = nearestAxis(hit.normal);
      const outward = scale(across, Math.sign(dot(across, hit.normal)));
      const above = add(add(hit.point, inPlane(toGrid, across)), scale(outward, CLEARANCE));
      const { point } = hitAlong(above, scale(outward, -1), 2 * CLEARANCE) ?? hit;
      pose = poseOnSurface(part, { ...hit, point }, car, before);
      const rest = snappedOffset(start.position, subtract(pose.position, start.position));
      pose = {
        ...pose,
        position: add(pose.position, inPlane(subtract(add(start.position, rest), pose.position), across)),
      };
    }
    const offCentre = Math.abs(dot(hit.point, leftOf(car.nose)));
    const reach = Math.max(STICKS_WITHIN.pixels * unitsPerPixel(stage, hit.point), STICKS_WITHIN.share * size);
    if (!twins.value.has(mount) && offCentre < reach) pose = centredPose(part, pose, car);
    const offset = subtract(pose.position, start.position);
    move.show((other, index) =>
      index === mount ? placeAt(pose, other.scale) : { ...other, position: add(other.position, offset) },
    );
  };
}
