import { type Command, Option } from "commander";
import { UsageError } from "../../base/errors.js";
import { count, joinWords } from "../../base/text.js";
import { NODE_HOST } from "../../host/node-host.js";
import type { BuildOptions } from "../../operations/build/build.js";
import type { Output } from "../../operations/build/copies.js";
import type { Options } from "../../project/options.js";
import { print, printMessage } from "../output.js";
import { showRefusals } from "../refusals.js";
import { type InputFlags, withProgress, readsInputs } from "../shared-options.js";

type Flags = InputFlags & Omit<BuildOptions, keyof Options>;

function countsText(outputs: Output[]): string {
  const nouns = { component: "component", vehicle: "vehicle", file: "other file" };
  const amounts = Object.entries(nouns).flatMap(([kind, noun]) => {
    const amount = outputs.filter((output) => output.kind === kind).length;
    return amount > 0 || kind === "component" ? count(amount, noun) : [];
  });
  return joinWords(amounts);
}

const MOST_LISTED = 12;

function tellNotCopied(paths: string[], outDir: string): void {
  const rest = paths.length > MOST_LISTED ? [count(paths.length - MOST_LISTED, "other file")] : [];
  printMessage(`not copied: ${joinWords([...paths.slice(0, MOST_LISTED), ...rest])}`);
  printMessage(`if the game needs any of that, copy it into ${outDir} yourself. Later builds leave it alone`);
}

async function run(paths: string[], flags: Flags): Promise<number> {
  const { format, layout, outDir, check, clean, force, keepGroups, keepComments } = flags;
  if (outDir === undefined && (clean || layout === "addon"))
    throw new UsageError(`${clean ? "--clean" : "--layout addon"} works on a folder, so it needs --out-dir`);
  if (check && outDir === undefined)
    throw new UsageError("--check compares with the files of --out-dir, so it needs that option");
  const { build } = await import("../../operations/build/build.js");
  const settings = { format, layout, outDir, check, clean, force, keepGroups, keepComments };
  const built = await withProgress(paths, flags, (options) => build(NODE_HOST, { ...options, ...settings }));
  const { outputs, refused } = built;
  if (outDir === undefined && outputs.length + refused.length > 1) {
    throw new UsageError(
      `there are ${outputs.length + refused.length} files to build, and only one can go to standard output. Add --out-dir`,
    );
  }
  const hasFailed = await showRefusals(built);
  if (outputs.length === 0 && !hasFailed)
    throw new UsageError("these files register no component or vehicle. photonc check says why");

  const shown = (path: string): string => `${outDir?.replace(/[\\/]$/, "")}/${path}`;
  for (const path of built.stale) printMessage(`${check ? "stale" : "removed"}: ${shown(path)}`);
  if (check && built.stale.length > 0) printMessage("to remove stale files, build with --clean and without --check");
  for (const path of built.doubtful)
    printMessage(`${shown(path)} is stale, but may hold work of yours, so --clean leaves it. Delete it if it does not`);
  for (const path of built.backups) printMessage(`saved ${shown(path)}`);
  if (built.backups.length > 0)
    printMessage(
      "an earlier photonc kept no checksums, so the files that were replaced are saved. Delete them unless you had edited one",
    );

  const outdated = outputs.filter(({ changed }) => changed);
  if (outDir === undefined) print(outputs[0]?.content ?? "");
  else if (!check) {
    printMessage(`built ${countsText(outputs)} into ${outDir}`);
    if (built.notCopied.length > 0) tellNotCopied(built.notCopied, outDir);
  } else {
    for (const { path } of outdated) printMessage(`out of date: ${shown(path)}`);
    printMessage(
      outdated.length > 0
        ? "run the same command without --check to bring them up to date"
        : `${countsText(outputs)} up to date in ${outDir}`,
    );
  }
  return hasFailed || (check && outdated.length > 0) ? 1 : 0;
}

export function addBuild(program: Command, finish: (status: number) => void): void {
  readsInputs(program.command("build").description("write components and vehicles as normalized JSON or Lua"))
    .addOption(
      new Option("--format <name>", "what to write (default: json, or lua with --layout addon)").choices([
        "json",
        "lua",
      ]),
    )
    .addOption(
      new Option(
        "--layout <name>",
        "flat for a plain folder, or addon for all of the addon's Lua where the game loads it, without models, materials or sounds",
      )
        .choices(["flat", "addon"])
        .default("flat"),
    )
    .option("--out-dir <folder>", "where to write (without it, a single component goes to standard output)")
    .option("--check", "write nothing, and fail when the files in --out-dir are out of date")
    .option("--clean", "remove the outputs in --out-dir whose source is gone")
    .option("--force", "replace files in --out-dir that are not as photonc wrote them")
    .option("--keep-groups", "in the frames of Lua output, keep the names of groups instead of writing their numbers")
    .option("--keep-comments", "in Lua output, keep the comments at the top and beside keys")
    .action(async (paths: string[], flags: Flags) => finish(await run(paths, flags)));
}
