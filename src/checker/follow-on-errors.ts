// Tells the findings that only follow from an error's damage from those that are mistakes of their own.
import type { Problem } from "../diagnostics/finding.js";
import { contains, type Span, textOf } from "../diagnostics/source.js";
import type { LuaTable } from "../lua/table.js";
import type { Damage } from "../syntax/recovery.js";
import type { Finding } from "./finding.js";
import type { Loss, Losses } from "./losses.js";
import type { Rule } from "./rule.js";
import { boneActivity } from "./rules/elements/bone-activity.js";
import { brokenProxy } from "./rules/elements/broken-proxy.js";
import { cannotFade } from "./rules/elements/cannot-fade.js";
import { duplicateMapping } from "./rules/elements/duplicate-mapping.js";
import { missingStateMap } from "./rules/elements/missing-state-map.js";
import { soundNeverRests } from "./rules/elements/sound-never-rests.js";
import { unknownParentState } from "./rules/elements/unknown-parent-state.js";
import { unknownSlot } from "./rules/elements/unknown-slot.js";
import { unknownState } from "./rules/elements/unknown-state.js";
import { unknownTemplate } from "./rules/elements/unknown-template.js";
import { unusedElement } from "./rules/elements/unused-element.js";
import { unusedGroup } from "./rules/elements/unused-group.js";
import { unusedStates } from "./rules/elements/unused-states.js";
import { unusedTemplate } from "./rules/elements/unused-template.js";
import { inheritedTail } from "./rules/inheritance/inherited-tail.js";
import { brokenFeature } from "./rules/inputs/broken-feature.js";
import { failingOption } from "./rules/inputs/failing-option.js";
import { modeNeverSent } from "./rules/inputs/mode-never-sent.js";
import { optionArguments } from "./rules/inputs/option-arguments.js";
import { segmentsFight } from "./rules/inputs/segments-fight.js";
import { shadowedMode } from "./rules/inputs/shadowed-mode.js";
import { unknownChannel } from "./rules/inputs/unknown-channel.js";
import { unknownOption } from "./rules/inputs/unknown-option.js";
import { unknownPattern } from "./rules/inputs/unknown-pattern.js";
import { unknownSegment } from "./rules/inputs/unknown-segment.js";
import { unknownSequence } from "./rules/inputs/unknown-sequence.js";
import { unmatchedPhase } from "./rules/inputs/unmatched-phase.js";
import { missingProperty } from "./rules/keys/missing-property.js";
import { numberingGap } from "./rules/keys/numbering-gap.js";
import { syntaxError } from "./rules/language/syntax-error.js";
import { elementStaysLit } from "./rules/segments/element-stays-lit.js";
import { emptySequence } from "./rules/segments/empty-sequence.js";
import { incompleteSegment } from "./rules/segments/incomplete-segment.js";
import { unknownElement } from "./rules/segments/unknown-element.js";
import { unknownFrame } from "./rules/segments/unknown-frame.js";
import { unknownGroup } from "./rules/segments/unknown-group.js";
import { unusedFrame } from "./rules/segments/unused-frame.js";
import { unusedSequence } from "./rules/segments/unused-sequence.js";
import { unknownEntry } from "./rules/vehicles/unknown-entry.js";

/** Rules that report an absence, and the tables that they must see whole for it. `*` is any key, and `**` all below. */
const SEARCHES: [Rule[], string[]][] = [
  [[unknownTemplate], ["Templates/*"]],
  [[unknownElement], ["Elements"]],
  [[unknownGroup], ["ElementGroups"]],
  [
    [unknownState, unknownParentState],
    ["ElementStates/*", "Templates/*/*/States", "Elements/*/States"],
  ],
  [[unknownSlot], ["States", "StateMap/**", "ElementGroups/*"]],
  [[missingStateMap], ["States", "StateMap/**"]],
  [[duplicateMapping], ["StateMap/**"]],
  [[unknownSegment], ["Segments", "Features/**"]],
  [[unknownSequence], ["Segments/*/Sequences", "Phase"]],
  [[unknownPattern], ["Patterns"]],
  [[unknownChannel], ["InputPriorities", "VirtualOutputs"]],
  [[unknownOption], ["DefineOptions"]],
  [[optionArguments], ["DefineOptions/**", "Options/**"]],
  [
    [
      failingOption,
      brokenFeature,
      unusedElement,
      unusedGroup,
      unusedStates,
      unusedTemplate,
      unusedSequence,
      unusedFrame,
      elementStaysLit,
      segmentsFight,
      unmatchedPhase,
      inheritedTail,
    ],
    ["**"],
  ],
  [[modeNeverSent, shadowedMode], ["VirtualOutputs/**"]],
  [[missingProperty], ["Templates/*/*", "Model"]],
  [
    [brokenProxy, cannotFade],
    ["Elements/**", "Templates/**", "ElementStates/**"],
  ],
  [
    [boneActivity, soundNeverRests],
    ["Templates/**", "ElementStates/**"],
  ],
];
const SEARCHED = new Map(
  SEARCHES.flatMap(([rules, paths]) => rules.map((rule) => [rule, paths.map((path) => path.split("/"))])),
);

/** Rules that compare neighbouring values, so that a loss matters only to the table around it. */
const NEIGHBOURLY = new Set([unknownFrame, numberingGap, incompleteSegment, emptySequence, missingProperty]);

function reaches({ path }: Loss, searched: string[]): boolean {
  const last = searched.at(-1) === "**" ? searched.length - 1 : Infinity;
  return path.every((key, depth) => depth >= last || searched[depth] === "*" || searched[depth] === key);
}

const overlaps = (a: Span, b: Span): boolean => a.source === b.source && a.start <= b.end && b.start <= a.end;

/** True for a problem on a line that was read by a guess, or about a name that stood in text which was given up. */
export function isInDamage({ at, related = [] }: Problem, damage: readonly Damage[]): boolean {
  const isNamedIn = (lost: Span): boolean => lost.end > lost.start && textOf(lost).split(/\W+/).includes(textOf(at));
  return damage.some(
    ({ lines, at: lost }) =>
      overlaps(lines, at) ||
      related.some((other) => contains(lines, other.at)) ||
      (lost.source === at.source && isNamedIn(lost)),
  );
}

/** A vehicle's findings, without those that follow from the damage in its file. A damaged line may have named an entry. */
export function standingApart(findings: Finding[], damage: readonly Damage[]): Finding[] {
  if (damage.length === 0) return findings;
  const mayLackName = damage.some(({ lines, losesText }) => losesText && /^\w*$|^=|\bName\b/.test(textOf(lines)));
  return findings.filter((finding) => !isInDamage(finding, damage) && !(mayLackName && finding.rule === unknownEntry));
}

/** Nothing can show that a fix is harmless in a file that was read by a guess, so it becomes a suggestion. */
export const withoutBlindFix = (finding: Finding): Finding =>
  finding.fix && finding.rule !== syntaxError ? { ...finding, fix: undefined, suggestion: finding.fix } : finding;

/** False when something that a rule searches through may be missing from `data`. */
export function canJudge(rule: Rule, { losses, lacksStatement }: Losses, data: LuaTable): boolean {
  const isLost = (searched: string[]): boolean => losses.some((loss) => reaches(loss, searched));
  const paths = SEARCHED.get(rule);
  if (!paths) return !NEIGHBOURLY.has(rule) || !isLost([]);
  const [section = "**"] = paths[0] ?? [];
  return !paths.some(isLost) && !(lacksStatement && !data.lookup(section));
}

export function followsFromLoss(problem: Problem, rule: Rule, { losses, damage }: Losses): boolean {
  const { at } = problem;
  const isAbout = ({ written, path }: Loss): boolean =>
    written !== undefined &&
    (overlaps(written.key, at) ||
      contains(at, written.value) ||
      (NEIGHBOURLY.has(rule) && contains(path.length > 2 ? written.owner : written.value, at)));
  return isInDamage(problem, damage) || losses.some(isAbout);
}
