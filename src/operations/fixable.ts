// A check marks a finding as fixable only if --fix would fix it, so it tries the fixes in a dry run, as --fix does.
import type { ReportedFinding } from "../checker/finding.js";
import type { Edit } from "../diagnostics/problem.js";
import { placeKey } from "../base/source.js";
import { exclusiveDryRun } from "../edits/dry-run.js";
import { pathsToTry } from "../edits/fixes/scope.js";
import type { Host } from "../files/host.js";
import { reportOf } from "../project/reporting.js";
import type { FileReport } from "../project/file-report.js";
import { findingsOf } from "../project/findings.js";
import type { CheckOptions } from "../project/options.js";
import type { Report } from "../project/report.js";
import type { FileResult } from "../project/results.js";
import { Workspace } from "../project/workspace.js";

const fixesOf = (findings: readonly ReportedFinding[]): Edit[] => findings.flatMap(({ fix }) => fix ?? []);

export class FixableMarker {
  /**
   * The workspace of the dry runs. That of the check cannot serve, since it saves memory and time by keeping neither
   * tables nor statements. This one holds only the files that the fixes can affect.
   */
  readonly workspace: Workspace;
  /** The paths of the files in `workspace`. Undefined stands for all. */
  private scope: ReadonlySet<string> | undefined;

  constructor(host: Host, options: CheckOptions) {
    // The check has already given its notices and shown its progress.
    this.workspace = new Workspace(
      host,
      { ...options, onNotice: undefined, onProgress: undefined },
      { repeats: true, keepsStatements: true, skips: (path) => this.scope?.has(path) === false },
    );
  }

  /** Makes the report of a check, in which each fix that --fix would withhold is only a suggestion. */
  async report(reports: readonly FileReport[], checked: Workspace): Promise<Report> {
    const fixes = fixesOf(reports.flatMap(({ findings }) => findings));
    if (fixes.length === 0) return reportOf(reports, checked);
    const { workspace } = this;
    const { planFixes } = await import("../edits/fixes/plan.js");
    const results = await this.runInScope(pathsToTry(fixes, reports, checked.files), fixes);
    const plan = await planFixes(results, undefined, (texts) => exclusiveDryRun(workspace, texts));
    // The report now rests on what the dry runs read as well, so a cache or a watcher must know of those files.
    for (const input of ["kindOf", "isLink", "realPath", "list", "source", "facts"] as const)
      for (const path of workspace.files[input].keys()) checked.files[input](path);
    return reportOf(reports, checked, (finding): ReportedFinding =>
      finding.fix && plan.refusalOf(finding.fix) ? { ...finding, fix: undefined, suggestion: finding.fix } : finding,
    );
  }

  /** Checks the files of `scope`, or all files if some fix is found only beside the others. */
  private async runInScope(scope: ReadonlySet<string>, fixes: readonly Edit[]): Promise<FileResult[]> {
    this.scope = scope;
    const results = await this.workspace.run();
    const keyOf = ({ at, text }: Edit): string => `${placeKey(at)} ${text}`;
    const found = new Set(fixesOf(results.flatMap(findingsOf)).map(keyOf));
    if (fixes.every((fix) => found.has(keyOf(fix)))) return results;
    this.scope = undefined;
    return this.workspace.run();
  }
}
