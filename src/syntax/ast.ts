// Types for the part of luaparse's syntax tree that photonc reads, with `ranges` on and strings left undecoded.

interface Node<Type extends string> {
  type: Type;
  range: [number, number];
}

export interface Identifier extends Node<"Identifier"> {
  name: string;
  /** Error recovery inserted this identifier in place of code that could not be read. */
  isLost?: true;
}

export interface StringLiteral extends Node<"StringLiteral"> {
  /** Null until the evaluator first decodes `raw`. */
  value: string | null;
  raw: string;
}

export interface FunctionNode extends Node<"FunctionDeclaration"> {
  identifier: Identifier | Member | null;
  isLocal: boolean;
  parameters: (Identifier | Node<"VarargLiteral">)[];
  body: Statement[];
}

export interface Member extends Node<"MemberExpression"> {
  base: Expression;
  indexer: "." | ":";
  identifier: Identifier;
}

export interface Index extends Node<"IndexExpression"> {
  base: Expression;
  index: Expression;
}

export interface TableNode extends Node<"TableConstructorExpression"> {
  fields: (
    | (Node<"TableKey"> & { key: Expression; value: Expression })
    | (Node<"TableKeyString"> & { key: Identifier; value: Expression })
    | (Node<"TableValue"> & { value: Expression })
  )[];
}

export type CallNode =
  | (Node<"CallExpression"> & { base: Expression; arguments: Expression[] })
  | (Node<"TableCallExpression"> & { base: Expression; arguments: Expression })
  | (Node<"StringCallExpression"> & { base: Expression; argument: Expression });

export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "^";
export type BinaryOperator = Arithmetic | ".." | "==" | "~=" | "<" | "<=" | ">" | ">=";
export type Logical = Node<"LogicalExpression"> & { operator: "and" | "or"; left: Expression; right: Expression };

export type Expression =
  | Identifier
  | StringLiteral
  | FunctionNode
  | Member
  | Index
  | TableNode
  | CallNode
  | Logical
  | (Node<"NumericLiteral"> & { value: number })
  | (Node<"BooleanLiteral"> & { value: boolean })
  | Node<"NilLiteral">
  | Node<"VarargLiteral">
  | (Node<"BinaryExpression"> & { operator: BinaryOperator; left: Expression; right: Expression })
  | (Node<"UnaryExpression"> & { operator: "-" | "not" | "#"; argument: Expression });

export type Target = Identifier | Member | Index;
export type Assignment = Node<"AssignmentStatement"> & { variables: Target[]; init: Expression[] };
export type IfStatement = Node<"IfStatement"> & { clauses: { condition?: Expression; body: Statement[] }[] };

export interface NumericFor extends Node<"ForNumericStatement"> {
  variable: Identifier;
  start: Expression;
  end: Expression;
  step: Expression | null;
  body: Statement[];
}

export interface GenericFor extends Node<"ForGenericStatement"> {
  variables: Identifier[];
  iterators: Expression[];
  body: Statement[];
}

export type Statement =
  | FunctionNode
  | Assignment
  | IfStatement
  | NumericFor
  | GenericFor
  | (Node<"LocalStatement"> & { variables: Identifier[]; init: Expression[] })
  | (Node<"CallStatement"> & { expression: CallNode })
  | (Node<"ReturnStatement"> & { arguments: Expression[] })
  | (Node<"WhileStatement"> & { condition: Expression; body: Statement[] })
  | (Node<"RepeatStatement"> & { condition: Expression; body: Statement[] })
  | (Node<"DoStatement"> & { body: Statement[] })
  | (Node<"GotoStatement"> & { label: Identifier })
  | (Node<"LabelStatement"> & { label: Identifier })
  /** Also `continue`, which luaparse reads as `break`. The text at the range tells them apart. */
  | Node<"BreakStatement">;

/** True for `function a:b()`, whose first parameter is an unwritten `self`. */
export const isMethod = ({ identifier }: FunctionNode): boolean =>
  identifier?.type === "MemberExpression" && identifier.indexer === ":";

export function argumentsOf(call: CallNode): Expression[] {
  if (call.type === "CallExpression") return call.arguments;
  return [call.type === "TableCallExpression" ? call.arguments : call.argument];
}

export function isCall(node: Expression): node is CallNode {
  return node.type === "CallExpression" || node.type === "TableCallExpression" || node.type === "StringCallExpression";
}
