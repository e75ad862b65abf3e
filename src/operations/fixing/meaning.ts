// What a fix means: one word is spelt otherwise, and all else that the file hands to the game stays as it was.
import type { Edit } from "../../diagnostics/finding.js";
import { plainName } from "../../base/odd-characters.js";
import { type Span, textOf } from "../../diagnostics/source.js";
import { lowerCase } from "../../base/text.js";
import { GameValue } from "../../lua/game-value.js";
import { type Field, LuaTable } from "../../lua/table.js";
import { Closure, Native, Triple, type Value } from "../../lua/values.js";
import type { LibraryFile } from "../../loader/library-file.js";
import { keysReadIn } from "./uses.js";

/** By path, since each run reads a changed file anew. */
const covers = (outer: Span, inner: Span): boolean =>
  outer.source.path === inner.source.path && outer.start <= inner.start && inner.end <= outer.end;

/** Two values that must match, where the first was written, and the key of its declaration that it stands under. */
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

function partsOf(value: unknown): unknown[] | undefined {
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
  /** Each word that was changed in a text, with the section that holds the text. */
  private readonly sections = new Map<Edit, Value>();
  private readonly compared = new Map<unknown, unknown>();
  /** Not the call stack, since a value of the game can be the end of a very long chain. */
  private readonly waiting: Pair[] = [];

  constructor(private readonly fixes: readonly Edit[]) {}

  matches(before: LibraryFile, after: LibraryFile): boolean {
    this.waiting.push({ before: outcomeOf(before), after: outcomeOf(after) });
    for (let pair = this.waiting.pop(); pair; pair = this.waiting.pop()) if (!this.sameValue(pair)) return false;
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
    old.forEach((part, i) => this.waiting.push({ before: part, after: now[i], at, section }));
    return true;
  }

  /** Fields keep the order of writing, so a renamed key keeps its position. */
  private sameTable(before: LuaTable, after: LuaTable, section: Value): boolean {
    const [old, now] = [before.fields(), after.fields()];
    if (old.length !== now.length) return false;
    this.waiting.push({ before: before.meta, after: after.meta, section });
    return old.every(({ key, value, at }, i) => {
      const twin = now[i] as Field;
      this.waiting.push({ before: value, after: twin.value, at, section: section ?? key });
      if (key === twin.key) return true;
      if (typeof key !== "string") return this.sameValue({ before: key, after: twin.key });
      const fix = this.fixes.find((one) => one.text.trim() === twin.key && textOf(one.at) === key);
      if (fix) this.renames.add(fix);
      return fix !== undefined;
    });
  }

  /** A variable can carry a mended word further, say from a frame into the Title, where it was no mistake. */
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

/** The keys that the fixes rename in a file, or undefined when they change anything besides their words. */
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

/** Whether such code looks a key up by name. */
export const mayReadLater = (file: LibraryFile, keys: ReadonlySet<string>): boolean =>
  keys.size > 0 && codeLeftToRun(file).some((code) => keysReadIn(code).some((key) => keys.has(key)));
