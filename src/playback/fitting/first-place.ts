// Chooses where a newly chosen part goes: on the roof if it stands, at the nose if it lies on its back or is a push
// bumper, and at the origin if it was made in place on a car.
import { add, dot, length, scale, rotate, subtract, turn, type Xyz } from "../../geometry/geometry.js";
import { ORIGIN, type Pose, ZERO } from "../../geometry/pose.js";
import { leftOf } from "./mirror.js";
import { sizeOf } from "./part-shape.js";
import { CAR_LENGTH, type Part } from "./part.js";
import { forwardPose } from "./place.js";
import { ALL_ROUND, type Car, DOWN, type Surface, UP } from "./surface.js";

/** Cars are searched this far from their origin, in steps of STEP. */
const EXTENT = 500;
const STEP = 2;
/** Length up to this counts more than height, so that an antenna, a spoiler or a modelled lightbar is no roof. */
const ROOF_LENGTH = 20;
const LENGTH_WEIGHT = 4;
/** A roof reaches at least this far to each side, which a rail or a gun does not. */
const ROOF_HALF_WIDTH = 10;
/** A lightbar is over the front seats, however long the roof is. */
const BEHIND_WINDSCREEN = 26;
/** The grille is within this distance of the foremost point. */
const NOSE_DEPTH = 9;
/** A model that starts this far above its origin was made in place on a car, as window glass is. */
const MADE_IN_PLACE = 15;
/** A model that was made in place lies within this distance of the car's surface. */
const FITTING = 2;

/** The places on a usual saloon. A Source car's origin is on the ground, and a Glide car's is in its middle. */
const USUAL_PLACES: Record<"source" | "glide", Record<Part["restsOn"], Xyz>> = {
  source: { feet: [0, -15, 70], back: [0, 110, 30] },
  glide: { feet: [-10, 0, 35], back: [105, 0, 0] },
};

const SCAN = Array.from({ length: (2 * EXTENT) / STEP + 1 }, (_, i) => EXTENT - i * STEP);

const heightOf = (points: readonly Xyz[]): number => Math.max(...points.map(([, , z]) => z));

/** A point in the middle of the car's highest long and level stretch. */
function roofOf(surface: Surface, nose: Xyz): Xyz | undefined {
  const stretches: Xyz[][] = [];
  for (const along of SCAN) {
    const heights = [-ROOF_HALF_WIDTH, ROOF_HALF_WIDTH, 0].flatMap((aside) => {
      const above = add(add(scale(nose, along), scale(leftOf(nose), aside)), scale(UP, EXTENT));
      return surface.cast(above, DOWN, 2 * EXTENT)?.point[2] ?? [];
    });
    if (heights.length === 0) continue;
    const point = add(scale(nose, along), scale(UP, Math.min(...heights)));
    const last = stretches.at(-1)?.at(-1);
    if (last && Math.abs(point[2] - last[2]) < 0.3 * STEP) stretches.at(-1)?.push(point);
    else stretches.push([point]);
  }
  const score = (points: readonly Xyz[]): number =>
    heightOf(points) + LENGTH_WEIGHT * Math.min((points.length - 1) * STEP, ROOF_LENGTH);
  const [highest = []] = stretches.sort((a, b) => score(b) - score(a));
  const top = heightOf(highest);
  const roof = highest.filter(([, , z]) => z > top - 3);
  return roof[Math.min(roof.length >> 1, BEHIND_WINDSCREEN / STEP)];
}

/** The point of the car that is seen from straight ahead in line with `point`. */
const seenFromAhead = (surface: Surface, nose: Xyz, point: Xyz): Xyz | undefined =>
  surface.cast(add(point, scale(nose, EXTENT - dot(point, nose))), scale(nose, -1), 2 * EXTENT)?.point;

/** The points of the nose's centre line, from the bottom up. */
function faceOf(surface: Surface, nose: Xyz): Xyz[] {
  const points = SCAN.map((height) => seenFromAhead(surface, nose, scale(UP, height / 2))).filter((point) => !!point);
  const foremost = Math.max(...points.map((point) => dot(point, nose)));
  return points.filter((point) => dot(point, nose) > foremost - NOSE_DEPTH).reverse();
}

/** A point in the upper half of the nose. On a tall, flat nose it is as high as a car's grille. */
function grilleOf(surface: Surface, nose: Xyz): Xyz | undefined {
  const face = faceOf(surface, nose);
  return face[Math.min(Math.floor(0.7 * face.length), 24)];
}

/** A point half way up the nose, as far forward as its foremost point. */
function bumperOf(surface: Surface, nose: Xyz): Xyz | undefined {
  const face = faceOf(surface, nose);
  const middle = face[Math.min(face.length >> 1, 18)];
  return middle && add(scale(nose, Math.max(...face.map((point) => dot(point, nose)))), scale(UP, middle[2]));
}

/** A model that was made in place may have been exported facing any way, so it takes the quarter turn that fits best. */
function poseInPlace(part: Part, { nose, surface }: Car): Pose {
  const { axes: guessed } = part.restsOn === "feet" ? forwardPose(part, ZERO, { nose }) : ORIGIN;
  const sides = ALL_ROUND.filter((direction) => length(direction) === 1);
  const isOnCar = (point: Xyz): boolean => sides.some((side) => surface?.cast(point, side, FITTING));
  const [best] = [0, 180, 90, -90]
    .map((degrees) => turn(guessed, UP, degrees))
    .map((axes) => ({ axes, fit: part.contacts.filter((contact) => isOnCar(rotate(axes, contact))).length }))
    .sort((a, b) => b.fit - a.fit);
  return { position: ZERO, axes: best?.axes ?? guessed };
}

/** The offsets from the best place that are tried in turn, until one is free. */
function offsetsFor(part: Part, nose: Xyz): Xyz[] {
  const size = sizeOf(part.box);
  if (part.restsOn === "feet") {
    const step = Math.abs(dot(part.front, size)) / 2 + 10;
    return [0, -1, 1, -2].map((i) => scale(nose, i * step));
  }
  // A small light is one of a pair, so it starts on the left, ready to be mirrored.
  const isPaired = part.lamps.length > 0 && Math.max(...size) < 16;
  return [0, -5, -10].flatMap((down) =>
    (isPaired ? [8, 16] : [0]).map((aside) => add(scale(leftOf(nose), aside), scale(UP, down))),
  );
}

/** `car.surface` should be the car alone. `taken` are the positions of the equipment that is shown, which it avoids. */
export function firstPose(part: Part, car: Car, taken: readonly Xyz[] = []): Pose {
  const { nose, surface } = car;
  if (part.box.min[2] > MADE_IN_PLACE || Math.max(...sizeOf(part.box)) > CAR_LENGTH) return poseInPlace(part, car);
  const usual = USUAL_PLACES[Math.abs(nose[0]) > Math.abs(nose[1]) ? "glide" : "source"];
  if (part.isBumper) return forwardPose(part, (surface && bumperOf(surface, nose)) ?? usual.back, car);
  const stands = part.restsOn === "feet";
  const best = (surface && (stands ? roofOf : grilleOf)(surface, nose)) ?? usual[part.restsOn];
  const poseAt = (offset: Xyz): Pose => {
    const near = add(best, offset);
    const point = stands
      ? surface?.cast(add(near, scale(UP, ROOF_HALF_WIDTH)), DOWN, EXTENT)?.point
      : surface && seenFromAhead(surface, nose, near);
    return forwardPose(part, point ?? near, car);
  };
  const poses = offsetsFor(part, nose).map(poseAt);
  const room = stands ? 9 : 4;
  const isFree = ({ position }: Pose): boolean => taken.every((other) => length(subtract(other, position)) > room);
  return poses.find(isFree) ?? poses[0] ?? poseAt(ZERO);
}
