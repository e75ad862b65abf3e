// Runs the rules on a file or a component, and decides whether a finding belongs to a component or to its base.
import { memoized, spend } from "../base/budget.js";
import { groupBy } from "../base/collections.js";
import type { Problem } from "../diagnostics/problem.js";
import { contains, placeKey, type Span } from "../base/source.js";
import { quote } from "../base/text.js";
import type { LibraryFile } from "../loader/library-file.js";
import type { Component } from "../resolver/component.js";
import { componentProperties, declaredProperties } from "../resolver/component-properties.js";
import { declarationProperties } from "../resolver/declared-keys.js";
import { canRun, followsFromLoss, isInDamage } from "./follow-on-errors.js";
import { type Finding, mistakeKey } from "./finding.js";
import { reportAtInheritingEntry } from "./inherited-findings.js";
import { type Losses, lossesOf } from "./losses.js";
import { entitySetupOf } from "./models.js";
import { withOddCharacter } from "./odd-characters.js";
import { foldIntoSections } from "./root-causes.js";
import type { EntitySetup, AddonView, Rule, RuleHooks } from "./rule.js";
import { syntaxError } from "./rules/language/syntax-error.js";

/** The steps that one finding costs in the budget, for formatting, placing and sorting it. */
const FINDING_STEPS = 100;

/** Adds a rule's problems to a list of findings, without duplicates. Only the step budget limits their number. */
export function collect(rule: Rule, problems: Iterable<Problem>, into: Finding[]): void {
  let seen: Set<string> | undefined;
  for (const problem of problems) {
    spend(FINDING_STEPS);
    const key = `${problem.tolerated === true} ${mistakeKey(problem.at, problem.message)}`;
    if ((seen ??= new Set()).has(key)) continue;
    seen.add(key);
    into.push(withOddCharacter({ ...problem, rule }));
  }
}

function* without(problems: Iterable<Problem>, isDropped: (problem: Problem) => boolean): Generator<Problem> {
  for (const problem of problems) {
    spend(FINDING_STEPS);
    if (!isDropped(problem)) yield problem;
  }
}

export function checkFile(file: LibraryFile, rules: readonly Rule[], addon: AddonView): Finding[] {
  const findings: Finding[] = [];
  for (const rule of rules) {
    if (!rule.file) continue;
    const problems = rule.file(file, addon);
    const dropsFollowOnErrors = file.damage.length > 0 && rule !== syntaxError;
    const isFollowOn = (problem: Problem): boolean => isInDamage(problem, file.damage);
    collect(rule, dropsFollowOnErrors ? without(problems, isFollowOn) : problems, findings);
  }
  return findings;
}

export interface CheckedComponent {
  readonly component: Component;
  /** The findings that the base does not have, each located in this component's own file. */
  readonly own: readonly Finding[];
  /** The base's findings that apply to this component too. */
  readonly inherited: readonly Finding[];
  readonly byRule: ReadonlyMap<Rule, readonly Finding[]>;
}

type ComponentHooks = Pick<RuleHooks, "anyComponent" | "component" | "entity" | "reads"> & { rule: Rule };

/** Copies the component hooks into objects of one shape, which V8 reads far faster than the rules' many shapes. */
const componentHooks = memoized((rules: readonly Rule[]): ComponentHooks[] =>
  rules
    .map((rule) => {
      const { anyComponent, component, entity, reads } = rule;
      return { rule, anyComponent, component, entity, reads };
    })
    .filter(({ anyComponent, component, entity }) => anyComponent ?? component ?? entity),
);

export function checkComponent(
  component: Component,
  base: CheckedComponent | undefined,
  rules: readonly Rule[],
  addon: AddonView,
): CheckedComponent {
  const byRule = new Map<Rule, readonly Finding[]>();
  const own: Finding[] = [];
  const inherited: Finding[] = [];
  const entity = entitySetupOf(component, addon);
  const losses = component.isPartial ? lossesOf(component) : undefined;
  const isShared = (part: keyof Component): boolean => component[part] === base?.component[part];
  for (const hooks of componentHooks(rules)) {
    const before = base?.byRule.get(hooks.rule);
    const isAsInBase = base !== undefined && !component.isPartial && hooks.reads?.every(isShared);
    const findings = isAsInBase ? before : runRule(hooks, component, entity, addon, losses);
    if (!findings?.length) continue;
    byRule.set(hooks.rule, findings);
    const isInherited = isAsInBase ? () => true : inheritanceTest(before ?? [], findings, component);
    for (const finding of findings) {
      if (isInherited(finding)) inherited.push(finding);
      else own.push(reportAtChild(finding, component));
    }
  }
  const located = foldIntoSections(own, component).map((finding) =>
    reportAtInheritingEntry(finding, component.declaration.lineage),
  );
  return { component, own: located, inherited, byRule };
}

function isInOwnFile(at: Span, { declaration: { file } }: Component): boolean {
  return at.source === file.source || file.includes.includes(at.source);
}

/**
 * Returns a test for whether a child's finding is one that its base has too, at least as severely. A finding in the
 * base's file also matches when only its message differs, as with another model's name, provided that the child no
 * longer has the original.
 */
function inheritanceTest(
  ofBase: readonly Finding[],
  ofChild: readonly Finding[],
  child: Component,
): (finding: Finding) => boolean {
  const keyOf = ({ at, message }: Finding): string => mistakeKey(at, message);
  const same = groupBy(ofBase, keyOf);
  const childKeys = new Set(ofChild.map(keyOf));
  const reworded = groupBy(
    ofBase.filter((old) => !childKeys.has(keyOf(old)) && !isInOwnFile(old.at, child)),
    ({ at }) => placeKey(at),
  );
  return (finding) => {
    const earlier = same.get(keyOf(finding)) ?? reworded.get(placeKey(finding.at))?.splice(0, 1) ?? [];
    return earlier.some((old) => finding.tolerated === true || !old.tolerated);
  };
}

/** Runs one rule on a component. `losses` is given when errors have left the component partly unknown. */
function runRule(
  hooks: ComponentHooks,
  component: Component,
  entity: EntitySetup,
  addon: AddonView,
  losses: Losses | undefined,
): Finding[] {
  const { rule } = hooks;
  const findings: Finding[] = [];
  const keep = (problems: Iterable<Problem>): void =>
    collect(rule, losses ? without(problems, (problem) => followsFromLoss(problem, rule, losses)) : problems, findings);
  if (hooks.anyComponent) keep(hooks.anyComponent(component, addon));
  if (component.isPartial && !(losses && canRun(rule, losses, component.data))) return findings;
  if (hooks.component) keep(hooks.component(component, addon));
  if (hooks.entity) keep(hooks.entity(entity, addon));
  return findings;
}

/** Moves a finding from a base's lines to the child, since only the child's changes make those lines wrong. */
export function reportAtChild(finding: Finding, child: Component): Finding {
  const { declaration, base } = child;
  const isInChild = (at: Span): boolean => isInOwnFile(at, child);
  if (!base || isInChild(finding.at)) return finding;
  const definitions = componentProperties(child).DefineOptions?.value;
  const option = definitions && contains(definitions.at, finding.at) ? declaredProperties(child).Options : undefined;
  const cause = finding.related?.find(({ at }) => isInChild(at));
  const at =
    cause?.at ??
    option?.at ??
    (declaration.form === "entry" ? declaration.at : (declarationProperties(declaration).Base?.at ?? declaration.at));
  const related = [
    { at: finding.at, message: `it shows here, in ${quote(base.name)}` },
    ...(finding.related ?? []).filter((other) => other !== cause),
  ];
  return { ...finding, at, related, shownAt: finding.at, fix: undefined, suggestion: undefined };
}
