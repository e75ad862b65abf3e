// Translates Garry's Mod's Lua (`!=`, `&&`, `//`, `continue`) into Lua that luaparse accepts, and maps offsets back.
import { BYTE_ORDER_MARK } from "../base/source.js";
import type { Patch } from "./failure-site.js";
import type { DialectFault } from "./failure.js";

type TokenKind = "comment" | "string" | "symbol";

export interface Translation {
  code: string;
  /** Maps an offset in `code` to the original text. Absent when nothing moved. */
  toOriginal: ((offset: number) => number) | undefined;
  /** Mistakes that luaparse would let through. */
  faults: { offset: number; kind: DialectFault }[];
}

// A closing quote is optional, so that an unfinished string cannot make the pattern backtrack.
const quoted = (mark: string): string =>
  String.raw`${mark}[^${mark}\\\r\n]*(?:\\(?:z\s*|\r\n|\n\r|[^])[^${mark}\\\r\n]*)*${mark}?`;
/** Matches a number as LuaJIT's lexer does: with every letter, digit and point that follows. */
export const NUMBER = /0[xX](?:[pP][-+]|[\w.\x80-\xff])*|\d(?:[eE][-+]|[\w.\x80-\xff])*/;
const UNUSUAL_NUMBER = String.raw`\b(?=\d+(?:\.\d*)?[.A-Za-z_\x80-\xff])(?<![\x80-\xff])(?:${NUMBER.source})`;
const VALID_NUMBER =
  /^(?:(?:0x[\da-f]+|\d+)u?ll|(?:0x(?=\.?[\da-f])[\da-f]*(?:\.[\da-f]*)?(?:p[-+]?\d+)?|\d+(?:\.\d*)?(?:e[-+]?\d+)?)i?)$/i;
/** LuaJIT passes over a first line that starts with #. */
const SHEBANG = new RegExp(String.raw`^(${BYTE_ORDER_MARK})?#[^\r\n]*`);
const TOKEN = String.raw`${quoted('"')}|${quoted("'")}|(?:--)?\[=*\[|(?:--|//)[^\r\n]*|/\*|!=?|&&|\|\||\(\s*,|\b(?:continue|break)\b(?:\s*;)?|${UNUSUAL_NUMBER}`;
/** A stretch of standard Lua: code in which no token starts, short strings and line comments. */
const STANDARD = new RegExp(
  String.raw`(?:[\s,={}\])]+|${quoted('"')}|--(?!\[=*\[)[^\r\n]*|(?!${TOKEN})(?:\w+|[^])){0,500}`,
  "y",
);
const OPERATORS: Record<string, string> = { "!=": "~=", "!": " not ", "&&": " and ", "||": " or " };

const blank = (text: string): string => text.replace(/[^\r\n]/g, " ");

/**
 * Visits the comments, the strings, the dialect's own symbols, and numbers with letters. For speed, text that matches
 * `skipped` is not visited.
 */
export function scan(
  text: string,
  visit: (kind: TokenKind, start: number, end: number) => void,
  skipped?: RegExp,
): void {
  const token = new RegExp(TOKEN, "g");
  const shebang = SHEBANG.exec(text);
  if (shebang) visit("comment", shebang[1]?.length ?? 0, (token.lastIndex = shebang[0].length));
  const next = (): RegExpExecArray | null => {
    if (skipped) skipped.lastIndex = token.lastIndex;
    if (skipped?.test(text)) token.lastIndex = skipped.lastIndex;
    return token.exec(text);
  };
  for (let match = next(); match; match = next()) {
    const found = match[0];
    const first = found[0];
    const kind = first === "-" || first === "/" ? "comment" : `"'[`.includes(first ?? "") ? "string" : "symbol";
    const closer = first === '"' ? undefined : closerOf(found);
    if (closer !== undefined) {
      const close = text.indexOf(closer, token.lastIndex);
      token.lastIndex = close < 0 ? text.length : close + closer.length;
    }
    visit(kind, match.index, token.lastIndex);
  }
}

function closerOf(opener: string): string | undefined {
  if (opener === "/*") return "*/";
  const level = /^(?:--)?\[(=*)\[$/.exec(opener)?.[1];
  return level === undefined ? undefined : `]${level}]`;
}

/** True where `continue` is a label, a key or a part of a name, as in `goto continue`. */
function isName(text: string, start: number, end: number): boolean {
  return (
    /[\x80-\xff]/.test(text.charAt(start - 1) + text.charAt(end)) ||
    /(?:goto\s+|::\s*|\.)$/.test(text.slice(Math.max(0, start - 16), start)) ||
    /^\s*=/.test(text.slice(end, end + 8))
  );
}

export function translate(text: string): Translation {
  const faults: Translation["faults"] = [];
  const patches: Patch[] = [];
  const replace = (start: number, end: number, replacement: string): void =>
    void patches.push({ start, end, text: replacement });

  if (text.startsWith(BYTE_ORDER_MARK)) replace(0, BYTE_ORDER_MARK.length, blank(BYTE_ORDER_MARK));
  const visit = (kind: TokenKind, start: number, end: number): void => {
    if (kind === "string" || text[start] === "-") return;
    const found = text.slice(start, end);
    if (kind === "comment") {
      if (found.startsWith("/*") && (found.length < 4 || !found.endsWith("*/")))
        faults.push({ offset: start, kind: "open-comment" });
      replace(start, end, blank(found));
    } else if (found[0] === "(") {
      faults.push({ offset: end - 1, kind: "leading-comma" });
    } else if (/^\d/.test(found)) {
      if (!VALID_NUMBER.test(found)) faults.push({ offset: start, kind: "malformed-number" });
      else if (/^0x\./i.test(found)) replace(start, end, `0x0${found.slice(2)}`);
    } else if (found in OPERATORS) {
      replace(start, end, OPERATORS[found] ?? found);
    } else if (!isName(text, start, end)) {
      // This also drops a semicolon after the word, which Lua allows and luaparse does not.
      replace(start, end, `break${blank(found.slice("break".length))}`);
    }
  };
  scan(text, visit, STANDARD);
  const { code, shifts } = applyPatches(text, patches);
  const resized = shifts.filter(({ from, to, start, end }) => to - from !== end - start);
  return { code, faults, toOriginal: resized.length > 0 ? (offset) => shiftBack(resized, offset) : undefined };
}

/** One replacement: `from`..`to` of the changed text replaces `start`..`end` of the original. */
export interface Shift {
  from: number;
  to: number;
  start: number;
  end: number;
}

/** `patches` are in order, and do not overlap. */
export function applyPatches(text: string, patches: Patch[]): { code: string; shifts: Shift[] } {
  const shifts: Shift[] = [];
  let code = "";
  let copied = 0;
  for (const { start, end, text: replacement } of patches) {
    code += text.slice(copied, start);
    shifts.push({ from: code.length, to: code.length + replacement.length, start, end });
    code += replacement;
    copied = end;
  }
  return { code: code + text.slice(copied), shifts };
}

export function shiftBack(shifts: Shift[], offset: number): number {
  let low = 0;
  let high = shifts.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((shifts[middle]?.from ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  const shift = shifts[low - 1];
  if (!shift) return offset;
  return offset < shift.to ? shift.start : shift.end + offset - shift.to;
}

/** Blanks a text's comments and fills its strings with quote marks, so that a search finds only code. Offsets do not change. */
export function mask(text: string): string {
  let masked = "";
  scan(text, (kind, start, end) => {
    if (kind === "symbol") return;
    masked +=
      text.slice(masked.length, start) + (kind === "comment" ? blank(text.slice(start, end)) : '"'.repeat(end - start));
  });
  return masked + text.slice(masked.length);
}

const FILLER = /\s+|--\[(=*)\[[^]*?\]\1\]|(?:--|\/\/)[^\r\n]*|\/\*[^]*?\*\//y;

/** The offset of the next code at or after `offset`, past space and comments. */
export function nextCode(text: string, offset: number): number {
  let next = offset;
  for (FILLER.lastIndex = next; FILLER.test(text);) next = FILLER.lastIndex;
  return next;
}
