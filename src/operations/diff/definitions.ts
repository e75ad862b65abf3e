// Lists the definitions and the Lua files of one side of a diff.
import type { ReportedFinding } from "../../checker/finding.js";
import { groupBy } from "../../base/collections.js";
import { valueOf } from "../../base/result.js";
import { lineOf, placeKey, Source, type Span } from "../../base/source.js";
import { exactText } from "../../base/text.js";
import { FolderStore } from "../../files/folder-store.js";
import { basename, dirname, isInside, shownPath } from "../../files/paths.js";
import { luaFilesIn } from "../../files/store.js";
import { SOURCE_BYTES, type TrackedFiles } from "../../files/tracked-files.js";
import type { Declaration } from "../../loader/library-file.js";
import type { Kind } from "../../photon/kinds.js";
import type { Analysis, Unit } from "../../project/analysis.js";
import { kindLoadedFrom } from "../../project/discover.js";
import { distinct, findingsOf, inheritedErrors } from "../../project/findings.js";
import type { FileResult } from "../../project/results.js";
import type { ChangedKind, ChangedName, LibraryChange } from "./types.js";
import type { DiffSide } from "./sides.js";

export interface Definition extends ChangedName {
  at: Span;
  /** Absent where errors keep a file from declaring anything. */
  declaration?: Declaration;
  unit?: Unit | undefined;
  /** The errors that are reported on this definition. */
  errors: ReportedFinding[];
  /** Whether the definition, its file or one of its bases has an error. */
  hasErrors: boolean;
}

const changedKind = (kind: Kind): ChangedKind => (kind.charAt(0).toLowerCase() + kind.slice(1)) as ChangedKind;

export const nameOf = ({ kind, name }: ChangedName): ChangedName => ({ kind, name });
export const keyOf = ({ kind, name }: ChangedName): string => `${kind} ${name}`;

/** The file and line of a span as a report gives them: from the root of its side. */
export const placeOf = (at: Span, root: string): Pick<LibraryChange, "file" | "line"> => ({
  file: shownPath(root, at.source.path),
  line: lineOf(at),
});

function definitionsIn(result: FileResult, cwd: string): Definition[] {
  const { path, project } = result;
  const errors = distinct(findingsOf(result).filter(({ severity }) => severity === "error"));
  const { file, units = [] } = result.status === "unreadable" ? {} : result.analysis;
  if (!file?.declarations.length) {
    if (errors.length === 0) return [];
    const kind = result.status === "misplaced" ? undefined : kindLoadedFrom(dirname(path));
    const name = kind ? basename(path).replace(/\.lua$/i, "") : shownPath(cwd, path);
    const at = (file?.source ?? new Source(path, "")).top;
    return [{ kind: kind ? changedKind(kind) : "file", name, at, errors, hasErrors: true }];
  }
  const unitOf = new Map(units.map((unit) => [unit.declaration, unit]));
  const owners = new Map(
    errors.length > 0 ? units.flatMap((unit) => unit.findings.map(({ at }) => [placeKey(at), unit.declaration])) : [],
  );
  const ofFile = errors.filter(({ at }) => !owners.has(placeKey(at)));
  return file.declarations.map((declaration, i) => {
    const unit = unitOf.get(declaration);
    const ofDeclaration = errors.filter(({ at }) => owners.get(placeKey(at)) === declaration);
    const inherits = unit?.checked.some((checked) => inheritedErrors(checked, project).length > 0) ?? false;
    return {
      kind: changedKind(declaration.kind),
      name: exactText(declaration.name),
      at: declaration.at,
      declaration,
      unit,
      errors: i === 0 ? [...ofFile, ...ofDeclaration] : ofDeclaration,
      hasErrors: ofFile.length + ofDeclaration.length > 0 || inherits,
    };
  });
}

/** By `keyOf`. A later definition replaces an earlier one of the same name, as in the game. */
export const definitionsOf = (results: readonly FileResult[], cwd: string): Map<string, Definition> =>
  new Map(results.flatMap((result) => definitionsIn(result, cwd)).map((definition) => [keyOf(definition), definition]));

export interface CodeFile {
  /** Relative to the root of its side. */
  file: string;
  source: Source;
  /** Absent for a file that was not run. */
  analysis: Analysis | undefined;
  /** The file's definitions, without those that a later file replaces. */
  definitions: Definition[];
}

const DEEPEST_CODE = 32;
const LARGEST_CODE = 256 * 1024 * 1024;

/** Reads a file again if it was cut off at the size limit. An unreadable file gets a placeholder text. */
function wholeSource(files: TrackedFiles, path: string): Source {
  const source = valueOf(files.source(path));
  if (source && source.text.length < SOURCE_BYTES) return source;
  return new Source(path, valueOf(files.system.readText(path, 0, LARGEST_CODE)) ?? "(it cannot be read)");
}

/** Every Lua file of a side's addons, whether it was run or not. */
export function codeFilesOf({ results, workspace }: DiffSide, definitions: Map<string, Definition>): CodeFile[] {
  const { cwd, files } = workspace;
  const addons = [...new Set(results.map(({ project }) => project))].flatMap((project) => project.addons);
  const stores = [
    new FolderStore(files, cwd, false),
    ...addons.flatMap((addon) => (addon.isLibrary ? [] : addon.store)),
  ];
  const listed = stores.flatMap((store) =>
    (store.isLoose ? [""] : ["lua", "gamemodes"])
      .flatMap((folder) => luaFilesIn(store, folder, store.isLoose ? 0 : DEEPEST_CODE))
      .flatMap((path) => store.locate(path) ?? []),
  );
  const analyses = new Map(
    results.flatMap((result) => (result.status === "unreadable" ? [] : [[result.path, result.analysis]])),
  );
  const included = [...analyses.values()].flatMap(({ file }) => file.includes.map(({ path }) => path));
  const declared = groupBy([...definitions.values()], ({ at, declaration }) => (declaration?.file ?? at).source.path);
  return [...new Set([...analyses.keys(), ...listed, ...included])]
    .filter((path) => isInside(cwd, path))
    .map((path) => ({
      file: shownPath(cwd, path),
      source: wholeSource(files, path),
      analysis: analyses.get(path),
      definitions: declared.get(path) ?? [],
    }));
}
