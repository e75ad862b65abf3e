// Finds where a line of a file's earlier text is now, for a scene that is still shown from that text.
import { diffArrays } from "diff";
import type { Source } from "../base/source.js";

/** Texts that differ in more lines than this are not compared, and their lines are taken to be unmoved. */
const MOST_CHANGED_LINES = 1000;

const linesOf = ({ text }: Source): string[] => text.split(/\r\n?|\n/);

/**
 * For each line of `earlier`, its number in `current`. A changed or deleted line gives the line in its place. Undefined
 * when no line has moved.
 */
export function movedLines(earlier: Source, current: Source | undefined): number[] | undefined {
  if (!current || current.text === earlier.text) return undefined;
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
