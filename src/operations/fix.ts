import { bytesOf } from "../assets/bytes.js";
import type { Edit } from "../diagnostics/finding.js";
import { placeKey, textOf } from "../diagnostics/source.js";
import { quote } from "../base/text.js";
import type { Host, Obstacle, Writer } from "../files/host.js";
import { shownPath } from "../files/paths.js";
import type { CheckOptions } from "../project/options.js";
import type { Report } from "../project/report.js";
import { reportOf } from "../project/reporting.js";
import { analysesOf, type FileResult } from "../project/results.js";
import { fileReportOf } from "../project/file-report.js";
import { Workspace } from "../project/workspace.js";
import { explainHarm, findingsIn, inputsOf } from "./fixing/guard.js";
import { type FixedAddon, Fixer } from "./fixing/fixer.js";

export interface FixedFile {
  /** From the current folder, with slashes. */
  file: string;
  before: Uint8Array;
  after: Uint8Array;
}

/** A file that has something to mend and was left as it is. */
export interface SkippedFile {
  file: string;
  cause: "changed" | "read-only" | "unwritable";
  message: string;
}

/** A fix that was not made, because it is not known to be harmless. */
export interface WithheldFix {
  file: string;
  line: number;
  cause: "new-finding" | "other-change" | "read-later" | "untried";
  message: string;
}

export interface Fixed {
  fixed: FixedFile[];
  skipped: SkippedFile[];
  withheld: WithheldFix[];
  /** What is left. */
  report: Report;
}

export interface FixOptions extends CheckOptions {
  /** Works the changes out and writes nothing. */
  dryRun?: boolean | undefined;
}

const fixesIn = (results: readonly FileResult[]): Edit[] => results.flatMap(findingsIn).flatMap((one) => one.fix ?? []);

function explainObstacle(obstacle: Obstacle): string {
  if (obstacle.kind === "unwritable") return `it cannot be written: ${obstacle.reason}`;
  return obstacle.kind === "changed" ? "it changed after it was read. Run --fix again" : "it is read-only";
}

/** Mends in memory. `obstacles` gains the files that cannot be written, and no fix that is kept relies on one of those. */
async function mendWritable(
  start: FixedAddon,
  check: (texts: FixedAddon["texts"]) => Promise<FileResult[]>,
  unsaved: ReadonlySet<string>,
  obstacles: Map<string, Obstacle>,
  writer: Writer,
): Promise<Fixer> {
  for (;;) {
    const mender = new Fixer(
      { ...start, texts: new Map([...start.texts].filter(([path]) => !obstacles.has(path))) },
      check,
    );
    await mender.settle();
    const { texts, results } = mender.draft;
    const changed = new Set([...texts.keys()].filter((path) => texts.get(path) !== start.texts.get(path)));
    for (const path of changed) {
      const obstacle = unsaved.has(path) ? undefined : writer.obstacleTo(path, bytesOf(start.texts.get(path) ?? ""));
      if (obstacle) obstacles.set(path, obstacle);
    }
    const isHalfMended = results
      .map((result) => inputsOf(result).filter((path) => changed.has(path)))
      .some((paths) => paths.some((path) => obstacles.has(path)) && !paths.every((path) => obstacles.has(path)));
    if (!isHalfMended) return mender;
  }
}

function withheldBy({ draft: { texts, results }, harms }: Fixer, cwd: string): WithheldFix[] {
  const left = new Map(fixesIn(results).map((one) => [placeKey(one.at), one]));
  return [...left.values()]
    .filter(({ at }) => texts.has(at.source.path))
    .map((one) => {
      const { source, start } = one.at;
      const harm = harms.get(placeKey(one.at));
      const file = shownPath(cwd, source.path);
      const message = `changing ${quote(textOf(one.at))} to ${quote(one.text)} ${explainHarm(harm)}`;
      return { file, line: source.lineOf(start), cause: harm?.kind ?? "untried", message };
    });
}

/** Mends what has exactly one right answer, where that harms nothing. */
export async function fix(host: Host, options: FixOptions): Promise<Fixed> {
  const workspace = new Workspace(host, options, {
    repeats: true,
    keepsStatements: true,
    usesBaselines: options.baseline ?? true,
  });
  const { cwd } = workspace;
  const [first, writer] = await Promise.all([workspace.run(), host.writer()]);
  const originals = new Map(analysesOf(first).map(({ file: { source } }) => [source.path, source.text]));
  const unsaved = new Map([...originals].filter(([path]) => workspace.standIn(path) !== undefined));
  const checkWith = (...layers: FixedAddon["texts"][]): Promise<FileResult[]> => {
    const textAt = (path: string): string | undefined =>
      [unsaved, ...layers].findLast((layer) => layer.has(path))?.get(path);
    workspace.edit([...originals.keys()].map((path) => [path, textAt(path)]));
    return workspace.run();
  };

  const obstacles = new Map<string, Obstacle>();
  // Every try starts from the files as they were read, so that a save is not taken for the effect of a fix.
  const start = { texts: originals, results: first };
  const mender = await mendWritable(
    start,
    (texts) => checkWith(originals, texts),
    new Set(unsaved.keys()),
    obstacles,
    writer,
  );

  const fixed: FixedFile[] = [];
  const unwritten = new Map<string, string>();
  for (const [path, text] of mender.draft.texts) {
    if (text === originals.get(path) || obstacles.has(path)) continue;
    const [before, after] = [bytesOf(originals.get(path) ?? ""), bytesOf(text)];
    const obstacle =
      options.dryRun || unsaved.has(path) ? void unwritten.set(path, text) : writer.rewrite(path, before, after);
    if (obstacle) obstacles.set(path, obstacle);
    else fixed.push({ file: shownPath(cwd, path), before, after });
  }

  workspace.files.changed();
  const results = await checkWith(unwritten);
  // Another --fix can do more only for a file that was saved meanwhile.
  const report = reportOf(results.map(fileReportOf), workspace, (one) =>
    obstacles.get(one.at.source.path)?.kind === "changed" ? one : { ...one, fix: undefined },
  );
  const skipped = [...obstacles].map(([path, obstacle]) => ({
    file: shownPath(cwd, path),
    cause: obstacle.kind,
    message: explainObstacle(obstacle),
  }));
  const withheld = withheldBy(mender, cwd).filter(({ file }) => !skipped.some((one) => one.file === file));
  return { fixed, skipped, withheld, report };
}
