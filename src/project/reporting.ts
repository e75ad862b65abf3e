// From the results of a run to its report.
import type { Rated } from "../checker/finding.js";
import { groupBy } from "../base/collections.js";
import { dirname, resolve, shownPath } from "../files/paths.js";
import type { Kind } from "../photon/kinds.js";
import { matchBaseline } from "./baseline-match.js";
import type { BaselineEntry } from "./baseline.js";
import { countable, shownOf } from "./diagnostics.js";
import { distinct } from "./findings.js";
import { OTHER_KINDS, type Report } from "./report.js";
import type { FileReport } from "./file-report.js";
import type { Workspace } from "./workspace.js";

/** Tells whether a run can say that an entry no longer holds: it has read the entry's file, or that file is gone. */
export function isJudgedBy(
  verdicts: readonly FileReport[],
  baselinePath: string,
  { files }: Workspace,
): (entry: BaselineEntry) => boolean {
  const read = new Set(verdicts.flatMap(({ path, includes }) => [path, ...includes]));
  return ({ file }) => {
    const path = resolve(dirname(baselinePath), file);
    return read.has(path) || files.kindOf(path) === undefined;
  };
}

/** The findings that no baseline accepts, and what became of each baseline. */
export function newFindingsOf(
  verdicts: readonly FileReport[],
  workspace: Workspace,
): { findings: Rated[] } & Pick<Report, "baselines"> {
  const baselines: Report["baselines"] = [];
  const findings = [...groupBy(verdicts, ({ baseline }) => baseline)].flatMap(([baseline, group]) => {
    const all = group.flatMap((verdict) => verdict.findings);
    if (!baseline) return all;
    const each = distinct(all);
    const { accepted, unmatched } = matchBaseline(baseline, each);
    const stale = unmatched.filter(isJudgedBy(group, baseline.path, workspace));
    baselines.push({
      file: shownPath(workspace.cwd, baseline.path),
      accepted: accepted.size,
      stale: stale.map(({ file, rule, message }) => ({ file, rule, message })),
    });
    return each.filter((finding) => !accepted.has(finding));
  });
  return { findings, ...(baselines.length > 0 && { baselines }) };
}

/** `adjust` has the last word on each finding. */
export function reportOf(
  verdicts: readonly FileReport[],
  workspace: Workspace,
  adjust = (finding: Rated) => finding,
): Report {
  const { findings, ...more } = newFindingsOf(verdicts, workspace);
  const counted = countable(findings.map(adjust));
  const diagnostics = shownOf(counted, workspace.cwd);
  const omitted = counted.length - diagnostics.length;
  const declared = verdicts.flatMap(({ kinds }) => kinds);
  const ofKind = (wanted: Kind): number => declared.filter((kind) => kind === wanted).length;
  const rated = (wanted: Rated["severity"]): number => counted.filter(({ severity }) => severity === wanted).length;
  const others = Object.entries(OTHER_KINDS).map(([key, kind]) => [key, ofKind(kind)] as const);
  const summary = {
    files: verdicts.filter(({ isStray }) => !isStray).length,
    components: ofKind("Component"),
    vehicles: ofKind("Vehicle"),
    ...Object.fromEntries(others.filter(([, amount]) => amount > 0)),
    errors: rated("error"),
    warnings: rated("warning"),
    notes: rated("note"),
  };
  return { format: 1, diagnostics, summary, ...(omitted > 0 && { omitted }), ...more };
}
