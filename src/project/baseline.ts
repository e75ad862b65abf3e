// The findings that an addon has accepted for now, so that only new ones fail.
import type { Rated } from "../checker/finding.js";
import { limitExceeded } from "../checker/rules/language/limit-exceeded.js";
import { syntaxError } from "../checker/rules/language/syntax-error.js";
import { memoized } from "../base/budget.js";
import { checksum } from "../base/checksum.js";
import { lineOf, type Source, type Span, textOf } from "../diagnostics/source.js";
import { exactText, truncate } from "../base/decode.js";
import { dirname, relative } from "../files/paths.js";
import { scan } from "../syntax/dialect.js";
import { isReadable, keyPathOf } from "./key-paths.js";

export const BASELINE_NAME = "photonc-baseline.json";

/** One finding, without its line number, so that it is known again when lines have moved. */
export interface BaselineEntry {
  /** From the baseline's folder. */
  file: string;
  rule: string;
  severity: "error" | "warning";
  /** The declaration and the keys that it stands under. Absent in an entry that an older photonc wrote. */
  about?: string | undefined;
  /** What the finding points at. Empty when that is the whole file. */
  text: string;
  /** The line that it stands on, which tells findings with the same `text` apart. */
  code: string;
  /** For whoever reviews the file. Only the names and numbers in it are compared, so its wording can change. */
  message: string;
}

export interface Baseline {
  path: string;
  entries: readonly BaselineEntry[];
}

const LONGEST_TEXT = 120;

const plain = (bytes: string): string =>
  exactText(truncate(bytes, 4 * LONGEST_TEXT))
    .split(/[\r\n]/, 1)
    .join("")
    .replace(/\s+/g, " ")
    .trim()
    .slice(0, LONGEST_TEXT);

const isWholeFile = ({ source: { top }, start, end }: Span): boolean => start === top.start && end === top.end;

/** It stays the same when only comments and white space change. */
const codeChecksum = memoized(({ text }: Source): string => {
  let [code, from] = ["", 0];
  scan(text, (kind, start, end) => {
    if (kind === "comment") [code, from] = [code + text.slice(from, start), end];
  });
  return checksum((code + text.slice(from)).replace(/\s+|^\xef\xbb\xbf/g, ""));
});

/** Notes never fail a run, so they are not recorded. */
export function entryOf(
  { at, shownAt, rule, severity, message }: Rated,
  baselinePath: string,
): BaselineEntry | undefined {
  if (severity === "note") return undefined;
  const [text, code] = isWholeFile(at) ? ["", ""] : [plain(textOf(at)), plain(at.source.lineBytes(lineOf(at)))];
  const file = relative(dirname(baselinePath), at.source.path);
  const paths = [isWholeFile(at) ? "" : keyPathOf(at), ...(shownAt ? [keyPathOf(shownAt)] : [])];
  // Such a finding leaves the rest of its file unchecked, so it is accepted only while the file's code stays the same.
  const stopsCheck = rule === limitExceeded || (rule === syntaxError && !isReadable(at.source));
  const about = stopsCheck ? `the unchecked code ${codeChecksum(at.source)}` : paths.join(" from ");
  return { file, rule: rule.name, severity, about, text, code, message };
}

/** Sorted, with an entry on each line, so that a change to it is easy to review and to merge. */
export function baselineText(entries: readonly BaselineEntry[]): string {
  const lines = entries
    .map(({ file, rule, severity, about, text, code, message }) =>
      JSON.stringify({ file, rule, severity, about, text, code, message }),
    )
    .sort();
  return `{\n  "format": 1,\n  "findings": [${lines.map((line) => `\n    ${line}`).join(",")}${lines.length > 0 ? "\n  " : ""}]\n}\n`;
}
