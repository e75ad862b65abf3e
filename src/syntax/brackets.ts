// Finds the missing or extra bracket behind a syntax error, by how the lines are indented.
import {
  CLOSERS,
  endOfCodeBefore,
  type Explanation,
  type FailureSite,
  indentAt,
  insertion,
  statementAt,
  wordAt,
} from "./failure-site.js";

const excessOpeners = (code: string, opener: string, closer: string): number =>
  code.split(opener).length - code.split(closer).length;

export function unbalanced(site: FailureSite): Explanation | undefined {
  const { source, code, offset } = site;
  const soFar = code.slice(0, statementAt(site, offset).end);
  for (const [opener, closer] of Object.entries(CLOSERS)) {
    const excess = excessOpeners(code, opener, closer);
    // A bracket that is missing in a later statement is another mistake.
    if (excess === 0 || excessOpeners(soFar, opener, closer) === 0) continue;
    const equalsWithoutBrace =
      excess < 0 && opener === "{"
        ? [...code.slice(0, offset).matchAll(/=[ \t]*\r?\n/g)].findLast(
            ({ index }) => !/^\s*\{/.test(code.slice(index + 1, index + 200)),
          )
        : undefined;
    if (equalsWithoutBrace) {
      const at = source.span(equalsWithoutBrace.index, equalsWithoutBrace.index + 1);
      const problem = { at, message: "a { is missing after this", help: "a table starts with {" };
      return { problem, patch: insertion(at.end, "{"), isImbalance: true };
    }
    const place = excess > 0 ? unclosedOpener(site, opener, closer) : earlyCloser(site, opener, closer);
    if (place === undefined) continue;
    const related =
      source.lineOf(place) === source.lineOf(offset)
        ? []
        : [{ at: wordAt(site, offset), message: "Lua notices it here" }];
    const at = source.span(place, place + 1);
    const problem =
      excess > 0
        ? { at, message: `this ${opener} is never closed`, help: `add the missing ${closer}`, related }
        : { at, message: `this ${closer} closes nothing`, help: `remove it, or add the missing ${opener}`, related };
    return { problem, patch: excess > 0 ? undefined : { ...at, text: " " }, isImbalance: true };
  }
  return undefined;
}

interface Pair {
  open: number;
  close?: number;
  depth: number;
}

function pairsBefore({ code, offset }: FailureSite, opener: string, closer: string): Pair[] {
  const pairs: Pair[] = [];
  const open: Pair[] = [];
  for (let i = 0; i < offset; i++) {
    if (code[i] === opener) {
      const pair = { open: i, depth: open.length };
      pairs.push(pair);
      open.push(pair);
    } else if (code[i] === closer) Object.assign(open.pop() ?? {}, { close: i });
  }
  return pairs;
}

/** Any closer pairs up with the nearest opener, so the indentation shows which one the author left open. */
function unclosedOpener(site: FailureSite, opener: string, closer: string): number | undefined {
  const pairs = pairsBefore(site, opener, closer);
  const inside = pairs.slice(pairs.findIndex(({ close }) => close === undefined));
  const closesFurtherLeft = ({ open, close }: Pair): boolean =>
    close !== undefined && indentAt(site, close) < indentAt(site, open);
  const stillOpen = pairs.findLast(({ close }) => close === undefined);
  if (!stillOpen) return undefined;
  const limit = inside.find(closesFurtherLeft)?.close ?? 0;
  const innermost = inside.findLast((pair) => (pair.close ?? Infinity) <= limit && closesFurtherLeft(pair));
  return (innermost ?? stillOpen).open;
}

function earlyCloser(site: FailureSite, opener: string, closer: string): number | undefined {
  const { source, code, offset } = site;
  const pairs = pairsBefore(site, opener, closer);
  const lastClose = pairs.reduce((last, { close }) => Math.max(last, close ?? -1), -1);
  const isMultiline = ({ open, close = open }: Pair): boolean => source.lineOf(open) !== source.lineOf(close);
  const outermost = pairs.findLast((pair) => pair.depth === 0 && isMultiline(pair));
  const misaligned = pairs
    .filter(({ open }) => open >= (outermost?.open ?? 0))
    .flatMap(({ open, close }) => (close !== undefined && indentAt(site, close) > indentAt(site, open) ? [close] : []));
  if (opener === "{" && misaligned.length > 0) return misaligned.reduce((a, b) => Math.min(a, b));
  if (code[offset] === closer) return offset;
  return lastClose >= 0 && lastClose === endOfCodeBefore(code, offset) - 1 ? lastClose : undefined;
}
