// Explains syntax errors that come from how a file was pasted or saved: UTF-16, curly quotes, code fences, merge markers.
import { spend } from "../base/budget.js";
import { HIGH_BYTE, isUtf8, SAVE_AS_UTF8 } from "../base/decode.js";
import type { Problem } from "../diagnostics/problem.js";
import {
  codePointOf,
  nameOf,
  type OddCharacter,
  oddCharactersIn,
  remedyFor,
  replaceOddCharacters,
} from "../base/odd-characters.js";
import { Source, type Span } from "../base/source.js";
import { mask, scan } from "./dialect.js";
import { endOfCodeBefore } from "./failure-site.js";

const RESAVE = 'save it as UTF-8 (in VS Code, click the encoding in the status bar and choose "Save with Encoding")';
const AS_PLAIN_TEXT = "copy the code into a text editor such as VS Code, and save it from there";
const FORMATS: [start: RegExp, format: string, help: string][] = [
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff|(?:[^\0]\0{3}){2}|(?:\0{3}[^\0]){2})/, "UTF-32", RESAVE],
  [/^(?:\xff\xfe|\xfe\xff|(?:[^\0]\0){4}|(?:\0[^\0]){4})/, "UTF-16", RESAVE],
  [/^\{\\rtf/, "rich text (RTF)", AS_PLAIN_TEXT],
  [/^(?:PK\x03\x04|\xd0\xcf\x11\xe0)/, "an office document or a zip archive", AS_PLAIN_TEXT],
  [/^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html)/i, "a web page", 'download the file itself (on GitHub, with "Raw")'],
];

const MARKERS: [line: RegExp, message: string, help: string][] = [
  [
    /^(?:<{7}|={7}|>{7}|\|{7})(?= |$)/m,
    "this is a marker of a merge conflict that was never resolved",
    "keep one of the two versions, and delete the lines with <<<<<<<, ======= and >>>>>>>",
  ],
  [
    /(?:`{3,}|~{3,})\w*/,
    "this is a Markdown code fence, as Discord and chat programs put around code",
    "delete both fences, and any text outside them",
  ],
];

/** The steps charged for each byte of a word that is not ASCII. */
const CHARACTER_STEPS = 2;

/** The problem with a file that is in a format that Lua cannot read at all, such as UTF-16 or RTF. */
export function foreignFormat({ path, text }: Source): Problem | undefined {
  const [, format, help] = FORMATS.find(([start]) => start.test(text)) ?? [];
  if (format === undefined) return undefined;
  return {
    at: new Source(path, "").top,
    message: `this file is saved as ${format}, which Garry's Mod cannot load`,
    help,
  };
}

/** The words outside strings and comments that hold odd characters, whose offsets count from the word's start. */
export function* oddWords(source: Source): Generator<{ at: Span; odd: OddCharacter[] }> {
  const first = source.lineStart(1);
  if (!HIGH_BYTE.test(source.text.slice(first))) return;
  for (const { 0: word, index } of mask(source.text)
    .slice(first)
    .matchAll(/[\w\x80-\xff]+/g)) {
    if (!HIGH_BYTE.test(word)) continue;
    spend(word.length * CHARACTER_STEPS);
    const odd = oddCharactersIn(word);
    if (odd.length > 0) yield { at: source.span(first + index, first + index + word.length), odd };
  }
}

/** The odd characters outside strings and comments, with offsets that count from the file's start. */
export const oddCharactersInCode = (source: Source): OddCharacter[] =>
  [...oddWords(source)].flatMap(({ at, odd }) => odd.map((character) => movedBy(character, at.start)));

const movedBy = (odd: OddCharacter, by: number): OddCharacter => ({ ...odd, start: odd.start + by, end: odd.end + by });

/** Explains the error at `offset`, if pasting or saving caused it. `parses` tells whether a corrected text is valid Lua. */
export function pastedCause(source: Source, offset: number, parses: (text: string) => boolean): Problem | undefined {
  const code = mask(source.text);
  for (const [line, message, help] of MARKERS) {
    const found = line.exec(code);
    if (found) return { at: source.span(found.index, found.index + found[0].length), message, help };
  }
  if (/[\0-\x08\x0e-\x1f\x7f]/.test(code.charAt(offset))) {
    const message = `there is an invisible control character (${codePointOf(code.charAt(offset))}) here`;
    return { at: source.span(offset, offset + 1), message, help: "delete it" };
  }
  // Lua notices a mistake in the word after it, which can be on the next line.
  const start = source.lineStart(source.lineOf(Math.max(0, endOfCodeBefore(code, offset) - 1)));
  const nearby = source.span(start, source.lineStart(source.lineOf(offset) + 1));
  return splitCharacter(nearby, code) ?? oddCode(nearby, parses) ?? curlyClosingQuote(nearby, parses);
}

/** In Shift JIS, GBK and Big5, the second byte of a character can be a backslash, a bracket or another sign. */
function splitCharacter({ source, start, end }: Span, code: string): Problem | undefined {
  const { text } = source;
  if (isUtf8(text.slice(start, end))) return undefined;
  const inCode = [...code.slice(start, end).matchAll(/[\x80-\xff]+/g)].find(([run]) => !isUtf8(run))?.index ?? -1;
  const index =
    [...text.slice(start, end).matchAll(/[\x81-\xfe](?:\\|\]\]\])/g)].find((found) => code[start + found.index] === '"')
      ?.index ?? inCode;
  if (index < 0) return undefined;
  const message = "this file is not saved as UTF-8, so Lua misreads this character";
  return { at: source.span(start + index, start + index + 2), message, help: SAVE_AS_UTF8 };
}

function oddCode({ source, start, end }: Span, parses: (text: string) => boolean): Problem | undefined {
  const all = oddCharactersInCode(source);
  const [first] = all;
  if (!first) return undefined;
  const corrected = replaceOddCharacters(source.text, all);
  const isCause = parses(corrected);
  const near = all.filter((character) => character.start >= start && character.start < end);
  const odd = near.find(({ kind }) => kind !== "letter") ?? (isCause ? (near[0] ?? first) : undefined);
  if (!odd) return undefined;
  // What stands between curly quotes is text, and must stay as it is.
  const mayChangeText = all.some(({ kind }) => kind === "quote") && all.some(({ plain }) => plain !== first.plain);
  const whole = source.span(first.start, all.at(-1)?.end ?? first.end);
  const text = corrected.slice(whole.start, corrected.length - (source.text.length - whole.end));
  const others = all.length > 2 ? `. The code has ${all.length} such characters` : "";
  return {
    at: source.span(odd.start, odd.end),
    message: cannotRead(odd),
    help: remedyFor(odd) + others,
    fix: isCause && !mayChangeText ? { at: whole, text } : undefined,
  };
}

/** Finds a string that opens with a straight quote and is meant to end with a curly one. */
function curlyClosingQuote({ source, start, end }: Span, parses: (text: string) => boolean): Problem | undefined {
  const { text } = source;
  const closers: { odd: OddCharacter; isOpen: boolean }[] = [];
  scan(text, (kind, from, to) => {
    if (kind !== "string" || from < start || from >= end || text[from] === "[" || closers.length > 0) return;
    const odd = oddCharactersIn(text.slice(from, to)).findLast(({ plain }) => plain === text[from]);
    if (odd) closers.push({ odd: movedBy(odd, from), isOpen: text[to - 1] !== text[from] });
  });
  const [closer] = closers;
  if (!closer || !(closer.isOpen || parses(replaceOddCharacters(text, [closer.odd])))) return undefined;
  const { odd } = closer;
  return { at: source.span(odd.start, odd.end), message: cannotRead(odd), help: remedyFor(odd) };
}

const cannotRead = (odd: OddCharacter): string =>
  odd.kind === "quote" ? "a curly quote cannot start or end a string" : `Lua cannot read ${nameOf(odd)} here`;
