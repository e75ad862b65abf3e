// Prints the result of `diff` for a terminal.
import type { LibraryDiff } from "../../operations/diff/types.js";
import type { Palette } from "../colours.js";
import { escapeForTerminal, escapePath } from "../output.js";
import { type OutlineBlock, type OutlineLine, outlineOf, totalsOf } from "./diff-outline.js";

function lineText({ text, mark, place }: OutlineLine, home: string, palette: Palette): string {
  const label = mark ? `${(mark === "fixed error" ? palette.good : palette.error)(mark)}: ` : "";
  const where = place && `${place.isOld ? "old " : ""}${place.file === home ? "line " : `${place.file}:`}${place.line}`;
  // The dash keeps an author's text from starting a line, where a CI runner would obey it.
  return `  - ${where ? `${palette.faint(escapeForTerminal(where))}: ` : ""}${label}${escapeForTerminal(text)}`;
}

function blockText({ change, noun, lines }: OutlineBlock, palette: Palette): string {
  const title = palette.strong(`${change.change} ${noun} ${escapeForTerminal(change.name)}`);
  const place = palette.faint(escapePath(`${change.file}:${change.line}`));
  return [
    `${title}${change.breaking ? ` ${palette.error("(breaking)")}` : ""}  ${place}`,
    ...lines.map((line) => lineText(line, change.file, palette)),
  ].join("\n");
}

export function prettyChanges(diff: LibraryDiff, palette: Palette): string {
  const between = `from ${escapeForTerminal(diff.old)} to ${escapeForTerminal(diff.new)}`;
  if (diff.changes.length === 0) return `${palette.good("No changes")} ${between}\n`;
  const blocks = outlineOf(diff).map((block) => blockText(block, palette));
  return `${blocks.join("\n\n")}\n\n${palette.strong(totalsOf(diff))}, ${between}\n`;
}
