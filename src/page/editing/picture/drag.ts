// What the ways of dragging share.
import type { Vector2 } from "three";
import { add, type Xyz } from "../../../geometry/geometry.js";
import type { Move } from "../moves.js";
import { isSnapping, steps, type Tool } from "../state.js";

/** Shows the selection where it goes when the pointer is at a pixel. */
export type Drag = (pixel: Vector2) => void;

/** Rounds to a tool's step while snapping is on. */
export function snapped(value: number, tool: Tool): number {
  const step = steps.value[tool];
  return isSnapping.value && step > 0 ? Math.round(value / step) * step : value;
}

/** Snaps the offset so that `from` lands on the grid. A coordinate that does not change stays off the grid. */
export const snappedOffset = (from: Xyz, offset: Xyz): Xyz =>
  offset.map((by, i) => (Math.abs(by) < 1e-6 ? 0 : snapped((from[i] ?? 0) + by, "move") - (from[i] ?? 0))) as Xyz;

export const showShifted = (move: Move, offset: Xyz): void =>
  move.show((start) => ({ ...start, position: add(start.position, offset) }));
