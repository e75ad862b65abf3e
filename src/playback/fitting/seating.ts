// Tells whether a part floats beside the car or is buried in it. A false mark does more harm than a missing one, so
// anything that is inside the car, or that shines through glass or a grille, counts as seated.
import { add, combine, cross, length, normalize, rotate, scale, type Xyz } from "../../geometry/geometry.js";
import type { Pose } from "../../geometry/pose.js";
import { meanOf, middleOf, sizeOf } from "./part-shape.js";
import type { Part } from "./part.js";
import { touches } from "./place.js";
import { ALL_ROUND, DOWN, STEPS, type Surface, UP } from "./surface.js";

export type Seating = "seated" | "floating" | "buried";

/** The gap that a bracket can bridge. Without its model, a part may be much larger than its lamps tell. */
const GAP = 1.5;
const GAP_WITHOUT_MODEL = 8;
/** A lamp that is deeper behind a panel than this is taken to light the inside of the car. */
const DEEPEST = 12;
/** The height of a cabin. */
const HEADROOM = 70;
const MOST_LAMPS = 6;

const placed = ({ position, axes }: Pose, point: Xyz): Xyz => add(position, rotate(axes, point));

/** Whether a solid panel stops all the light of a part that shines one way. */
function isCovered(part: Part, shines: Xyz, pose: Pose, surface: Surface): boolean {
  const left = cross(part.up, part.front);
  const spread = STEPS.flatMap((a) => STEPS.map((b) => add(scale(left, 0.4 * a), scale(part.up, 0.25 * b))));
  const stride = Math.ceil(part.lamps.length / MOST_LAMPS);
  return part.lamps
    .filter((_, i) => i % stride === 0)
    .every((lamp) =>
      spread.every((aside) => {
        const direction = rotate(pose.axes, normalize(add(shines, aside)));
        // The ray starts a little ahead, since a lamp may lie flush with its panel.
        const hit = surface.cast(add(placed(pose, lamp), scale(direction, 0.05)), direction, DEEPEST);
        return hit !== undefined && !hit.isClear;
      }),
    );
}

/** Whether a solid roof passes between the lamps of a standing part and a little above its top. */
function isSunk(part: Part, pose: Pose, surface: Surface): boolean {
  if (rotate(pose.axes, part.up)[2] < 0.7) return false;
  const lamps = meanOf(part.lamps);
  const reach = part.box.max[2] - lamps[2] + GAP;
  const hit = surface.cast(add(placed(pose, lamps), scale(UP, reach)), DOWN, reach);
  return hit !== undefined && !hit.isClear && hit.normal[2] > 0.7;
}

function isHeld(part: Part, pose: Pose, surface: Surface): boolean {
  const gap = part.hasModel ? GAP : GAP_WITHOUT_MODEL;
  const [middle, half] = [placed(pose, middleOf(part.box)), scale(sizeOf(part.box), 0.5)];
  const isBeside = (step: Xyz): boolean => {
    const reach = rotate(
      pose.axes,
      combine(step, half, (sign, size) => sign * (size + gap)),
    );
    return surface.cast(middle, normalize(reach), length(reach)) !== undefined;
  };
  const isBehindGlass = (shines: Xyz): boolean => !!surface.cast(middle, rotate(pose.axes, shines), DEEPEST)?.isClear;
  return (
    touches(part, pose, surface, gap) ||
    ALL_ROUND.some(isBeside) ||
    surface.cast(middle, UP, HEADROOM) !== undefined ||
    (part.shines !== undefined && isBehindGlass(part.shines))
  );
}

/** `surface` is the car and all other equipment. Only a light can be buried: a speaker or a bracket is often hidden. */
export function seatingOf(part: Part, pose: Pose, surface: Surface): Seating {
  const { shines, lamps } = part;
  const isBuried = shines ? isCovered(part, shines, pose, surface) : lamps.length > 0 && isSunk(part, pose, surface);
  return isBuried ? "buried" : isHeld(part, pose, surface) ? "seated" : "floating";
}
