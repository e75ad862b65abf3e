// Matches findings with the photonc-disable comments that suppress them.
import { memoized } from "../base/budget.js";
import { groupBy } from "../base/collections.js";
import type { Problem } from "../diagnostics/problem.js";
import { lineOf, type Located, type Source } from "../base/source.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../base/text.js";
import { directivesOf, type Suppression } from "./directives.js";
import type { Finding } from "./finding.js";
import { limitExceeded } from "./rules/language/limit-exceeded.js";

export const suppressionsOf = (source: Source): readonly Suppression[] => directivesOf(source).suppressions;

const keyOf = (scope: Suppression["scope"], rule: string | undefined, line?: number): string =>
  `${scope} ${line ?? ""} ${rule ?? ""}`;

const indexOf = memoized((source: Source) => {
  const { suppressions, enables } = directivesOf(source);
  return {
    disables: groupBy(suppressions, ({ scope, rule, line }) => keyOf(scope, rule, line)),
    enables: groupBy(enables, ({ rule }) => rule),
  };
});

/** The last item that starts at or before an offset. The items must be in source order. */
function lastBefore<Item extends Located>(items: readonly Item[] | undefined = [], offset: number): Item | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle]?.at.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

/** The comments that suppress a finding. */
export function matchingSuppressions({ rule, at, shownAt, lineage }: Finding): Suppression[] {
  if (suppressionsOf(at.source).length === 0) return [];
  const { disables, enables } = indexOf(at.source);
  const names = [rule.name, undefined];
  // A comment in a vehicle's entry also applies to the entries that inherit that line.
  const places = lineage && shownAt?.source === at.source ? [at, shownAt] : [at];
  return places.flatMap((place) => {
    const enabledAt = Math.max(...names.map((name) => lastBefore(enables.get(name), place.start)?.at.start ?? -1));
    return names.flatMap((name) => {
      const wholeFile = disables.get(keyOf("file", name))?.[0];
      // An exceeded limit leaves the whole file unchecked, so a comment that names no rule must cover the whole file.
      if (rule === limitExceeded && name === undefined) return wholeFile ?? [];
      const range = lastBefore(disables.get(keyOf("range", name)), place.start);
      return [
        disables.get(keyOf("line", name, lineOf(place)))?.[0],
        wholeFile,
        range && range.at.start > enabledAt ? range : undefined,
      ].filter((comment) => comment !== undefined);
    });
  });
}

/** The problem with a comment that suppresses nothing, or that names no real rule. */
export function unusedProblem({ at, rule }: Suppression, ruleNames: string[]): Problem {
  if (rule === undefined || ruleNames.includes(rule))
    return { at, message: "this comment suppresses nothing", help: "remove it" };
  const advice = suggest(rule, ruleNames, "rules", at);
  return {
    at,
    message: `there is no rule ${quote(rule)}`,
    ...(advice.meant
      ? { ...advice, fix: undefined }
      : { help: "photonc explain lists the rules. Put a reason after two dashes" }),
  };
}
