// A check marks a finding as fixable only if --fix would mend it, so it tries the fixes as --fix does.
import type { Rated } from "../checker/finding.js";
import { exclusiveDryRun } from "../edits/dry-run.js";
import type { Report } from "../project/report.js";
import { reportOf } from "../project/reporting.js";
import type { FileReport } from "../project/file-report.js";
import type { Workspace } from "../project/workspace.js";

/**
 * The report of a check. `trial` gives a second workspace of the same files, which repeats and keeps statements. It is
 * asked for only when a finding has a fix.
 */
export async function reportWithFixable(
  verdicts: readonly FileReport[],
  workspace: Workspace,
  trial: () => Workspace,
): Promise<Report> {
  if (!verdicts.some(({ findings }) => findings.some(({ fix }) => fix))) return reportOf(verdicts, workspace);
  const { planFixes } = await import("../edits/fixes/plan.js");
  const tried = trial();
  const plan = await planFixes(await tried.run(), undefined, (texts) => exclusiveDryRun(tried, texts));
  // The report now rests on what the trial read as well, so a cache or a watcher must know of those files.
  for (const input of ["kindOf", "isLink", "realPath", "list", "source", "facts"] as const)
    for (const path of tried.files[input].keys()) workspace.files[input](path);
  return reportOf(verdicts, workspace, (finding): Rated =>
    finding.fix && plan.refusalOf(finding.fix) !== undefined
      ? { ...finding, fix: undefined, suggestion: finding.fix }
      : finding,
  );
}
