// The content of a hover as data, and its rendering as Markdown or plain text.
import { markdownCode, markdownText } from "../../base/markdown.js";
import { spellOutOddCharacters } from "../../base/odd-characters.js";
import { lineOf, type Span } from "../../base/source.js";

/** Plain words, a piece of code, or a swatch: an emoji of a colour that the words beside it also name. */
export type Phrase = string | { readonly code: string } | { readonly swatch: string };
export type ProseLine = readonly Phrase[];
export type ProseBlock = { readonly line: ProseLine } | { readonly list: readonly ProseLine[] };

const LONGEST_CODE = 120;
const LONGEST_LIST = 8;

export const paragraph = (...line: Phrase[]): ProseBlock => ({ line });

/** The letters of an author's text on one line. It reads only the bytes that `most` letters can take. */
export const lettersOf = (bytes: string, most: number): string[] => [
  ...spellOutOddCharacters(bytes.slice(0, 4 * most).replace(/[\t\r\n ]+/g, " ")),
];

/** Shows an author's text, given as bytes, as code on one line, cut short if it is long. */
export function code(bytes: string | number): Phrase {
  const text = String(bytes);
  const letters = lettersOf(text, LONGEST_CODE);
  const isCut = letters.length > LONGEST_CODE || text.length > 4 * LONGEST_CODE;
  return { code: letters.slice(0, LONGEST_CODE).join("") + (isCut ? "..." : "") };
}

export const place = (at: Span): Phrase => ({ code: `${at.source.path.replace(/^.*\//, "")}:${lineOf(at)}` });

export const writtenAt = (at: Span): ProseBlock => paragraph("Written at ", place(at), ".");

/** A list, cut short if it is long. Only the items that are shown are described. */
export function shortList<Item>(items: readonly Item[], describe: (item: Item) => ProseLine): ProseBlock[] {
  const shown = items.length > LONGEST_LIST + 1 ? items.slice(0, LONGEST_LIST) : items;
  const rest = shown.length < items.length ? [[`and ${items.length - shown.length} more`]] : [];
  return items.length > 0 ? [{ list: [...shown.map(describe), ...rest] }] : [];
}

/** Names with commas between them, cut short if they are many. */
export function codeList(names: readonly string[]): Phrase[] {
  const shown = names.slice(0, LONGEST_LIST).flatMap((name, i) => (i > 0 ? [", ", code(name)] : [code(name)]));
  return names.length > LONGEST_LIST ? [...shown, ` and ${names.length - LONGEST_LIST} more`] : shown;
}

function render(blocks: readonly ProseBlock[], write: (phrase: Phrase) => string): string {
  const textOfLine = (line: ProseLine): string => line.map(write).join("");
  return blocks
    .map((block) =>
      "line" in block ? textOfLine(block.line) : block.list.map((line) => `- ${textOfLine(line)}`).join("\n"),
    )
    .join("\n\n");
}

export const asMarkdown = (blocks: readonly ProseBlock[]): string =>
  render(blocks, (phrase) => {
    if (typeof phrase === "string") return markdownText(phrase);
    return "code" in phrase ? markdownCode(phrase.code) : `${phrase.swatch} `;
  });

export const asPlainText = (blocks: readonly ProseBlock[]): string =>
  render(blocks, (phrase) => (typeof phrase === "string" ? phrase : "code" in phrase ? phrase.code : ""));
