// Fixes as changes to a text.
import { groupBy } from "../../base/collections.js";
import type { Edit } from "../../diagnostics/finding.js";
import type { Source } from "../../diagnostics/source.js";

/** The fixes of one text that can be made together, each once and in order. Fixes that disagree are left out. */
export function compatible(fixes: readonly Edit[]): Edit[] {
  const agreed = [...groupBy(fixes, ({ at }) => at.start).values()]
    .flatMap(([first, ...rest]) =>
      first && rest.every((other) => other.text === first.text && other.at.end === first.at.end) ? [first] : [],
    )
    .sort((a, b) => a.at.start - b.at.start);
  const apart: Edit[] = [];
  for (const fix of agreed) if (fix.at.start >= (apart.at(-1)?.at.end ?? 0)) apart.push(fix);
  return apart;
}

/** Only the bytes of each word change, so the encoding, line ends and comments stay. `fixes` are `compatible`. */
export function applied(text: string, fixes: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const { at, text: replacement } of fixes) {
    result += text.slice(copied, at.start) + replacement;
    copied = at.end;
  }
  return result + text.slice(copied);
}

/** Where an offset lies once the fixes are made. */
export const shifted = (offset: number, fixes: readonly Edit[]): number =>
  fixes.reduce((moved, { at, text }) => (at.end <= offset ? moved + text.length - (at.end - at.start) : moved), offset);

/** One set of `compatible` edits to `source` that does what `steps` do one after the other. */
export function combined(source: Source, steps: readonly (readonly Edit[])[]): Edit[] {
  let edits: Edit[] = [];
  // From the end, so that the offsets of a step's other fixes still hold.
  for (const { at, text } of steps.flatMap((fixes) => fixes.toReversed())) {
    let growth = 0;
    const placed = edits.map((edit) => {
      const start = edit.at.start + growth;
      growth += edit.text.length - (edit.at.end - edit.at.start);
      return { edit, start, end: start + edit.text.length, growth };
    });
    const before = placed.filter(({ end }) => end < at.start);
    const met = placed.filter(({ start, end }) => at.start <= end && start <= at.end);
    const [first, last] = [met[0], met.at(-1)];
    const head = first?.edit.text.slice(0, Math.max(at.start - first.start, 0)) ?? "";
    const tail = last?.edit.text.slice(at.end - last.start) ?? "";
    const earlierGrowth = before.at(-1)?.growth ?? 0;
    const start = Math.min(at.start, first?.start ?? Infinity) - earlierGrowth;
    const end = Math.max(at.end, last?.end ?? 0) - (last?.growth ?? earlierGrowth);
    edits = edits.toSpliced(before.length, met.length, { at: source.span(start, end), text: head + text + tail });
  }
  return edits;
}
