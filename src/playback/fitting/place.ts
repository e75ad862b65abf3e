// Puts a part on a surface, and on the car's centre plane.
import {
  add,
  type Axes,
  compose,
  cross,
  dot,
  length,
  normalize,
  rotate,
  scale,
  subtract,
  turn,
  type Xyz,
} from "../../geometry/geometry.js";
import { inverse, type Pose, ZERO } from "../../geometry/pose.js";
import { leftOf } from "./mirror.js";
import { middleOf, sizeOf } from "./part-shape.js";
import type { Part } from "./part.js";
import { areaNormal, surfaceNear } from "./surface-normal.js";
import { AXES, type Car, type Hit, type Surface, UP } from "./surface.js";

/** A part stands on a surface whose normal is within about 60 degrees of its own up, and leans against any other. */
const STANDS_ON = 0.5;
/** A lying part is turned to an area of this radius. A smaller one would follow single slats and badges. */
const AREA_RADIUS = 2.5;
/** A roll this close to a quarter turn is made exact. Any other is the author's choice. */
const LEVEL_DEGREES = 10;
/** A part whose contacts are this close to a surface sits on it. */
const TOUCHING = 1;
/** A push bumper stands out this far at most. Its brackets and side wraps reach back into the car and around it. */
const BUMPER_DEPTH = 8;

const without = (v: Xyz, direction: Xyz): Xyz => subtract(v, scale(direction, dot(v, direction)));

/** The axes with this forward direction whose up is nearest to `up`. */
function frameOf(forward: Xyz, up: Xyz): Axes {
  const left = normalize(cross(up, forward));
  return [forward, left, cross(forward, left)];
}

/** On a roof or a floor no direction is up, so the nose takes its place. */
const levelFrame = (front: Xyz, nose: Xyz): Axes => frameOf(front, Math.abs(front[2]) > 0.95 ? nose : UP);

/** The rotation that turns a part's front and up to the first and the last axis of `frame`. */
const turnedTo = (part: Part, frame: Axes): Axes =>
  compose(frame, inverse({ position: ZERO, axes: frameOf(part.front, part.up) }).axes);

/** The side of a part that faces away from its surface. */
const outwardOf = (part: Part): Xyz => (part.restsOn === "feet" && !part.isBumper ? part.up : part.front);

/** The direction in which a part presses on its surface. */
export const restingDirection = (part: Part, axes: Axes): Xyz => scale(rotate(axes, outwardOf(part)), -1);

/** The middle of the side that a part rests on, in its own frame. */
export function baseOf(part: Part): Xyz {
  const outward = outwardOf(part);
  const depth = Math.abs(dot(sizeOf(part.box), outward));
  return add(middleOf(part.box), scale(outward, depth / 2 - (part.isBumper ? Math.min(depth, BUMPER_DEPTH) : depth)));
}

/** Where the front is a guess, the side that the author turned away from the car is the front. */
function asMounted(part: Part, before: Pose | undefined): Part {
  if (!before || !part.isFrontGuessed || part.restsOn === "feet") return part;
  const [x, y] = before.position;
  if (dot(rotate(before.axes, part.front), normalize([x, y, 0])) > -0.5) return part;
  const depth = scale(part.front, Math.abs(dot(part.front, sizeOf(part.box))));
  return { ...part, front: scale(part.front, -1), contacts: part.contacts.map((point) => add(point, depth)) };
}

/** How far a lying part is turned about its front, in degrees from level. */
function rollOf(part: Part, { axes }: Pose, nose: Xyz): number {
  const [, left, level] = levelFrame(rotate(axes, part.front), nose);
  const up = rotate(axes, part.up);
  const roll = (Math.atan2(-dot(up, left), dot(up, level)) * 180) / Math.PI;
  const quarter = 90 * Math.round(roll / 90);
  return Math.abs(roll - quarter) < LEVEL_DEGREES ? quarter : roll;
}

/** Puts the centre of a part over `point`, and lowers it until the first of its contacts touches. */
function lowered(part: Part, axes: Axes, point: Xyz, surface: Surface | undefined): Pose {
  const normal = scale(restingDirection(part, axes), -1);
  const centre = without(rotate(axes, part.centre), normal);
  const contacts = part.contacts.map((contact) => subtract(rotate(axes, contact), centre));
  const heights = contacts.map((contact) => dot(contact, normal));
  const lowest = Math.min(...heights);
  const lifts = contacts.flatMap((contact) => {
    const found = surfaceNear(surface, point, without(contact, normal), normal);
    return found ? dot(subtract(found, point), normal) - dot(contact, normal) : [];
  });
  // A flat back touches at `point` too. Feet may stand on either side of it, and lower.
  if (part.restsOn === "back" || lifts.length === 0) lifts.push(-lowest);
  else lifts.push(-Math.max(...heights));
  return { position: add(subtract(point, centre), scale(normal, Math.max(...lifts))), axes };
}

/** Puts the side of a part's box against a wall or a ceiling. */
function leaning({ box }: Part, axes: Axes, { point, normal }: Hit): Pose {
  const size = sizeOf(box);
  const [facing = 0] = AXES.toSorted((a, b) => Math.abs(dot(axes[b], normal)) - Math.abs(dot(axes[a], normal)));
  const away = scale(axes[facing], (Math.sign(dot(axes[facing], normal)) * size[facing]) / 2);
  return { position: subtract(add(point, away), rotate(axes, middleOf(box))), axes };
}

/** Hangs a push bumper in front of `point`, whichever way the surface faces there. */
const hanging = (part: Part, axes: Axes, point: Xyz): Pose => ({
  position: subtract(point, rotate(axes, baseOf(part))),
  axes,
});

/** A part that faces the nose, level, and sits at `point`. */
export function forwardPose(part: Part, point: Xyz, { nose, surface }: Car): Pose {
  const axes = turnedTo(part, levelFrame(nose, nose));
  return part.isBumper ? hanging(part, axes, point) : lowered(part, axes, point, surface);
}

/**
 * The pose in which a part sits on the surface at `hit`. `before` is its pose when the drag began: a standing part keeps
 * its angles, and a lying part keeps its roll, so that one that was upright or upside down still is.
 */
export function poseOnSurface(given: Part, hit: Hit, { nose, surface }: Car, before?: Pose): Pose {
  const part = asMounted(given, before);
  if (part.restsOn === "feet") {
    const axes = before?.axes ?? turnedTo(part, levelFrame(nose, nose));
    if (part.isBumper) return hanging(part, axes, hit.point);
    const stands = dot(rotate(axes, part.up), hit.normal) > STANDS_ON;
    return stands ? lowered(part, axes, hit.point, surface) : leaning(part, axes, hit);
  }
  const roll = before ? rollOf(part, before, nose) : 0;
  const normal = areaNormal(surface, hit, AREA_RADIUS);
  return lowered(part, turnedTo(part, turn(levelFrame(normal, nose), normal, roll)), hit.point, surface);
}

/** Whether one of a part's contacts is within `gap` of the surface. */
export function touches(part: Part, { position, axes }: Pose, surface: Surface, gap: number): boolean {
  const down = restingDirection(part, axes);
  return part.contacts.some((contact) =>
    surface.cast(subtract(add(position, rotate(axes, contact)), scale(down, gap)), down, 2 * gap),
  );
}

/**
 * Moves a part sideways until its centre is on the car's centre plane. One that sat on a roof, a nose or a tail still
 * sits on it, and one that lies there is turned square to the car.
 */
export function centredPose(given: Part, pose: Pose, { nose, surface }: Car): Pose {
  const [part, left] = [asMounted(given, pose), leftOf(nose)];
  const centre = add(pose.position, rotate(pose.axes, part.centre));
  const moved = { ...pose, position: subtract(pose.position, scale(left, dot(centre, left))) };
  const down = restingDirection(part, pose.axes);
  if (!surface || part.isBumper) return moved;
  if (Math.abs(dot(down, left)) > Math.SQRT1_2 || !touches(part, pose, surface, TOUCHING)) return moved;

  const inwards = normalize(without(down, left));
  const clearance = Math.min(2 + 0.3 * Math.abs(dot(centre, left)), 10);
  const reach = 2 * clearance + length(sizeOf(part.box));
  const hit = surface.cast(subtract(without(centre, left), scale(inwards, clearance)), inwards, reach);
  if (!hit) return moved;
  const frame = turn(levelFrame(scale(inwards, -1), nose), inwards, -rollOf(part, pose, nose));
  const seated = lowered(part, part.restsOn === "feet" ? pose.axes : turnedTo(part, frame), hit.point, surface);
  const off = dot(add(seated.position, rotate(seated.axes, part.centre)), left);
  return { ...seated, position: subtract(seated.position, scale(left, off)) };
}
