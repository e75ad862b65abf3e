// Decodes Lua string literals, and maps a part of a string's value back to its place in the file.
import { spendScan } from "../base/budget.js";
import { type Located, type Span, textOf } from "../base/source.js";
import { encode } from "../base/text.js";

const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };
const ESCAPE = /\\(?:(\d{1,3})|x([\da-fA-F]{2})|u\{([\da-fA-F]+)\}|z\s*|\r\n|\n\r|[^])/g;
/** A longer expression is not searched for a word, since the search can take the product of both lengths. */
const LONGEST_EXPRESSION = 2000;
const LINE_END = /\r\n|\n\r|\r/g;

function unescape(escape: string, decimal?: string, hex?: string, code?: string): string {
  if (decimal !== undefined) return String.fromCharCode(Number(decimal));
  if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
  if (code !== undefined) return encode(String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)));
  const letter = escape.charAt(1);
  if (letter === "z") return "";
  return letter === "\r" ? "\n" : (ESCAPES[letter] ?? letter);
}

/** Where the content of a literal starts and ends. A long string drops a line end that follows its opener. */
function contentOf(raw: string): [number, number] {
  if (raw[0] !== "[") return [1, raw.length - Number(raw.length > 1 && raw.at(-1) === raw[0])];
  const bracket = raw.indexOf("[", 1) + 1;
  const lineEnd = /^(?:\r\n?|\n\r?)/.exec(raw.slice(bracket, bracket + 2))?.[0] ?? "";
  return [bracket + lineEnd.length, raw.length - bracket];
}

export function stringValue(raw: string): string {
  if (raw[0] === "[") return raw.slice(...contentOf(raw)).replace(LINE_END, "\n");
  const content = raw.slice(1, -1);
  return content.includes("\\") ? content.replace(ESCAPE, unescape) : content;
}

/** Maps an offset in a string's value to the offset in its literal, where escapes take more room. */
function rawOffset(raw: string, offset: number): number {
  const [start, end] = contentOf(raw);
  const isLong = raw[0] === "[";
  let extra = 0;
  for (const match of raw.slice(start, end).matchAll(isLong ? LINE_END : ESCAPE)) {
    if (match.index - extra >= offset) break;
    extra += match[0].length - (isLong ? 1 : unescape(match[0], match[1], match[2], match[3]).length);
  }
  return start + offset + extra;
}

/** A part of a string value. Its place in the file is worked out only when a finding needs it. */
export class Word implements Located {
  constructor(
    private readonly whole: string,
    private readonly wholeAt: Span,
    readonly from: number,
    readonly to: number,
  ) {}

  get text(): string {
    return this.whole.slice(this.from, this.to);
  }

  part(from: number, to: number): Word {
    return new Word(this.whole, this.wholeAt, this.from + from, this.from + to);
  }

  /** The whole string is one literal, so that `at` is exact. */
  get isLiteral(): boolean {
    const raw = textOf(this.wholeAt);
    return /^(?:["']|\[=*\[)/.test(raw) && stringValue(raw) === this.whole;
  }

  get at(): Span {
    const { source, start } = this.wholeAt;
    const raw = textOf(this.wholeAt);
    spendScan(raw.length);
    if (this.isLiteral) {
      const [from, to] = [rawOffset(raw, this.from), rawOffset(raw, this.to)];
      // A \z before the word stands for no text, and is no part of it.
      const skipped = raw[0] === "[" ? 0 : (/^(?:\\z\s*)*/.exec(raw.slice(from, to))?.[0].length ?? 0);
      return source.span(start + from + skipped, start + to);
    }
    // The string was computed. Its word can still be pointed at when the expression spells it exactly once.
    if (raw.length > LONGEST_EXPRESSION) return this.wholeAt;
    const { text } = this;
    const found = raw.indexOf(text);
    const isAlone = !/\w/.test(raw.charAt(found - 1) + raw.charAt(found + text.length));
    const isQuoted = raw.slice(0, found).split('"').length % 2 === 0;
    const isClear = text !== "" && found >= 0 && found === raw.lastIndexOf(text) && isAlone && isQuoted;
    return isClear ? source.span(start + found, start + found + text.length) : this.wholeAt;
  }
}
