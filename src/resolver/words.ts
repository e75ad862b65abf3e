// Reads frame strings, such as "[R] 1 LEFT:B", and StateMap strings, such as "[R/B] 1 2", into words with places.
import { spend } from "../base/budget.js";
import type { Span } from "../base/source.js";
import { Word } from "../lua/literals.js";
import { isSpace, parseNumber } from "../lua/numbers.js";
import { parseGeneratedState } from "./states.js";

/** Only a frame has `TARGET:STATE`, and only a StateMap has several states in one bracket. */
export type WordSyntax = "frame" | "map";

/** One word and its parts. Each part knows its offsets in the string and its place in the file. */
export interface ParsedWord {
  readonly whole: Word;
  /** The element's number or the group's name. Absent for a bracket, which applies to the words after it. */
  readonly target: Word | undefined;
  /** The states or slot numbers in the bracket, or the one after the colon. A part may be empty. */
  readonly states: readonly Word[];
}

/** What may stand before the name of a state, as the `~(2,4)` of `~(2,4)R`. */
export const FADE_PREFIX = /^~?(?:\([^)]*\))?/;

/** Splits at spaces, tabs and line feeds. Other white space is trimmed from the two ends only. */
function splitWords(text: string, at: Span): Word[] {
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
const insideBrackets = (word: Word): Word => word.part(1, Math.max(word.to - word.from - 1, 1));

/**
 * Reads a string as Photon 2 does. With `isBeingTyped`, a bracket that is not closed yet keeps its last character,
 * which suits an editor.
 */
export function readWords(text: string, at: Span, syntax: WordSyntax, isBeingTyped = false): ParsedWord[] {
  return splitWords(text, at).map((whole): ParsedWord => {
    const { text } = whole;
    if (text[0] === "[") {
      const inside = isBeingTyped && !text.includes("]") ? whole.part(1, text.length) : insideBrackets(whole);
      return { whole, target: undefined, states: syntax === "map" ? splitAt(inside, "/") : [inside] };
    }
    if (syntax === "map" || !text.includes(":")) return { whole, target: whole, states: [] };
    const parts = splitAt(whole, ":");
    return { whole, target: parts[0], states: parts.slice(1, 2) };
  });
}

/** The part of a state that names it: the `R` of `~(2,4)R*0.5`. */
export function stateNameIn(state: Word): Word {
  const base = parseGeneratedState(state.text)?.base;
  if (base === undefined) return state;
  const from = FADE_PREFIX.exec(state.text)?.[0].length ?? 0;
  return state.part(from, from + base.length);
}

/** Whether a word that starts with `[` lacks its `]`, or has one before its end. */
export const isBrokenBracket = (text: string): boolean => text.indexOf("]") !== text.length - 1;

export function numberOrText(text: string): number | string {
  const code = text.charCodeAt(0) - 48;
  if (text.length === 1) return code >= 0 && code <= 9 ? code : text;
  return parseNumber(text) ?? text;
}
