// The entry point of the command line's bundle.
import { main } from "./program.js";
import { withQuotesRestored } from "./windows-quotes.js";

const args = process.argv.slice(2);
void main(process.platform === "win32" ? withQuotesRestored(args) : args).then((status) => (process.exitCode = status));
