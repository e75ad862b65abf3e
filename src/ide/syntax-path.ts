// Finds the syntax nodes around a span, for questions that the values of a file's run cannot answer.
import { memoized } from "../base/budget.js";
import type { Source, Span } from "../base/source.js";
import type { Expression, Statement, TableNode } from "../syntax/ast.js";
import { parse } from "../syntax/parse.js";

export type SyntaxNode = Statement | Expression | TableNode["fields"][number];

const bodyOf = memoized((source: Source): readonly Statement[] => parse(source).body ?? []);

const isNode = (value: unknown): value is SyntaxNode => typeof value === "object" && value !== null && "range" in value;

/** The nodes that hold a span, the outermost first. */
export function nodesAround({ source, start, end }: Span): SyntaxNode[] {
  const holds = (value: unknown): value is SyntaxNode =>
    isNode(value) && value.range[0] <= start && end <= value.range[1];
  const nodes: SyntaxNode[] = [];
  let node: SyntaxNode | undefined = bodyOf(source).find(holds);
  while (node) {
    nodes.push(node);
    const parts: unknown[] = Object.values(node);
    node = parts.map((part) => (Array.isArray(part) ? part : [part]).find(holds)).find(isNode);
  }
  return nodes;
}
