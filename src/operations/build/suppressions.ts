// Collects the suppression comments that `build --keep-comments` carries into built Lua.
import { directivesOf } from "../../checker/directives.js";
import { matchingSuppressions, suppressionsOf } from "../../checker/suppressions.js";
import { addTo } from "../../base/collections.js";
import { lineOf, type Span } from "../../base/source.js";
import type { SuppressedRule } from "../../emitter/lua/comments.js";
import { allFindings, type Analysis } from "../../project/analysis.js";

/** Lines start at 1, so a comment assigned to this line is never written. */
const NO_LINE = 0;

/**
 * The suppressions of a file and of those that it includes, each with the places of the findings that it hides. Built Lua
 * has its keys in another order, so a range becomes a suppression of the lines with those findings, and its end is dropped.
 */
export function suppressionsToKeep(analysis: Analysis): SuppressedRule[] {
  const sources = [analysis.file.source, ...analysis.file.includes];
  const suppressions = sources.flatMap((source) => suppressionsOf(source));
  const hidden = new Map<Span, Span[]>();
  for (const finding of suppressions.length > 0 ? allFindings(analysis) : [])
    for (const { at } of matchingSuppressions(finding)) addTo(hidden, at, finding.at);
  const ends = sources.flatMap((source) => directivesOf(source).enables);
  return [
    ...suppressions.map(({ at, scope, line }) => {
      const hides = hidden.get(at) ?? [];
      return { at, hides, line: scope === "range" ? (hides[0] ? lineOf(hides[0]) : NO_LINE) : line };
    }),
    ...ends.map(({ at }) => ({ at, hides: [], line: NO_LINE })),
  ];
}
