import type { Command } from "commander";
import { NODE_HOST } from "../../host/node-host.js";
import { paletteFor } from "../colours.js";
import { escapedJson, print } from "../output.js";
import { type InputFlags, formatOption, withProgress, readsLibraries } from "../shared-options.js";

export function addShow(program: Command): void {
  readsLibraries(program.command("show"))
    .description("describe a component, a vehicle or a siren and what builds on it, or the addon and what it needs")
    .argument("[name]", "a name from this addon or a library (default: describe the addon in the current folder)")
    .addOption(formatOption("how to print it", ["pretty", "json"]))
    .action(async (name: string | undefined, flags: InputFlags & { format: string }) => {
      const { show } = await import("../../operations/show/show.js");
      const shown = await withProgress([], flags, (options) => show(NODE_HOST, { ...options, name }));
      if (flags.format === "json") return print(escapedJson({ format: 1, ...shown }));
      print((await import("../formats/show.js")).prettyShown(shown, await paletteFor(1)));
    });
}
