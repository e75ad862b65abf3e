// Escapes authors' text for Markdown, so that it is shown literally and on one line.

const oneLine = (text: string): string => text.replace(/[\r\n]+/g, " ");

/** Inline markup, HTML, table cells and mathematics, then the characters that make GitHub and VS Code add a link. */
const MARKUP = /[\\`*_[\]<>&|~#$@]|:(?=\S)|(?<=www)\./gi;
/** A list marker or a heading's underline, at the start of a line. */
const BLOCK_START = /^(\s*\d*)([-+=]|(?<=\d)[.)])/;

export const markdownText = (text: string): string =>
  oneLine(text).replace(MARKUP, "\\$&").replace(BLOCK_START, "$1\\$2");

/** A code span. In a cell of a table, each `|` of the result needs a backslash too. */
export function markdownCode(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = "`".repeat(longest + 1);
  const line = oneLine(text) || " ";
  // Markdown takes one space off each end where both have one.
  const margin = /^`|`$|^ .*\S.* $/.test(line) ? " " : "";
  return `${fence}${margin}${line}${margin}${fence}`;
}
