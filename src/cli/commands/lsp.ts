import { createRequire } from "node:module";
import type { Command } from "commander";
import { packagePath } from "../../host/package-files.js";

export function addLsp(program: Command): void {
  program
    .command("lsp")
    .description("run the language server, for an editor to start")
    .option("--stdio", "speak over standard input and output, as it does anyway")
    .option("--clientProcessId <id>", "end when this process does")
    .action(() => {
      // The server is a bundle of its own, so that the other commands need not load it.
      createRequire(import.meta.url)(packagePath("dist/lsp.cjs"));
    });
}
