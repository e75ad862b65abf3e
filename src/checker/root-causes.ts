// Reports each mistake once, by merging a finding with the findings that it causes. Rules opt in through `causedBy`.
import { contains, lineOf } from "../base/source.js";
import { nearest } from "../diagnostics/suggest.js";
import { groupBy } from "../base/collections.js";
import { quote } from "../base/text.js";
import { keyPlace } from "../lua/table.js";
import type { Component } from "../resolver/component.js";
import { type Finding, atCause } from "./finding.js";
import { withoutInheritedRepeats } from "./inherited-findings.js";
import { foldOddNames, withoutFragments } from "./odd-characters.js";
import { RULES } from "./rules/index.js";
import { componentKeys } from "../resolver/written-keys.js";

const isMisspeltKey = ({ rule }: Finding): boolean => rule.reportsCause === "misspelt-key";

const worstOf = (findings: Finding[]): Finding | undefined =>
  findings.find(({ tolerated }) => !tolerated) ?? findings[0];

/** Replaces the findings that a misspelt or renamed key causes with one finding at that key. */
function foldIntoKeys(findings: Finding[], component: Component): Finding[] {
  let folded = findings;
  for (const typo of findings.filter(isMisspeltKey)) {
    const property = componentKeys(component).find(({ field }) => keyPlace(field) === typo.at);
    if (!property) continue;
    const { key, table, shape } = property;
    const level = table === component.declaration.table ? "misspeltSections" : "misspeltKeys";
    // A tie between two keys, or two equally severe findings, goes to the rule whose name sorts last.
    const rules = RULES.toReversed();
    const neededKeys = rules.flatMap(({ causedBy }) => causedBy[level] ?? []);
    const meant = shape.renamed?.[key] ?? nearest(key, neededKeys);
    if (meant === undefined || table.field(meant)) continue;
    const effects = rules
      .filter(({ causedBy }) => causedBy[level]?.includes(meant))
      .flatMap((affected) => folded.filter(({ rule }) => rule === affected));
    const worst = worstOf(effects);
    if (!worst) continue;
    const related = [{ at: worst.at, message: "it is needed here" }];
    const cause = { ...atCause(worst, typo, `Photon 2 does not read ${quote(key)}`), related };
    folded = [...folded.filter((finding) => finding !== typo && !effects.includes(finding)), cause];
  }
  return folded;
}

/** When a whole section is empty, every name that refers into it is unknown. Keeps only the worst such finding. */
function foldEmptySections(findings: Finding[], component: Component): Finding[] {
  const effects = findings.filter(({ rule }) => rule.causedBy.emptySection?.(component));
  const worst = new Map([...groupBy(effects, ({ rule }) => rule)].map(([rule, ofRule]) => [rule, worstOf(ofRule)]));
  return findings.filter((finding) => (worst.get(finding.rule) ?? finding) === finding);
}

/** Folds the findings of one component into the misspelt keys and empty sections that cause them. */
export const foldIntoSections = (findings: Finding[], component: Component): Finding[] =>
  findings.length < 2 ? findings : foldEmptySections(foldIntoKeys(findings, component), component);

/** Drops or merges the findings of a file that repeat another: inherited ones, odd characters and misspelt keys. */
export function withoutRepeats(all: Finding[]): Finding[] {
  const findings = foldOddNames(withoutFragments(withoutInheritedRepeats(all)));
  const outweighsKey = (finding: Finding): boolean =>
    !isMisspeltKey(finding) && finding.rule.level !== "note" && !finding.harmless;
  const taken = new Set(findings.filter(outweighsKey).map(({ at }) => at));
  return findings.filter((finding) => !isMisspeltKey(finding) || !taken.has(finding.at));
}

/** Merges an undefined variable with the finding that its nil causes, on the same line or in the table around it. */
export function foldUndefinedNames(findings: Finding[]): Finding[] {
  let folded = findings;
  for (const name of findings.filter(({ rule }) => rule.reportsCause === "nil")) {
    const isCaused = ({ at, related }: Finding): boolean =>
      (at.source === name.at.source && lineOf(at) === lineOf(name.at)) ||
      related?.some((other) => contains(other.at, name.at)) === true;
    const effect = worstOf(folded.filter((finding) => finding.rule.causedBy.nil && isCaused(finding)));
    if (!effect) continue;
    const isEffect = (finding: Finding): boolean => finding.rule === effect.rule && isCaused(finding);
    folded = [...folded.filter((finding) => finding !== name && !isEffect(finding)), atCause(effect, name)];
  }
  return folded;
}
