// Finds the tables, fields, statements and calls of a file by their place in its text.
import type { Source, Span } from "../../base/source.js";
import { stringValue } from "../../lua/literals.js";
import type { Assignment, Expression, Statement, TableNode } from "../../syntax/ast.js";
import { nextCode } from "../../syntax/dialect.js";
import { strictParse } from "../../syntax/strict-parse.js";
import type { Key } from "./data.js";

/** A field or an item of a table constructor, or a statement such as `VEHICLE.Key = value`. */
export interface Member {
  readonly start: number;
  readonly end: number;
  /** Undefined for an item, and for a key that is computed. */
  readonly key: Key | undefined;
  readonly keyNode: Expression | undefined;
  readonly isBracketed: boolean;
  /** The offsets of the end of the key, of `=` and of the value. For an item, all three are `start`. */
  readonly keyEnd: number;
  readonly equals: number;
  readonly valueStart: number;
  readonly value: Expression;
  /** The offset of the comma or semicolon that follows. */
  readonly separator: number | undefined;
  /** Undefined for a statement. */
  readonly table: WrittenTable | undefined;
  /** The `VEHICLE` of `VEHICLE.Key = value`, when the statement is in no block. */
  readonly owner: string | undefined;
}

export interface WrittenTable {
  readonly start: number;
  readonly end: number;
  /** Tables with one role are written alike. It is the table's key, or for an item its list's role and `[]`. */
  readonly role: string;
  readonly members: Member[];
}

type SyntaxNode = Expression | Statement;

const isNode = (value: unknown): value is SyntaxNode => typeof value === "object" && value !== null && "type" in value;

function keyOf(node: Expression | undefined, isBracketed: boolean): Key | undefined {
  if (node?.type === "Identifier") return isBracketed ? undefined : node.name;
  if (node?.type === "StringLiteral") return stringValue(node.raw);
  return node?.type === "NumericLiteral" ? node.value : undefined;
}

export const roleOf = (key: Key | undefined, outer: string): string => (typeof key === "string" ? key : `${outer}[]`);

export class FileSyntax {
  /** Undefined for a file with a syntax error. */
  readonly body: readonly Statement[] | undefined;
  /** These lists are in the order of the text. */
  readonly tables: WrittenTable[] = [];
  readonly members: Member[] = [];
  readonly nodes: SyntaxNode[] = [];

  constructor(readonly source: Source) {
    const parsed = strictParse(source.text);
    this.body = Array.isArray(parsed) ? parsed : undefined;
    const topLevel = new Set<SyntaxNode>(this.body);
    const pending: [SyntaxNode, string][] = (this.body ?? []).toReversed().map((node) => [node, ""]);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, role] = next;
      if ("range" in node) this.nodes.push(node);
      for (const child of this.visit(node, role, topLevel.has(node)).reverse()) pending.push(child);
    }
    this.members.sort((a, b) => a.start - b.start);
  }

  /** The outermost expression or statement that is written exactly at a span. */
  nodeAt({ start, end }: Span): SyntaxNode | undefined {
    return this.nodes.find(({ range }) => range[0] === start && range[1] === end);
  }

  tableAt(start: number): WrittenTable | undefined {
    return this.tables.find((table) => table.start === start);
  }

  /** The member whose key or whole value is written at a span. */
  memberAt({ start, end }: Span): Member | undefined {
    const isHere = (node: Expression | undefined): boolean => node?.range[0] === start && node.range[1] === end;
    return this.members.find(({ keyNode, value }) => isHere(keyNode) || isHere(value));
  }

  /** Records a node, and returns its children with their roles. */
  private visit(node: SyntaxNode, role: string, isTopLevel: boolean): [SyntaxNode, string][] {
    if (node.type === "TableConstructorExpression")
      return this.addTable(node, role).members.map(({ key, value }) => [value, roleOf(key, role)]);
    const key = node.type === "AssignmentStatement" ? this.addStatement(node, isTopLevel)?.key : undefined;
    const inner = typeof key === "string" ? key : "";
    // This runs for each node after each edit, and `flat` takes several times as long as these loops.
    const children: [SyntaxNode, string][] = [];
    for (const part of Object.values(node))
      for (const child of Array.isArray(part) ? (part as unknown[]) : [part])
        if (isNode(child)) children.push([child, inner]);
    return children;
  }

  private addTable({ range: [start, end], fields }: TableNode, role: string): WrittenTable {
    const table: WrittenTable = { start, end, role, members: [] };
    this.tables.push(table);
    for (const field of fields) {
      const keyNode = field.type === "TableValue" ? undefined : field.key;
      const isBracketed = field.type === "TableKey";
      table.members.push(
        this.addMember(field.range, { keyNode, isBracketed, value: field.value, table, owner: undefined }),
      );
    }
    return table;
  }

  private addStatement({ range, variables, init }: Assignment, isTopLevel: boolean): Member | undefined {
    const [[target], [value]] = [variables, init];
    if (!target || !value || variables.length + init.length > 2 || target.type === "Identifier") return undefined;
    const isBracketed = target.type === "IndexExpression";
    const keyNode = isBracketed ? target.index : target.identifier;
    const owner = isTopLevel && target.base.type === "Identifier" ? target.base.name : undefined;
    return this.addMember(range, { keyNode, isBracketed, value, table: undefined, owner });
  }

  private addMember(
    [start, end]: [number, number],
    {
      keyNode,
      isBracketed,
      value,
      table,
      owner,
    }: Pick<Member, "keyNode" | "isBracketed" | "value" | "table" | "owner">,
  ): Member {
    const { text } = this.source;
    let [keyEnd, equals, valueStart] = [start, start, start];
    if (keyNode) {
      keyEnd = keyNode.range[1];
      // Only closing brackets can stand between a key and its `=`.
      while (text[(equals = nextCode(text, keyEnd))] !== "=" && equals < end) keyEnd = equals + 1;
      valueStart = nextCode(text, equals + 1);
    }
    const next = nextCode(text, end);
    const separator = text[next] === "," || text[next] === ";" ? next : undefined;
    const key = keyOf(keyNode, isBracketed);
    const member = {
      keyNode,
      isBracketed,
      value,
      table,
      owner,
      start,
      end,
      key,
      keyEnd,
      equals,
      valueStart,
      separator,
    };
    this.members.push(member);
    return member;
  }
}

const known = new WeakMap<Source, FileSyntax>();

export function syntaxOf(source: Source): FileSyntax {
  const syntax = known.get(source) ?? new FileSyntax(source);
  known.set(source, syntax);
  return syntax;
}

/** The item that starts last at or before an offset, or else the first. `items` are in the order of the text. */
export const nearest = <Item extends { start: number }>(items: readonly Item[], offset: number): Item | undefined =>
  items.findLast(({ start }) => start <= offset) ?? items[0];
