// Decides from a dry run whether fixes are safe: no file may gain a finding, or change in more than the fixed words.
import type { ReportedFinding } from "../../checker/finding.js";
import { memoized } from "../../base/budget.js";
import type { Edit } from "../../diagnostics/problem.js";
import { placeKey, textOf } from "../../base/source.js";
import { basename } from "../../files/paths.js";
import type { LibraryFile } from "../../loader/library-file.js";
import type { Analysis } from "../../project/analysis.js";
import { dependenciesOf, fileAndBases, sourcePathsOf } from "../../project/dependencies.js";
import { findingsOf } from "../../project/findings.js";
import type { FileResult } from "../../project/results.js";
import { type AffectedFile, affectedFiles } from "../dry-run.js";
import { type Refusal, refusal, type SideEffect } from "../refusal.js";
import { type EditsByFile, shiftOffset } from "../text-edits.js";
import { mayReadLater, renamesBetween } from "./compare-declarations.js";
import { findOutsideReader } from "./outside-readers.js";

/** Why one file's result forbids a set of fixes. */
export interface Objection {
  /** Its reason completes a sentence that starts with the fix, such as `changing "a" to "b"`. */
  refusal: Refusal<SideEffect>;
  /** The fix of the new finding, which may clear the objection. */
  followUp?: Edit | undefined;
  /** The paths of the files in which the fix at fault may lie. */
  dependencies: ReadonlySet<string>;
}

export const findingsIn = memoized(findingsOf);

const replacementKey = ({ at, text }: Edit): string => `${textOf(at)}\0${text}`;

/** The errors and warnings that the edits cause. Another case of a mistake that is being fixed does not count. */
function newFindings(before: FileResult, after: FileResult, edits: EditsByFile): ReportedFinding[] {
  const old = findingsIn(before);
  const keyOf = ({ rule, severity, at }: ReportedFinding, start: number): string =>
    `${rule.name} ${severity} ${start} ${at.source.path}`;
  const known = new Set(
    old.map((finding) => keyOf(finding, shiftOffset(finding.at.start, edits.get(finding.at.source.path) ?? []))),
  );
  const fixedWords = new Set(edits.get(before.path)?.map(replacementKey));
  return findingsIn(after).filter(
    (finding) =>
      finding.severity !== "note" &&
      !known.has(keyOf(finding, finding.at.start)) &&
      !(finding.fix && fixedWords.has(replacementKey(finding.fix))),
  );
}

const editsOf = (file: LibraryFile, edits: EditsByFile): Edit[] =>
  [...new Set(sourcePathsOf(file))].flatMap((path) => edits.get(path) ?? []);

/** Whether the fixes only let statements run that failed before. The effects of those statements are then intended. */
function onlyRepairsFailures(before: LibraryFile, after: LibraryFile, fixes: Edit[]): boolean {
  const [old, now] = [before.machine?.log, after.machine?.log];
  if (!old || !now || fixes.length === 0) return false;
  // A single fix cannot hide the side effect of another, so fewer errors are proof enough.
  if (fixes.length === 1 && now.errors.length < old.errors.length) return true;
  const failed = new Set(old.errors.map(({ at }) => placeKey(at)));
  return old.incomplete && fixes.every(({ at }) => failed.has(placeKey(at)));
}

/** The fixes that rename a key in a file. Undefined when the file changed in a way that no fix intended. */
function intendedRenames(before: LibraryFile, after: LibraryFile, edits: EditsByFile): Edit[] | undefined {
  const fixes = editsOf(before, edits);
  if (fixes.length === 0 || onlyRepairsFailures(before, after, fixes)) return [];
  // A file that did not parse did nothing that could be lost.
  if (after.machine && before.syntaxErrors.length > 0) return [];
  // A value that was read as an undefined name, such as a number after a dash, was nil and is now there.
  if (fixes.length === 1 && fixes.every(({ at }) => before.machine?.log.undefinedReads.has(textOf(at)))) return [];
  return after.machine && renamesBetween(before, after, fixes);
}

const partialCount = ({ units }: Analysis): number =>
  units.flatMap(({ checked }) => checked).filter(({ component }) => component.isPartial).length;

/** Whether the edits remove an error that kept part of a file unchecked. Findings in that part are not new. */
const checksFurther = (before: Analysis, after: Analysis, edits: EditsByFile): boolean =>
  (after.file.machine !== undefined &&
    partialCount(after) < partialCount(before) &&
    after.units.length >= before.units.length) ||
  (before.file.machine?.log.incomplete === true &&
    onlyRepairsFailures(before.file, after.file, editsOf(before.file, edits)));

/** Compares the results before and after `edits`. An empty list means that the fixes are safe. */
export function objectionsTo(
  original: readonly FileResult[],
  edited: readonly FileResult[],
  edits: EditsByFile,
): Objection[] {
  const affected = affectedFiles(original, edited);
  const renamesByPath = new Map(
    affected.map(({ before, after }) => [
      after.path,
      intendedRenames(before.analysis.file, after.analysis.file, edits),
    ]),
  );

  const sideEffectIn = (
    { before, after }: AffectedFile,
    dependencies: Set<string>,
  ): Refusal<SideEffect> | undefined => {
    const renames = renamesByPath.get(after.path);
    if (!renames) return refusal("other-change", "would change more than that word. Look for other uses of it");
    const oldKeys = [...dependencies].flatMap((path) => renamesByPath.get(path) ?? []).map(({ at }) => textOf(at));
    if (fileAndBases(after.analysis).some((file) => mayReadLater(file, new Set(oldKeys))))
      return refusal("read-later", "may break code that looks for the old name");
    const { file } = before.analysis;
    const reader = findOutsideReader(file, editsOf(file, edits), renames, original);
    return reader && refusal("read-later", `may change what ${basename(reader.path)} reads`);
  };

  return affected.flatMap(({ before, after }) => {
    const dependencies = new Set([...dependenciesOf(before), ...dependenciesOf(after)]);
    const findings = checksFurther(before.analysis, after.analysis, edits) ? [] : newFindings(before, after, edits);
    const objections: Objection[] = findings.map(({ severity, message, fix }) => ({
      refusal: refusal("new-finding", `leads to a new ${severity}: ${message}`),
      followUp: fix,
      dependencies,
    }));
    const sideEffect = sideEffectIn({ before, after }, dependencies);
    return sideEffect ? [...objections, { refusal: sideEffect, dependencies }] : objections;
  });
}
