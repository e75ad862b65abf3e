// Prints the result of `diff` for a terminal.
import type { LibraryDiff } from "../../operations/diffing/changes.js";
import type { Palette } from "../colours.js";
import { inert, inertPath } from "../output.js";
import { type OutlineBlock, type OutlineLine, outlineOf, totalsOf } from "./outline.js";

function lineText({ text, mark, place }: OutlineLine, home: string, palette: Palette): string {
  const label = mark ? `${(mark === "fixed error" ? palette.good : palette.error)(mark)}: ` : "";
  const where = place && `${place.isOld ? "old " : ""}${place.file === home ? "line " : `${place.file}:`}${place.line}`;
  // The dash keeps an author's text from starting a line, where a CI runner would obey it.
  return `  - ${where ? `${palette.faint(inert(where))}: ` : ""}${label}${inert(text)}`;
}

function blockText({ change, noun, lines }: OutlineBlock, palette: Palette): string {
  const title = palette.strong(`${change.change} ${noun} ${inert(change.name)}`);
  const place = palette.faint(inertPath(`${change.file}:${change.line}`));
  return [
    `${title}${change.breaking ? ` ${palette.error("(breaking)")}` : ""}  ${place}`,
    ...lines.map((line) => lineText(line, change.file, palette)),
  ].join("\n");
}

export function prettyChanges(diff: LibraryDiff, palette: Palette): string {
  const between = `from ${inert(diff.old)} to ${inert(diff.new)}`;
  if (diff.changes.length === 0) return `${palette.good("No changes")} ${between}\n`;
  const blocks = outlineOf(diff).map((block) => blockText(block, palette));
  return `${blocks.join("\n\n")}\n\n${palette.strong(totalsOf(diff))}, ${between}\n`;
}
