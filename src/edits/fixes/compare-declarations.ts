// Compares what a file declares before and after its fixes. A fix may respell one word, and everything else that the
// file hands to the game must stay the same.
import type { Edit } from "../../diagnostics/problem.js";
import { plainName } from "../../base/odd-characters.js";
import { type Span, textOf } from "../../base/source.js";
import { lowerCase } from "../../base/text.js";
import { GameValue } from "../../lua/game-value.js";
import { type Field, LuaTable } from "../../lua/table.js";
import { Closure, Native, Triple, type Value } from "../../lua/values.js";
import type { LibraryFile } from "../../loader/library-file.js";
import { keysReadIn } from "./name-uses.js";

/** Whether one span contains another. Sources are compared by path, since a dry run reads a changed file anew. */
const covers = (outer: Span, inner: Span): boolean =>
  outer.source.path === inner.source.path && outer.start <= inner.start && inner.end <= outer.end;

/**
 * Two values that must match. `at` is where the first was written, and `section` is the declaration's top-level key
 * above it.
 */
interface Pair {
  before: unknown;
  after: unknown;
  at?: Span | undefined;
  section?: Value;
}

function outcomeOf({ declarations, machine }: LibraryFile): unknown[] {
  return [
    declarations.map(({ kind, name, table }) => [kind, name, table]),
    machine?.log.statements.flatMap(({ calls, resources }) => [...calls, ...resources]),
  ];
}

/** What must match in a value that is neither a table nor a primitive. */
export function partsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  if (value instanceof Triple) return [value.kind, ...value.xyz];
  if (value instanceof Native) return ["built-in", value.name];
  if (value instanceof GameValue) return Object.values(value.origin);
  return value instanceof Closure ? ["function", value.source.path] : undefined;
}

/** Compares what two runs of a file declare and ask of the game. */
class Comparison {
  /** The fixes that changed a key. */
  readonly renames = new Set<Edit>();
  /** For each fix inside a string, the top-level key under which that string was found. */
  private readonly sections = new Map<Edit, Value>();
  private readonly compared = new Map<unknown, unknown>();
  /** A work list in place of recursion, since a `GameValue` can be the end of a very long chain. */
  private readonly pending: Pair[] = [];

  constructor(private readonly fixes: readonly Edit[]) {}

  matches(before: LibraryFile, after: LibraryFile): boolean {
    this.pending.push({ before: outcomeOf(before), after: outcomeOf(after) });
    for (let pair = this.pending.pop(); pair; pair = this.pending.pop()) if (!this.sameValue(pair)) return false;
    return true;
  }

  private sameValue(pair: Pair): boolean {
    const { before, after, at, section } = pair;
    if (Object.is(before, after)) return true;
    if (typeof before === "string" && typeof after === "string") return this.sameText(before, after, pair);
    if (typeof before !== "object" || typeof after !== "object") return false;
    if (this.compared.get(before) === after) return true;
    this.compared.set(before, after);
    if (before instanceof LuaTable) return after instanceof LuaTable && this.sameTable(before, after, section);
    const [old, now] = [partsOf(before), partsOf(after)];
    if (!old || old.length !== now?.length) return false;
    old.forEach((part, i) => this.pending.push({ before: part, after: now[i], at, section }));
    return true;
  }

  /** Fields keep the order of writing, so a renamed key keeps its position. */
  private sameTable(before: LuaTable, after: LuaTable, section: Value): boolean {
    const [old, now] = [before.fields(), after.fields()];
    if (old.length !== now.length) return false;
    this.pending.push({ before: before.meta, after: after.meta, section });
    return old.every(({ key, value, at }, i) => {
      const counterpart = now[i] as Field;
      this.pending.push({ before: value, after: counterpart.value, at, section: section ?? key });
      if (key === counterpart.key) return true;
      if (typeof key !== "string") return this.sameValue({ before: key, after: counterpart.key });
      const fix = this.fixes.find((edit) => edit.text.trim() === counterpart.key && textOf(edit.at) === key);
      if (fix) this.renames.add(fix);
      return fix !== undefined;
    });
  }

  /**
   * Whether two strings differ only by a fix. A fixed string must stay within one section, since a variable can carry
   * it elsewhere, say from a frame into the Title, where it was no mistake.
   */
  private sameText(before: string, after: string, { at, section }: Pair): boolean {
    const inside = this.fixes.filter((fix) => at && covers(at, fix.at));
    for (const fix of inside) if (!this.sections.has(fix)) this.sections.set(fix, section);
    return (
      inside.every((fix) => this.sections.get(fix) === section) &&
      inside.some(
        (fix) =>
          lowerCase(plainName(before)) === lowerCase(plainName(after)) ||
          (before === textOf(fix.at) && after === fix.text),
      )
    );
  }
}

/** The fixes that rename a key in a file. Undefined when the fixes change anything besides their own words. */
export function renamesBetween(before: LibraryFile, after: LibraryFile, fixes: readonly Edit[]): Edit[] | undefined {
  const comparison = new Comparison(fixes);
  return comparison.matches(before, after) ? [...comparison.renames] : undefined;
}

/** The code whose effect a run does not show: functions, which may be called later, and branches that the game decides. */
function codeLeftToRun({ source, includes, machine }: LibraryFile): string[] {
  if (!machine) return [];
  const { gameDependency, statements, closures } = machine.log;
  if (gameDependency) return [source, ...includes].map(({ text }) => text);
  const branching = statements.flatMap(({ skippedBranch, written }) => (skippedBranch && written) || []);
  return [...branching, ...closures.values()].map((code) => code.source.text.slice(...code.node.range));
}

/** Whether code that runs only in the game looks up one of these keys by name. */
export const mayReadLater = (file: LibraryFile, keys: ReadonlySet<string>): boolean =>
  keys.size > 0 && codeLeftToRun(file).some((code) => keysReadIn(code).some((key) => keys.has(key)));
