// The string library, with Garry's Mod's additions.
import { spend, spendString } from "../../base/budget.js";
import { lowerCase, upperCase } from "../../base/text.js";
import { isUnknown } from "../game-value.js";
import { isSpace } from "../numbers.js";
import { display, index } from "../operators.js";
import { listOf, LuaTable } from "../table.js";
import { IteratorPosition } from "../transaction.js";
import { type Call, describe, isFunction, isTruthy, LuaError, Native, toText, type Value } from "../values.js";
import { badArgument, callBack, integerAt, joined, library, chargedString, stringAt, tableAt } from "./arguments.js";
import { format } from "./format.js";
import { type Match, matchAt, search, searchPlain } from "./patterns.js";
import { concat } from "./table.js";

const fromEnd = (position: number, length: number): number =>
  position < 0 ? Math.max(length + position + 1, 0) : position;

function substring(text: string, first: number, last: number): string {
  return text.slice(Math.max(fromEnd(first, text.length), 1) - 1, fromEnd(last, text.length));
}

const valuesOf = (text: string, { start, end, captures }: Match): Value[] =>
  captures.length > 0 ? captures : [text.slice(start, end)];

function find(call: Call, isPlain: boolean): Match | undefined {
  const text = stringAt(call, 0);
  const from = Math.min(Math.max(fromEnd(integerAt(call, 2, 1), text.length), 1) - 1, text.length);
  return (isPlain ? searchPlain : search)(text, stringAt(call, 1), from);
}

function replacement(call: Call, text: string, match: Match): string {
  const [, , replacer] = call.args;
  const values = valuesOf(text, match);
  const whole = text.slice(match.start, match.end);
  if (!(replacer instanceof LuaTable) && !isFunction(replacer)) {
    const pieces = stringAt(call, 2).split(/%([^])/);
    spend(pieces.length);
    const expand = (piece: string): string => {
      if (!/\d/.test(piece)) return piece;
      const capture = piece === "0" ? whole : toText(values[Number(piece) - 1]);
      if (capture === undefined) throw badArgument(call, 2, "a replacement that uses only the pattern's captures");
      return capture;
    };
    return joined(pieces.map((piece, i) => (i % 2 === 1 ? expand(piece) : piece)));
  }
  const result =
    replacer instanceof LuaTable
      ? index(call.machine, replacer, values[0], call.at)
      : callBack(call, replacer, ...values);
  if (isUnknown(result)) call.machine.markSkipped(result, call.at);
  const replaced = isTruthy(result) && !isUnknown(result) ? toText(result) : whole;
  if (replaced === undefined) throw new LuaError(`%NAME cannot put ${describe(result)} into text`);
  return replaced;
}

function gsub(call: Call): Value[] {
  const text = stringAt(call, 0);
  const pattern = stringAt(call, 1);
  const isAnchored = pattern.startsWith("^");
  const most = integerAt(call, 3, text.length + 1);
  const parts: string[] = [];
  let replaced = 0;
  let copied = 0;
  for (let position = 0; position <= text.length && replaced < most;) {
    const match = matchAt(text, isAnchored ? pattern.slice(1) : pattern, position);
    if (match) {
      parts.push(text.slice(copied, position), replacement(call, text, match));
      copied = match.end;
      replaced++;
    }
    if (isAnchored) break;
    position = Math.max(match?.end ?? 0, position + 1);
  }
  return [joined([...parts, text.slice(copied)]), replaced];
}

function gmatch(call: Call): Native {
  const text = stringAt(call, 0);
  const pattern = stringAt(call, 1);
  const progress = new IteratorPosition();
  return new Native("string.gmatch", () => {
    const match = search(text, pattern, progress.position, false);
    progress.position = match ? Math.max(match.end, match.start + 1) : Infinity;
    return match && valuesOf(text, match);
  });
}

function split(text: string, separator: string, isPattern = false): string[] {
  if (separator === "") {
    spend(text.length);
    return [...text];
  }
  const pieces: string[] = [];
  let position = 0;
  while (pieces.length < text.length) {
    spend(2);
    const match = (isPattern ? search : searchPlain)(text, separator, position);
    if (!match) break;
    pieces.push(text.slice(position, match.start));
    position = match.end;
  }
  return [...pieces, text.slice(position)];
}

const patternSafe = (text: string): string => text.replace(/[().%+\-*?[\]^$]/g, "%$&").replaceAll("\0", "%z");

const trim = (left: boolean, right: boolean) => (call: Call) => {
  const text = stringAt(call, 0);
  const unwanted = isTruthy(call.args[1]) ? stringAt(call, 1) : undefined;
  if (unwanted !== undefined && unwanted.length !== 1) {
    // The game puts the text into a pattern, where only its last character repeats.
    const edge = `${patternSafe(unwanted)}*`;
    return search(text, `^${left ? edge : ""}(.-)${right ? edge : ""}$`, 0)?.captures[0] ?? text;
  }
  const isTrimmed = (i: number): boolean =>
    unwanted === undefined ? isSpace(text.charCodeAt(i)) : text[i] === unwanted;
  let start = 0;
  let end = text.length;
  while (left && start < end && isTrimmed(start)) start++;
  while (right && end > start && isTrimmed(end - 1)) end--;
  return text.slice(start, end);
};

/** Splits a path into its folder, its bare name and its extension with the dot. */
export function pathParts(path: string): [string, string, string] {
  const name = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
  const dot = path.lastIndexOf(".") >= name ? path.lastIndexOf(".") : path.length;
  return [path.slice(0, name), path.slice(name, dot), path.slice(dot)];
}

/** The first argument as a string, charged at one step for each character. */
function eachCharacter(call: Call): string {
  const text = stringAt(call, 0);
  spend(text.length);
  return text;
}

const startsWith = (call: Call): boolean => stringAt(call, 0).startsWith(stringAt(call, 1));

export const makeStringLibrary = library(
  "string",
  {
    len: (call) => stringAt(call, 0).length,
    sub: (call) => substring(toText(call.args[0]) ?? stringAt(call, 0), integerAt(call, 1), integerAt(call, 2, -1)),
    upper: (call) => chargedString(upperCase(eachCharacter(call))),
    lower: (call) => chargedString(lowerCase(eachCharacter(call))),
    reverse: (call) => chargedString([...eachCharacter(call)].reverse().join("")),
    rep(call) {
      const [text, times, separator] = [stringAt(call, 0), Math.max(integerAt(call, 1), 0), stringAt(call, 2, "")];
      if (times === 0 || text + separator === "") return "";
      spendString((text.length + separator.length) * times);
      return (text + separator).repeat(times - 1) + text;
    },
    byte(call) {
      const first = integerAt(call, 1, 1);
      const part = substring(toText(call.args[0]) ?? stringAt(call, 0), first, integerAt(call, 2, first));
      spend(part.length);
      return [...part].map((character) => character.charCodeAt(0));
    },
    char(call) {
      const codes = call.args.map((_, i) => integerAt(call, i));
      const wrong = codes.findIndex((code) => code < 0 || code > 255);
      if (wrong >= 0) throw badArgument(call, wrong, "a number from 0 to 255");
      return joined(codes.map((code) => String.fromCharCode(code)));
    },
    find(call) {
      const match = find(call, isTruthy(call.args[3]));
      return match && [match.start + 1, match.end, ...match.captures];
    },
    match(call) {
      const match = find(call, false);
      return match && valuesOf(stringAt(call, 0), match);
    },
    gmatch,
    gfind: gmatch,
    gsub,
    format,

    Explode: (call) => listOf(split(stringAt(call, 1), stringAt(call, 0), isTruthy(call.args[2])), call.at),
    Split: (call) => listOf(split(stringAt(call, 0), stringAt(call, 1)), call.at),
    ToTable: ({ machine, args, at }) => listOf(split(toText(display(machine, args[0], at)) ?? "", ""), at),
    Implode: (call) => concat({ ...call, args: [tableAt(call, 1), call.args[0]] }),
    Replace: (call) => joined(split(stringAt(call, 0), stringAt(call, 1)), stringAt(call, 2)),
    Trim: trim(true, true),
    TrimLeft: trim(true, false),
    TrimRight: trim(false, true),
    Left: (call) => substring(stringAt(call, 0), 1, integerAt(call, 1)),
    Right: (call) => substring(stringAt(call, 0), -integerAt(call, 1), -1),
    GetChar: (call) => substring(stringAt(call, 0), integerAt(call, 1), integerAt(call, 1)),
    StartsWith: startsWith,
    StartWith: startsWith,
    EndsWith: (call) => stringAt(call, 0).endsWith(stringAt(call, 1)),
    PatternSafe: (call) => chargedString(patternSafe(eachCharacter(call))),
    GetPathFromFilename: (call) => pathParts(stringAt(call, 0))[0],
    GetFileFromFilename: (call) => pathParts(stringAt(call, 0)).slice(1).join(""),
    StripExtension: (call) => pathParts(stringAt(call, 0)).slice(0, 2).join(""),
    GetExtensionFromFilename: (call) => {
      const [, , extension] = pathParts(stringAt(call, 0));
      return extension === "" ? undefined : extension.slice(1);
    },
  },
  `dump CardinalToOrdinal Comma FormattedTime FromColor Interpolate JavascriptSafe NiceName NiceSize NiceTime SetChar
   ToColor ToMinutesSeconds ToMinutesSecondsMilliseconds`,
);
