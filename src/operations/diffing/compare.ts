// Compares all that two sides define, and traces each change to the component that causes it.
import { metered } from "../../base/budget.js";
import { workingOn } from "../../base/errors.js";
import { lineOf, type Span, textOf } from "../../diagnostics/source.js";
import { exactText, lowerCase } from "../../base/text.js";
import { propertiesOf } from "../../emitter/json-values.js";
import { compareNames } from "../../emitter/order.js";
import { shownPath } from "../../files/paths.js";
import type { Declaration } from "../../loader/library-file.js";
import { toDiagnostics } from "../../project/diagnostics.js";
import type { Component } from "../../resolver/component.js";
import { ancestry, baseNameOf } from "../../resolver/resolve.js";
import type { Cause } from "./causes.js";
import { hasOwnCause, type LibraryChange, type PlaybackChange } from "./changes.js";
import { withCodeChanges } from "./code-changes.js";
import { componentCauses } from "./component-causes.js";
import { ifPossible, onBoth, pairUp, type Sides } from "./differences.js";
import { codeFilesOf, type Definition, definitionsOf, keyOf } from "./definitions.js";
import { materialChanges } from "./material-changes.js";
import { playbackChanges } from "./playback.js";
import type { DiffSide } from "./sides.js";
import { tableCauses, vehicleCauses } from "./vehicle-causes.js";
import { quoted } from "./wording.js";

/** What is found out about one name that both sides have. */
interface Verdict {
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

/** A file that was read by a guess would seem to have lost what the guess left out. */
const isGuessed = ({ file }: Declaration): boolean =>
  file.damage.length > 0 || !file.machine || file.machine.log.errors.length > 0;

/** Vehicles name a tone as "siren/tone". */
const isTone = (path: readonly string[]): boolean => path[0] === "Sounds" && path.length <= 2;

class LibraryComparison {
  private readonly known = new Map<string, LibraryChange | undefined>();
  /** The old version of each component that was found to compile as before. */
  private readonly alike = new Map<Component, Component>();

  constructor(
    private readonly holdings: Sides<Map<string, Definition>>,
    private readonly roots: Sides<string>,
  ) {}

  changeOf(key: string): LibraryChange | undefined {
    if (!this.known.has(key)) {
      // Bases may form a circle.
      this.known.set(key, undefined);
      const sides = onBoth(this.holdings, (side) => side.get(key));
      const holding = sides.new ?? sides.old;
      this.known.set(key, holding && workingOn(holding.at.source.path, () => this.compare(holding, sides)));
    }
    return this.known.get(key);
  }

  private place(at: Span, side: Cause["side"]): { file: string; line: number } {
    return { file: shownPath(this.roots[side], at.source.path), line: lineOf(at) };
  }

  private compare({ kind, name, at }: Definition, sides: Sides<Definition | undefined>): LibraryChange | undefined {
    const { old, new: now } = sides;
    const verdict: Verdict = { differs: false, isBreaking: false, causes: [], playback: [], through: new Set() };
    if (old && now && ifPossible(() => (this.judge({ old, new: now }, verdict), true)) === undefined)
      verdict.causes.push({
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
    if (old && now && !verdict.differs && verdict.causes.length === 0 && !hasOtherErrors) return undefined;
    if (hasErrors.old !== hasErrors.new && old)
      for (const { component } of now?.unit?.checked ?? []) {
        const base = this.baseChangeOf(component);
        if (base && base.hasErrors.old !== base.hasErrors.new) this.trace(base, verdict);
      }
    return {
      kind,
      name,
      change: !old ? "added" : !now ? "removed" : "changed",
      ...this.place(at, now ? "new" : "old"),
      breaking:
        verdict.isBreaking ||
        verdict.causes.some(({ breaking }) => breaking) ||
        (!now && kind !== "vehicle" && kind !== "file"),
      details: verdict.causes
        .map(({ topic, message, at: place, side, breaking = false }) => ({
          topic,
          message,
          ...this.place(place, side),
          side,
          breaking,
        }))
        .sort((a, b) => compareNames(a.file, b.file) || a.line - b.line),
      playback: verdict.playback,
      through: [...verdict.through].sort(compareNames),
      reaches: [],
      hasErrors,
      newErrors: toDiagnostics(errors.added, this.roots.new),
      fixedErrors: now ? toDiagnostics(errors.removed, this.roots.old) : [],
    };
  }

  private judge(sides: Sides<Definition>, verdict: Verdict): void {
    const [old, now] = [sides.old.declaration, sides.new.declaration];
    if (!old || !now) return;
    const declarations = { old, new: now };
    const [before, after] = [sides.old.unit, sides.new.unit];
    const hasSameBases = (after?.checked ?? []).every(({ component }, i) =>
      hasSameInputs(before?.checked[i]?.component, component),
    );
    if (isTextSame(declarations) && hasSameBases) return;
    if (isGuessed(old) !== isGuessed(now)) return;
    const [oldComponent, newComponent] = [before?.checked[0]?.component, after?.checked[0]?.component];
    if (before?.vehicle && after?.vehicle)
      verdict.causes = vehicleCauses({ old: before.vehicle, new: after.vehicle }, (pair) => this.entry(pair, verdict));
    else if (oldComponent && newComponent) this.component({ old: oldComponent, new: newComponent }, verdict);
    else {
      const tables = onBoth(declarations, ({ table }) => table);
      verdict.causes = tableCauses(
        tables,
        now.kind === "Siren" ? "sirens" : "other",
        ["Name"],
        now.kind === "Siren" ? isTone : undefined,
      );
    }
  }

  private component(pair: Sides<Component>, verdict: Verdict): void {
    verdict.causes = this.causesOf(pair, verdict);
    if (!verdict.differs || pair.old.isPartial !== pair.new.isPartial) return;
    const said = [...ancestry(pair.new)].flatMap((heir) => this.baseChangeOf(heir)?.playback ?? []);
    verdict.playback = ifPossible(() => playbackChanges(pair, said)) ?? [];
  }

  /** An entry has no block of its own in a report, so how it plays is told at its first cause. */
  private entry(pair: Sides<Component>, verdict: Verdict): Cause[] {
    if (hasSameInputs(pair.old, pair.new) || (!this.baseChangeOf(pair.new) && this.isAsBefore(pair))) return [];
    const causes = this.causesOf(pair, verdict);
    const [first] = causes;
    if (!first) return [];
    const playback = ifPossible(() => playbackChanges(pair, this.baseChangeOf(pair.new)?.playback)) ?? [];
    return [
      ...causes,
      ...playback.map(({ message }): Cause => ({ ...first, topic: "patterns", message, breaking: false })),
    ];
  }

  /** Many entries only name a component, and compile as it does. Below a second base, a StateMap is joined otherwise. */
  private isAsBefore({ old, new: now }: Sides<Component>): boolean {
    const isBare = ({ declaration, base }: Component): boolean =>
      declaration.table.fields().length === 1 && base !== undefined && !base.base;
    return isBare(old) && isBare(now) && this.alike.get(now.base as Component) === old.base;
  }

  private causesOf(pair: Sides<Component>, verdict: Verdict): Cause[] {
    const base = this.baseChangeOf(pair.new);
    const isBaseGuessed = onBoth(pair, (side) => [...ancestry(side.base)].some((one) => isGuessed(one.declaration)));
    if (isBaseGuessed.old !== isBaseGuessed.new) return [];
    const { differs, isBreaking, inherits, own } = metered(() => componentCauses(pair, base !== undefined));
    const isEntry = pair.new.declaration.form === "entry";
    if (!differs) this.alike.set(pair.new, pair.old);
    verdict.differs ||= differs;
    // Nothing can build on a vehicle's entry.
    verdict.isBreaking ||= isBreaking && !isEntry;
    if (base && inherits) this.trace(base, verdict);
    return isEntry ? own.map((cause) => ({ ...cause, breaking: false })) : own;
  }

  private baseChangeOf({ declaration }: Component): LibraryChange | undefined {
    const base = baseNameOf(declaration);
    return base && this.changeOf(keyOf({ kind: "component", name: exactText(base.name) }));
  }

  private trace(base: LibraryChange, { through }: Verdict): void {
    if (hasOwnCause(base)) through.add(base.name);
    for (const name of base.through) through.add(name);
  }
}

/** The vehicles that list a siren, whole or by one of its tones. */
function listenersOf(siren: string, holdings: Iterable<Definition>): Definition[] {
  const isIt = ({ name }: { name: string }): boolean =>
    lowerCase(exactText(name).split("/")[0] ?? "") === lowerCase(siren);
  return [...holdings].filter(({ unit }) =>
    unit?.vehicle?.resolved.sirens.some((one) =>
      one.kind === "named" ? isIt(one) : one.kind === "custom" && one.tones.some(isIt),
    ),
  );
}

/** To Photon 2 another name is another thing, so the two stay apart, and each names the other. */
function noteRenames(changes: readonly LibraryChange[], holdings: Sides<Map<string, Definition>>): void {
  const lists = onBoth({ old: "removed", new: "added" }, (wanted) => changes.filter(({ change }) => change === wanted));
  if (lists.old.length === 0 || lists.new.length === 0) return;
  const contentOf = (change: LibraryChange): unknown => {
    const table = holdings[change.change === "added" ? "new" : "old"].get(keyOf(change))?.declaration?.table;
    const content = table && ifPossible(() => JSON.stringify(propertiesOf(table, ["Name"])));
    return content === undefined || content === "{}" ? change : change.kind + content;
  };
  for (const pair of pairUp(lists, contentOf).pairs) {
    const say = (side: Cause["side"], message: string): void => {
      const { file, line, details } = pair[side];
      details.push({ topic: "other", message, file, line, side, breaking: false });
    };
    say("old", `it is now called ${quoted(pair.new.name)}`);
    say("new", `it was called ${quoted(pair.old.name)}`);
  }
}

/** Every change, by kind and then by name. */
export function compareLibraries(sides: Sides<DiffSide>): LibraryChange[] {
  const holdings = onBoth(sides, ({ results, workspace }) => definitionsOf(results, workspace.cwd));
  const roots = onBoth(sides, ({ workspace }) => workspace.cwd);
  const comparison = new LibraryComparison(holdings, roots);
  const keys = [...new Set([...holdings.old.keys(), ...holdings.new.keys()])].sort(compareNames);
  const changes = keys.flatMap((key) => comparison.changeOf(key) ?? []);
  for (const change of changes) {
    const { kind, name } = change;
    for (const cause of change.through)
      comparison.changeOf(keyOf({ kind: "component", name: cause }))?.reaches.push({ kind, name });
    if (kind === "siren")
      change.reaches = listenersOf(name, holdings.new.values()).map((one) => ({ kind: one.kind, name: one.name }));
  }
  noteRenames(changes, holdings);
  const materials = ifPossible(() => materialChanges(holdings, roots)) ?? [];
  const files = { old: codeFilesOf(sides.old, holdings.old), new: codeFilesOf(sides.new, holdings.new) };
  return withCodeChanges([...changes, ...materials], files, roots).sort((a, b) => compareNames(keyOf(a), keyOf(b)));
}
