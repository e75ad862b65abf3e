// One mistake, one finding: folds findings that follow from another one into it.
import { adviceOf } from "../diagnostics/finding.js";
import { contains, lineOf } from "../diagnostics/source.js";
import { nearest } from "../diagnostics/suggest.js";
import { quote } from "../base/text.js";
import { keyPlace } from "../lua/table.js";
import type { Component } from "../resolver/component.js";
import type { Finding } from "./finding.js";
import { withoutInheritedRepeats } from "./inherited-findings.js";
import { foldOddNames, withoutFragments } from "./odd-causes.js";
import type { Rule } from "./rule.js";
import { invalidGroup } from "./rules/elements/invalid-group.js";
import { missingStateMap } from "./rules/elements/missing-state-map.js";
import { unknownParentState } from "./rules/elements/unknown-parent-state.js";
import { unknownSlot } from "./rules/elements/unknown-slot.js";
import { unknownState } from "./rules/elements/unknown-state.js";
import { unknownTemplate } from "./rules/elements/unknown-template.js";
import { unknownChannel } from "./rules/inputs/unknown-channel.js";
import { unknownOption } from "./rules/inputs/unknown-option.js";
import { unknownPattern } from "./rules/inputs/unknown-pattern.js";
import { unknownSegment } from "./rules/inputs/unknown-segment.js";
import { invalidStructure } from "./rules/keys/invalid-structure.js";
import { missingProperty } from "./rules/keys/missing-property.js";
import { numberingGap } from "./rules/keys/numbering-gap.js";
import { unknownKey } from "./rules/keys/unknown-key.js";
import { runtimeError } from "./rules/language/runtime-error.js";
import { undefinedVariable } from "./rules/language/undefined-variable.js";
import { emptySequence } from "./rules/segments/empty-sequence.js";
import { unknownElement } from "./rules/segments/unknown-element.js";
import { unknownGroup } from "./rules/segments/unknown-group.js";
import { incompleteVehicle } from "./rules/vehicles/incomplete-vehicle.js";
import { componentKeys } from "./schemas/described.js";

/** The rules that report what is missing when a section stands under a wrong key. */
const CONSEQUENCES: Record<string, Rule[]> = {
  Templates: [unknownTemplate],
  Elements: [unknownElement, missingStateMap],
  ElementGroups: [unknownGroup],
  ElementStates: [unknownState, unknownParentState],
  States: [unknownSlot],
  StateMap: [unknownSlot, missingStateMap],
  Segments: [unknownSegment],
  Patterns: [unknownPattern],
  InputPriorities: [unknownChannel],
  DefineOptions: [unknownOption],
};

/** The same for the keys of templates, elements and virtual outputs. */
const INNER_CONSEQUENCES: Record<string, Rule[]> = {
  States: [unknownState, unknownParentState],
  Conditions: [invalidStructure],
  ...Object.fromEntries(
    ["Model", "MeshName", "Indexes", "Parameter", "Sequence"].map((key) => [key, [missingProperty]]),
  ),
};

const worstOf = (findings: Finding[]): Finding | undefined =>
  findings.find(({ tolerated }) => !tolerated) ?? findings[0];

/** Replaces the findings that come from a misspelt or renamed key with one at that key. */
function foldIntoKeys(findings: Finding[], component: Component): Finding[] {
  let folded = findings;
  for (const slip of findings.filter(({ rule }) => rule === unknownKey)) {
    const property = componentKeys(component).find(({ field }) => keyPlace(field) === slip.at);
    if (!property) continue;
    const { key, table, shape } = property;
    const consequences = table === component.declaration.table ? CONSEQUENCES : INNER_CONSEQUENCES;
    const meant = shape.renamed?.[key] ?? nearest(key, Object.keys(consequences));
    const rules = meant === undefined || table.field(meant) ? [] : (consequences[meant] ?? []);
    const effects = rules.flatMap((wanted) => folded.filter(({ rule }) => rule === wanted));
    const worst = worstOf(effects);
    if (!worst) continue;
    const message = `Photon 2 does not read ${quote(key)}, so ${worst.message}`;
    const related = [{ at: worst.at, message: "it is needed here" }];
    const cause = { ...worst, ...adviceOf(slip), at: slip.at, message, related };
    folded = [...folded.filter((finding) => finding !== slip && !effects.includes(finding)), cause];
  }
  return folded;
}

/** When a whole section is missing, the first name that leads into it stands for them all. */
function foldIntoGaps(findings: Finding[], { parts, segments }: Component): Finding[] {
  const sizes = new Map([
    [unknownTemplate, parts.templates.size],
    [unknownElement, parts.elements.size],
    [unknownSegment, segments.size],
  ]);
  const firsts = new Map(
    [...sizes].flatMap(([rule, size]) =>
      size === 0 ? [[rule, worstOf(findings.filter((one) => one.rule === rule))] as const] : [],
    ),
  );
  return findings.filter((finding) => (firsts.get(finding.rule) ?? finding) === finding);
}

export const foldIntoSections = (findings: Finding[], component: Component): Finding[] =>
  findings.length < 2 ? findings : foldIntoGaps(foldIntoKeys(findings, component), component);

/** A misspelt key or an odd character is not reported by itself where another finding already points at it. */
export function withoutEchoes(all: Finding[]): Finding[] {
  const findings = foldOddNames(withoutFragments(withoutInheritedRepeats(all)));
  const outweighsKey = ({ rule, harmless }: Finding): boolean =>
    rule !== unknownKey && rule.level !== "note" && !harmless;
  const taken = new Set(findings.filter(outweighsKey).map(({ at }) => at));
  return findings.filter(({ rule, at }) => rule !== unknownKey || !taken.has(at));
}

/** The rules that can be set off by a value that is nil. */
const FROM_NIL = [
  invalidStructure,
  missingProperty,
  incompleteVehicle,
  runtimeError,
  numberingGap,
  emptySequence,
  unknownSlot,
  invalidGroup,
];

/** Folds an undefined name into the finding that its nil causes: on the same line, or about the table that it stands in. */
export function foldUndefinedNames(findings: Finding[]): Finding[] {
  let folded = findings;
  for (const name of findings.filter(({ rule }) => rule === undefinedVariable)) {
    const isCaused = ({ at, related }: Finding): boolean =>
      (at.source === name.at.source && lineOf(at) === lineOf(name.at)) ||
      related?.some((other) => contains(other.at, name.at)) === true;
    const effect = worstOf(folded.filter((finding) => FROM_NIL.includes(finding.rule) && isCaused(finding)));
    if (!effect) continue;
    const cause = {
      ...effect,
      at: name.at,
      message: `${name.message}, so ${effect.message}`,
      ...adviceOf(name),
    };
    const isEcho = (finding: Finding): boolean => finding.rule === effect.rule && isCaused(finding);
    folded = [...folded.filter((finding) => finding !== name && !isEcho(finding)), cause];
  }
  return folded;
}
