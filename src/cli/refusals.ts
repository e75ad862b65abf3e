import { count, joinWords } from "../base/text.js";
import type { Diagnostic } from "../project/report.js";
import { paletteFor } from "./colours.js";
import { printError, printMessage } from "./output.js";

/** Prints the errors that kept files from being built or previewed. Returns whether there were any. */
export async function showRefusals(result: { diagnostics: Diagnostic[]; refused: string[] }): Promise<boolean> {
  const { diagnostics, refused } = result;
  const [{ prettyDiagnostics }, palette] = await Promise.all([import("./formats/pretty.js"), paletteFor(2)]);
  printError(await prettyDiagnostics(diagnostics, palette));
  const names = refused.length > 8 ? [...refused.slice(0, 8), count(refused.length - 8, "other")] : refused;
  if (refused.length > 0) printMessage(`left out: ${joinWords(names).replaceAll("\n", " ")}`);
  return refused.length > 0 || diagnostics.some(({ severity }) => severity === "error");
}
