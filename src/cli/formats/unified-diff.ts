// `check --diff`: prints the changes that `--fix` would make, as a unified diff.
import { structuredPatch } from "diff";
import type { FixedFile } from "../../operations/fix.js";
import { escapeForTerminal, escapePath, isTerminal } from "../output.js";

const CONTEXT = 2;

const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");

/** Keeps a line's bytes, so that the diff applies, apart from those that a terminal or a CI runner would obey. */
function escapeLine(line: string): string {
  const safe = line
    .replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]|\r(?!\n)|##\[/g, escapeForTerminal)
    .replace(/\xc2[\x80-\x9f]/g, "?");
  const isCommand = /^\s*::/.test(safe) && (process.env.CI !== undefined || isTerminal(1));
  return isCommand ? `\\${safe}` : safe;
}

export function unifiedDiff({ file, before, after }: FixedFile): Buffer {
  const { hunks } = structuredPatch(file, file, textOf(before), textOf(after), undefined, undefined, {
    context: CONTEXT,
  });
  const body = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@\n`,
    ...lines.map((line) => line.charAt(0) + escapeLine(`${line.slice(1)}\n`)),
  ]);
  return Buffer.concat([
    Buffer.from(`--- a/${escapePath(file)}\n+++ b/${escapePath(file)}\n`),
    Buffer.from(body.join(""), "latin1"),
  ]);
}
