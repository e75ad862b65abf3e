// Finds where a line of a file's earlier text is now, for a scene that is still shown from that text.
import { diffArrays } from "diff";
import { memoized } from "../base/budget.js";
import type { Source } from "../base/source.js";

/** Texts that differ in more lines than this are not compared, and their lines are taken to be unmoved. */
const MOST_CHANGED_LINES = 1000;

const linesOf = memoized(({ text }: Source): string[] => text.split(/\r\n?|\n/));

/** Whether lines were only rewritten where they stand, as after a drag. That is much quicker to tell than a diff. */
function isChangedInPlace(earlier: readonly string[], current: readonly string[]): boolean {
  if (earlier.length !== current.length) return false;
  const gone = new Set(earlier.filter((line, i) => line !== current[i]));
  return !current.some((line, i) => line !== earlier[i] && gone.has(line));
}

/**
 * For each line of `earlier`, its number in `current`. A changed or deleted line gives the line in its place. Undefined
 * when no line has moved.
 */
export function movedLines(earlier: Source, current: Source | undefined): number[] | undefined {
  if (!current || current.text === earlier.text || isChangedInPlace(linesOf(earlier), linesOf(current)))
    return undefined;
  const parts = diffArrays(linesOf(earlier), linesOf(current), { maxEditLength: MOST_CHANGED_LINES }) ?? [];
  const numbers: number[] = [];
  let line = 1;
  parts.forEach(({ added, removed, count }, i) => {
    const next = parts[i + 1];
    const replacements = removed && next?.added ? next.count : 1;
    for (let n = 0; n < count && !added; n++) numbers.push(line + (removed ? Math.min(n, replacements - 1) : n));
    if (!removed) line += count;
  });
  return numbers.every((number, i) => number === i + 1) ? undefined : numbers;
}
