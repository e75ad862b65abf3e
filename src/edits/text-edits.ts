// Applies and combines edits, each of which replaces one span of a file's bytes.
import { groupBy } from "../base/collections.js";
import type { Edit } from "../diagnostics/problem.js";
import type { Source } from "../base/source.js";

/** The edits to one text that can be made together, sorted and without repeats. Conflicting edits are left out. */
export function compatibleEdits(edits: readonly Edit[]): Edit[] {
  const agreed = [...groupBy(edits, ({ at }) => at.start).values()]
    .flatMap(([first, ...rest]) =>
      first && rest.every((other) => other.text === first.text && other.at.end === first.at.end) ? [first] : [],
    )
    .sort((a, b) => a.at.start - b.at.start);
  const disjoint: Edit[] = [];
  for (const edit of agreed) if (edit.at.start >= (disjoint.at(-1)?.at.end ?? 0)) disjoint.push(edit);
  return disjoint;
}

/** The compatible edits of each file, by path. */
export type EditsByFile = ReadonlyMap<string, readonly Edit[]>;

export const editsByFile = (edits: readonly Edit[]): Map<string, Edit[]> =>
  new Map([...groupBy(edits, ({ at }) => at.source.path)].map(([path, all]) => [path, compatibleEdits(all)]));

/** Changes only the edited spans, so encoding, line ends and comments stay. `edits` must be sorted and disjoint. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const { at, text: replacement } of edits) {
    result += text.slice(copied, at.start) + replacement;
    copied = at.end;
  }
  return result + text.slice(copied);
}

/** The new text of each file that the edits change, by path. */
export function editedTexts(edits: readonly Edit[]): Map<string, string> {
  const originals = new Map(edits.map(({ at: { source } }) => [source.path, source.text]));
  return new Map(
    [...editsByFile(edits)].map(([path, inFile]) => [path, applyEdits(originals.get(path) ?? "", inFile)]),
  );
}

/** Where an offset lies once the edits are made. */
export const shiftOffset = (offset: number, edits: readonly Edit[]): number =>
  edits.reduce((moved, { at, text }) => (at.end <= offset ? moved + text.length - (at.end - at.start) : moved), offset);

/** Where an offset of the edited text lay before. One inside new text goes to the start of its edit. */
export function unshiftOffset(offset: number, edits: readonly Edit[]): number {
  let growth = 0;
  for (const { at, text } of edits) {
    if (offset < at.start + growth + text.length) return Math.min(offset - growth, at.start);
    growth += text.length - (at.end - at.start);
  }
  return offset - growth;
}

/** One list of edits to `source` that has the effect of applying each of `steps` in turn. */
export function composeEdits(source: Source, steps: readonly (readonly Edit[])[]): Edit[] {
  let edits: Edit[] = [];
  // Each step is taken from its end, so that the offsets of its remaining edits still hold.
  for (const { at, text } of steps.flatMap((step) => step.toReversed())) {
    let growth = 0;
    const placed = edits.map((edit) => {
      const start = edit.at.start + growth;
      growth += edit.text.length - (edit.at.end - edit.at.start);
      return { edit, start, end: start + edit.text.length, growth };
    });
    const before = placed.filter(({ end }) => end < at.start);
    const overlapping = placed.filter(({ start, end }) => at.start <= end && start <= at.end);
    const [first, last] = [overlapping[0], overlapping.at(-1)];
    const head = first?.edit.text.slice(0, Math.max(at.start - first.start, 0)) ?? "";
    const tail = last?.edit.text.slice(at.end - last.start) ?? "";
    const earlierGrowth = before.at(-1)?.growth ?? 0;
    const start = Math.min(at.start, first?.start ?? Infinity) - earlierGrowth;
    const end = Math.max(at.end, last?.end ?? 0) - (last?.growth ?? earlierGrowth);
    edits = edits.toSpliced(before.length, overlapping.length, {
      at: source.span(start, end),
      text: head + text + tail,
    });
  }
  return edits;
}
