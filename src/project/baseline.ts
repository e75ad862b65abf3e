// A baseline lists the findings that an addon has accepted for now, so that only new ones fail. This file makes its
// entries and finds the baseline that applies to a file.
import type { ReportedFinding } from "../checker/finding.js";
import { limitExceeded } from "../checker/rules/language/limit-exceeded.js";
import { syntaxError } from "../checker/rules/language/syntax-error.js";
import { memoized } from "../base/budget.js";
import { checksum } from "../base/checksum.js";
import { lineOf, type Source, type Span, textOf } from "../base/source.js";
import { exactText, truncate } from "../base/decode.js";
import { SettingsError } from "../base/errors.js";
import type { FileStat } from "../files/file-system.js";
import { dirname, isInside, join, relative, shownPath, upwardsFrom } from "../files/paths.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { scan } from "../syntax/dialect.js";
import { addonRootOf } from "./addon.js";
import type { Baseline, BaselineEntry, BaselineFile } from "./baseline-file.js";
import type { Config } from "./config.js";
import { isReadable, keyPathOf } from "./key-paths.js";

export const BASELINE_NAME = "photonc-baseline.json";

const LONGEST_TEXT = 120;

const excerptOf = (bytes: string): string =>
  exactText(truncate(bytes, 4 * LONGEST_TEXT))
    .split(/[\r\n]/, 1)
    .join("")
    .replace(/\s+/g, " ")
    .trim()
    .slice(0, LONGEST_TEXT);

const isWholeFile = ({ source: { top }, start, end }: Span): boolean => start === top.start && end === top.end;

/** A checksum of a file's code that ignores comments and white space. */
const codeChecksum = memoized(({ text }: Source): string => {
  let [code, from] = ["", 0];
  scan(text, (kind, start, end) => {
    if (kind === "comment") [code, from] = [code + text.slice(from, start), end];
  });
  return checksum((code + text.slice(from)).replace(/\s+|^\xef\xbb\xbf/g, ""));
});

/** The baseline entry for a finding. Notes never fail a run, so they get none. */
export function entryOf(
  { at, shownAt, rule, severity, message }: ReportedFinding,
  baselinePath: string,
): BaselineEntry | undefined {
  if (severity === "note") return undefined;
  const [text, code] = isWholeFile(at) ? ["", ""] : [excerptOf(textOf(at)), excerptOf(at.source.lineBytes(lineOf(at)))];
  const file = relative(dirname(baselinePath), at.source.path);
  const paths = [isWholeFile(at) ? "" : keyPathOf(at), ...(shownAt ? [keyPathOf(shownAt)] : [])];
  // Such a finding leaves the rest of its file unchecked, so it is accepted only while the file's code stays the same.
  const stopsCheck = rule === limitExceeded || (rule === syntaxError && !isReadable(at.source));
  const about = stopsCheck ? `the unchecked code ${codeChecksum(at.source)}` : paths.join(" from ");
  return { file, rule: rule.name, severity, about, text, code, message };
}

/** The text of a baseline file. Entries are sorted, one to a line, so that changes are easy to review and merge. */
export function baselineText(entries: readonly BaselineEntry[]): string {
  const lines = entries
    .map(({ file, rule, severity, about, text, code, message }) =>
      JSON.stringify({ file, rule, severity, about, text, code, message }),
    )
    .sort();
  return `{\n  "format": 1,\n  "findings": [${lines.map((line) => `\n    ${line}`).join(",")}${lines.length > 0 ? "\n  " : ""}]\n}\n`;
}

/** Finds and reads the baseline that applies to each file. */
export class Baselines {
  private readonly cached = new WeakMap<FileStat, BaselineFile>();

  constructor(
    private readonly files: TrackedFiles,
    private readonly cwd: string,
  ) {}

  /** A file's baseline lies beside its configuration. Otherwise it is the nearest one, or at the addon's root. */
  pathFor(file: string, config: Config): string {
    if (config.path !== undefined) return join(dirname(config.path), BASELINE_NAME);
    const nearest = [...upwardsFrom(dirname(file))].find((folder) => this.files.facts(join(folder, BASELINE_NAME)));
    return join(nearest ?? addonRootOf(file) ?? (isInside(this.cwd, file) ? this.cwd : dirname(file)), BASELINE_NAME);
  }

  /** Reads a baseline file. Undefined when there is no such file. */
  async read(path: string): Promise<BaselineFile | undefined> {
    const facts = this.files.facts(path);
    if (!facts) return undefined;
    const file = this.cached.get(facts) ?? (await import("./baseline-file.js")).readBaseline(this.files, path);
    this.cached.set(facts, file);
    return file;
  }

  /** Like `read`, but rejects with a SettingsError when the file exists and cannot be used. */
  async at(path: string): Promise<Baseline | undefined> {
    const file = await this.read(path);
    if (!file || file.ok) return file?.value;
    const remedy = file.isReplaceable
      ? "photonc check --write-baseline writes it anew"
      : "--no-baseline checks without it";
    throw new SettingsError(`cannot read ${shownPath(this.cwd, path)}: ${file.reason}\n${remedy}`, path);
  }
}
