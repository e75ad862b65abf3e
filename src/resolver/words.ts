// The words of a frame string or of a StateMap string.
import { spend } from "../base/budget.js";
import type { Span } from "../diagnostics/source.js";
import { Word } from "../lua/literals.js";
import { isSpace, parseNumber } from "../lua/numbers.js";

/** Splits at spaces, tabs and line feeds. Other white space goes only at the two ends. */
export function splitWords(text: string, at: Span): Word[] {
  const words: Word[] = [];
  let start = 0;
  let end = text.length;
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  for (let i = start; i <= end; i++) {
    const code = text.charCodeAt(i);
    if (i < end && code !== 32 && code !== 9 && code !== 10) continue;
    if (i > start) words.push(new Word(text, at, start, i));
    start = i + 1;
  }
  spend(4 * words.length);
  return words;
}

export function splitAt(word: Word, separator: string): Word[] {
  let from = 0;
  const parts = word.text.split(separator);
  spend(4 * parts.length);
  return parts.map(({ length }) => word.part(from, (from += length + 1) - 1));
}

/** Photon 2 drops the first and the last character of a word that starts with a bracket, whatever the last one is. */
export const insideBrackets = (word: Word): Word => word.part(1, Math.max(word.to - word.from - 1, 1));

export const isBrokenBracket = (text: string): boolean => text.indexOf("]") !== text.length - 1;

export function numberOrText(text: string): number | string {
  const code = text.charCodeAt(0) - 48;
  if (text.length === 1) return code >= 0 && code <= 9 ? code : text;
  return parseNumber(text) ?? text;
}
