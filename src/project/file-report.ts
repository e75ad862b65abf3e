// All that a report needs of one file, without its tables.
import type { Rated } from "../checker/finding.js";
import type { Rule } from "../checker/rule.js";
import { RULES_BY_NAME } from "../checker/rules/index.js";
import type { Edit } from "../diagnostics/finding.js";
import { Source, type Span } from "../diagnostics/source.js";
import type { Kind } from "../photon/kinds.js";
import type { Baseline } from "./baseline.js";
import { findingsOf } from "./findings.js";
import type { FileResult } from "./results.js";

export interface FileReport {
  path: string;
  /** Photon 2 never loads it, so it does not count as a file that was checked. */
  isStray: boolean;
  /** The kind of each thing that it declares. */
  kinds: Kind[];
  /** The paths of the files that it includes. */
  includes: string[];
  findings: Rated[];
  baseline: Baseline | undefined;
}

export function fileReportOf(result: FileResult): FileReport {
  const { path, status, baseline } = result;
  const file = result.status === "unreadable" ? undefined : result.analysis.file;
  return {
    path,
    isStray: status === "stray",
    kinds: file?.declarations.map(({ kind }) => kind) ?? [],
    includes: file?.includes.map((source) => source.path) ?? [],
    findings: findingsOf(result),
    baseline,
  };
}

/** A finding about a file whose text cannot be shown has a blank one. */
type PlainSpan = [path: string, start: number, end: number, isBlank: boolean];

type WithSpans<At> = Pick<Rated, "severity" | "message" | "help" | "lacks" | "inGame"> & {
  at: At;
  shownAt?: At | undefined;
  related?: { at: At; message: string }[] | undefined;
} & Partial<Record<"fix" | "suggestion", (Omit<Edit, "at"> & { at: At }) | undefined>>;

export interface StoredFileReport extends Omit<FileReport, "findings" | "baseline"> {
  findings: (WithSpans<PlainSpan> & { rule: string })[];
}

function withSpans<From, To>(finding: WithSpans<From>, convert: (at: From) => To): WithSpans<To> {
  const { severity, message, help, lacks, inGame, at, shownAt, related, fix, suggestion } = finding;
  return {
    severity,
    message,
    help,
    lacks,
    inGame,
    at: convert(at),
    shownAt: shownAt && convert(shownAt),
    related: related?.map((other) => ({ at: convert(other.at), message: other.message })),
    fix: fix && { at: convert(fix.at), text: fix.text },
    suggestion: suggestion && { at: convert(suggestion.at), text: suggestion.text },
  };
}

export function serializeFileReport({ path, isStray, kinds, includes, findings }: FileReport): StoredFileReport {
  const plain = ({ source, start, end }: Span): PlainSpan => [source.path, start, end, source.text === ""];
  return {
    path,
    isStray,
    kinds,
    includes,
    findings: findings.map((one) => ({ ...withSpans(one, plain), rule: one.rule.name })),
  };
}

export function deserializeFileReport(
  verdict: StoredFileReport,
  sourceAt: (path: string) => Source | undefined,
  baseline: Baseline | undefined,
): FileReport {
  const revived = ([path, start, end, isBlank]: PlainSpan): Span =>
    ((isBlank ? undefined : sourceAt(path)) ?? new Source(path, "")).span(start, end);
  const findings = verdict.findings.map((one) => ({
    ...withSpans(one, revived),
    rule: RULES_BY_NAME.get(one.rule) as Rule,
  }));
  return { ...verdict, findings, baseline };
}
