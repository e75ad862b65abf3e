// The entry point of the language server's process.
import { createConnection } from "vscode-languageserver/node";
import { keepHeapSmall } from "../host/tuning.js";
import { serve } from "./server.js";

// vscode-languageserver reads its transport from the command line, and has no default.
if (!process.argv.some((argument) => /^--(?:stdio|node-ipc)$/.test(argument))) process.argv.push("--stdio");
const connection = createConnection();
process.on("unhandledRejection", (reason) => process.stderr.write(`photonc: internal error: ${String(reason)}\n`));
// Leaving through process.exit runs the handler that removes the server's temporary files.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
keepHeapSmall();
serve(connection);
