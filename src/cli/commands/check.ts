import { readSync } from "node:fs";
import { type Command, Option } from "commander";
import { UsageError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { count, joinWords } from "../../base/text.js";
import { NODE_HOST } from "../../host/node-host.js";
import { codeOf } from "../../host/system-errors.js";
import type { Options } from "../../project/options.js";
import type { Report } from "../../project/report.js";
import { type Format, FORMATS } from "../formats/index.js";
import { summaryLine } from "../formats/summary.js";
import { print, printError, printMessage } from "../output.js";
import { Progress } from "../progress.js";
import { type InputFlags, optionsOf, readsInputs, wholeNumber } from "../shared-options.js";

interface Flags extends InputFlags {
  format?: Format;
  maxWarnings?: number;
  quiet?: boolean;
  fix?: boolean;
  diff?: boolean;
  watch?: boolean;
  stdinFilename?: string;
  baseline: boolean;
  cache: boolean;
  writeBaseline?: boolean;
}

/** Reads at most one byte past the size limit, which is enough to report that it was exceeded. */
function readStandardInput(): Buffer {
  const bytes = Buffer.alloc(LIMITS.fileBytes + 1);
  let length = 0;
  for (let read = -1; read !== 0 && length < bytes.length; length += Math.max(read, 0)) {
    try {
      read = readSync(0, bytes, length, bytes.length - length, null);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EOF") throw new UsageError("cannot read standard input");
      read = codeOf(error) === "EOF" ? 0 : -1;
    }
  }
  return bytes.subarray(0, length);
}

function statusOf({ summary: { errors, warnings } }: Report, { maxWarnings = Infinity }: Flags): number {
  if (warnings > maxWarnings) printMessage(`${count(warnings, "warning")}, and --max-warnings allows ${maxWarnings}`);
  return errors > 0 || warnings > maxWarnings ? 1 : 0;
}

async function runFix(
  options: Options,
  flags: Flags,
  progress: Progress,
  show: (report: Report) => Promise<void>,
): Promise<number> {
  const { fix } = await import("../../operations/fix.js");
  const { fixed, skipped, withheld, report } = await fix(NODE_HOST, { ...options, dryRun: flags.diff });
  progress.clear();
  for (const { file, message } of skipped) printMessage(`skipped ${file}: ${message}`);
  for (const { file, line, message } of withheld) printMessage(`left for you to mend, ${file}:${line}: ${message}`);
  if (flags.diff) {
    const { unifiedDiff } = await import("../formats/unified-diff.js");
    for (const file of fixed) print(unifiedDiff(file));
    printMessage(fixed.length > 0 ? `--fix would change ${count(fixed.length, "file")}` : "--fix would change nothing");
    return fixed.length > 0 ? 1 : statusOf(report, flags);
  }
  for (const { file } of flags.stdinFilename === undefined ? fixed : []) printMessage(`fixed ${file}`);
  // With --stdin-filename, the fixed text is printed in place of the report.
  const [input] = Object.values(options.contents ?? {});
  if (!input) await show(report);
  else print(fixed[0]?.after ?? input);
  return statusOf(report, flags);
}

async function runWriteBaseline(options: Options, progress: Progress): Promise<number> {
  const { writeBaseline } = await import("../../operations/write-baseline.js");
  for (const { file, errors, warnings } of await writeBaseline(NODE_HOST, options).finally(() => progress.clear()))
    printMessage(
      `recorded ${count(errors, "error")} and ${count(warnings, "warning")} in ${file}. Commit it, and only new findings fail`,
    );
  return 0;
}

function tellStale({ baselines = [] }: Report): void {
  for (const { file, stale } of baselines.filter((baseline) => baseline.stale.length > 0)) {
    const where = joinWords([...new Set(stale.map((entry) => entry.file))].slice(0, 3));
    printMessage(
      `${file} is stale: it holds ${count(stale.length, "finding")} that photonc no longer finds, as in ${where}`,
    );
    printMessage("photonc check --write-baseline brings it up to date");
  }
}

async function run(paths: string[], flags: Flags): Promise<number> {
  const progress = new Progress();
  const options = { ...optionsOf(paths, flags, progress), baseline: flags.baseline };
  if (flags.writeBaseline) return runWriteBaseline(options, progress);
  if (flags.stdinFilename !== undefined) {
    if (paths.some((path) => path !== "-"))
      throw new UsageError("--stdin-filename checks standard input, so it takes no other paths");
    Object.assign(options, { paths: [flags.stdinFilename], contents: { [flags.stdinFilename]: readStandardInput() } });
  }
  const format = flags.format ?? (process.env.GITHUB_ACTIONS === "true" ? "github" : "pretty");
  const formatter = await FORMATS[format]();
  const show = async (report: Report): Promise<void> => {
    progress.clear();
    const diagnostics = report.diagnostics.filter(({ severity }) => !flags.quiet || severity === "error");
    print(await formatter({ ...report, diagnostics }));
    if (format === "compact" && !flags.quiet) printError(`${summaryLine(report)}\n`);
    if (!flags.quiet) tellStale(report);
  };
  if (flags.fix || flags.diff) return runFix(options, flags, progress, show);

  if (flags.watch) {
    const { createChecker } = await import("../../operations/check.js");
    const { watchAndCheck } = await import("../watch.js");
    await watchAndCheck(createChecker(NODE_HOST, options), show);
    return 0;
  }
  const { checkWithCache } = await import("../../operations/cached-check.js");
  const report = await checkWithCache(NODE_HOST, { ...options, cache: flags.cache }).finally(() => progress.clear());
  await show(report);
  return statusOf(report, flags);
}

export function addCheck(program: Command, finish: (status: number) => void): void {
  readsInputs(program.command("check").description("report mistakes in the files of an addon"))
    .addOption(
      new Option("--format <name>", "how to print findings (default: pretty, or github in GitHub Actions)").choices(
        Object.keys(FORMATS),
      ),
    )
    .option("--max-warnings <number>", "fail when there are more warnings than this", wholeNumber)
    .option("--quiet", "print errors only")
    .option(
      "--fix",
      "mend what has exactly one right answer: letter case, renamed keys, and invisible or look-alike characters",
    )
    .option("--diff", "print what --fix would change, and change nothing")
    .addOption(new Option("--watch", "check again whenever a file changes").conflicts(["fix", "diff", "stdinFilename"]))
    .addOption(
      new Option(
        "--write-baseline",
        "record today's findings in a baseline file, so that only new ones fail",
      ).conflicts(["fix", "diff", "watch", "stdinFilename"]),
    )
    .option("--no-baseline", "also report the findings that the baseline holds")
    .option("--no-cache", "neither use nor keep the results of earlier runs")
    .option("--stdin-filename <path>", "for editors: check standard input as if it were this file")
    .action(async (paths: string[], flags: Flags) => finish(await run(paths, flags)));
}
