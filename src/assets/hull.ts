// Reads the size of a model's hull, which is the box that the game gives an entity with that model.
import type { Xyz } from "../geometry/geometry.js";

const HULL_MIN = 104;
const HULL_MAX = 116;
/** How much of a .mdl file `hullSize` needs. */
export const HULL_END = 128;

/** Undefined when the file is cut short or the hull is empty. */
export function hullSize(bytes: Uint8Array): Xyz | undefined {
  if (bytes.length < HULL_END) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, HULL_END);
  const size = [0, 4, 8].map((i) => view.getFloat32(HULL_MAX + i, true) - view.getFloat32(HULL_MIN + i, true));
  return size.every((part) => part > 0 && Number.isFinite(part)) ? (size as Xyz) : undefined;
}
