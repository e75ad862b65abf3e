// Judges fixes by checking the addon with them: no file may gain a finding, or change in more than the mended words.
import type { Rated } from "../../checker/finding.js";
import { memoized } from "../../base/budget.js";
import type { Edit } from "../../diagnostics/finding.js";
import { placeKey, type Source, textOf } from "../../diagnostics/source.js";
import { basename } from "../../files/paths.js";
import type { LibraryFile } from "../../loader/library-file.js";
import type { Analysis } from "../../project/analysis.js";
import { findingsOf } from "../../project/findings.js";
import type { FileResult } from "../../project/results.js";
import { ancestry } from "../../resolver/resolve.js";
import { shifted } from "./edits.js";
import { mayReadLater, renamesBetween } from "./meaning.js";
import { readerOf } from "./sharing.js";

/** The `compatible` fixes of each file, by path. */
export type Edits = ReadonlyMap<string, readonly Edit[]>;

export type Harm =
  { kind: "new-finding"; finding: Rated } | { kind: "other-change" } | { kind: "read-later"; reader?: Source };

/** What a fix does, as the end of a sentence. */
export function explainHarm(harm: Harm | undefined): string {
  if (!harm) return "could not be tried out";
  if (harm.kind === "new-finding") return `leads to a new ${harm.finding.severity}: ${harm.finding.message}`;
  if (harm.kind === "read-later" && harm.reader) return `may change what ${basename(harm.reader.path)} reads`;
  return harm.kind === "read-later"
    ? "may break code that looks for the old name"
    : "would change more than that word. Look for other uses of it";
}

export interface Objection {
  harm: Harm;
  /** The paths of the files that the harmed one is made from. */
  inputs: ReadonlySet<string>;
}

export const findingsIn = memoized(findingsOf);

/** A file and those that its components build on. */
const filesBehind = memoized(({ file, units }: Analysis): LibraryFile[] => [
  ...new Set([
    file,
    ...units
      .flatMap(({ checked }) => checked)
      .flatMap(({ component }) => [...ancestry(component)].map(({ declaration }) => declaration.file)),
  ]),
]);

const pathsOf = ({ source, includes }: LibraryFile): string[] => [source, ...includes].map(({ path }) => path);

/** The paths of the files that a result is made from. */
export const inputsOf = (result: FileResult): string[] =>
  result.status === "unreadable" ? [result.path] : filesBehind(result.analysis).flatMap(pathsOf);

const wordsOf = ({ at, text }: Edit): string => `${textOf(at)}\0${text}`;

/** The errors and warnings that are new. */
function newFindings(before: FileResult, after: FileResult, edits: Edits): Rated[] {
  const old = findingsIn(before);
  const keyOf = ({ rule, severity, at }: Rated, start: number): string =>
    `${rule.name} ${severity} ${start} ${at.source.path}`;
  const known = new Set(old.map((one) => keyOf(one, shifted(one.at.start, edits.get(one.at.source.path) ?? []))));
  const mended = new Set(edits.get(before.path)?.map(wordsOf));
  return findingsIn(after).filter(
    (one) =>
      one.severity !== "note" && !known.has(keyOf(one, one.at.start)) && !(one.fix && mended.has(wordsOf(one.fix))),
  );
}

const editsOf = (file: LibraryFile, edits: Edits): Edit[] =>
  [...new Set(pathsOf(file))].flatMap((path) => edits.get(path) ?? []);

/** Whether the fixes do nothing but let failed statements run. What those go on to do is then meant. */
function resumes(before: LibraryFile, after: LibraryFile, fixes: Edit[]): boolean {
  const [old, now] = [before.machine?.log, after.machine?.log];
  if (!old || !now || fixes.length === 0) return false;
  // Alone, a fix can hide no other fix's harm.
  if (fixes.length === 1 && now.errors.length < old.errors.length) return true;
  const failed = new Set(old.errors.map(({ at }) => placeKey(at)));
  return old.incomplete && fixes.every(({ at }) => failed.has(placeKey(at)));
}

/** The keys that were renamed in a file, or undefined when it changed in a way that no fix meant. */
function meantRenames(before: LibraryFile, after: LibraryFile, edits: Edits): Edit[] | undefined {
  const fixes = editsOf(before, edits);
  if (fixes.length === 0 || resumes(before, after, fixes)) return [];
  // A file that did not parse did nothing that could be lost.
  if (after.machine && before.syntaxErrors.length > 0) return [];
  // A value that was read as an undefined name, such as a number after a dash, was nil and is now there.
  if (fixes.length === 1 && fixes.every(({ at }) => before.machine?.log.undefinedReads.has(textOf(at)))) return [];
  return after.machine && renamesBetween(before, after, fixes);
}

const partialCount = ({ units }: Analysis): number =>
  units.flatMap(({ checked }) => checked).filter(({ component }) => component.isPartial).length;

/** Whether an error had kept part of a file from being checked. What is found there now was there all along. */
const checksFurther = (before: Analysis, after: Analysis, edits: Edits): boolean =>
  (after.file.machine !== undefined &&
    partialCount(after) < partialCount(before) &&
    after.units.length >= before.units.length) ||
  (before.file.machine?.log.incomplete === true && resumes(before.file, after.file, editsOf(before.file, edits)));

/** What is wrong with going from one run to the next by `edits`. */
export function objectionsTo(before: readonly FileResult[], after: readonly FileResult[], edits: Edits): Objection[] {
  const earlier = new Map(before.map((result) => [result.path, result]));
  const changed = after.flatMap((now) => {
    const old = earlier.get(now.path);
    if (!old || old.status === "unreadable" || now.status === "unreadable") return [];
    if (old.analysis === now.analysis) return [];
    const renames = meantRenames(old.analysis.file, now.analysis.file, edits);
    const findings = checksFurther(old.analysis, now.analysis, edits) ? [] : newFindings(old, now, edits);
    return [{ old, now, renames, findings, files: filesBehind(now.analysis) }];
  });
  const renamesByPath = new Map(changed.map(({ now, renames }) => [now.path, renames ?? []]));
  return changed.flatMap(({ old, now, renames, findings, files }) => {
    const inputs = new Set([...inputsOf(old), ...inputsOf(now)]);
    const harms = findings.map((finding): Harm => ({ kind: "new-finding", finding }));
    const keys = new Set([...inputs].flatMap((path) => renamesByPath.get(path) ?? []).map(({ at }) => textOf(at)));
    if (!renames) harms.push({ kind: "other-change" });
    else if (files.some((file) => mayReadLater(file, keys))) harms.push({ kind: "read-later" });
    else {
      const reader = readerOf(old.analysis.file, editsOf(old.analysis.file, edits), renames, before);
      if (reader) harms.push({ kind: "read-later", reader });
    }
    return harms.map((harm) => ({ harm, inputs }));
  });
}
