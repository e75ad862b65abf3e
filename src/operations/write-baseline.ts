// `check --write-baseline`: records the current findings, so that later checks fail only for new ones.
import { groupBy } from "../base/collections.js";
import { UsageError } from "../base/errors.js";
import { valueOf } from "../base/result.js";
import type { Host } from "../files/host.js";
import { shownPath } from "../files/paths.js";
import { baselineText, entryOf } from "../project/baseline.js";
import { distinct } from "../project/findings.js";
import type { Options } from "../project/options.js";
import { canBeStale } from "../project/reporting.js";
import { fileReportOf } from "../project/file-report.js";
import { Workspace } from "../project/workspace.js";

export interface WrittenBaseline {
  /** From the current folder, with slashes. */
  file: string;
  errors: number;
  warnings: number;
}

/** Records the current errors and warnings. Entries for files outside this run are kept. */
export async function writeBaseline(host: Host, options: Options): Promise<WrittenBaseline[]> {
  const workspace = new Workspace(host, options);
  const { baselines, cwd } = workspace;
  const results = await workspace.run();
  const written = [];
  for (const [path, group] of groupBy(results, (result) => baselines.pathFor(result.path, result.project.config))) {
    const old = await baselines.read(path);
    if (old && !old.ok && !old.isReplaceable)
      throw new UsageError(`will not replace ${shownPath(cwd, path)}: ${old.reason}. Move it away first`);
    const reports = group.map(fileReportOf);
    const isCovered = canBeStale(reports, path, workspace);
    const found = distinct(reports.flatMap(({ findings }) => findings)).flatMap(
      (finding) => entryOf(finding, path) ?? [],
    );
    const renewed = new Set(found.map(({ file }) => file));
    const unchecked = valueOf(old)?.entries.filter((entry) => !isCovered(entry) && !renewed.has(entry.file)) ?? [];
    written.push({ path, entries: [...unchecked, ...found] });
  }
  await (await host.writer()).put(written.map(({ path, entries }) => ({ path, content: baselineText(entries) })));
  return written.map(({ path, entries }) => {
    const errors = entries.filter(({ severity }) => severity === "error").length;
    return { file: shownPath(cwd, path), errors, warnings: entries.length - errors };
  });
}
