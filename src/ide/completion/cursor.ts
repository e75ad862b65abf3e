// What may be written at the cursor, judged by the text alone.
import type { Kind } from "../../photon/kinds.js";
import { assignedTo, type Route, RouteFinder } from "./routes.js";
import {
  beside,
  chainFrom,
  chainTo,
  fieldsIn,
  isClosedString,
  isSeparator,
  readTokens,
  spellingOf,
  type TypedToken,
  type TokenTree,
} from "./tokens.js";

/** The text that a completion replaces: a word, or what a string holds. */
export interface Gap {
  readonly start: number;
  readonly end: number;
  /** The quote that opens the string, if the cursor is in one. */
  readonly quote?: string;
  /** What the string lacks at its end. */
  readonly closer: string;
}

export interface KeyGap {
  /** To the table that gets the key. */
  readonly route: Route;
  /** In a table's braces, after a point, or in square brackets. */
  readonly form: "field" | "member" | "index";
  readonly written: ReadonlySet<string | number>;
  /** What has to follow the key. */
  readonly suffix: string;
}

/** At the start of a table's field, both a key and a value may fit. */
export interface TypingPlace {
  readonly gap: Gap;
  readonly key?: KeyGap | undefined;
  readonly value?: Route | undefined;
  /** The string is one of several that `..` joins into the value. */
  readonly isJoined?: boolean;
  readonly isBuilderMethod?: boolean;
  /** What stands before the point, where that starts with `Photon2.`. */
  readonly withinPhoton?: string;
  readonly lacksHeader?: boolean;
}

const BUILDER = /^Photon2\.SequenceBuilder[.:]New\b/;
const MOST_ALIASES = 10;

function isBuilder(tree: TokenTree, chain: readonly TypedToken[], aliases = 0): boolean {
  const [first] = chain;
  if (!first || aliases > MOST_ALIASES) return false;
  if (BUILDER.test(spellingOf(chain))) return true;
  const value = assignedTo(tree, first);
  return value ? isBuilder(tree, chainFrom(value), aliases + 1) : first.text === "sequence";
}

const wordGap = (word: TypedToken | undefined, offset: number): Gap => ({
  start: word?.start ?? offset,
  end: word?.end ?? offset,
  closer: "",
});

function stringGap(token: TypedToken, offset: number): Gap {
  const quote = /^\[=*\[|^./.exec(token.text)?.[0] ?? "";
  const start = token.start + quote.length;
  const rest = token.text.slice(offset - token.start);
  // A string that lacks its quote runs on into the code after it, perhaps up to the quote of another string.
  if (isClosedString(token) && (quote.length > 1 || !/[={}]|,\s|,["']$/.test(rest)))
    return { start, end: token.end - quote.length, quote, closer: "" };
  const end = offset + (/^[^\s,;})\]]*/.exec(rest)?.[0].length ?? 0);
  return { start, end, quote, closer: quote.replaceAll("[", "]") };
}

function isInComment({ text, comments }: TokenTree, offset: number): boolean {
  const comment = comments.find(({ start, end }) => start < offset && offset <= end);
  return comment !== undefined && (offset < comment.end || !/^(?:--\[=*\[|\/\*)/.test(text.slice(comment.start)));
}

function holds(token: TypedToken, offset: number): boolean {
  if (token.start >= offset) return token.start === offset && token.kind === "name";
  if (token.kind === "string") return offset < token.end || (offset === token.end && !isClosedString(token));
  return (token.kind === "name" || token.kind === "number") && offset <= token.end;
}

/** On a line of its own above all code, in a file that nowhere calls on Photon 2. */
function isPlaceForHeader({ text, tokens }: TokenTree, word: TypedToken | undefined, offset: number): boolean {
  const others = tokens.filter((token) => token !== word);
  const isAbove = !others[0] || /[\r\n]/.test(text.slice(offset, others[0].start));
  return isAbove && word?.kind !== "string" && !others.some((token) => token.text === "Photon2");
}

/** `kind` is that of the file's folder. */
export function cursorAt(text: string, offset: number, kind: Kind | undefined): TypingPlace | undefined {
  const tree = readTokens(text);
  const word = tree.tokens.find((token) => holds(token, offset));
  if (isInComment(tree, offset) || word?.kind === "number") return undefined;
  if (isPlaceForHeader(tree, word, offset)) return { gap: wordGap(word, offset), lacksHeader: true };
  const parent =
    word?.parent ??
    tree.tokens.findLast(
      ({ kind, start, end }) => (kind === "bracket" || kind === "block") && start < offset && offset < end,
    ) ??
    tree.tokens[0]?.parent;
  if (!parent) return undefined;
  const before = word ? beside(word, -1) : parent.inner.findLast(({ start }) => start < offset);
  const isString = word?.kind === "string";
  const gap = isString ? stringGap(word, offset) : wordGap(word, offset);
  const routes = new RouteFinder(tree, kind);
  const after = text.slice(gap.end + (gap.closer ? 0 : (gap.quote?.length ?? 0))).slice(0, 80);
  const keyIn = (
    table: TypedToken,
    own: TypedToken | undefined,
    form: KeyGap["form"],
    suffix: string,
  ): KeyGap | undefined => {
    const route = routes.ofTable(table);
    return route && { route, form, written: new Set(fieldsIn(table, own).keys()), suffix };
  };

  if (!isString && before?.text === ":") return { gap, isBuilderMethod: isBuilder(tree, chainTo(before)) };
  if (!isString && before?.text === ".") {
    const chain = chainTo(before);
    if (chain[0]?.text === "Photon2") return { gap, withinPhoton: spellingOf(chain) };
    const route = routes.ofChain(chain);
    const startsLine = parent.kind === "block" && /(?:^|[\r\n])[ \t]*$/.test(text.slice(0, chain[0]?.start).slice(-80));
    const isNew = startsLine && /^[ \t]*(?:[\r\n]|$)/.test(after);
    const written = new Set(isNew ? assignedMembers(parent, chain) : []);
    return { gap, key: route && { route, form: "member", written, suffix: isNew ? " = " : "" } };
  }
  if (parent.text === "[" && !before) {
    const isClosed = /^\s*\]/.test(after);
    const owner = beside(parent, -1);
    if (parent.parent?.text === "{" && (!owner || isSeparator(owner)))
      return { gap, key: keyIn(parent.parent, parent, "index", isClosed ? "" : "] = ") };
    const route = routes.ofChain(chainTo(owner));
    return { gap, key: route && { route, form: "index", written: new Set(), suffix: isClosed ? "" : "]" } };
  }
  if (isString && before?.text === "..") {
    const head = parent.inner.findLast(
      (token) => token.index < word.index && (token.text === "=" || isSeparator(token)),
    );
    return { gap, value: routes.ofValue(parent, head), isJoined: true };
  }
  // A new line starts a new field, even where the one above lacks its comma.
  const lacksComma = before && !isString && before.kind !== "symbol" && /[\r\n]/.test(text.slice(before.end, offset));
  if (parent.text !== "{" || isString || !(!before || isSeparator(before) || lacksComma))
    return { gap, value: routes.ofValue(parent, before, word) };
  const hasValue = /^[ \t]*=/.test(after);
  const key = keyIn(parent, word, "field", hasValue ? "" : " = ");
  if (hasValue) return { gap, key };
  return { gap, key, value: lacksComma ? undefined : routes.ofValue(parent, before) };
}

/** The keys that the statements of a block give to the table of `chain`, which ends with its point. */
function assignedMembers(block: TypedToken, chain: readonly TypedToken[]): string[] {
  const owner = spellingOf(chain);
  return block.inner.flatMap((token) => {
    const isAssigned = token.kind === "name" && beside(token, 1)?.text === "=";
    return isAssigned && spellingOf(chainTo(beside(token, -1))) === owner ? token.text : [];
  });
}
