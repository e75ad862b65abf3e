// Splits Lua into tokens, without comments and layout, and finds where two lists of tokens differ.
import { diffArrays } from "diff";
import { LIMITS } from "../../base/limits.js";
import { BYTE_ORDER_MARK, type Source, type Span } from "../../base/source.js";
import { NUMBER, scan } from "../../syntax/dialect.js";

export interface CodeToken {
  text: string;
  at: Span;
}

const WORD = new RegExp(String.raw`\.?(?:${NUMBER.source})|[\w\x80-\xff]+|\.{2,3}|[=~<>!]=|&&|\|\||::|[^ \t-\r]`, "g");
/** The diff algorithm is quadratic in the number of edits. Past this many, the differing middle is one hunk. */
const MOST_EDITS = 1500;

/** Uses no parser, so it also reads a file with syntax errors. A file over the size limit is one token. */
export function tokensIn(source: Source, start = 0, end = source.text.length): CodeToken[] {
  const text = source.text.slice(start, end);
  if (text.length > LIMITS.fileBytes) return [{ text, at: source.top }];
  const tokens: CodeToken[] = [];
  const add = (word: string, from: number, to: number): void => {
    if (word === "}" && tokens.at(-1)?.text === ",") tokens.pop();
    tokens.push({ text: word, at: source.span(start + from, start + to) });
  };
  let read = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  const readTo = (stop: number): void => {
    for (const { 0: word, index } of text.slice(read, stop).matchAll(WORD))
      add(word, read + index, read + index + word.length);
  };
  scan(text, (kind, from, to) => {
    if (kind === "symbol") return;
    readTo(from);
    if (kind === "string") add(text.slice(from, to).replace(/\r\n?/g, "\n"), from, to);
    read = to;
  });
  readTo(text.length);
  return tokens;
}

export const tokenKey = (tokens: readonly CodeToken[]): string => JSON.stringify(tokens.map(({ text }) => text));

/** A run of old tokens and the new tokens that replace it. Either may be empty. */
export interface Hunk extends Record<"old" | "new", CodeToken[]> {
  /** The new side's tokens just before and after the hunk. */
  beside: CodeToken[];
}

export function hunksBetween({ old, new: now }: Record<"old" | "new", readonly CodeToken[]>): Hunk[] {
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head]?.text === now[head]?.text) head++;
  while (head + tail < shorter && old.at(-1 - tail)?.text === now.at(-1 - tail)?.text) tail++;
  const middle = (tokens: readonly CodeToken[]): string[] =>
    tokens.slice(head, tokens.length - tail).map(({ text }) => text);
  const [before, after] = [middle(old), middle(now)];
  const edits = diffArrays(before, after, { maxEditLength: MOST_EDITS }) ?? [
    { removed: true, added: false, value: before },
    { removed: false, added: true, value: after },
  ];
  const hunks: Hunk[] = [];
  let [i, j] = [head, head];
  let start = { i, j };
  const close = (): void => {
    if (i === start.i && j === start.j) return;
    const beside = [now[start.j - 1] ?? [], now[j] ?? []].flat();
    hunks.push({ old: old.slice(start.i, i), new: now.slice(start.j, j), beside });
  };
  for (const { added, removed, value } of edits) {
    if (!added && !removed) close();
    if (!added) i += value.length;
    if (!removed) j += value.length;
    if (!added && !removed) start = { i, j };
  }
  close();
  return hunks;
}
