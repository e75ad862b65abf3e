// Works out the likely cause of a parse failure, and writes a message for a beginner.
import type { Problem } from "../diagnostics/problem.js";
import { decode, quote } from "../base/text.js";
import { unbalanced } from "./brackets.js";
import { NUMBER } from "./dialect.js";
import { endOfCodeBefore, type Explanation, type FailureSite, insertion, wordAt } from "./failure-site.js";
import { expects } from "./failure.js";

export function explainSyntaxError(site: FailureSite): Explanation {
  const problem = atFailure(site);
  if (problem) return { problem, patch: problem.fix && { ...problem.fix.at, text: problem.fix.text } };
  return (
    unbalanced(site) ??
    earlierMistake(site) ??
    missingComma(site) ?? { problem: fallback(site), isImbalance: expects(site.failure, "end", "<eof>") }
  );
}

const CATEGORIES: Record<string, string> = {
  "<expression>": "a value",
  "<name>": "a name",
  "<eof>": "the end of the file",
};
const KEYWORD = /^(?:and|do|else|elseif|end|for|function|if|local|or|return|then|until|while)$/;

function malformedNumber({ source, code, offset }: FailureSite): Problem {
  const written = NUMBER.exec(code.slice(offset, offset + 80))?.[0] ?? "";
  const at = source.span(offset, offset + written.length);
  if (/^0b[01]+$/i.test(written)) {
    const text = String(parseInt(written.slice(2), 2));
    const message = "a binary number needs LuaJIT 2.1, which not every branch of Garry's Mod has";
    return { at, message, help: `write it as ${text}`, fix: { at, text } };
  }
  const digits = /^\d+(?:\.(?!\.)\d*)?/.exec(written)?.[0] ?? "";
  const rest = written.slice(digits.length);
  const restAt = source.span(offset + digits.length, at.end);
  if (KEYWORD.test(rest) || /^\.\.(?!\d)/.test(rest)) {
    const message = `Lua reads ${quote(written)} as one word, which is not a number`;
    return { at, message, help: `put a space after ${digits}`, fix: { at, text: `${digits} ${rest}` } };
  }
  if (/^\w+$/.test(written) && /^\s*=(?!=)/.test(code.slice(at.end, at.end + 80))) {
    const help = `write such a key in brackets and quotes: [${quote(written)}] =`;
    return { at: restAt, message: "a name cannot start with a digit", help };
  }
  const help = "a number has digits and one point at most, and no unit. Text needs quotes";
  return { at, message: `${quote(written)} is not a number`, help };
}

/** Explains the mistakes that are exactly where parsing stops. */
function atFailure(site: FailureSite): Problem | undefined {
  const { source, code, offset, failure } = site;
  const here = (text: string, help: string, at = wordAt(site, offset)): Problem => ({ at, message: text, help });
  const before = endOfCodeBefore(code, offset);
  const previous = source.span(Math.max(0, before - 1), before);

  if (failure.kind === "malformed-number") return malformedNumber(site);
  if (failure.kind === "open-comment")
    return here("this comment is never closed", "end it with */", source.span(offset, offset + 2));
  if (failure.kind === "leading-comma")
    return here("there is nothing before this comma", "remove it, or add the missing value");
  if (failure.kind === "open-long-bracket") {
    const { line } = failure;
    const start = source.lineStart(line) + Math.max(0, source.lineBytes(line).search(/\[=*\[/));
    return here("this [[ is never closed", "end it with ]]", source.span(start, start + 2));
  }
  if (failure.kind === "open-string") {
    const end = Math.min(offset, code.length);
    const last = code.lastIndexOf('"', end - 1);
    let start = last;
    while (code[start - 1] === '"') start--;
    const help = "a quote mark is missing on this line. For text over several lines, use [[ and ]]";
    return here("this string is never closed", help, source.span(Math.max(0, start), last + 1));
  }
  if (failure.kind === "bad-escape") {
    const start = Math.max(0, source.text.lastIndexOf("\\", offset));
    const message = "a backslash starts an escape code, and this is not a valid one";
    return here(message, "write paths with /", source.span(start, start + 2));
  }
  if (failure.kind === "no-loop") return here("break and continue work only inside a loop", "remove it", previous);
  if (expects(failure, "then") && code[offset] === "=") return here("a single = cannot compare", "write ==");
  if (expects(failure, "<expression>") && code[offset] === ")" && code[before - 1] === ",") {
    return here("there is nothing after this comma", "remove it: only a table may end with a comma", previous);
  }
  if (code[offset] === "," && /[,{]/.test(code.charAt(before - 1)))
    return here("there is one comma too many", "remove it");
  if (code.startsWith("==", offset) && failure.kind === "unexpected")
    return here("a double == compares, and cannot assign", "write a single =", source.span(offset, offset + 2));
  if (code[offset] === "#" && source.lineOf(before - 1) < source.lineOf(offset) && failure.kind === "unexpected")
    return here("a # does not start a comment in Lua", "start it with --");
  if (/^[-+*/]=|^\+\+/.test(code.slice(offset, offset + 2))) {
    return here(`Lua has no ${code.slice(offset, offset + 2)}`, "write it out, as in x = x + 1");
  }
  return undefined;
}

const countOf = (pattern: RegExp, code: string): number => code.match(pattern)?.length ?? 0;

/** Explains `else if` and a comma after a statement, on which Lua fails only some lines later. */
function earlierMistake({ source, code, offset }: FailureSite): Explanation | undefined {
  const read = code.slice(0, offset);
  const lacksEnd = countOf(/\b(?:if|do|function)\b/g, code) > countOf(/\bend\b/g, code);
  const elseIf = lacksEnd ? [...read.matchAll(/\belse[ \t]+if\b/g)].at(-1) : undefined;
  if (elseIf) {
    const at = source.span(elseIf.index, elseIf.index + elseIf[0].length);
    return {
      problem: { at, message: '"else if" opens a second if, which lacks its end', help: 'write "elseif" as one word' },
      patch: { ...at, text: "elseif" },
    };
  }
  const comma = endOfCodeBefore(code, source.lineStart(source.lineOf(offset))) - 1;
  const before = read.slice(0, comma);
  if (code[comma] !== "," || countOf(/[{(]/g, before) !== countOf(/[})]/g, before)) return undefined;
  if (!/[})"\d]$/.test(before.slice(-1))) return undefined;
  const help = "remove it. Commas separate the entries inside braces, and not the statements outside them";
  const at = source.span(comma, comma + 1);
  return { problem: { at, message: "a comma cannot follow a statement", help }, patch: { ...at, text: " " } };
}

function missingComma(site: FailureSite): Explanation | undefined {
  const { source, code, failure } = site;
  if (!expects(failure, "}", ")") && failure.kind !== "ambiguous-call") return undefined;
  let next = site.offset;
  if (code[next] === "=") {
    // After a call or a name, a following [key] reads as an index, and the error shows only at its equals sign.
    if (code[endOfCodeBefore(code, next) - 1] !== "]") return undefined;
    next = code.lastIndexOf("[", next);
  }
  const end = endOfCodeBefore(code, next);
  if (!/[\w"{[(.#-]/.test(code.charAt(next)) || /[,{(]/.test(code.charAt(end - 1))) return undefined;
  const problem = {
    at: source.span(end - 1, end),
    message: "a comma is missing after this",
    help: "put a comma between two entries",
  };
  const [left, right] = [code.slice(Math.max(0, end - 8), end), code.slice(next, next + 80)];
  const standsApart =
    source.lineOf(end - 1) < source.lineOf(next)
      ? !/^\w+ *[(}]/.test(right)
      : /["}] ["{]|\d \d/.test(`${left.at(-1)} ${right[0]}`);
  const isCertain = standsApart && /(?:[\]})"]|\b(?:\d+|true|false|nil|end))$/.test(left);
  return { problem, patch: insertion(end, ","), comma: isCertain ? "certain" : "guessed" };
}

function fallback(site: FailureSite): Problem {
  const { source, code, offset, failure } = site;
  const end = endOfCodeBefore(code, code.length);
  const at = offset >= end ? source.span(Math.max(0, end - 1), end) : wordAt(site, offset);
  if (expects(failure, "end")) {
    return { at, message: "an end is missing", help: "every function, if, for and while above needs its own end" };
  }
  if (code[offset] === "=" && expects(failure, "}")) {
    const help = 'a key that is a number or holds other characters than letters needs brackets: [1] = or ["2D"] =';
    return { at, message: "what stands before this = is not a valid key", help };
  }
  if (code[offset] === "[" && code[endOfCodeBefore(code, offset) - 1] === "=")
    return { at, message: "a { is missing before this", help: "a table starts with {" };
  if (code[offset] === ",")
    return { at, message: "a comma cannot stand here", help: "statements are not separated by commas" };
  const wanted = failure.kind === "expected" && (CATEGORIES[failure.wanted] ?? `'${failure.wanted}'`);
  const found = offset >= end ? "the end of the file" : quote(source.text.slice(at.start, at.end).replaceAll('"', ""));
  if (wanted)
    return {
      at,
      message: `${wanted} should come before ${found}`,
      help: "look for something left out here or on the line above",
    };
  const text = failure.kind === "other" ? decode(failure.text.slice(0, 200)) : `Lua does not expect ${found} here`;
  return { at, message: text, help: "look for a typing slip here or on the line above" };
}
