// Finds other files that may read what a fix changes. photonc runs each file alone, so a dry run cannot show that
// another file reaches the fixed table in the game: through a global, a table of another addon, or Photon 2's library.
// Such files are found by their text.
import { memoized, withBudget } from "../../base/budget.js";
import type { Edit } from "../../diagnostics/problem.js";
import { LimitError } from "../../base/limits.js";
import { contains, type Source, type Span, textOf } from "../../base/source.js";
import { encode } from "../../base/text.js";
import { basename } from "../../files/paths.js";
import { freeNamesOf, freeNamesOfStatement } from "../../lua/free-names.js";
import { type Machine, spanOf } from "../../lua/machine.js";
import type { StatementRecord } from "../../lua/run-log.js";
import { LuaTable } from "../../lua/table.js";
import { Closure, type Scope, type Value } from "../../lua/values.js";
import { findVariable } from "../../lua/variables.js";
import type { LibraryFile } from "../../loader/library-file.js";
import { analysesOf, type FileResult } from "../../project/results.js";
import { keysAfter, type NameUses, usesIn } from "./name-uses.js";

/** A value and the place where it was written. */
interface LocatedValue {
  value: Value;
  at?: Span | undefined;
}

type UsesTest = (uses: NameUses) => boolean;

const LIBRARY_READERS = /^(?:Get|Library$|Index$|BuildParent)/;

/** What the fixes of one file change in the values of its run. */
class Changes {
  readonly oldKeys: readonly string[];
  readonly newKeys: readonly string[];
  /** Values that were searched in full, and lead to no change. */
  private readonly unchanged = new Set<Value>();

  constructor(
    private readonly machine: Machine,
    private readonly fixes: readonly Edit[],
    private readonly renames: readonly Edit[],
  ) {
    this.oldKeys = renames.map(({ at }) => textOf(at));
    this.newKeys = renames.map(({ text }) => text.trim());
  }

  /** Whether code that indexes `start` by these keys in turn can reach something that a fix changes. */
  reachesChange(start: LocatedValue, keys: readonly string[]): boolean {
    let current = start;
    for (const key of keys) {
      const table = current.value;
      if (!(table instanceof LuaTable)) break;
      const field = table.field(key);
      if (this.touches(field?.keyAt)) return true;
      // The code may use the new name of a key that a fix renames in this table.
      if (this.fixes.some((fix) => fix.text.trim() === key && this.touches(table.field(textOf(fix.at))?.keyAt)))
        return true;
      current = field ?? { value: table.meta };
    }
    return this.containsChange(current);
  }

  /** Whether a statement uses a value that a fix changes. */
  isUsedBy({ written }: StatementRecord): boolean {
    if (!written) return false;
    return (
      this.changesDataIn(spanOf(written, written.node)) ||
      freeNamesOfStatement(written.node).names.some(({ node }) =>
        this.reachesChange(this.variable(written.scope, node.name), keysAfter(written.source.text, node.range[1])),
      )
    );
  }

  private containsChange(start: LocatedValue): boolean {
    const [pending, seen] = [[start], new Set<Value>()];
    for (const { value, at } of pending) {
      if (typeof value === "string" && this.touches(at)) return true;
      if (typeof value !== "object" || seen.has(value) || this.unchanged.has(value)) continue;
      seen.add(value);
      if (value instanceof LuaTable) {
        for (const field of value.fields()) {
          if (this.touches(field.keyAt) || (typeof field.key === "string" && this.oldKeys.includes(field.key)))
            return true;
          pending.push(field);
        }
        pending.push({ value: value.meta });
      } else if (value instanceof Closure) {
        if (this.changesDataIn(spanOf(value, value.node))) return true;
        for (const { node } of freeNamesOf(value.node)) pending.push(this.variable(value.scope, node.name));
      }
    }
    for (const value of seen) this.unchanged.add(value);
    return false;
  }

  private variable(scope: Scope, name: string): LocatedValue {
    return findVariable(scope, name) ?? this.machine.globals.field(name) ?? { value: undefined };
  }

  private touches(place: Span | undefined): boolean {
    return place !== undefined && this.fixes.some(({ at }) => contains(place, at));
  }

  /** Whether a key or a string changes in a stretch of code. */
  private changesDataIn(code: Span): boolean {
    return this.fixes.some(
      (fix) => contains(code, fix.at) && (this.renames.includes(fix) || usesIn(code.source).isInString(fix.at.start)),
    );
  }
}

/** The Lua files of the checked addons, whether they are part of the run or not. */
const addonSources = memoized((results: readonly FileResult[]): Source[] => {
  const addons = [...new Set(results.map(({ project }) => project))].flatMap((project) => project.addons);
  const sources = [
    ...addons.filter(({ isLibrary }) => !isLibrary).flatMap((addon) => addon.code()),
    ...analysesOf(results).flatMap(({ file }) => [file.source, ...file.includes]),
  ];
  return [...new Map(sources.map((source) => [source.path, source])).values()];
});

/** For each file of the run, the paths of the files that its own run reads. */
const pathsReadByFile = memoized(
  (results: readonly FileResult[]) =>
    new Map(
      analysesOf(results)
        .filter(({ file }) => file.machine)
        .map(({ file }) => [file.source.path, [file.source, ...file.includes].map(({ path }) => path)]),
    ),
);

/** The files that may take a component from Photon 2's library, which no dry run shows. */
const libraryReadersIn = memoized((results: readonly FileResult[]): Source[] =>
  addonSources(results).filter(
    (source) =>
      !pathsReadByFile(results).has(source.path) ||
      /\bPhoton2\s*\.\s*(?:Get|Library\b|Index\b|BuildParent)/.test(source.text),
  ),
);

function findReader(
  file: LibraryFile,
  machine: Machine,
  changes: Changes,
  results: readonly FileResult[],
  isOther: (source: Source) => boolean,
): Source | undefined {
  const findSource = (sources: Source[], words: readonly string[], test: UsesTest): Source | undefined =>
    sources.find(
      (source) => words.some((word) => source.text.includes(word)) && isOther(source) && test(usesIn(source)),
    );
  const { globals, builtinValues, log } = machine;

  // Globals, and what the file has added to built-in tables such as Photon2.
  const roots = [
    ...globals.fields().map(({ key }) => [globals, [key]] as const),
    ...[...builtinValues].flatMap(([name, table]) =>
      table instanceof LuaTable && table !== globals
        ? table.fields().flatMap(({ key, at }) => (at.end > 0 ? [[table, [name, key]] as const] : []))
        : [],
    ),
  ];
  for (const [table, path] of roots) {
    const [name, key] = [path[0], path.at(-1)];
    if (typeof name !== "string" || typeof key !== "string" || !changes.reachesChange({ value: table }, [key]))
      continue;
    const reader = findSource(addonSources(results), [key], (uses) =>
      uses
        .ofGlobal(name, table === globals && !log.probed.has(name))
        .map((keys) => (table === globals ? [name, ...keys] : keys))
        .some((keys) => keys[0] === key && changes.reachesChange({ value: table }, keys)),
    );
    if (reader) return reader;
  }

  const sharingStatements = log.statements.filter(
    (statement) =>
      (statement.changesGame || statement.skippedBranch || statement.calls.length > 0) && changes.isUsedBy(statement),
  );
  // What is stored in another addon's table can be read by any file that uses that table.
  const sharedGlobals = sharingStatements.flatMap(({ changesGame, written }) =>
    changesGame && written
      ? freeNamesOfStatement(written.node)
          .names.map(({ node }) => node.name)
          .filter((name) => !findVariable(written.scope, name) && !machine.environment.builtins.has(name))
      : [],
  );
  const findKeyReader = (sources: Source[], keys: readonly string[], test?: UsesTest): Source | undefined =>
    findSource(sources, keys, (uses) => keys.some((key) => uses.keysRead.has(key)) && (test?.(uses) ?? true));
  const names = [encode(basename(file.source.path)), ...file.declarations.map(({ name }) => name)];
  const reachesFile = (uses: NameUses): boolean =>
    uses.ofGlobal("Photon2", false).some(([member = ""]) => LIBRARY_READERS.test(member)) ||
    names.some((name) => uses.names(name));
  return (
    findSource(addonSources(results), sharedGlobals, (uses) =>
      sharedGlobals.some((name) => uses.ofGlobal(name, false).length > 0),
    ) ??
    (sharingStatements.length > 0
      ? findKeyReader(addonSources(results), [...changes.oldKeys, ...changes.newKeys])
      : undefined) ??
    // Only the old keys count here: code that looks in the library for the correct key is meant to find it.
    findKeyReader(libraryReadersIn(results), changes.oldKeys, reachesFile)
  );
}

/**
 * Another file that may read what `fixes` change in `file`. `renames` are the fixes that change a key, and `results`
 * are from before the fixes. If the search passes a limit, `file` itself is returned, so that the fixes are refused.
 */
export function findOutsideReader(
  file: LibraryFile,
  fixes: readonly Edit[],
  renames: readonly Edit[],
  results: readonly FileResult[],
): Source | undefined {
  const { machine } = file;
  if (!machine || fixes.length === 0) return undefined;
  const ownPaths = new Set([file.source, ...file.includes].map(({ path }) => path));
  // A file that includes the fixed files is covered by the dry run.
  const isOther = ({ path }: Source): boolean =>
    !ownPaths.has(path) && !fixes.every(({ at }) => pathsReadByFile(results).get(path)?.includes(at.source.path));
  try {
    return withBudget(() => findReader(file, machine, new Changes(machine, fixes, renames), results, isOther));
  } catch (error) {
    if (error instanceof LimitError) return file.source;
    throw error;
  }
}
