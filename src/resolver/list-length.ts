// Predicts the length that Photon 2 gets from `#` for a list with a gap in its numbers.
import { asTable, type Value } from "../lua/values.js";

/** How often Photon 2 copies each list before it counts it. Each copy can change where `#` stops. */
export const COPIES = { elements: 4, groups: 4, frames: 2, mergedFrames: 0 };

/** True when Photon 2's count of a list takes in a number that is missing. */
export function countJumpsGap(list: Value, copies: number): boolean {
  let table = asTable(list);
  for (let i = 0; i < copies; i++) table = table?.clone();
  return table !== undefined && table.length > table.items().length;
}
