// Text that stays text in Markdown, on one line.

const oneLine = (text: string): string => text.replace(/[\r\n]+/g, " ");

/** Marks, HTML, table cells and mathematics, then what GitHub and VS Code make a link of by themselves. */
const MARKUP = /[\\`*_[\]<>&|~#$@]|:(?=\S)|(?<=www)\./gi;
/** What starts a list or underlines a heading, at the start of a line. */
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
