// Lua's string patterns. Every step is charged, so a pattern that backtracks without end meets the step limit.
import { spend, spendScan } from "../../base/budget.js";
import { LuaError } from "../values.js";

export interface Match {
  start: number;
  end: number;
  /** A position capture is a number. */
  captures: (string | number)[];
}

const UNCLOSED = -1;
const POSITION = -2;
const DEEPEST = 200;
const MOST_CAPTURES = 32;
const CLASSES: Record<string, RegExp> = {
  a: /[A-Za-z]/,
  c: /[\x00-\x1f\x7f]/,
  d: /\d/,
  g: /[!-~]/,
  l: /[a-z]/,
  p: /[!-/:-@[-`{-~]/,
  s: /[\t-\r ]/,
  u: /[A-Z]/,
  w: /[A-Za-z\d]/,
  x: /[A-Fa-f\d]/,
  z: /\0/,
};

const malformed = (why: string): LuaError => new LuaError(`the pattern given to %NAME ${why}`);

function inClass(character: string, letter: string): boolean {
  const members = CLASSES[letter.toLowerCase()];
  return members ? members.test(character) === letter >= "a" : character === letter;
}

class Matcher {
  captures: { start: number; length: number }[] = [];
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly pattern: string,
  ) {}

  /** Matches the pattern from offset `p` against the text from offset `s`. Returns the end of the match, or -1. */
  match(s: number, p: number): number {
    if (++this.depth > DEEPEST) throw malformed("is too complex");
    const end = this.matchHere(s, p);
    this.depth--;
    return end;
  }

  private matchHere(start: number, from: number): number {
    const { text, pattern } = this;
    for (let s = start, p = from; ;) {
      spend(1);
      if (s < 0 || p >= pattern.length) return s;
      const item = pattern[p];
      const escaped = item === "%" ? pattern.charAt(p + 1) : "";
      if (item === "(") return pattern[p + 1] === ")" ? this.open(s, p + 2, POSITION) : this.open(s, p + 1, UNCLOSED);
      if (item === ")") return this.close(s, p + 1);
      if (item === "$" && p + 1 === pattern.length) return s === text.length ? s : -1;
      if (escaped === "b") {
        s = this.balanced(s, p + 2);
        p += 4;
      } else if (escaped === "f") {
        if (pattern[p + 2] !== "[") throw malformed("needs a [ after %f");
        const end = this.itemEnd(p + 2);
        if (this.inSet(text[s - 1] ?? "\0", p + 2, end) || !this.inSet(text[s] ?? "\0", p + 2, end)) return -1;
        p = end;
      } else if (escaped >= "0" && escaped <= "9") {
        s = this.repeated(s, Number(escaped));
        p += 2;
      } else {
        const end = this.itemEnd(p);
        const quantifier = pattern[end];
        if (quantifier === "*" || quantifier === "+") return this.longest(s, p, end, quantifier === "+" ? 1 : 0);
        if (quantifier === "-") return this.shortest(s, p, end);
        const fits = this.single(s, p, end);
        if (quantifier === "?") {
          const withIt = fits ? this.match(s + 1, end + 1) : -1;
          if (withIt >= 0) return withIt;
          p = end + 1;
        } else {
          s = fits ? s + 1 : -1;
          p = end;
        }
      }
    }
  }

  private itemEnd(p: number): number {
    const { pattern } = this;
    if (pattern[p] === "%" && p + 1 >= pattern.length) throw malformed("ends with %");
    if (pattern[p] !== "[") return pattern[p] === "%" ? p + 2 : p + 1;
    let end = pattern[p + 1] === "^" ? p + 2 : p + 1;
    do {
      if (end >= pattern.length) throw malformed("has a [ that is never closed");
      end += pattern[end] === "%" ? 2 : 1;
    } while (pattern[end] !== "]");
    spend((end - p) >> 2);
    return end + 1;
  }

  private single(s: number, p: number, end: number): boolean {
    spend(1);
    const character = this.text[s];
    const item = this.pattern[p];
    if (character === undefined) return false;
    if (item === "%") return inClass(character, this.pattern.charAt(p + 1));
    return item === "[" ? this.inSet(character, p, end) : item === "." || item === character;
  }

  private inSet(character: string, p: number, end: number): boolean {
    const { pattern } = this;
    const negated = pattern[p + 1] === "^";
    spend((end - p) >> 1);
    for (let i = negated ? p + 2 : p + 1; i < end - 1; i++) {
      const item = pattern.charAt(i);
      let fits = item === character;
      if (item === "%") fits = inClass(character, pattern.charAt(++i));
      else if (pattern[i + 1] === "-" && i + 2 < end - 1) {
        i += 2;
        fits = character >= item && character <= pattern.charAt(i);
      }
      if (fits) return !negated;
    }
    return negated;
  }

  private longest(s: number, p: number, end: number, least: number): number {
    let length = 0;
    while (this.single(s + length, p, end)) length++;
    for (; length >= least; length--) {
      const rest = this.match(s + length, end + 1);
      if (rest >= 0) return rest;
    }
    return -1;
  }

  private shortest(start: number, p: number, end: number): number {
    for (let s = start; ; s++) {
      const rest = this.match(s, end + 1);
      if (rest >= 0 || !this.single(s, p, end)) return rest;
    }
  }

  private open(s: number, p: number, length: number): number {
    if (this.captures.push({ start: s, length }) > MOST_CAPTURES) throw malformed("has too many captures");
    const end = this.match(s, p);
    if (end < 0) this.captures.pop();
    return end;
  }

  private close(s: number, p: number): number {
    const capture = this.captures.findLast(({ length }) => length === UNCLOSED);
    if (!capture) throw malformed("has a ) that closes nothing");
    capture.length = s - capture.start;
    const end = this.match(s, p);
    if (end < 0) capture.length = UNCLOSED;
    return end;
  }

  private balanced(start: number, p: number): number {
    const { text, pattern } = this;
    if (p + 1 >= pattern.length) throw malformed("needs two characters after %b");
    if (text[start] !== pattern[p]) return -1;
    for (let s = start + 1, depth = 1; s < text.length; s++) {
      spend(1);
      if (text[s] === pattern[p + 1]) depth--;
      else if (text[s] === pattern[p]) depth++;
      if (depth === 0) return s + 1;
    }
    return -1;
  }

  private repeated(s: number, number: number): number {
    const capture = this.captures[number - 1];
    if (!capture || capture.length === UNCLOSED) throw malformed(`has no capture ${number}`);
    if (capture.length === POSITION) return -1;
    spend(capture.length >> 3);
    return this.text.startsWith(this.text.slice(capture.start, capture.start + capture.length), s)
      ? s + capture.length
      : -1;
  }
}

/** The match that starts exactly at `start`. The pattern is read without a leading anchor. */
export function matchAt(text: string, pattern: string, start: number): Match | undefined {
  const matcher = new Matcher(text, pattern);
  const end = matcher.match(start, 0);
  if (end < 0) return undefined;
  const captures = matcher.captures.map((capture) => {
    if (capture.length === UNCLOSED) throw malformed("has a ( that is never closed");
    return capture.length === POSITION ? capture.start + 1 : text.slice(capture.start, capture.start + capture.length);
  });
  return { start, end, captures };
}

/** The first match at or after `from`. `gmatch` reads a leading ^ as a plain character. */
export function search(text: string, pattern: string, from: number, anchors = true): Match | undefined {
  if (anchors && pattern.startsWith("^")) return matchAt(text, pattern.slice(1), from);
  for (let start = from; start <= text.length; start++) {
    const match = matchAt(text, pattern, start);
    if (match) return match;
  }
  return undefined;
}

/** `indexOf` can take the product of both lengths, so it is given only this many characters of the wanted text. */
const HEAD = 16;

/** Finds the first occurrence of `wanted` as plain text, not as a pattern. */
export function searchPlain(text: string, wanted: string, from: number): Match | undefined {
  const head = wanted.slice(0, HEAD);
  for (let position = from; ;) {
    const start = text.indexOf(head, position);
    spendScan((start < 0 ? text.length : start) - position + wanted.length);
    if (start < 0) return undefined;
    if (text.startsWith(wanted, start)) return { start, end: start + wanted.length, captures: [] };
    position = start + 1;
  }
}
