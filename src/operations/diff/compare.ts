// Compares the definitions of two versions of an addon, and traces each change to the component that causes it.
import { withBudget } from "../../base/budget.js";
import { withFileContext } from "../../base/errors.js";
import { textOf } from "../../base/source.js";
import { exactText, lowerCase } from "../../base/text.js";
import { propertiesOf } from "../../emitter/json-values.js";
import { compareNames } from "../../emitter/order.js";
import type { Declaration } from "../../loader/library-file.js";
import { toDiagnostics } from "../../project/reporting.js";
import type { Component } from "../../resolver/component.js";
import { ancestry, baseNameOf } from "../../resolver/resolve.js";
import { type Cause, detailOf } from "./causes.js";
import { emptyChange, hasOwnCause, type LibraryChange, type PlaybackChange } from "./types.js";
import { withCodeChanges } from "./code-changes.js";
import { componentCauses } from "./component-causes.js";
import { tryWithinLimits, onBoth, keysOfBoth, pairUp, type Side, type Sides } from "./differences.js";
import { codeFilesOf, type Definition, definitionsOf, keyOf, nameOf, placeOf } from "./definitions.js";
import { materialChanges } from "./material-changes.js";
import { playbackChanges } from "./playback.js";
import type { DiffSide } from "./sides.js";
import { tableCauses, vehicleCauses } from "./vehicle-causes.js";
import { quoted } from "./wording.js";

/** The result of comparing one definition that both sides have. */
interface Comparison {
  differs: boolean;
  isBreaking: boolean;
  causes: Cause[];
  playback: PlaybackChange[];
  through: Set<string>;
}

const isTextSame = ({ old, new: now }: Sides<Declaration>): boolean =>
  old.file.source.text === now.file.source.text &&
  old.file.includes.length === now.file.includes.length &&
  old.file.includes.every(({ text }, i) => text === now.file.includes[i]?.text);

/** Whether two components and their bases were read from the same text. */
function hasSameInputs(old: Component | undefined, now: Component | undefined): boolean {
  if (!old || !now) return old === now;
  const isSame = old.name === now.name && isTextSame({ old: old.declaration, new: now.declaration });
  return isSame && hasSameInputs(old.base, now.base);
}

/** Whether the file was read by recovering from errors. The parts that were skipped would look removed. */
const isRecovered = ({ file }: Declaration): boolean =>
  file.damage.length > 0 || !file.machine || file.machine.log.errors.length > 0;

/** Vehicles name a tone as "siren/tone". */
const isTone = (path: readonly string[]): boolean => path[0] === "Sounds" && path.length <= 2;

class LibraryComparison {
  private readonly changes = new Map<string, LibraryChange | undefined>();
  /** Maps each new component that compiles as before to its old version. */
  private readonly unchanged = new Map<Component, Component>();

  constructor(
    private readonly definitions: Sides<Map<string, Definition>>,
    private readonly roots: Sides<string>,
  ) {}

  changeOf(key: string): LibraryChange | undefined {
    if (!this.changes.has(key)) {
      // The placeholder ends the recursion when bases form a cycle.
      this.changes.set(key, undefined);
      const sides = onBoth(this.definitions, (side) => side.get(key));
      const definition = sides.new ?? sides.old;
      this.changes.set(
        key,
        definition && withFileContext(definition.at.source.path, () => this.compare(definition, sides)),
      );
    }
    return this.changes.get(key);
  }

  private compare({ kind, name, at }: Definition, sides: Sides<Definition | undefined>): LibraryChange | undefined {
    const { old, new: now } = sides;
    const result: Comparison = { differs: false, isBreaking: false, causes: [], playback: [], through: new Set() };
    if (old && now && tryWithinLimits(() => (this.compareContent({ old, new: now }, result), true)) === undefined)
      result.causes.push({
        topic: "other",
        message:
          "its text or that of a base differs, but it is too large to compare or holds a value that cannot be worked out",
        at,
        side: "new",
      });
    const errors = pairUp(
      onBoth(sides, (side) => side?.errors ?? []),
      ({ rule, message }) => `${rule.name} ${message}`,
      (error) => `${error.rule.name} ${textOf(error.at)}`,
    );
    const hasErrors = onBoth(sides, (side) => side?.hasErrors ?? false);
    const hasOtherErrors = errors.added.length + errors.removed.length > 0 || hasErrors.old !== hasErrors.new;
    if (old && now && !result.differs && result.causes.length === 0 && !hasOtherErrors) return undefined;
    if (hasErrors.old !== hasErrors.new && old)
      for (const { component } of now?.unit?.checked ?? []) {
        const base = this.baseChangeOf(component);
        if (base && base.hasErrors.old !== base.hasErrors.new) this.addInheritedCause(base, result);
      }
    const change = !old ? "added" : !now ? "removed" : "changed";
    return {
      ...emptyChange({ kind, name }, change, placeOf(at, this.roots[now ? "new" : "old"])),
      breaking:
        result.isBreaking ||
        result.causes.some(({ breaking }) => breaking) ||
        (!now && kind !== "vehicle" && kind !== "file"),
      details: result.causes
        .map((cause) => detailOf(cause, this.roots))
        .sort((a, b) => compareNames(a.file, b.file) || a.line - b.line),
      playback: result.playback,
      through: [...result.through].sort(compareNames),
      hasErrors,
      newErrors: toDiagnostics(errors.added, this.roots.new),
      fixedErrors: now ? toDiagnostics(errors.removed, this.roots.old) : [],
    };
  }

  private compareContent(sides: Sides<Definition>, result: Comparison): void {
    const [old, now] = [sides.old.declaration, sides.new.declaration];
    if (!old || !now) return;
    const declarations = { old, new: now };
    const [before, after] = [sides.old.unit, sides.new.unit];
    const hasSameBases = (after?.checked ?? []).every(({ component }, i) =>
      hasSameInputs(before?.checked[i]?.component, component),
    );
    if (isTextSame(declarations) && hasSameBases) return;
    if (isRecovered(old) !== isRecovered(now)) return;
    const [oldComponent, newComponent] = [before?.checked[0]?.component, after?.checked[0]?.component];
    if (before?.vehicle && after?.vehicle)
      result.causes = vehicleCauses({ old: before.vehicle, new: after.vehicle }, (pair) =>
        this.compareEntry(pair, result),
      );
    else if (oldComponent && newComponent) this.compareComponent({ old: oldComponent, new: newComponent }, result);
    else {
      const tables = onBoth(declarations, ({ table }) => table);
      result.causes =
        now.kind === "Siren" ? tableCauses(tables, "sirens", ["Name"], isTone) : tableCauses(tables, "other", ["Name"]);
    }
  }

  private compareComponent(pair: Sides<Component>, result: Comparison): void {
    result.causes = this.causesOf(pair, result);
    if (!result.differs || pair.old.isPartial !== pair.new.isPartial) return;
    const reportedByBases = [...ancestry(pair.new)].flatMap((child) => this.baseChangeOf(child)?.playback ?? []);
    result.playback = tryWithinLimits(() => playbackChanges(pair, reportedByBases)) ?? [];
  }

  /** Compares the components of a vehicle's entry. Playback changes become causes at the first cause's line. */
  private compareEntry(pair: Sides<Component>, result: Comparison): Cause[] {
    if (hasSameInputs(pair.old, pair.new) || (!this.baseChangeOf(pair.new) && this.isAsBefore(pair))) return [];
    const causes = this.causesOf(pair, result);
    const [first] = causes;
    if (!first) return [];
    const playback = tryWithinLimits(() => playbackChanges(pair, this.baseChangeOf(pair.new)?.playback)) ?? [];
    return [
      ...causes,
      ...playback.map(({ message }): Cause => ({ ...first, topic: "patterns", message, breaking: false })),
    ];
  }

  /** Skips an entry that only names an unchanged component with no base. A base's StateMap would merge differently. */
  private isAsBefore({ old, new: now }: Sides<Component>): boolean {
    const isBare = ({ declaration, base }: Component): boolean =>
      declaration.table.fields().length === 1 && base !== undefined && !base.base;
    return isBare(old) && isBare(now) && this.unchanged.get(now.base as Component) === old.base;
  }

  private causesOf(pair: Sides<Component>, result: Comparison): Cause[] {
    const base = this.baseChangeOf(pair.new);
    const isBaseRecovered = onBoth(pair, ({ base }) =>
      [...ancestry(base)].some((item) => isRecovered(item.declaration)),
    );
    if (isBaseRecovered.old !== isBaseRecovered.new) return [];
    const { differs, isBreaking, inherits, causes } = withBudget(() => componentCauses(pair, base !== undefined));
    const isEntry = pair.new.declaration.form === "entry";
    if (!differs) this.unchanged.set(pair.new, pair.old);
    result.differs ||= differs;
    // Nothing can build on a vehicle's entry.
    result.isBreaking ||= isBreaking && !isEntry;
    if (base && inherits) this.addInheritedCause(base, result);
    return isEntry ? causes.map((cause) => ({ ...cause, breaking: false })) : causes;
  }

  private baseChangeOf({ declaration }: Component): LibraryChange | undefined {
    const base = baseNameOf(declaration);
    return base && this.changeOf(keyOf({ kind: "component", name: exactText(base.name) }));
  }

  private addInheritedCause(base: LibraryChange, { through }: Comparison): void {
    if (hasOwnCause(base)) through.add(base.name);
    for (const name of base.through) through.add(name);
  }
}

/** The vehicles that list a siren, whole or by one of its tones. */
function vehiclesUsingSiren(siren: string, definitions: Iterable<Definition>): Definition[] {
  const isThisSiren = ({ name }: { name: string }): boolean =>
    lowerCase(exactText(name).split("/")[0] ?? "") === lowerCase(siren);
  return [...definitions].filter(({ unit }) =>
    unit?.vehicle?.resolved.sirens.some((entry) =>
      entry.kind === "named" ? isThisSiren(entry) : entry.kind === "custom" && entry.tones.some(isThisSiren),
    ),
  );
}

/** Photon 2 has no renames, so a rename stays a removal and an addition. Each gets a note that names the other. */
function noteRenames(changes: readonly LibraryChange[], definitions: Sides<Map<string, Definition>>): void {
  const lists = onBoth({ old: "removed", new: "added" }, (wanted) => changes.filter(({ change }) => change === wanted));
  if (lists.old.length === 0 || lists.new.length === 0) return;
  const contentOf = (change: LibraryChange): unknown => {
    const table = definitions[change.change === "added" ? "new" : "old"].get(keyOf(change))?.declaration?.table;
    const content = table && tryWithinLimits(() => JSON.stringify(propertiesOf(table, ["Name"])));
    return content === undefined || content === "{}" ? change : change.kind + content;
  };
  for (const pair of pairUp(lists, contentOf).pairs) {
    const addDetail = (side: Side, message: string): void => {
      const { file, line, details } = pair[side];
      details.push({ topic: "other", message, file, line, side, breaking: false });
    };
    addDetail("old", `it is now called ${quoted(pair.new.name)}`);
    addDetail("new", `it was called ${quoted(pair.old.name)}`);
  }
}

/** Returns every change, sorted by kind and then by name. */
export function compareLibraries(sides: Sides<DiffSide>): LibraryChange[] {
  const definitions = onBoth(sides, ({ results, workspace }) => definitionsOf(results, workspace.cwd));
  const roots = onBoth(sides, ({ workspace }) => workspace.cwd);
  const comparison = new LibraryComparison(definitions, roots);
  const keys = keysOfBoth(definitions).sort(compareNames);
  const changes = keys.flatMap((key) => comparison.changeOf(key) ?? []);
  for (const change of changes) {
    const { kind, name } = change;
    for (const cause of change.through)
      comparison.changeOf(keyOf({ kind: "component", name: cause }))?.reaches.push({ kind, name });
    if (kind === "siren") change.reaches = vehiclesUsingSiren(name, definitions.new.values()).map(nameOf);
  }
  noteRenames(changes, definitions);
  const materials = tryWithinLimits(() => materialChanges(definitions, roots)) ?? [];
  const files = { old: codeFilesOf(sides.old, definitions.old), new: codeFilesOf(sides.new, definitions.new) };
  return withCodeChanges([...changes, ...materials], files, roots).sort((a, b) => compareNames(keyOf(a), keyOf(b)));
}
