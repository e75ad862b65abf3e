// Which key or statement each comment of a file belongs to.
import { memoized } from "../../base/budget.js";
import { BYTE_ORDER_MARK, type Source, type Span } from "../../diagnostics/source.js";
import { argumentsOf, type Expression, type Statement, type TableNode } from "../../syntax/ast.js";
import { scan } from "../../syntax/dialect.js";
import { parse } from "../../syntax/parse.js";

/** A field of a table or a statement, with the comments around it. */
export interface Owner {
  at: Span;
  before: Span[];
  /** Within it, and not within a smaller owner or a function. */
  inside: Span[];
  behind: Span[];
}

export interface Owners {
  comments: Span[];
  /** The comments above the first code. */
  header: Span[];
  /** The statements of the file's top level. */
  statements: Owner[];
  /** By where a key starts, or the value of an item that has no key. */
  byKey: Map<number, Owner>;
  /** The comments on the last lines of a table, by where it starts. */
  closing: Map<number, Span[]>;
}

type Part = Statement | Expression | TableNode["fields"][number];

function* partsOf(body: Statement[]): Generator<Part> {
  const pending: unknown[] = [body];
  while (pending.length > 0) {
    const next = pending.pop();
    if (typeof next !== "object" || next === null) continue;
    if ("type" in next) yield next as Part;
    for (const [key, child] of Object.entries(next)) if (key !== "range") pending.push(child);
  }
}

/** What stands for the fields that a part writes. Undefined for a part that writes none. */
function keysOf(part: Part): Expression[] | undefined {
  if (part.type === "TableValue") return [part.value];
  if (part.type === "TableKey" || part.type === "TableKeyString") return [part.key];
  // As in table.insert.
  if (part.type === "CallStatement") return argumentsOf(part.expression).slice(-1);
  const isNamed = part.type === "FunctionDeclaration" && part.identifier;
  const targets = part.type === "AssignmentStatement" ? part.variables : isNamed ? [isNamed] : undefined;
  return targets?.map((target) =>
    target.type === "Identifier" ? target : target.type === "MemberExpression" ? target.identifier : target.index,
  );
}

/** Runs of comments with only space and separators between them, each with the code that ends before and starts after. */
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
  const topLevel = new Map<Part, number>(body.map((statement, i) => [statement, i]));
  const [starting, ending, tableEnds] = [new Map<number, Owner>(), new Map<number, Owner>(), new Map<number, number>()];
  /** A function keeps its own text, so nothing outside owns the comments in it. */
  const nests: { range: readonly [number, number]; owner?: Owner }[] = [];
  for (const part of partsOf(body)) {
    const { range } = part;
    const [keys, position] = [keysOf(part), topLevel.get(part)];
    if (keys ?? position !== undefined) {
      const owner = { at: source.span(...range), before: [], inside: [], behind: [] };
      for (const key of keys ?? []) owners.byKey.set(key.range[0], owner);
      if (position !== undefined) owners.statements[position] = owner;
      starting.set(range[0], owner);
      // A statement's range may take in its semicolon.
      ending.set(range[0] + text.slice(...range).replace(/(?<![\s;])[\s;]+$/, "").length, owner);
      nests.push({ range, owner });
    }
    if (part.type === "FunctionDeclaration") nests.push({ range });
    if (part.type === "TableConstructorExpression") tableEnds.set(range[1] - 1, range[0]);
  }

  nests.sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1]);
  const open: typeof nests = [];
  let entered = 0;
  for (const { from, to, members } of runsOf(source, owners.comments)) {
    for (let next = nests[entered]; next && next.range[0] < from; next = nests[++entered]) open.push(next);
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
