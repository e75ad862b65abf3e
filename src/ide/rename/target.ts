// Finds the name that is to be renamed, and refuses unless every occurrence is known and can be edited.
import type { Source, Span } from "../../base/source.js";
import { quote } from "../../base/text.js";
import { basename, isInside } from "../../files/paths.js";
import type { Analysis } from "../../project/analysis.js";
import { analysesOf } from "../../project/results.js";
import type { Component } from "../../resolver/component.js";
import { namesOfComponent } from "../../resolver/names/component-names.js";
import type { NameIndex } from "../../resolver/names/name-index.js";
import { isWritten, type Occurrence } from "../../resolver/names/occurrence.js";
import { namesOfVehicle } from "../../resolver/names/vehicle-names.js";
import { ancestry, baseNameOf } from "../../resolver/resolve.js";
import { occurrencesAt } from "../navigation.js";
import type { OpenFile } from "../open-file.js";
import { type Refusable, type Refusal, refusal } from "../../edits/refusal.js";
import { described, lineAndFile } from "../../edits/rename/wording.js";

/** Names that must differ from each other: those of a component and its bases, or the entries of a vehicle. */
export interface NameScope {
  readonly analysis: Analysis;
  readonly component?: Component;
  readonly names: readonly Occurrence[];
}

export interface RenameTarget {
  /** The occurrence at the cursor. */
  readonly name: Occurrence;
  readonly occurrences: readonly Occurrence[];
  /** The scopes that hold at least one of the occurrences. */
  readonly scopes: readonly NameScope[];
}

function scopesIn(analysis: Analysis): NameScope[] {
  return analysis.units.flatMap(({ checked, vehicle }) => [
    ...checked.map(({ component }) => ({
      analysis,
      component,
      names: [...ancestry(component)].flatMap(namesOfComponent),
    })),
    ...(vehicle ? [{ analysis, names: namesOfVehicle(vehicle).filter(({ kind }) => kind === "entry") }] : []),
  ]);
}

/** A library may lie inside the folder of an addon, so the innermost one decides. */
function isInLibrary({ project }: OpenFile, { path }: Source): boolean {
  if (project.isGiven(path)) return false;
  const around = project.addons.filter(({ store }) => isInside(store.root, path));
  return around.sort((a, b) => b.store.root.length - a.store.root.length)[0]?.isLibrary ?? true;
}

/** Matches any of the names where it is not part of a longer word. */
export function wordPattern(...names: string[]): RegExp {
  const escaped = names.toSorted((a, b) => b.length - a.length).map((name) => name.replace(/[$(-+.?[-^{-}]/g, "\\$&"));
  return new RegExp(`(?<!\\w)(?:${escaped.join("|")})(?!\\w)`, "g");
}

/** The places outside line comments where a text stands as a word. */
function wordsIn(source: Source, word: string): Span[] {
  return [...source.text.matchAll(wordPattern(word))]
    .filter(({ index }) => !source.text.slice(source.lineStart(source.lineOf(index)), index).includes("--"))
    .map(({ index }) => source.span(index, index + word.length));
}

/** A place that spells the name in a file that an error kept from running in full, so it may be an unseen use. */
function possibleHiddenUse({ name, scopes }: RenameTarget, analysis: Analysis, index: NameIndex): Span | undefined {
  const { source, includes, syntaxErrors, machine, declarations } = analysis.file;
  const isResolved = analysis.units.length > 0 || declarations.length === 0;
  if (syntaxErrors.length === 0 && machine && !machine.log.incomplete && isResolved) return undefined;
  const words = [source, ...includes].flatMap((item) => wordsIn(item, name.name));
  if (scopes.some((scope) => scope.analysis === analysis))
    return words.find((at) => !index.at(at.source, at.start).some(isWritten));
  // The error may have hidden that the file builds on a component that has the name.
  return scopes.some(({ component }) => component && wordsIn(source, component.name).length > 0) ? words[0] : undefined;
}

/** An occurrence in a file of the author's that the workspace leaves out, where a rename could not be checked. */
function placeOutside({ name, occurrences, scopes }: RenameTarget, { project }: OpenFile): Span | undefined {
  const owners = scopes.flatMap(({ component }) => component?.name ?? []);
  const leftOut = project.addons
    .filter(({ isLibrary }) => !isLibrary)
    .flatMap((addon) => [...addon.sourcesWith("Component", name.name), ...addon.sourcesWith("Vehicle", name.name)])
    .filter(({ path }) => !project.isGiven(path));
  const known = occurrences.find(({ at }) => leftOut.some(({ path }) => path === at.source.path));
  const derived = leftOut.filter((source) => owners.some((owner) => wordsIn(source, owner).length > 0));
  return known?.at ?? derived.flatMap((source) => wordsIn(source, name.name))[0];
}

function refusalOf(target: RenameTarget, file: OpenFile, index: NameIndex): Refusal | undefined {
  const { name, occurrences, scopes } = target;
  const refuse = (cause: Refusal["cause"], why: string): Refusal =>
    refusal(cause, `Cannot rename ${described(name)}: ${why}.`);
  if (occurrences.some(({ isBuiltIn }) => isBuiltIn)) return refuse("built-in", "it is built into Photon 2");

  const libraryUses = occurrences.filter(({ at }) => isInLibrary(file, at.source));
  const inLibrary = libraryUses.find(({ role }) => role === "definition") ?? libraryUses[0];
  if (inLibrary) {
    const verb = inLibrary.role === "use" ? "used" : "defined";
    return refuse("library", `it is ${verb} in a library, on ${lineAndFile(inLibrary.at)}`);
  }
  const outside = placeOutside(target, file);
  if (outside)
    return refuse("outside", `it is also on ${lineAndFile(outside)}, which is ignored or not in an open folder`);
  const computed = occurrences.find((item) => !isWritten(item));
  if (computed) return refuse("computed", `it is computed on ${lineAndFile(computed.at)}. Write it out there first`);

  for (const component of scopes.flatMap((scope) => [...ancestry(scope.component)])) {
    const missing = component.base ? undefined : baseNameOf(component.declaration);
    if (missing)
      return refuse("missing-base", `the component ${quote(missing.name)} may have it too, and was not found`);
  }
  for (const analysis of analysesOf(file.allResults())) {
    const at = possibleHiddenUse(target, analysis, index);
    const broken = basename(analysis.file.source.path);
    if (at) return refuse("damage", `an error may hide a use on ${lineAndFile(at)}. Correct ${broken} first`);
  }
  if (!occurrences.some(({ role }) => role === "definition")) return refuse("undefined", "nothing defines it");
  return undefined;
}

export function renameTargetAt(file: OpenFile, offset: number): Refusable<RenameTarget> {
  const [name] = occurrencesAt(file, offset);
  if (name?.kind === "component")
    return refusal("component", `Cannot rename ${described(name)}: other addons may use its name.`);
  if (!name) {
    const kinds = "a group, a segment, a sequence, a phase, a pattern, a template, a state or a named entry";
    return refusal("no-name", `Only the name of ${kinds} can be renamed.`);
  }
  const index = file.allNames();
  const occurrences = index.renamedWith(name);
  const ids = new Set(occurrences.map(({ id }) => id));
  const scopes = analysesOf(file.allResults())
    .flatMap(scopesIn)
    .filter(({ names }) => names.some(({ id }) => ids.has(id)));
  const target = { name, occurrences, scopes };
  return refusalOf(target, file, index) ?? { ok: true, value: target };
}
