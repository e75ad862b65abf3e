// Prints the result of `diff` as Markdown, for a pull request or a GitHub job summary.
import { markdownCode, markdownText } from "../../base/markdown.js";
import { count } from "../../base/text.js";
import type { LibraryDiff } from "../../operations/diff/types.js";
import { escapeForTerminal } from "../output.js";
import { type OutlineBlock, type OutlineLine, outlineOf, totalsOf } from "./diff-outline.js";

/** GitHub drops a job's summary of more than 1 MiB. */
const MOST_BYTES = 900_000;
const MOST_LINES = 100;
const LONGEST_LINE = 2000;

const code = (text: string): string => markdownCode(escapeForTerminal(text));

/** GitHub makes a link of a mention or an issue's number even after a backslash, and never in a code span. */
const prose = (text: string): string =>
  escapeForTerminal(text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE)}...` : text)
    .split(/((?:(?:[@#]|\bGH-)[\w/-]+)+)/i)
    .map((part, i) => (i % 2 === 1 ? markdownCode(part) : markdownText(part)))
    .join("");

function lineText({ text, mark, place }: OutlineLine, home: string): string {
  const where = place && (place.file === home ? `line ${place.line}` : code(`${place.file}:${place.line}`));
  return `- ${mark ? `**${mark}:** ` : ""}${prose(text)}${where ? ` (${place.isOld ? "old " : ""}${where})` : ""}`;
}

function blockText({ change, noun, lines }: OutlineBlock): string {
  // The last two lines are always kept, since they list the affected components and vehicles.
  const shown = lines.slice(0, MOST_LINES - 1).concat(lines.slice(MOST_LINES - 1).slice(-2));
  const items = shown.map((line) => lineText(line, change.file));
  if (shown.length < lines.length) items.push(`- and ${count(lines.length - shown.length, "more line")}`);
  const title = `### ${code(change.name)}: ${noun} ${change.change}${change.breaking ? " (breaking)" : ""}`;
  return [title, code(`${change.file}:${change.line}`), items.join("\n")].filter(Boolean).join("\n\n");
}

export function markdownChanges(diff: LibraryDiff): string {
  const totals = diff.changes.length > 0 ? `**${totalsOf(diff)}**` : "No changes";
  const parts = ["## Photon 2 changes", `From ${code(diff.old)} to ${code(diff.new)}: ${totals}.`];
  const blocks = outlineOf(diff);
  let bytes = 0;
  for (const [i, block] of blocks.entries()) {
    const text = blockText(block);
    if ((bytes += Buffer.byteLength(text) + 2) > MOST_BYTES) {
      parts.push(`There is no room here for ${count(blocks.length - i, "more change")}. \`photonc diff\` lists all.`);
      break;
    }
    parts.push(text);
  }
  return `${parts.join("\n\n")}\n`;
}
