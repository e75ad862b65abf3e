// Removes one field, item or statement, with its separator and the comments that are about it alone.
import type { Source } from "../../base/source.js";
import type { Edit } from "../../diagnostics/problem.js";
import { nextCode, scan } from "../../syntax/dialect.js";
import { endWithSeparator } from "./insert.js";
import { beginsLine, endOfLine, isBlankLine } from "./lines.js";
import { type Member, syntaxOf } from "./syntax.js";

/** A comment with these signs is probably code that was switched off, which the author may want back. */
const CODE = /[={}]/;
const DIRECTIVE = /\bphotonc-disable-next-line\b/;

/** The line comments that stand directly above an offset, nearest first. Other code ends at `from`. */
function commentsAbove(source: Source, from: number, offset: number): string[] {
  const byLine = new Map<number, string>();
  const gap = source.text.slice(from, offset);
  scan(gap, (kind, start, end) => {
    const comment = gap.slice(start, end);
    if (kind === "comment" && /^(?:--(?!\[=*\[)|\/\/)/.test(comment) && beginsLine(source, from + start))
      byLine.set(source.lineOf(from + start), comment);
  });
  const comments: string[] = [];
  for (let line = source.lineOf(offset) - 1; byLine.has(line); line--) comments.push(byLine.get(line) ?? "");
  return comments;
}

/** The number of lines above a member that go with it. A comment that also heads the next member stays. */
function ownCommentLines(source: Source, member: Member, previousEnd: number): number {
  const end = endWithSeparator(member);
  const next = nextCode(source.text, end);
  const isHeading =
    source.lineOf(next) === source.lineOf(end) + 1 && next < source.text.length && source.text[next] !== "}";
  const comments = commentsAbove(source, previousEnd, member.start);
  const kept = comments.findIndex(
    (comment) => !DIRECTIVE.test(comment) && (isHeading || CODE.test(comment) || /\bphotonc-/.test(comment)),
  );
  return kept < 0 ? comments.length : kept;
}

function linesOf(source: Source, member: Member, previousEnd: number, lineEnd: number): [number, number] {
  let first = source.lineOf(member.start) - ownCommentLines(source, member, previousEnd);
  const last = source.lineOf(lineEnd);
  const closes = source
    .lineBytes(last + 1)
    .trimStart()
    .startsWith("}");
  if (isBlankLine(source, first - 1) && (isBlankLine(source, last + 1) || closes)) first--;
  if (first === 1) return [source.lineStart(1), source.lineStart(last + 1)];
  // The line end before the member goes with it, which also suits the last line of a file.
  return [source.lineStart(first - 1) + source.lineBytes(first - 1).length, lineEnd];
}

export function removeMember(source: Source, member: Member): Edit[] {
  const { text } = source;
  const cut = (start: number, end: number, kept = ""): Edit => ({ at: source.span(start, end), text: kept });
  const { table, start } = member;
  const end = endWithSeparator(member);
  const previous = table?.members[table.members.indexOf(member) - 1];
  // A list that had no separator after its last member has none afterwards.
  const spare = member.separator === undefined ? previous?.separator : undefined;
  const tidy = spare === undefined ? [] : [cut(spare, spare + 1)];

  const lineEnd = endOfLine(source, end);
  if (lineEnd !== undefined && beginsLine(source, start)) {
    const statementBefore = (): number =>
      syntaxOf(source).nodes.reduce((last, { range }) => (range[1] <= start ? Math.max(last, range[1]) : last), 0);
    const previousEnd = table ? (previous?.end ?? table.start) : statementBefore();
    return [...tidy, cut(...linesOf(source, member, previousEnd, lineEnd))];
  }
  if (table?.members.length === 1 && /^\{\s*\}$/.test(text.slice(table.start, start) + text.slice(end, table.end)))
    return [cut(table.start + 1, table.end - 1)];
  if (previous && /^\s*[,;]\s*$/.test(text.slice(previous.end, start))) {
    const sharesLine = source.lineOf(previous.end) === source.lineOf(start);
    if (sharesLine || member.separator === undefined) return [cut(previous.end, member.end)];
  }
  return [...tidy, cut(start, end + (/^[ \t]*/.exec(text.slice(end, end + 200))?.[0].length ?? 0))];
}
