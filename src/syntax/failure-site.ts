// The place where parsing failed, and helpers that inspect the text around it.
import type { Problem } from "../diagnostics/problem.js";
import type { Source, Span } from "../base/source.js";
import type { ParseFailure } from "./failure.js";

export interface FailureSite {
  source: Source;
  /** The file's text with comments blanked and strings filled with quote marks. */
  code: string;
  offset: number;
  failure: ParseFailure;
}

/** Text that takes the place of `start`..`end`. */
export interface Patch {
  start: number;
  end: number;
  text: string;
}

export interface Explanation {
  problem: Problem;
  /** The change that the problem asks for, where it is clear. */
  patch?: Patch | undefined;
  /** Set when the patch inserts a comma. "guessed" means that an unfinished name would give the same error. */
  comma?: "certain" | "guessed";
  /** A bracket or an `end` is missing or extra. A wrong repair further up can cause that too. */
  isImbalance?: boolean;
}

export const CLOSERS: Record<string, string> = { "{": "}", "(": ")", "[": "]" };

export const insertion = (at: number, text: string): Patch => ({ start: at, end: at, text });

export function wordAt({ source, code }: FailureSite, offset: number): Span {
  const length = /^(?:[\w\x80-\xff]+|"+|\S)/.exec(code.slice(offset, offset + 80))?.[0].length ?? 0;
  return source.span(offset, offset + length);
}

export function endOfCodeBefore(code: string, offset: number): number {
  let end = offset;
  while (end > 0 && /[ \t\r\n]/.test(code.charAt(end - 1))) end--;
  return end;
}

export function indentAt({ source }: FailureSite, offset: number): number {
  const start = source.lineStart(source.lineOf(offset));
  return (/^[ \t]*/.exec(source.text.slice(start, start + 200))?.[0] ?? "").replaceAll("\t", "    ").length;
}

/** The code of the line that holds `offset`, without its indentation and its comment. */
export function codeLineAt({ source, code }: FailureSite, offset: number): Span {
  const line = source.lineOf(offset);
  const [from, to] = [source.lineStart(line), source.lineStart(line + 1)];
  const start = from + Math.max(0, code.slice(from, to).search(/[^ \t\r\n]/));
  return source.span(start, Math.max(start, endOfCodeBefore(code, to)));
}

const STATEMENT_START = /^(?:(?:local|function|for|if|while|return)\b|[A-Za-z_]\w*[.:(])/gm;

/** The top-level statement around `offset`, going by the lines that start at the margin. */
export function statementAt({ source, code }: FailureSite, offset: number): Span {
  let start = source.lineStart(1);
  for (const { index } of code.matchAll(STATEMENT_START)) {
    if (index > offset) return source.span(start, Math.max(start, endOfCodeBefore(code, index)));
    start = index;
  }
  return source.span(start, Math.max(start, endOfCodeBefore(code, code.length)));
}
