// Learns from the model and the lamps of a component or a prop how it meets a surface, and which way it shines.
import { add, normalize, type Xyz } from "../../geometry/geometry.js";
import { ZERO } from "../../geometry/pose.js";
import type { Mount } from "../assembly.js";
import { layoutOf } from "../layout.js";
import type { PreviewData } from "../preview-data.js";
import { type Box, UP } from "./surface.js";

/** A component or a prop in its own frame, at the size that its mount gives it. */
export interface Part {
  /** A lightbar, a beacon and an antenna stand on their feet. A surface light and a speaker lie on their back. */
  restsOn: "feet" | "back";
  /** The side that faces the nose when it stands, or that faces away from the surface when it lies. */
  front: Xyz;
  /** The side that is up. It is at a right angle to `front`. */
  up: Xyz;
  /** Absent when it has no lamps, or they shine all round. */
  shines: Xyz | undefined;
  box: Box;
  /** The points that touch a surface. */
  contacts: Xyz[];
  /** The places of its lamps. */
  lamps: Xyz[];
}

/** `front` is the `nose` of the component's own assembly, where that is at hand. */
export function partOf(data: PreviewData, mount: Mount, front: Xyz = [1, 0, 0]): Part {
  const mounts = [{ ...mount, position: ZERO, angles: ZERO, parent: undefined, followBone: undefined }];
  const alone = { kind: "component" as const, name: "", title: "", mounts, categories: [], labels: [], omissions: [] };
  const lamps = layoutOf(data, alone, { selections: [] }).placed.flatMap((one) =>
    one.lamps.flatMap(({ pose }) => pose ?? []),
  );
  const shines = lamps.length > 0 ? normalize(lamps.map(({ axes }) => axes[0]).reduce(add)) : undefined;
  const box = { min: ZERO, max: ZERO };
  return { restsOn: "feet", front, up: UP, shines, box, contacts: [ZERO], lamps: lamps.map((one) => one.position) };
}
