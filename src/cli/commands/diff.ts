import type { Command } from "commander";
import { NODE_HOST } from "../../host/node-host.js";
import { paletteFor } from "../colours.js";
import { escapedJson, print } from "../output.js";
import { type InputFlags, formatOption, withProgress, readsLibraries } from "../shared-options.js";

interface Flags extends InputFlags {
  format: "pretty" | "json" | "markdown";
}

async function run(old: string, now: string | undefined, flags: Flags): Promise<number> {
  const { diff } = await import("../../operations/diff/diff.js");
  const result = await withProgress([], flags, (options) => diff(NODE_HOST, { ...options, old, new: now }));
  if (flags.format === "json") print(escapedJson(result));
  else if (flags.format === "markdown") print((await import("../formats/diff-markdown.js")).markdownChanges(result));
  else print((await import("../formats/diff-pretty.js")).prettyChanges(result, await paletteFor(1)));
  return result.changes.length > 0 ? 1 : 0;
}

export function addDiff(program: Command, finish: (status: number) => void): void {
  readsLibraries(program.command("diff").description("say what has changed between two versions of an addon"))
    .argument("<old>", "the earlier version: a folder, a .gma file, or a git revision such as HEAD")
    .argument("[new]", "the later version, given likewise (default: the current folder as it is now)")
    .addOption(formatOption("how to print the changes", ["pretty", "json", "markdown"]))
    .action(async (old: string, now: string | undefined, flags: Flags) => finish(await run(old, now, flags)));
}
