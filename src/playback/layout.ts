// Where the chosen equipment of an assembly stands, and its lamps, with every channel off and everything at rest.
import { inverse, type Pose, poseAt, within } from "../geometry/pose.js";
import { AssemblyPlayer } from "./assembly-player.js";
import type { Assembly, Mount } from "./assembly.js";
import { lampPose } from "./lamp-forms.js";
import type { PreviewData } from "./preview-data.js";
import type { SelectionChoices } from "./selection.js";
import { PLACED_CLASSES } from "../photon/classes.js";

/** All poses are in the car's frame, and without scale. */
export interface PlacedMount {
  mount: Mount;
  /** The mount that its Parent names. */
  parent: Mount | undefined;
  pose: Pose;
  /** The frame that the mount's position and angles are written in: the car, its parent, or a bone of either. */
  base: Pose;
  /** A lamp has no pose when it is on a bone that is not found. */
  lamps: { element: number; pose: Pose | undefined }[];
}

export interface UnplacedMount {
  mount: Mount;
  reason: "not-spawned" | "parent-not-chosen" | "bone-not-found";
}

export interface Layout {
  placed: PlacedMount[];
  unplaced: UnplacedMount[];
}

export function layoutOf(data: PreviewData, assembly: Assembly, choices: SelectionChoices): Layout {
  const player = new AssemblyPlayer(data, assembly, { ...choices, modes: new Map() });
  // Posing moves the bones to where their elements rest.
  player.renderState();
  const { selection } = player;
  const [shown, removed] = [new Set(selection.mounts), new Set(selection.removed)];
  const layout: Layout = { placed: [], unplaced: [] };
  assembly.mounts.forEach((mount, index) => {
    if (removed.has(index)) layout.unplaced.push({ mount, reason: "parent-not-chosen" });
    if (!shown.has(index)) return;
    const transform = selection.transformOf(index);
    if (mount.isAbsent || !transform) {
      layout.unplaced.push({ mount, reason: mount.isAbsent ? "not-spawned" : "bone-not-found" });
      return;
    }
    const lamps = (data.programs[mount.program ?? -1]?.lights ?? [])
      .filter(({ className }) => PLACED_CLASSES.includes(className))
      .map(({ index: element, shape }) => ({
        element,
        pose: shape && shape.kind !== "material" ? lampPose(shape, transform, mount.scale) : undefined,
      }));
    layout.placed.push({
      mount,
      parent: assembly.mounts[selection.parentOf(index) ?? -1],
      pose: transform.pose,
      base: within(transform.pose, inverse(poseAt(mount.position, mount.angles))),
      lamps,
    });
  });
  return layout;
}
