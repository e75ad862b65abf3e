// Converts poses to three.js matrices, and detects changes between renders.
import { Matrix4 } from "three";
import type { Pose } from "../../playback/render-state.js";

/** Far beyond the edge of any map. */
const FARTHEST = 1e5;

/** Whether a coordinate is finite and within range. */
export const isDrawable = (number: number): boolean => Math.abs(number) < FARTHEST;

export const clamped = (number: number, least: number, most: number): number =>
  number > least ? Math.min(number, most) : least;

/** Undefined for a pose that cannot be drawn. */
export function matrixOf(pose: Pose | undefined): Matrix4 | undefined {
  if (!pose) return undefined;
  const [forward, left, up] = pose.axes;
  const elements = [...forward, 0, ...left, 0, ...up, 0, ...pose.position, 1];
  return elements.every(isDrawable) ? new Matrix4().fromArray(elements) : undefined;
}

/** Compares a list of numbers with the list from the previous call. */
export class ChangeDetector {
  private last: readonly number[] | undefined;

  hasChanged(numbers: readonly number[]): boolean {
    const { last } = this;
    this.last = numbers;
    return last?.length !== numbers.length || numbers.some((number, i) => !Object.is(number, last[i]));
  }
}
