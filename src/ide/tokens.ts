// The semantic tokens that colour the words inside frames and state maps.
import { withBudget } from "../base/budget.js";
import type { Span } from "../base/source.js";
import { type FrameWord, frameWordsOf } from "./frame-words.js";
import type { OpenFile } from "./open-file.js";
import { writtenFields } from "./written-fields.js";

export type TokenKind = "group" | "element" | "state" | "slot";

export interface LightToken {
  readonly kind: TokenKind;
  /** The token's place, which lies within one line. */
  readonly at: Span;
}

function kindOf({ role, value }: FrameWord): TokenKind {
  if (typeof value === "number") return role === "target" ? "element" : "slot";
  return role === "target" ? "group" : "state";
}

/** Splits a span into lines, since an escape can carry a word over a line end. */
const linesOf = ({ source, start, end }: Span): Span[] =>
  [...source.text.slice(start, end).matchAll(/\S[^\r\n]*/g)].map(({ index, 0: text }) =>
    source.span(start + index, start + index + text.length),
  );

/**
 * A file's tokens, in text order and without overlaps. Numbers outside strings are left to the editor's own colouring.
 */
export function tokensOf({ analysis, source }: OpenFile): LightToken[] {
  const words = withBudget(() => {
    const strings = writtenFields(analysis).filter(({ field }) => typeof field.value === "string");
    return strings.flatMap(frameWordsOf).filter(({ at }) => at.source === source);
  });
  const tokens: LightToken[] = [];
  for (const word of words.sort((a, b) => a.at.start - b.at.start)) {
    if (word.at.start < (tokens.at(-1)?.at.end ?? 0)) continue;
    for (const at of linesOf(word.at)) tokens.push({ kind: kindOf(word), at });
  }
  return tokens;
}
