// The operation behind `check --fix`: makes the safe fixes and writes the files.
import { bytesOf } from "../assets/bytes.js";
import type { Edit } from "../diagnostics/problem.js";
import { placeKey, textOf } from "../base/source.js";
import { quote } from "../base/text.js";
import { exclusiveDryRun, type Texts } from "../edits/dry-run.js";
import { type FixedAddon, Fixer } from "../edits/fixes/fixer.js";
import { findingsIn } from "../edits/fixes/guard.js";
import type { SideEffect } from "../edits/refusal.js";
import type { Host, RewriteFailure, Writer } from "../files/host.js";
import { shownPath } from "../files/paths.js";
import { dependenciesOf } from "../project/dependencies.js";
import type { CheckOptions } from "../project/options.js";
import type { Report } from "../project/report.js";
import { reportOf } from "../project/reporting.js";
import { analysesOf, type FileResult } from "../project/results.js";
import { fileReportOf } from "../project/file-report.js";
import { Workspace } from "../project/workspace.js";

export interface FixedFile {
  /** From the current folder, with slashes. */
  file: string;
  before: Uint8Array;
  after: Uint8Array;
}

/** A file that has something to fix but could not be written. */
export interface SkippedFile {
  file: string;
  cause: "changed" | "read-only" | "unwritable";
  message: string;
}

/** A fix that was not made, because it is not known to be safe. */
export interface WithheldFix {
  file: string;
  line: number;
  cause: SideEffect;
  message: string;
}

export interface Fixed {
  fixed: FixedFile[];
  skipped: SkippedFile[];
  withheld: WithheldFix[];
  /** The findings that remain after the fixes. */
  report: Report;
}

export interface FixOptions extends CheckOptions {
  /** Works the changes out and writes nothing. */
  dryRun?: boolean | undefined;
}

const fixesIn = (results: readonly FileResult[]): Edit[] =>
  results.flatMap(findingsIn).flatMap((finding) => finding.fix ?? []);

function explainObstacle(obstacle: RewriteFailure): string {
  if (obstacle.kind === "unwritable") return `it cannot be written: ${obstacle.reason}`;
  return obstacle.kind === "changed" ? "it changed after it was read. Run --fix again" : "it is read-only";
}

/**
 * Makes the fixes in memory, and adds the files that cannot be written to `obstacles`. It starts again without those
 * files if another file's fix may rely on them.
 */
async function fixWritableFiles(
  start: FixedAddon,
  dryRun: (texts: Texts) => Promise<FileResult[]>,
  unsaved: ReadonlySet<string>,
  obstacles: Map<string, RewriteFailure>,
  writer: Writer,
): Promise<Fixer> {
  for (;;) {
    const fixer = new Fixer(
      { ...start, texts: new Map([...start.texts].filter(([path]) => !obstacles.has(path))) },
      dryRun,
    );
    await fixer.applySafeFixes();
    const { texts, results } = fixer.current;
    const changed = new Set([...texts.keys()].filter((path) => texts.get(path) !== start.texts.get(path)));
    for (const path of changed) {
      const obstacle = unsaved.has(path) ? undefined : writer.obstacleTo(path, bytesOf(start.texts.get(path) ?? ""));
      if (obstacle) obstacles.set(path, obstacle);
    }
    const isPartlyFixed = results
      .map((result) => dependenciesOf(result).filter((path) => changed.has(path)))
      .some((paths) => paths.some((path) => obstacles.has(path)) && !paths.every((path) => obstacles.has(path)));
    if (!isPartlyFixed) return fixer;
  }
}

function withheldBy(fixer: Fixer, cwd: string): WithheldFix[] {
  const { texts, results } = fixer.current;
  const remaining = new Map(fixesIn(results).map((edit) => [placeKey(edit.at), edit]));
  return [...remaining.values()]
    .filter(({ at }) => texts.has(at.source.path))
    .map(({ at, text }) => {
      const { cause, reason } = fixer.refusalAt(at);
      const message = `changing ${quote(textOf(at))} to ${quote(text)} ${reason}`;
      return { file: shownPath(cwd, at.source.path), line: at.source.lineOf(at.start), cause, message };
    });
}

/** Fixes each mistake that has exactly one right answer, unless that has a side effect. */
export async function fix(host: Host, options: FixOptions): Promise<Fixed> {
  const workspace = new Workspace(host, options, {
    repeats: true,
    keepsStatements: true,
    usesBaselines: options.baseline ?? true,
  });
  const { cwd } = workspace;
  const [first, writer] = await Promise.all([workspace.run(), host.writer()]);
  const originals = new Map(analysesOf(first).map(({ file: { source } }) => [source.path, source.text]));
  const unsaved = new Set([...originals.keys()].filter((path) => workspace.overlayAt(path) !== undefined));
  // Every dry run starts from the files as they were read, so that a save is not taken for the effect of a fix.
  const dryRun = (texts: Texts): Promise<FileResult[]> => exclusiveDryRun(workspace, new Map([...originals, ...texts]));
  const obstacles = new Map<string, RewriteFailure>();
  const fixer = await fixWritableFiles({ texts: originals, results: first }, dryRun, unsaved, obstacles, writer);

  const fixed: FixedFile[] = [];
  const unwritten = new Map<string, string>();
  for (const [path, text] of fixer.current.texts) {
    if (text === originals.get(path) || obstacles.has(path)) continue;
    const [before, after] = [bytesOf(originals.get(path) ?? ""), bytesOf(text)];
    const obstacle =
      options.dryRun || unsaved.has(path) ? void unwritten.set(path, text) : writer.rewrite(path, before, after);
    if (obstacle) obstacles.set(path, obstacle);
    else fixed.push({ file: shownPath(cwd, path), before, after });
  }

  workspace.files.changed();
  workspace.edit(unwritten);
  const results = await workspace.run();
  // Another --fix can do more only for a file that was saved meanwhile.
  const report = reportOf(results.map(fileReportOf), workspace, (finding) =>
    obstacles.get(finding.at.source.path)?.kind === "changed" ? finding : { ...finding, fix: undefined },
  );
  const skipped = [...obstacles].map(([path, obstacle]) => ({
    file: shownPath(cwd, path),
    cause: obstacle.kind,
    message: explainObstacle(obstacle),
  }));
  const withheld = withheldBy(fixer, cwd).filter(({ file }) => !skipped.some((other) => other.file === file));
  return { fixed, skipped, withheld, report };
}
