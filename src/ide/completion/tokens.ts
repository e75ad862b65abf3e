// A file as tokens within brackets. Unlike the parser's repairs, this keeps the half-typed words that are to be completed.
import { LIMITS } from "../../base/limits.js";
import { stringValue } from "../../lua/literals.js";
import { scan } from "../../syntax/dialect.js";

export interface TypedToken {
  readonly kind: "name" | "number" | "string" | "symbol" | "bracket" | "block";
  /** Of a bracket or a block, only what opens it. */
  readonly text: string;
  readonly start: number;
  /** A bracket that is never closed ends where the next statement starts. */
  end: number;
  /** Absent for the block of the whole file. */
  readonly parent: TypedToken | undefined;
  /** Its place among its parent's tokens. */
  readonly index: number;
  readonly inner: TypedToken[];
}

export interface TokenTree {
  readonly text: string;
  /** In the order of the text. */
  readonly tokens: readonly TypedToken[];
  readonly comments: readonly { start: number; end: number }[];
}

const OPENERS = new Map([
  ["}", "{"],
  [")", "("],
  ["]", "["],
]);
const CODE = /([A-Za-z_\x80-\xff][\w\x80-\xff]*)|(\d[\w.]*)|[=~!<>]=|\.\.+|\S/g;
const BLOCK_START = /^(?:function|do|if|repeat)$/;
/** No table holds `local` or `A.B =`, so they show that one above was left open. */
const STATEMENT = /(?<=[\r\n][ \t]*)(?:local\s|\w+\.[\w.]+ *=(?!=))/y;

export function readTokens(text: string): TokenTree {
  const tokens: TypedToken[] = [];
  const comments: { start: number; end: number }[] = [];
  const root: TypedToken = { kind: "block", text: "", start: 0, end: Infinity, parent: undefined, index: 0, inner: [] };
  const open = [root];

  const add = (kind: TypedToken["kind"], word: string, start: number): void => {
    const parent = open.at(-1) ?? root;
    const isOpen = kind === "bracket" || kind === "block";
    const end = isOpen ? Infinity : start + word.length;
    const token: TypedToken = { kind, text: word, start, end, parent, index: parent.inner.length, inner: [] };
    parent.inner.push(token);
    tokens.push(token);
    if (isOpen && open.length < LIMITS.nesting) open.push(token);
  };
  const closeFrom = (depth: number, end: number): void => {
    if (depth > 0) for (const token of open.splice(depth)) token.end = end;
  };
  const blockDepth = (): number => open.findLastIndex(({ kind }) => kind === "block");
  const addName = (word: string, start: number): void => {
    STATEMENT.lastIndex = start;
    if (STATEMENT.test(text)) closeFrom(blockDepth() + 1, start);
    if (word === "end" || word === "until") closeFrom(blockDepth(), start + word.length);
    else add(BLOCK_START.test(word) ? "block" : "name", word, start);
  };

  let done = 0;
  const readCode = (end: number): void => {
    for (const { 0: word, 1: name, 2: number, index } of text.slice(done, end).matchAll(CODE)) {
      const start = done + index;
      const opener = OPENERS.get(word);
      if (name) addName(word, start);
      else if (opener)
        closeFrom(
          open.findLastIndex((token) => token.text === opener),
          start + 1,
        );
      else add(number ? "number" : "{([".includes(word) ? "bracket" : "symbol", word, start);
    }
  };
  scan(text, (kind, start, end) => {
    if (kind === "symbol") return;
    readCode(start);
    if (kind === "string") add(kind, text.slice(start, end), start);
    else comments.push({ start, end });
    done = end;
  });
  readCode(text.length);
  return { text, tokens, comments };
}

/** What would close the brackets and blocks that are still open at the end of the text. */
export function lackingClosers({ tokens }: TokenTree): string {
  const closerOf = ({ text }: TypedToken): string =>
    [...OPENERS].find(([, opener]) => opener === text)?.[0] ?? (text === "repeat" ? "until true" : "end");
  return tokens
    .filter(({ end }) => end === Infinity)
    .reverse()
    .map(closerOf)
    .join(" ");
}

/** The token so many places on within the same brackets. */
export const beside = (token: TypedToken | undefined, places: number): TypedToken | undefined =>
  token?.parent?.inner[token.index + places];

export const isSeparator = ({ text }: TypedToken): boolean => text === "," || text === ";";

export const isClosedString = ({ text }: TypedToken): boolean =>
  text.length > 1 && text.endsWith(text.startsWith("[") ? "]" : text.charAt(0));

/** The value of a string or of a number. */
export function constantOf(token: TypedToken | undefined): string | number | undefined {
  if (token?.kind === "number") return Number(token.text);
  return token?.kind === "string" && isClosedString(token) ? stringValue(token.text) : undefined;
}

/** The key that `Name` or `["Name"]` stands for. One that is computed is empty. */
export function keyOf(token: TypedToken): string | number {
  if (token.kind === "name") return token.text;
  return (token.inner.length === 1 ? constantOf(token.inner[0]) : undefined) ?? "";
}

/** The tokens of the `a.b[c]:d()` that ends with `last`. */
export function chainTo(last: TypedToken | undefined): TypedToken[] {
  const chain: TypedToken[] = [];
  for (let token = last; token; token = beside(token, -1)) {
    const isLink = (one: TypedToken | undefined): boolean => one?.text === "." || one?.text === ":";
    if (token.kind !== "name" && token.kind !== "bracket" && !isLink(token)) break;
    chain.push(token);
    if (token.kind === "name" && !isLink(beside(token, -1))) break;
  }
  return chain.reverse();
}

/** The tokens of the `a.b[c]:d()` that starts with `first`. */
export function chainFrom(first: TypedToken): TypedToken[] {
  let last = first;
  for (let next = beside(last, 1); next; next = beside(last, 1)) {
    const member = next.text === "." || next.text === ":" ? beside(next, 1) : undefined;
    if (member?.kind !== "name" && next.kind !== "bracket") break;
    last = member ?? next;
  }
  return first.parent?.inner.slice(first.index, last.index + 1) ?? [];
}

/** A chain without what its brackets hold, as in `sequence(:Flash(`. */
export const spellingOf = (chain: readonly TypedToken[]): string => chain.map(({ text }) => text).join("");

/** The first token of each value of a table, by its key. */
export function fieldsIn(
  table: TypedToken | undefined,
  except?: TypedToken,
): Map<string | number, TypedToken | undefined> {
  const fields = new Map<string | number, TypedToken | undefined>();
  let position = 0;
  for (const token of table?.inner ?? []) {
    const before = beside(token, -1);
    if (beside(token, 1)?.text === "=") {
      if (token !== except) fields.set(keyOf(token), beside(token, 2));
    } else if (!before || isSeparator(before)) fields.set(++position, token);
  }
  return fields;
}
