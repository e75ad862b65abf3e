// Attaches each comment of a Lua file to a table field or a statement, so that the comment can move with it.
import { memoized } from "../../base/budget.js";
import { BYTE_ORDER_MARK, type Source, type Span } from "../../base/source.js";
import { argumentsOf, type Expression, type Statement, type TableNode } from "../../syntax/ast.js";
import { scan } from "../../syntax/dialect.js";
import { parse } from "../../syntax/parse.js";

/** A field of a table or a statement, with the comments around it. */
export interface Owner {
  at: Span;
  before: Span[];
  /** The comments within its span, except those of a nested owner or a function. */
  inside: Span[];
  behind: Span[];
}

export interface Owners {
  comments: Span[];
  /** The comments above the first code. */
  header: Span[];
  /** The statements of the file's top level. */
  statements: Owner[];
  /** The owners by the offset of their key. An item without a key is found by the offset of its value. */
  byKey: Map<number, Owner>;
  /** The comments after a table's last field, by the offset of the table. */
  closing: Map<number, Span[]>;
}

type SyntaxNode = Statement | Expression | TableNode["fields"][number];

function* nodesOf(body: Statement[]): Generator<SyntaxNode> {
  const pending: unknown[] = [body];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null) continue;
    if ("type" in next) yield next as SyntaxNode;
    for (const [key, child] of Object.entries(next)) if (key !== "range") pending.push(child);
  }
}

/** The key expressions of the fields that a node writes. Undefined for a node that writes none. */
function keysOf(node: SyntaxNode): Expression[] | undefined {
  if (node.type === "TableValue") return [node.value];
  if (node.type === "TableKey" || node.type === "TableKeyString") return [node.key];
  // A call such as table.insert stores its last argument.
  if (node.type === "CallStatement") return argumentsOf(node.expression).slice(-1);
  const isNamed = node.type === "FunctionDeclaration" && node.identifier;
  const targets = node.type === "AssignmentStatement" ? node.variables : isNamed ? [isNamed] : undefined;
  return targets?.map((target) =>
    target.type === "Identifier" ? target : target.type === "MemberExpression" ? target.identifier : target.index,
  );
}

/** Groups comments that have only space and separators between them. Code ends at `from` and starts again at `to`. */
function runsOf({ text }: Source, comments: Span[]): { from: number; to: number; members: Span[] }[] {
  const isFiller = (offset: number): boolean => /[ \t\r\n\f\v,;]/.test(text.charAt(offset));
  const runs: ReturnType<typeof runsOf> = [];
  for (const comment of comments) {
    let [from, to] = [comment.start, comment.end];
    while (isFiller(to)) to++;
    const last = runs.at(-1);
    if (last?.to === comment.start) {
      last.to = to;
      last.members.push(comment);
    } else {
      while (isFiller(from - 1)) from--;
      runs.push({ from, to, members: [comment] });
    }
  }
  return runs;
}

export const ownersIn = memoized((source: Source): Owners => {
  const { text } = source;
  const owners: Owners = { comments: [], header: [], statements: [], byKey: new Map(), closing: new Map() };
  scan(text, (kind, start, end) => {
    if (kind === "comment") owners.comments.push(source.span(start, end));
  });
  const body = owners.comments.length > 0 ? (parse(source).body ?? []) : [];
  const topLevel = new Map<SyntaxNode, number>(body.map((statement, i) => [statement, i]));
  const [starting, ending, tableEnds] = [new Map<number, Owner>(), new Map<number, Owner>(), new Map<number, number>()];
  /** The ranges that enclose comments. A function's has no owner, because its text is copied with its comments. */
  const enclosing: { range: readonly [number, number]; owner?: Owner }[] = [];
  for (const node of nodesOf(body)) {
    const { range } = node;
    const [keys, position] = [keysOf(node), topLevel.get(node)];
    if (keys ?? position !== undefined) {
      const owner = { at: source.span(...range), before: [], inside: [], behind: [] };
      for (const key of keys ?? []) owners.byKey.set(key.range[0], owner);
      if (position !== undefined) owners.statements[position] = owner;
      starting.set(range[0], owner);
      // A statement's range may take in its semicolon.
      ending.set(range[0] + text.slice(...range).replace(/(?<![\s;])[\s;]+$/, "").length, owner);
      enclosing.push({ range, owner });
    }
    if (node.type === "FunctionDeclaration") enclosing.push({ range });
    if (node.type === "TableConstructorExpression") tableEnds.set(range[1] - 1, range[0]);
  }

  enclosing.sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1]);
  const open: typeof enclosing = [];
  let entered = 0;
  for (const { from, to, members } of runsOf(source, owners.comments)) {
    for (let next = enclosing[entered]; next && next.range[0] < from; next = enclosing[++entered]) open.push(next);
    while ((open.at(-1)?.range[1] ?? Infinity) <= to) open.pop();
    if (from === (text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0)) {
      owners.header = members.filter(({ start }) => text[start] !== "#");
      continue;
    }
    const [previous, next, around] = [ending.get(from), starting.get(to), open.at(-1)?.owner];
    const table = tableEnds.get(to);
    const closing: Span[] = [];
    let line: number | undefined = source.lineOf(from);
    for (const comment of members) {
      line = source.lineOf(comment.start) === line ? source.lineOf(comment.end) : undefined;
      const leadsNext = next && source.lineOf(comment.end) === source.lineOf(to);
      const followsCode = line !== undefined && !(leadsNext && !/^[ \t]*[,;]/.test(text.slice(comment.end, to)));
      if (followsCode) (previous?.behind ?? around?.inside)?.push(comment);
      else (next?.before ?? (table === undefined ? around?.inside : closing))?.push(comment);
    }
    if (table !== undefined) owners.closing.set(table, closing);
  }
  return owners;
});
