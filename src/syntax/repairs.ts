// Proposes patches that may let luaparse continue after a syntax error. Those that keep the most code come first.
import { type Span, textOf } from "../base/source.js";
import {
  CLOSERS,
  codeLineAt,
  endOfCodeBefore,
  type Explanation,
  type FailureSite,
  indentAt,
  insertion,
  type Patch,
  statementAt,
  wordAt,
} from "./failure-site.js";
import { expects } from "./failure.js";
import { LOST } from "./strict-parse.js";

/** The left side of a field or an assignment, with its equals sign. */
const TARGET = /^(?:local +)?[\w.[\]" ]{1,200}=(?!=)/;
const VALUE = ` ${LOST} `;
/** A longer line is not searched for where a string ends. */
const LONGEST_LINE = 2000;

const codeOf = ({ code }: FailureSite, { start, end }: Span): string => code.slice(start, end);
const replacing = ({ start, end }: Span, text: string): Patch => ({ start, end, text });

/** The brackets of a stretch of code that have no partner in it. */
function unpaired(code: string): { closers: string; openers: string[] } {
  const openers: string[] = [];
  let closers = "";
  for (const [bracket] of code.matchAll(/[{}()[\]]/g)) {
    if (bracket in CLOSERS) openers.push(bracket);
    else if (!openers.pop()) closers += bracket;
  }
  return { closers, openers };
}

const closing = (code: string): string =>
  unpaired(code)
    .openers.reverse()
    .map((opener) => CLOSERS[opener])
    .join("");

/** Finishes a line that was cut short: with `ending`, then with its closing brackets, then with a comma. */
function* finishing(site: FailureSite, line: Span, ending: string): Generator<Patch> {
  for (const closers of new Set([closing(codeOf(site, line)), ""]))
    for (const comma of ["", ","]) if (ending + closers + comma) yield insertion(line.end, ending + closers + comma);
}

function* closingString(site: FailureSite, { start }: Span): Generator<Patch> {
  const line = codeLineAt(site, start);
  const mark = site.source.text.charAt(start);
  const content = site.source.text.slice(start + 1, line.end);
  if (content.length > LONGEST_LINE || !`"'`.includes(mark)) return;
  // The quote belongs before the commas and brackets that end the line, unless the author is still typing.
  const tail = content.search(/ *[,)}][ \t,)}]*(?:--.*)?$|\] *=/);
  if (tail >= 0) yield insertion(start + 1 + tail, mark);
  yield* finishing(site, line, mark);
}

/** Puts `closer` before the first line that is indented no deeper than the line of `open`. */
function* closingBlock(site: FailureSite, open: number, closer: string): Generator<Patch> {
  const { source, code } = site;
  const indent = indentAt(site, open);
  let { end } = codeLineAt(site, open);
  for (let number = source.lineOf(open) + 1; source.lineStart(number) < code.length; number++) {
    const line = codeLineAt(site, source.lineStart(number));
    if (line.start === line.end) continue;
    if (indentAt(site, line.start) <= indent && !/^else/.test(codeOf(site, line))) break;
    ({ end } = line);
  }
  if (code[end - 1] === ",") yield insertion(end - 1, closer);
  yield insertion(end, closer);
  yield insertion(end, `${closer},`);
}

/** Where the block starts whose `end` is missing: the first whose `end` stands further left than it does. */
function blockWithoutEnd(site: FailureSite): number | undefined {
  const open: number[] = [];
  for (const { 0: word, index } of site.code.slice(0, site.offset).matchAll(/\b(?:if|do|function|end)\b/g)) {
    const start = word === "end" ? open.pop() : void open.push(index);
    if (start !== undefined && indentAt(site, index) < indentAt(site, start)) return start;
  }
  return open.at(-1);
}

/** The text that completes a line that stops in the middle of an expression. */
function endingOf(line: string): string {
  if (/(?:^|[^.])\.$|:$/.test(line.slice(-2))) return `${LOST}()`;
  if (/:\w+$/.test(line.slice(-80))) return "()";
  return /(?:[-=+*/%^<>[.]|\b(?:and|or|not))$/.test(line.slice(-4)) || /\(.*,$/.test(line.slice(-80)) ? VALUE : "";
}

/** Drops a line's value, and then its key too. Brackets that pair with other lines stay. */
function* droppingLine(site: FailureSite, line: Span): Generator<Patch> {
  const code = codeOf(site, line);
  const target = TARGET.exec(code)?.[0].length;
  const { closers, openers } = unpaired(code);
  if (target) {
    const value = { ...line, start: line.start + target };
    for (const text of [VALUE, `${VALUE},`, " {"]) yield replacing(value, text);
  }
  if (/^[{"]/.test(code)) yield replacing(line, `${VALUE},`);
  yield replacing(line, " ");
  for (const text of [`${LOST} = {`, "},", "}"]) yield replacing(line, text);
  if (closers || openers.length > 0) yield replacing(line, `${VALUE}${closers},${openers.join("")}`);
  yield replacing(line, /^(?:local +)?function\b/.test(code) ? `local function ${LOST}()` : `if ${LOST} then`);
}

/** Repairs within a line or two. */
export function* nearRepairs(site: FailureSite, { problem, patch }: Explanation): Generator<Patch> {
  const { source, code, offset, failure } = site;
  const before = endOfCodeBefore(code, offset);
  const here = codeLineAt(site, Math.min(offset, Math.max(0, endOfCodeBefore(code, code.length) - 1)));
  const above = codeLineAt(site, Math.max(0, endOfCodeBefore(code, here.start) - 1));
  const blamed = codeLineAt(site, problem.at.start);

  if (failure.kind === "open-string") yield* closingString(site, problem.at);
  // A line that stops at an operator swallows the start of the next, so Lua notices it only there.
  for (const line of [above, here]) {
    if (indentAt(site, line.start) === 0 && /^\w+[.:]\w*$/.test(codeOf(site, line))) yield replacing(line, " ");
    const ending = endingOf(codeOf(site, line));
    if (ending && !/^\{/.test(code.slice(here.start, here.start + Number(line === above))))
      yield* finishing(site, line, ending);
  }
  // A name at the start of a line, with a value after it, is a key that lacks its equals sign.
  if (/^(?:\w+|\[[\d"]+\])$/.test(code.slice(here.start, before)) && offset > here.start)
    yield insertion(before, " = ");
  if (code[here.start] === "=") yield insertion(here.start, `[${LOST}]`);
  if (patch) yield patch;
  const closer = CLOSERS[textOf(problem.at)];
  if (closer) yield* closingBlock(site, problem.at.start, closer);
  const block = blockWithoutEnd(site);
  if (block !== undefined) yield* closingBlock(site, block, " end ");
  if (expects(failure, "then") && code[offset] === "=") yield insertion(offset, "=");
  if (failure.kind === "bad-escape") yield insertion(problem.at.start, "\\");
  if (failure.kind === "open-comment") yield replacing(problem.at, "--");
  if (failure.kind === "expected" && !failure.wanted.startsWith("<")) yield insertion(before, ` ${failure.wanted} `);
  if (expects(failure, "<name>") && code[offset] === "=") yield insertion(before, VALUE);
  if (expects(failure, "<expression>")) yield insertion(before, VALUE);
  yield replacing(wordAt(site, offset), " ");
  if (before > 0 && /[^\w"]/.test(code.charAt(before - 1))) yield replacing(source.span(before - 1, before), " ");
  yield insertion(before, " = ");
  for (const line of [here, above]) yield* finishing(site, line, "");
  const lines = new Map([blamed, here, above].map((line) => [line.start, line]));
  for (const line of lines.values()) yield* droppingLine(site, line);
}

/** Repairs that drop a whole statement, or the rest of the file. */
export function* wideRepairs(site: FailureSite, { problem }: Explanation): Generator<Patch> {
  const at = Math.min(problem.at.start, site.offset);
  const statement = statementAt(site, at);
  const earlier = statementAt(site, statement.start - 1);
  for (const part of [statement, earlier, { ...statement, end: site.code.length }]) {
    const target = TARGET.exec(codeOf(site, part))?.[0].length;
    yield target ? replacing({ ...part, start: part.start + target }, VALUE) : replacing(part, " ");
  }
}
