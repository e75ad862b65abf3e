// Drops follow-on errors: findings that arise only because a syntax or runtime error left part of a file unread.
import type { Problem } from "../diagnostics/problem.js";
import { contains, type Span, textOf } from "../base/source.js";
import type { LuaTable } from "../lua/table.js";
import { matchesPathPrefix } from "../photon/key-path.js";
import type { Damage } from "../syntax/recovery.js";
import type { Finding } from "./finding.js";
import type { Loss, Losses } from "./losses.js";
import type { Rule } from "./rule.js";
import { syntaxError } from "./rules/language/syntax-error.js";

const overlaps = (a: Span, b: Span): boolean => a.source === b.source && a.start <= b.end && b.start <= a.end;

/** True for a problem on a line that error recovery repaired, or about a name in the text that recovery skipped. */
export function isInDamage({ at, related = [] }: Problem, damage: readonly Damage[]): boolean {
  const isNamedIn = (lost: Span): boolean => lost.end > lost.start && textOf(lost).split(/\W+/).includes(textOf(at));
  return damage.some(
    ({ lines, at: lost }) =>
      overlaps(lines, at) ||
      related.some((other) => contains(lines, other.at)) ||
      (lost.source === at.source && isNamedIn(lost)),
  );
}

/** Drops the follow-on errors of a vehicle, a siren or the like. Components have the finer `followsFromLoss`. */
export function withoutFollowOnErrors(findings: Finding[], damage: readonly Damage[]): Finding[] {
  if (damage.length === 0) return findings;
  const mayLackName = damage.some(({ lines, losesText }) => losesText && /^\w*$|^=|\bName\b/.test(textOf(lines)));
  return findings.filter(
    (finding) => !isInDamage(finding, damage) && !(mayLackName && finding.rule.causedBy.lostEntryName),
  );
}

/** Turns a fix into a suggestion, for a file with syntax errors, where no fix can be proved harmless. */
export const fixAsSuggestion = (finding: Finding): Finding =>
  finding.fix && finding.rule !== syntaxError ? { ...finding, fix: undefined, suggestion: finding.fix } : finding;

/** Whether a rule can run on a component with errors: false when a table that the rule searches may be incomplete. */
export function canRun(rule: Rule, { losses, lacksStatement }: Losses, data: LuaTable): boolean {
  const isLost = (pattern: string): boolean => losses.some(({ path }) => matchesPathPrefix(path, pattern));
  const paths = rule.searches ?? [];
  const section = paths[0]?.split("/")[0];
  if (section === undefined) return !rule.comparesSiblings || losses.every(({ path }) => path.length > 0);
  return !paths.some(isLost) && !(lacksStatement && !data.lookup(section));
}

/** Whether a problem points at a damaged line, or at a value that an error left unknown or incomplete. */
export function followsFromLoss(problem: Problem, rule: Rule, { losses, damage }: Losses): boolean {
  const { at } = problem;
  const isAbout = ({ written, path }: Loss): boolean =>
    written !== undefined &&
    (overlaps(written.key, at) ||
      contains(at, written.value) ||
      (rule.comparesSiblings === true && contains(path.length > 2 ? written.owner : written.value, at)));
  return isInDamage(problem, damage) || losses.some(isAbout);
}
