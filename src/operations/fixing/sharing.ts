// Each file is run by itself, so a trial run does not show what a fix does to a file that gets at the mended table in
// the game: through a global, a table of another addon, or Photon 2's library. This finds such files by their text.
import { memoized, metered } from "../../base/budget.js";
import type { Edit } from "../../diagnostics/finding.js";
import { LimitError } from "../../base/limits.js";
import { contains, type Source, type Span, textOf } from "../../diagnostics/source.js";
import { encode } from "../../base/text.js";
import { basename } from "../../files/paths.js";
import { freeNamesOf, outsideOfStatement } from "../../lua/free-names.js";
import { type Machine, spanOf } from "../../lua/machine.js";
import type { StatementRecord } from "../../lua/run-log.js";
import { LuaTable } from "../../lua/table.js";
import { Closure, type Scope, type Value } from "../../lua/values.js";
import { findVariable } from "../../lua/variables.js";
import type { LibraryFile } from "../../loader/library-file.js";
import { analysesOf, type FileResult } from "../../project/results.js";
import { keysAfter, type Uses, usesIn } from "./uses.js";

/** A value and the place where it was written. */
interface Held {
  value: Value;
  at?: Span | undefined;
}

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

  /** Whether code that goes from a value through these keys can meet a change. */
  meets(start: Held, keys: readonly string[]): boolean {
    let held = start;
    for (const key of keys) {
      const table = held.value;
      if (!(table instanceof LuaTable)) break;
      const field = table.field(key);
      if (this.touches(field?.keyAt)) return true;
      // The new name of a key of this table.
      if (this.fixes.some((fix) => fix.text.trim() === key && this.touches(table.field(textOf(fix.at))?.keyAt)))
        return true;
      held = field ?? { value: table.meta };
    }
    return this.liesBelow(held);
  }

  /** Whether a statement hands on something that changes. */
  isUsedBy({ written }: StatementRecord): boolean {
    if (!written) return false;
    return (
      this.changesDataIn(spanOf(written, written.node)) ||
      outsideOfStatement(written.node).names.some(({ node }) =>
        this.meets(this.variable(written.scope, node.name), keysAfter(written.source.text, node.range[1])),
      )
    );
  }

  private liesBelow(start: Held): boolean {
    const [waiting, seen] = [[start], new Set<Value>()];
    for (const { value, at } of waiting) {
      if (typeof value === "string" && this.touches(at)) return true;
      if (typeof value !== "object" || seen.has(value) || this.unchanged.has(value)) continue;
      seen.add(value);
      if (value instanceof LuaTable) {
        for (const field of value.fields()) {
          if (this.touches(field.keyAt) || (typeof field.key === "string" && this.oldKeys.includes(field.key)))
            return true;
          waiting.push(field);
        }
        waiting.push({ value: value.meta });
      } else if (value instanceof Closure) {
        if (this.changesDataIn(spanOf(value, value.node))) return true;
        for (const { node } of freeNamesOf(value.node)) waiting.push(this.variable(value.scope, node.name));
      }
    }
    for (const value of seen) this.unchanged.add(value);
    return false;
  }

  private variable(scope: Scope, name: string): Held {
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
const sourcesAround = memoized((results: readonly FileResult[]): Source[] => {
  const addons = [...new Set(results.map(({ project }) => project))].flatMap((project) => project.addons);
  const sources = [
    ...addons.filter(({ isLibrary }) => !isLibrary).flatMap((addon) => addon.code()),
    ...analysesOf(results).flatMap(({ file }) => [file.source, ...file.includes]),
  ];
  return [...new Map(sources.map((source) => [source.path, source])).values()];
});

/** For each file of the run, the paths of the files that its own run reads. */
const runsOf = memoized(
  (results: readonly FileResult[]) =>
    new Map(
      analysesOf(results)
        .filter(({ file }) => file.machine)
        .map(({ file }) => [file.source.path, [file.source, ...file.includes].map(({ path }) => path)]),
    ),
);

/** The files that can reach a component's table as a whole, in a way that no trial run shows. */
const libraryReadersIn = memoized((results: readonly FileResult[]): Source[] =>
  sourcesAround(results).filter(
    (source) =>
      !runsOf(results).has(source.path) || /\bPhoton2\s*\.\s*(?:Get|Library\b|Index\b|BuildParent)/.test(source.text),
  ),
);

function findReader(
  file: LibraryFile,
  machine: Machine,
  changes: Changes,
  results: readonly FileResult[],
  isOther: (source: Source) => boolean,
): Source | undefined {
  const among = (
    sources: readonly Source[],
    words: readonly string[],
    test: (uses: Uses) => boolean,
  ): Source | undefined =>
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
    if (typeof name !== "string" || typeof key !== "string" || !changes.meets({ value: table }, [key])) continue;
    const reader = among(sourcesAround(results), [key], (uses) =>
      uses
        .ofGlobal(name, table === globals && !log.probed.has(name))
        .map((keys) => (table === globals ? [name, ...keys] : keys))
        .some((keys) => keys[0] === key && changes.meets({ value: table }, keys)),
    );
    if (reader) return reader;
  }

  const handovers = log.statements.filter(
    (one) => (one.changesGame || one.skippedBranch || one.calls.length > 0) && changes.isUsedBy(one),
  );
  // What is stored in another addon's table can be read by any file that uses that table.
  const holders = handovers.flatMap(({ changesGame, written }) =>
    changesGame && written
      ? outsideOfStatement(written.node)
          .names.map(({ node }) => node.name)
          .filter((name) => !findVariable(written.scope, name) && !machine.environment.builtins.has(name))
      : [],
  );
  const reading = (
    sources: readonly Source[],
    keys: readonly string[],
    test?: (uses: Uses) => boolean,
  ): Source | undefined =>
    among(sources, keys, (uses) => keys.some((key) => uses.keysRead.has(key)) && (test?.(uses) ?? true));
  const names = [encode(basename(file.source.path)), ...file.declarations.map(({ name }) => name)];
  const getsAtFile = (uses: Uses): boolean =>
    uses.ofGlobal("Photon2", false).some(([member = ""]) => LIBRARY_READERS.test(member)) ||
    names.some((name) => uses.names(name));
  return (
    among(sourcesAround(results), holders, (uses) => holders.some((name) => uses.ofGlobal(name, false).length > 0)) ??
    (handovers.length > 0 ? reading(sourcesAround(results), [...changes.oldKeys, ...changes.newKeys]) : undefined) ??
    // Code that looks for Photon 2's own name of a key in the library is meant to find it.
    reading(libraryReadersIn(results), changes.oldKeys, getsAtFile)
  );
}

/**
 * Another file that may read what `fixes` change in `file`. `renames` are those of them that change a key, and
 * `results` is the run before they were made. Where the search is too large to finish, it is the file itself.
 */
export function readerOf(
  file: LibraryFile,
  fixes: readonly Edit[],
  renames: readonly Edit[],
  results: readonly FileResult[],
): Source | undefined {
  const { machine } = file;
  if (!machine || fixes.length === 0) return undefined;
  const own = new Set([file.source, ...file.includes].map(({ path }) => path));
  // A file that includes the mended ones is tried with them.
  const isOther = ({ path }: Source): boolean =>
    !own.has(path) && !fixes.every(({ at }) => runsOf(results).get(path)?.includes(at.source.path));
  try {
    return metered(() => findReader(file, machine, new Changes(machine, fixes, renames), results, isOther));
  } catch (error) {
    if (error instanceof LimitError) return file.source;
    throw error;
  }
}
