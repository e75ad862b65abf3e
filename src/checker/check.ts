// Runs the rules, and decides whose fault each finding is.
import { memoized, spend } from "../base/budget.js";
import { groupBy } from "../base/collections.js";
import type { Problem } from "../diagnostics/finding.js";
import { contains, placeKey, type Span } from "../diagnostics/source.js";
import { quote } from "../base/text.js";
import { asTable } from "../lua/values.js";
import type { LibraryFile } from "../loader/library-file.js";
import type { Component } from "../resolver/component.js";
import { canRun, followsFromLoss, isInDamage } from "./follow-on-errors.js";
import { type Finding, mistakeKey } from "./finding.js";
import { reportAtHeir } from "./inherited-findings.js";
import { type Losses, lossesOf } from "./losses.js";
import { entitySetupOf } from "./models.js";
import { withOddCharacter } from "./odd-causes.js";
import { foldIntoSections } from "./root-causes.js";
import type { EntitySetup, AddonView, Rule, RuleHooks } from "./rule.js";
import { syntaxError } from "./rules/language/syntax-error.js";

/** What wording, placing and sorting one finding costs. */
const FINDING_STEPS = 100;

/** Takes every problem of a rule, each once. Only the budget limits how many there can be. */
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
    const isSifted = file.damage.length > 0 && rule !== syntaxError;
    collect(rule, isSifted ? without(problems, (problem) => isInDamage(problem, file.damage)) : problems, findings);
  }
  return findings;
}

export interface Checked {
  readonly component: Component;
  /** What this component adds to its base's findings, each at a place in its own file. */
  readonly own: readonly Finding[];
  /** Its base's findings that hold for it too. */
  readonly inherited: readonly Finding[];
  readonly byRule: ReadonlyMap<Rule, readonly Finding[]>;
}

type ComponentHooks = Pick<RuleHooks, "anyComponent" | "component" | "entity" | "reads"> & { rule: Rule };

/** The rules that look at components, all in one shape, which V8 reads far faster than their own many shapes. */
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
  base: Checked | undefined,
  rules: readonly Rule[],
  addon: AddonView,
): Checked {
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
    const isOld = isAsInBase ? () => true : inheritanceTest(before ?? [], findings, component);
    for (const finding of findings) {
      if (isOld(finding)) inherited.push(finding);
      else own.push(reportAtChild(finding, component));
    }
  }
  const placed = foldIntoSections(own, component).map((one) => reportAtHeir(one, component.declaration.lineage));
  return { component, own: placed, inherited, byRule };
}

function isInOwnFile(at: Span, { declaration: { file } }: Component): boolean {
  return at.source === file.source || file.includes.includes(at.source);
}

/**
 * Tells which of a child's findings its base has too, and no milder. In the base's own file one mistake may be worded
 * anew for the child, as with another model's name. That finding takes the place of one that the child no longer has.
 */
function inheritanceTest(
  ofBase: readonly Finding[],
  ofChild: readonly Finding[],
  child: Component,
): (finding: Finding) => boolean {
  const keyOf = ({ at, message }: Finding): string => mistakeKey(at, message);
  const same = groupBy(ofBase, keyOf);
  const kept = new Set(ofChild.map(keyOf));
  const reworded = groupBy(
    ofBase.filter((old) => !kept.has(keyOf(old)) && !isInOwnFile(old.at, child)),
    ({ at }) => placeKey(at),
  );
  return (finding) => {
    const earlier = same.get(keyOf(finding)) ?? reworded.get(placeKey(finding.at))?.splice(0, 1) ?? [];
    return earlier.some((old) => finding.tolerated === true || !old.tolerated);
  };
}

/** `losses` is given for a component that errors have left partial. It is checked as far as they allow. */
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

/** A fault that shows in a base's lines, and only under this child, is the child's doing. It is reported there. */
export function reportAtChild(finding: Finding, child: Component): Finding {
  const { declaration, base, data } = child;
  const isHome = (at: Span): boolean => isInOwnFile(at, child);
  if (!base || isHome(finding.at)) return finding;
  const definitions = asTable(data.lookup("DefineOptions")?.value);
  const option = definitions && contains(definitions.at, finding.at) ? declaration.table.field("Options") : undefined;
  const cause = finding.related?.find(({ at }) => isHome(at));
  const at =
    cause?.at ??
    option?.at ??
    (declaration.form === "entry" ? declaration.at : (declaration.table.lookup("Base")?.at ?? declaration.at));
  const related = [
    { at: finding.at, message: `it shows here, in ${quote(base.name)}` },
    ...(finding.related ?? []).filter((other) => other !== cause),
  ];
  return { ...finding, at, related, shownAt: finding.at, fix: undefined, suggestion: undefined };
}
