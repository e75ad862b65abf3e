// Prints the results of `search` for a terminal.
import { count, joinWords } from "../../base/text.js";
import type { SearchItem, SearchQuery, SearchResults } from "../../playback/search-items.js";
import { channelText, notInstalledText, sizeText, supplierText, toneText } from "../../playback/search-wording.js";
import type { Palette } from "../colours.js";
import { escapeForTerminal } from "../output.js";

const LABEL_WIDTH = 7;

function itemText(item: SearchItem, palette: Palette): string {
  const { kind, name, title, category, author, supplier, size, model, modes, tones, workshop, problem } = item;
  const about = kind === "model" ? [] : [title, kind !== "siren" && category, author !== null && `by ${author}`];
  const rows: [string, string][] = [
    ["", about.filter(Boolean).join(", ")],
    ["from", supplierText(supplier)],
    ["size", size ? sizeText(size) : item.virtual ? "none, as it works on the car's own model" : ""],
    ["model", model && !model.installed ? model.path : ""],
    ["modes", modes.map((one) => `${channelText(one.channel)} ${one.modes.join("/")}`).join(", ")],
    [
      "tones",
      tones.map((tone) => toneText(tone) + (tone.buttons.length > 0 ? ` (${tone.buttons.join(", ")})` : "")).join(", "),
    ],
    ...workshop.map(({ title, url }): [string, string] => ["needs", title === null ? url : `${title}  ${url}`]),
    ["note", problem ?? ""],
  ];
  const mark = notInstalledText(item);
  // The kind comes first, since GitHub Actions runs a line that starts with :: as a command.
  const heading = `${palette.faint(kind)} ${palette.strong(escapeForTerminal(name))}`;
  const lines = rows
    .filter(([, text]) => text !== "")
    .map(([label, text]) => `  ${palette.faint((label || "title").padEnd(LABEL_WIDTH))}${escapeForTerminal(text)}`);
  return [mark ? `${heading}  ${palette.warning(`[${mark}]`)}` : heading, ...lines].join("\n");
}

function noMatchText({ suggestions }: SearchResults, { words = [], kind }: SearchQuery): string {
  if (words.length === 0) return `This addon and its libraries have ${kind ? `no ${kind}s` : "nothing to list"}.`;
  const start = `${kind ? `No ${kind}` : "Nothing"} matches "${words.join(" ")}".`;
  const quoted = suggestions.map((one) => `"${one}"`);
  if (quoted.length > 0) return `${start} Try ${joinWords(quoted, "or")}.`;
  return `${start} Try another word${kind ? ", or leave out --kind" : ", or none to list everything"}.`;
}

export function prettySearch(results: SearchResults, query: SearchQuery, palette: Palette): string {
  const { items, total } = results;
  if (total === 0) return `${escapeForTerminal(noMatchText(results, query))}\n`;
  const found = count(total, "result");
  const closing =
    items.length < total
      ? `The first ${items.length} of ${found}. Add words or --kind to narrow them, or --limit 0 to list them all.`
      : `${found}.`;
  return `${[...items.map((item) => itemText(item, palette)), closing].join("\n\n")}\n`;
}
