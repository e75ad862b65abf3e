import { Argument, type Command } from "commander";
import { shownPath } from "../../files/paths.js";
import { portablePath } from "../../host/disk.js";
import { NODE_HOST } from "../../host/node-host.js";
import type { NewFileOptions } from "../../operations/new/new-file.js";
import { escapeForTerminal, print, printMessage } from "../output.js";

export function addNew(program: Command): void {
  program
    .command("new")
    .description("start a component, a vehicle or a siren, as a short file with comments")
    .addArgument(new Argument("<kind>", "what to start").choices(["component", "vehicle", "siren"]))
    .argument("<name>", "its name in lower case, such as my_bar")
    .option("--base <name>", "the component that a component builds on, or the spawn name of a vehicle's car")
    .action(async (kind: NewFileOptions["kind"], name: string, { base }: { base?: string }) => {
      const { newFile } = await import("../../operations/new/new-file.js");
      const { path } = await newFile(NODE_HOST, { kind, name, base, onNotice: printMessage });
      print(`created  ${escapeForTerminal(shownPath(NODE_HOST.cwd, portablePath(path)))}\n`);
    });
}
