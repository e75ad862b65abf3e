// Resolves the declarations of one file and runs the rules on them. Results are cached by file and by component.
import { withoutFollowOnErrors, fixAsSuggestion } from "../checker/follow-on-errors.js";
import { checkUnbuilt, isAboutUnbuiltKey } from "../checker/check-unbuilt.js";
import { checkVehicle } from "../checker/check-vehicle.js";
import { checkComponent, type CheckedComponent, checkFile } from "../checker/check.js";
import type { Finding } from "../checker/finding.js";
import { foldUndefinedNames, withoutRepeats } from "../checker/root-causes.js";
import type { AddonView, Rule } from "../checker/rule.js";
import { limitProblem, limitExceeded } from "../checker/rules/language/limit-exceeded.js";
import { Budget, withBudget } from "../base/budget.js";
import { withFileContext } from "../base/errors.js";
import { LimitError, LIMITS } from "../base/limits.js";
import { count } from "../base/text.js";
import type { Cache } from "../files/cache.js";
import type { Declaration, LibraryFile } from "../loader/library-file.js";
import type { Component } from "../resolver/component.js";
import { baseNameOf, resolveComponent } from "../resolver/resolve.js";
import { type Entry, entryDeclaration, resolveVehicle, type Vehicle } from "../resolver/vehicle.js";

/** One component or vehicle of a file, with its findings. */
export interface Unit {
  readonly declaration: Declaration;
  /** The checked component, or for a vehicle the components of its entries. */
  readonly checked: readonly CheckedComponent[];
  readonly vehicle?: { resolved: Vehicle; components: ReadonlyMap<Entry, Component> };
  readonly findings: readonly Finding[];
}

export interface Analysis {
  readonly file: LibraryFile;
  /** The findings about the file as a whole. */
  readonly findings: readonly Finding[];
  readonly units: readonly Unit[];
  /** The findings about sirens, commands and the like. These never stop a build. */
  readonly unbuilt: readonly Finding[];
}

interface ComponentCheck {
  /** The checked component, or the limit that checking it exceeded. */
  result: CheckedComponent | LimitError;
  steps: number;
}

export class Analyser {
  /** How many files were analysed, as opposed to taken from the cache. */
  analysed = 0;

  readonly file: (file: LibraryFile) => Analysis;
  private readonly component: (declaration: Declaration) => ComponentCheck;

  constructor(
    cache: Cache,
    private readonly rules: readonly Rule[],
    private readonly viewFrom: (file: LibraryFile) => AddonView,
  ) {
    this.file = cache.evictable((file: LibraryFile) => withFileContext(file.source.path, () => this.analyse(file)));
    this.component = cache.evictable((declaration: Declaration) =>
      withFileContext(declaration.file.source.path, () => this.resolve(declaration)),
    );
  }

  private analyse(file: LibraryFile): Analysis {
    this.analysed++;
    const budget = new FileBudget();
    try {
      const findings = withBudget(() => checkFile(file, this.rules, this.viewFrom(file)));
      const standalone = findings.filter(({ rule }) => rule.standsAlone);
      if (standalone.length > 0) return { file, findings: standalone, units: [], unbuilt: [] };
      const units = file.declarations.flatMap((declaration): Unit[] => {
        if (declaration.kind === "Vehicle") return [this.vehicle(declaration, budget)];
        if (declaration.kind !== "Component") return [];
        const checked = budget.take(this.component(declaration), declaration);
        return [{ declaration, checked: [checked], findings: checked.own }];
      });
      const unbuilt = withBudget(() => checkUnbuilt(file, this.rules, this.viewFrom(file)));
      const total = units.reduce((sum, unit) => sum + unit.findings.length, findings.length + unbuilt.length);
      if (total > LIMITS.findings) throw new LimitError(`this file has more than ${count(LIMITS.findings, "finding")}`);
      const ofKeys = findings.filter((finding) => isAboutUnbuiltKey(finding, file));
      const ofFile = findings.filter((finding) => !ofKeys.includes(finding));
      return { file, findings: ofFile, units, unbuilt: [...ofKeys, ...unbuilt] };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const at = error.at?.source === file.source ? error.at : file.source.top;
      const finding = { ...limitProblem({ at, message: error.message }), rule: limitExceeded };
      return { file, findings: [finding], units: [], unbuilt: [] };
    }
  }

  private vehicle(declaration: Declaration, budget: FileBudget): Unit {
    const resolved = withBudget(() => resolveVehicle(declaration));
    const components = new Map<Entry, Component>();
    const checked: CheckedComponent[] = [];
    withBudget(() => {
      for (const entry of resolved.entries) {
        const child = entryDeclaration(resolved, entry);
        const result = child && budget.take(this.resolve(child), child);
        if (result) components.set(entry, result.component);
        if (result) checked.push(result);
      }
    });
    const ofVehicle = withBudget(() => checkVehicle(resolved, components, this.rules, this.viewFrom(declaration.file)));
    return {
      declaration,
      checked,
      vehicle: { resolved, components },
      findings: withoutFollowOnErrors(
        [...ofVehicle, ...checked.flatMap((result) => result.own)],
        declaration.file.damage,
      ),
    };
  }

  /** Resolves and checks a component. Each has its own budget, so a base's work is not charged to its first child. */
  private resolve(declaration: Declaration): ComponentCheck {
    try {
      const parent = withBudget(() => this.baseOf(declaration));
      const base = parent && this.component(parent).result;
      if (base instanceof LimitError) throw new LimitError(`in its base, ${base.message}`, baseNameOf(declaration)?.at);
      const budget = new Budget();
      return budget.run(() => {
        const component = resolveComponent(declaration, base?.component);
        const result = checkComponent(component, base, this.rules, this.viewFrom(declaration.file));
        return { result, steps: budget.steps };
      });
    } catch (error) {
      if (error instanceof LimitError) return { result: error, steps: 0 };
      throw error;
    }
  }

  /** Finds a component's base. One in an inheritance cycle gets none, and the rule inheritance-cycle reports it. */
  private baseOf(declaration: Declaration): Declaration | undefined {
    const chain: Declaration[] = [];
    for (let next = this.findBase(declaration); next && !chain.includes(next); next = this.findBase(next)) {
      if (next === declaration) return undefined;
      if (chain.push(next) > LIMITS.inheritanceDepth) {
        const message = `this builds on more than ${count(LIMITS.inheritanceDepth, "component")} in a row`;
        throw new LimitError(message, baseNameOf(declaration)?.at);
      }
    }
    return chain[0];
  }

  private findBase(declaration: Declaration): Declaration | undefined {
    const name = baseNameOf(declaration)?.name;
    return name === undefined ? undefined : this.viewFrom(declaration.file).find("Component", name);
  }
}

/** Limits the steps of all of a file's components together to what a single component may take. */
class FileBudget {
  private left: number = LIMITS.steps;

  take({ result, steps }: ComponentCheck, { at }: Declaration): CheckedComponent {
    if (result instanceof LimitError)
      throw new LimitError(result.message, result.at?.source === at.source ? result.at : at);
    if ((this.left -= steps) < 0)
      throw new LimitError(`checking all that this file declares takes more than ${count(LIMITS.steps, "step")}`, at);
    return result;
  }
}

/** All findings of a file, with each cause and its effects merged into one. */
export function allFindings({ file, findings, units, unbuilt }: Analysis): Finding[] {
  const all = withoutRepeats(foldUndefinedNames([...findings, ...units.flatMap((unit) => unit.findings), ...unbuilt]));
  return file.damage.length > 0 ? all.map(fixAsSuggestion) : all;
}
