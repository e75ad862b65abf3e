// Inserts one field, item or statement, laid out like its neighbours.
import type { Source, Span } from "../../base/source.js";
import type { Edit } from "../../diagnostics/problem.js";
import { isIdentifier } from "../../emitter/lua/writer.js";
import { keyed, type Key, type LuaData } from "./data.js";
import { beginsLine, endOfLine, hasLineEnd, indentAt, isBlankLine, startOfLine } from "./lines.js";
import { Style } from "./style.js";
import { type Member, roleOf, syntaxOf, type WrittenTable } from "./syntax.js";
import { dataText, memberText } from "./write.js";

const insertion = (source: Source, offset: number, text: string): Edit => ({ at: source.span(offset, offset), text });

export const endWithSeparator = ({ end, separator }: Member): number => (separator === undefined ? end : separator + 1);

/** Fills a table that has no members. Comments in it stay. */
function fillTable(source: Source, table: WrittenTable, key: Key | undefined, data: LuaData): Edit[] {
  const { start, end, role } = table;
  const style = new Style(source, start);
  const indent = indentAt(source, start);
  const inside = source.text.slice(start + 1, end - 1);
  if (hasLineEnd(inside)) {
    const model = style.tablesOf(role)[0];
    const inner = style.deeper(indent);
    const setting = { style, indent: inner, role: roleOf(key, role), isInline: false };
    const line =
      style.lineEnd + inner + memberText(key, data, model?.members ?? [], setting) + style.lastSeparator(model);
    const contentEnd = start + 1 + inside.replace(/[ \t\r\n]*$/, "").length;
    return [{ at: source.span(contentEnd, end - 1), text: line + style.lineEnd + indent }];
  }
  const outer = syntaxOf(source).memberAt(source.span(start, end))?.table;
  const isInline = outer !== undefined && !hasLineEnd(source.text.slice(outer.start, outer.end));
  const text = dataText(keyed([[key, data]]), { style, indent, role, isInline, isOutermost: !outer });
  return [{ at: source.span(inside.trim() === "" ? start + 1 : end - 1, end), text: text.slice(1) }];
}

/** Whether the author leaves an empty line between the members around `index`. */
function isSpacedOut(source: Source, members: readonly Member[], index: number): boolean {
  const earlier = members[Math.min(Math.max(index - 1, 0), members.length - 2)];
  if (!earlier || earlier.keyNode) return false;
  const line = source.lineOf(endWithSeparator(earlier));
  return isBlankLine(source, line + 1) && endOfLine(source, endWithSeparator(earlier)) !== undefined;
}

/** Inserts a member so that `index` others come before it. */
export function insertMember(
  source: Source,
  table: WrittenTable,
  index: number,
  [key, data]: readonly [Key | undefined, LuaData],
): Edit[] {
  const { text } = source;
  const { members } = table;
  const previous = members[index - 1];
  const neighbour = previous ?? members[index];
  if (!neighbour) return fillTable(source, table, key, data);

  const style = new Style(source, neighbour.end - 1);
  const lineEnd = endOfLine(source, previous ? endWithSeparator(previous) : table.start + 1);
  const firstOnLine = members.slice(0, Math.max(index, 1)).findLast(({ start }) => beginsLine(source, start));
  const indent = indentAt(source, (lineEnd === undefined ? neighbour : (firstOnLine ?? neighbour)).start);
  const written = memberText(key, data, members, {
    style,
    indent,
    role: roleOf(key, table.role),
    model: key === undefined ? syntaxOf(source).tableAt(neighbour.valueStart) : undefined,
    isInline: !hasLineEnd(text.slice(table.start, table.end)),
  });
  const separatorAt = neighbour.separator ?? members[0]?.separator;
  const separator = separatorAt === undefined ? "," : text.charAt(separatorAt);
  const newLine = style.lineEnd.repeat(key === undefined && isSpacedOut(source, members, index) ? 2 : 1) + indent;

  if (lineEnd !== undefined && firstOnLine) {
    if (!previous) return [insertion(source, lineEnd, style.lineEnd + indent + written + separator)];
    if (previous.separator !== undefined) return [insertion(source, lineEnd, newLine + written + separator)];
    const rest = text.slice(previous.end, lineEnd);
    return [{ at: source.span(previous.end, lineEnd), text: separator + rest + newLine + written }];
  }
  const gap = style.inlineForm(table).gap;
  if (!previous) return [insertion(source, neighbour.start, written + separator + gap)];
  const hasOwnLine = index === members.length && beginsLine(source, previous.start);
  return [insertion(source, previous.end, separator + (hasOwnLine ? newLine : gap) + written)];
}

/** Adds `owner.key = data` on a new line after the statement that ends at `after`. */
export function insertStatement(
  source: Source,
  owner: string,
  after: number,
  [key, data]: readonly [Key, LuaData],
): Edit {
  const syntax = syntaxOf(source);
  const style = new Style(source, after - 1);
  const siblings = syntax.members.filter((member) => member.owner === owner);
  const previous = siblings.find(({ end }) => end === after);
  const indent = indentAt(source, previous?.start ?? after);
  const value = dataText(data, { style, indent, role: roleOf(key, ""), isInline: false, isOutermost: true });
  const isApart = !previous || hasLineEnd(value + source.text.slice(previous.start, previous.end));
  const head = isIdentifier(key) ? `${owner}.${key}` : owner + style.key(key, []);
  const semicolon = previous?.separator === undefined ? "" : ";";
  const statement = head + style.equals(head, isApart ? [] : siblings) + value + semicolon;
  const end = previous ? endWithSeparator(previous) : after + Number(source.text[after] === ";");
  return insertion(source, endOfLine(source, end) ?? end, style.lineEnd.repeat(isApart ? 2 : 1) + indent + statement);
}

/** Declares a local above the outermost statement that holds `use`, and above that statement's comments. */
export function insertLocal(use: Span, name: string, data: LuaData): Edit {
  const { source } = use;
  const { body = [] } = syntaxOf(source);
  const style = new Style(source, use.start);
  const value = dataText(data, { style, indent: "", role: "", isInline: false });
  const statement = `local ${name}${style.equals(name, [])}${value}`;
  const previous = body.findLast(({ range }) => range[1] <= use.start);
  if (!previous)
    return insertion(source, startOfLine(source, body[0]?.range[0] ?? 0), statement + style.lineEnd.repeat(2));
  const end = previous.range[1] + Number(source.text[previous.range[1]] === ";");
  const lineEnd = endOfLine(source, end);
  return insertion(
    source,
    lineEnd ?? end,
    style.lineEnd.repeat(2) + statement + (lineEnd === undefined ? style.lineEnd : ""),
  );
}
