// The globals and keys that a file's text uses, found without running it.
import { memoized } from "../../base/budget.js";
import { addTo } from "../../base/collections.js";
import type { Source } from "../../base/source.js";
import { mask, scan } from "../../syntax/dialect.js";

const KEY_READ = /(?:(?<!\.)\.\s*(\w+)\b|\[\s*["']([^"'\n]*)["']\s*\])(?!\s*=(?!=))/g;
const NEXT_KEY = /\s*(?:\.\s*([A-Za-z_]\w*)|\[\s*["']([^"'\\\n]*)["']\s*\])/y;
/** A name, with the dot or colon before it if it is a member. */
const WORD = /((?<![.:])[.:]\s*)?([\w\x80-\xff]+)/g;
const LONGEST_CHAIN = 50;

/** The keys that code looks up by name. */
export const keysReadIn = (code: string): string[] =>
  Array.from(code.matchAll(KEY_READ), ([, bare, quoted]) => bare ?? quoted ?? "");

/** The keys that are spelt out from an offset on: `a` and `b` for `.a["b"][i].c`. */
export function keysAfter(code: string, offset: number): string[] {
  const keys: string[] = [];
  NEXT_KEY.lastIndex = offset;
  for (let found = NEXT_KEY.exec(code); found && keys.length < LONGEST_CHAIN; found = NEXT_KEY.exec(code))
    keys.push(found[1] ?? found[2] ?? "");
  return keys;
}

export class NameUses {
  /** The keys that are looked up by name, and the strings, since code may look any of them up. */
  readonly keysRead: Set<string>;
  private readonly strings = new Set<string>();
  /** The text with blanks for its comments and quotes for its strings. */
  private readonly masked: string;
  /** The offsets at which each name occurs, other than as a member. */
  private readonly places = new Map<string, number[]>();

  constructor(private readonly text: string) {
    this.masked = mask(text);
    scan(text, (kind, start, end) => {
      if (kind === "string") this.strings.add(text.slice(start + 1, end - 1));
    });
    this.keysRead = new Set([...keysReadIn(this.masked), ...this.strings]);
    for (const { 1: accessor, 2: name = "", index } of this.masked.matchAll(WORD))
      if (!accessor) addTo(this.places, name, index);
  }

  isInString(offset: number): boolean {
    return this.masked[offset] === '"';
  }

  /** Whether some string in the file is this name, or a path that ends in it. */
  names(name: string): boolean {
    return [...this.strings].some((text) => `/${text}`.toLowerCase().endsWith(`/${name}`.toLowerCase()));
  }

  /**
   * For each use of a global, the keys that follow it. A file that first declares a local of that name has no uses.
   * With `isReplaceable`, neither has a file that first assigns the global.
   */
  ofGlobal(name: string, isReplaceable: boolean): string[][] {
    const all = this.places.get(name) ?? [];
    const direct = this.isShadowed(name, all, isReplaceable) ? [] : all;
    const throughTable = (this.places.get("_G") ?? []).map((start) => keysAfter(this.text, start + "_G".length));
    return [
      ...direct.map((start) => keysAfter(this.text, start + name.length)),
      ...throughTable.flatMap(([first, ...keys]) => ((first ? first === name : this.strings.has(name)) ? [keys] : [])),
    ];
  }

  /** Whether the first mention of a name gives the file a variable of its own in place of the global. */
  private isShadowed(name: string, [first, second = Infinity]: number[], isReplaceable: boolean): boolean {
    if (first === undefined) return false;
    const before = /[^\r\n]*$/.exec(this.masked.slice(Math.max(0, first - 200), first))?.[0] ?? "";
    const after = /^[^\r\n]*/.exec(this.masked.slice(first + name.length))?.[0] ?? "";
    // A second use on the same line, as in `local Size = Size`, reads the global.
    if (second < first + name.length + after.length) return false;
    return /^local\s[\w\s,]*$/.test(before) || (isReplaceable && before === "" && /^\s*=(?!=)/.test(after));
  }
}

export const usesIn = memoized(({ text }: Source) => new NameUses(text));
