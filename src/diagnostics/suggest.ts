// Spelling suggestions for unknown names: "did you mean ...?"
import { spend } from "../base/budget.js";
import type { Advice, Edit } from "./problem.js";
import { nameOf, oddCharactersIn, plainName } from "../base/odd-characters.js";
import { type Span, textOf } from "../base/source.js";
import { lowerCase, quote, quoteAll } from "../base/text.js";

const LONGEST_GUESS = 160;

/** The number of insertions, deletions, changes and swaps that turn `a` into `b`, capped at `most + 1`. */
export function editDistance(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  if (start === a.length || start === b.length) return Math.abs(a.length - b.length);
  if (most === 0) return 1;
  const after = (skipA: number, skipB: number): number =>
    1 + editDistance(a.slice(start + skipA), b.slice(start + skipB), most - 1);
  const swapped = a[start] === b[start + 1] && a[start + 1] === b[start];
  return Math.min(after(1, 1), after(1, 0), after(0, 1), swapped ? after(2, 2) : most + 1);
}

/** Very short names such as R, B and W are all one edit apart, so they match by letter case alone. */
function editsAllowed(name: string): number {
  if (name.length > LONGEST_GUESS || name.length < 3) return 0;
  return name.length < 7 ? 1 : 2;
}

/** The candidate that `name` is most likely a misspelling of. */
export function nearest(name: string, candidates: Iterable<string>, most?: number): string | undefined {
  const wanted = lowerCase(plainName(name));
  let best: string | undefined;
  let allowed = most ?? editsAllowed(wanted);
  let passed = 0;
  for (const candidate of candidates) {
    if (++passed % 4 === 0) spend(1);
    const plain = plainName(candidate);
    if (candidate === name || Math.abs(plain.length - wanted.length) > allowed) continue;
    spend(4 + (name.length >> 3));
    const distance = editDistance(wanted, lowerCase(plain), plain.length < 3 ? 0 : allowed);
    if (distance === 0) return candidate;
    if (distance > allowed || plain.length < 3) continue;
    best = candidate;
    allowed = distance - 1;
  }
  return best;
}

/** An edit that replaces `wrong`, if the span is just that word, bare or in quotes. A computed name gets no edit. */
export function replaceWord(at: Span, wrong: string, right: string): Edit | undefined {
  const written = textOf(at);
  if (!/^[\x20-\x7e]+$/.test(right) || /["'\\]/.test(right)) return undefined;
  if (written === wrong) return { at, text: right };
  const isQuoted = written === `"${wrong}"` || written === `'${wrong}'`;
  return isQuoted ? { at: at.source.span(at.start + 1, at.end - 1), text: right } : undefined;
}

/** Proposes `meant` for `wrong`. `at` is where the wrong name is written, and `more` is text to follow the question. */
export function didYouMean(wrong: string, meant: string, at: Span | undefined, more?: string): Advice {
  const help = `did you mean ${quote(meant)}?${more === undefined ? "" : ` ${more}`}`;
  return { help, meant, suggestion: at && replaceWord(at, wrong, meant) };
}

/** Advice for two names that look the same. Either may hold the invisible or look-alike character. */
function lookAlikeAdvice(name: string, lookAlike: string, at: Span | undefined): Advice {
  const [odd] = oddCharactersIn(lookAlike);
  if (odd) return { help: `${quote(lookAlike)} is defined with ${nameOf(odd)} in its name. Retype it there` };
  const advice = didYouMean(name, lookAlike, at, "It looks the same, but is typed with other characters");
  return { ...advice, fix: advice.suggestion };
}

/**
 * Advice for a name that is not among the candidates: the nearest one, or else all of them under the heading `plural`.
 * With `at`, a name that differs from exactly one candidate by letter case alone gets a fix.
 */
export function suggest(name: string, candidates: Iterable<string>, plural: string, at?: Span): Advice {
  const all = [...new Set(candidates)];
  spend(all.length);
  const best = nearest(name, all);
  if (best === undefined) {
    return { help: all.length > 0 ? `the ${plural} are ${quoteAll(all)}` : `there are no ${plural}` };
  }
  if (plainName(best) === plainName(name)) return lookAlikeAdvice(name, best, at);
  const wanted = lowerCase(name);
  const sameLetters = all.filter((candidate) => candidate.length === name.length && lowerCase(candidate) === wanted);
  if (sameLetters.length === 0) return didYouMean(name, best, at);
  const advice = didYouMean(name, best, at, "Capital letters matter");
  return sameLetters.length === 1 ? { ...advice, fix: advice.suggestion } : advice;
}
