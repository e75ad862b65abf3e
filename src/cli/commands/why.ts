import type { Command } from "commander";
import { NODE_HOST } from "../../host/node-host.js";
import { paletteFor } from "../colours.js";
import { escapedJson, print, printMessage } from "../output.js";
import { showRefusals } from "../refusals.js";
import {
  bodyGroupOption,
  type InputFlags,
  modeOption,
  formatOption,
  withProgress,
  type PlayFlags,
  readsLibraries,
  wholeNumber,
} from "../shared-options.js";

interface Flags extends InputFlags, PlayFlags {
  element: number;
  entry?: number;
  tick?: number;
  format: "pretty" | "json";
}

async function run(file: string, flags: Flags): Promise<number> {
  const { element, entry, tick, mode = [], bodyGroup = [] } = flags;
  const { why, UnplayableError } = await import("../../operations/why/why.js");
  const { prettyWhy } = await import("../formats/why.js");
  const [modes, bodyGroups] = [Object.fromEntries(mode), Object.fromEntries(bodyGroup)];
  try {
    const answer = await withProgress([], flags, (options) =>
      why(NODE_HOST, { ...options, file, element, entry, tick, modes, bodyGroups }),
    );
    print(flags.format === "json" ? escapedJson(answer) : prettyWhy(answer, await paletteFor(1)));
    return 0;
  } catch (error) {
    if (!(error instanceof UnplayableError)) throw error;
    await showRefusals({ diagnostics: error.diagnostics, refused: [] });
    printMessage(error.message);
    return 1;
  }
}

export function addWhy(program: Command, finish: (status: number) => void): void {
  readsLibraries(
    program
      .command("why")
      .description("say what sets a lamp, or why it is dark")
      .argument("<file>", "the file of a component or a vehicle")
      .requiredOption("--element <number>", "the lamp, by its number in COMPONENT.Elements (required)", wholeNumber)
      .option("--entry <number>", "which of a vehicle's components (leave it out to list them)", wholeNumber)
      .addOption(modeOption())
      .addOption(bodyGroupOption())
      .option("--tick <number>", "one moment, in ticks of 1/24 s from 0 (default: the whole cycle)", wholeNumber)
      .addOption(formatOption("how to print the answer", ["pretty", "json"])),
  ).action(async (file: string, flags: Flags) => finish(await run(file, flags)));
}
