// Evaluates Lua expressions, and records where each value was written.
import { spend } from "../base/budget.js";
import type { Span } from "../base/source.js";
import {
  argumentsOf,
  type CallNode,
  type Expression,
  type Index,
  isCall,
  type Logical,
  type Member,
  type TableNode,
} from "../syntax/ast.js";
import { nextCode } from "../syntax/dialect.js";
import { callValue, isCallable } from "./calls.js";
import { GameValue, isUnknown } from "./game-value.js";
import { FORM } from "./layout.js";
import { stringValue } from "./literals.js";
import { type CallFrame, spanOf } from "./machine.js";
import { recoverFromMissing } from "./missing.js";
import { BadOperand, binary, index, isIndexable, rawAssign, unary } from "./operators.js";
import { checkNesting, LuaTable } from "./table.js";
import { isTruthy, type Value } from "./values.js";
import { makeClosure, readName } from "./variables.js";
import type { ConstructorRecorder } from "./constructor-recorder.js";

const TYPE_TESTS = new Set(["type", "istable", "isfunction", "isstring", "isnumber", "IsValid"]);

/** True for a function whose argument may be a global that does not exist, on purpose. */
export const isTypeTest = (callee: Expression): boolean => callee.type === "Identifier" && TYPE_TESTS.has(callee.name);

export function evaluate(node: Expression, frame: CallFrame): Value {
  spend(1);
  switch (node.type) {
    case "NumericLiteral":
    case "BooleanLiteral":
      return node.value;
    case "StringLiteral":
      return (node.value ??= stringValue(node.raw));
    case "Identifier":
      return node.isLost ? lostValue(node, frame) : readName(node, frame);
    case "TableConstructorExpression":
      return construct(node, frame);
    case "CallExpression":
    case "TableCallExpression":
    case "StringCallExpression":
      return evaluateCall(node, frame)[0];
    case "MemberExpression":
    case "IndexExpression":
      return index(frame.machine, evaluateIndexBase(node.base, frame), keyOf(node, frame), spanOf(frame, node));
    case "UnaryExpression": {
      const operand = node.operator === "not" ? probe(node.argument, frame) : evaluate(node.argument, frame);
      if (node.operator === "-" && typeof operand === "number") return -operand;
      const outcome = unary(frame.machine, node.operator, operand, spanOf(frame, node));
      return outcome instanceof BadOperand ? reportOperand(outcome, [node.argument], [operand], frame) : outcome;
    }
    case "BinaryExpression": {
      const left =
        node.right.type === "NilLiteral" && node.operator.endsWith("=")
          ? probe(node.left, frame)
          : evaluate(node.left, frame);
      const right = evaluate(node.right, frame);
      const outcome = binary(frame.machine, node.operator, left, right, spanOf(frame, node));
      return outcome instanceof BadOperand
        ? reportOperand(outcome, [node.left, node.right], [left, right], frame)
        : outcome;
    }
    case "LogicalExpression":
      return logical(node, frame, evaluate);
    case "FunctionDeclaration":
      return makeClosure(node, frame);
    case "VarargLiteral":
      return frame.varargs[0];
    case "NilLiteral":
      return undefined;
  }
}

const lostValue = (node: Expression, frame: CallFrame): GameValue =>
  new GameValue({ kind: "failure" }, spanOf(frame, node));

/** Evaluates an expression that is only tested for a value, as in `if Other then`. An undefined global is no mistake there. */
export function probe(node: Expression, frame: CallFrame): Value {
  if (node.type === "Identifier" && !node.isLost) return readName(node, frame, true);
  return node.type === "LogicalExpression" ? logical(node, frame, probe) : evaluate(node, frame);
}

function logical(node: Logical, frame: CallFrame, readRight: typeof evaluate): Value {
  const left = probe(node.left, frame);
  if (isUnknown(left)) return left.derive({ kind: "lost", cause: left }, spanOf(frame, node));
  return isTruthy(left) === (node.operator === "and") ? readRight(node.right, frame) : left;
}

function reportOperand(outcome: BadOperand, nodes: Expression[], operands: Value[], frame: CallFrame): Value {
  const side = operands.includes(undefined) ? operands.indexOf(undefined) : outcome.side;
  const node = nodes[side] as Expression;
  if (operands[side] !== undefined) return frame.machine.fail({ at: spanOf(frame, node), message: outcome.message });
  return recoverFromMissing(node, frame, undefined, "calculate with").failure;
}

export function keyOf(node: Member | Index, frame: CallFrame): Value {
  return node.type === "MemberExpression" ? node.identifier.name : evaluate(node.index, frame);
}

/** Evaluates the expression before a dot or a bracket, and reports it if it cannot be indexed. */
export function evaluateIndexBase(node: Expression, frame: CallFrame): Value {
  const value = evaluate(node, frame);
  return isIndexable(value) ? value : recoverFromMissing(node, frame, value, "look inside").standIn;
}

/**
 * Where a value was written. A string from a variable gets the place of its literal, so that a finding can point at a word
 * in it.
 */
function placeOf(node: Expression, value: Value, frame: CallFrame): Span {
  const isRead =
    typeof value === "string" &&
    (node.type === "Identifier" || node.type === "MemberExpression" || node.type === "IndexExpression");
  const origin = isRead ? frame.machine.origin : undefined;
  return origin && origin.end > 0 ? origin : spanOf(frame, node);
}

/** True when a last expression gives all of its values. luaparse drops the parentheses of `(f())`, so the text is read. */
function spreads(node: Expression, frame: CallFrame, closerAt = -1): boolean {
  if (node.type !== "VarargLiteral" && !isCall(node)) return false;
  const { text } = frame.source;
  const next = nextCode(text, node.range[1]);
  return text[next] !== ")" || next === closerAt;
}

/** Evaluates a list of expressions onto `values` and `spans`. `closerAt` is the list's own closing parenthesis. */
export function evaluateAll(
  nodes: Expression[],
  frame: CallFrame,
  values: Value[],
  spans: Span[],
  closerAt?: number,
): void {
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i] as Expression;
    if (i === nodes.length - 1 && spreads(node, frame, closerAt)) {
      const results = isCall(node) ? evaluateCall(node, frame) : frame.varargs;
      const at = spanOf(frame, node);
      spend(results.length);
      for (let j = 0; j < results.length; j++) {
        values.push(results[j]);
        spans.push((node.type === "VarargLiteral" && frame.varargSpans[j]) || at);
      }
    } else if (node.type === "NumericLiteral") {
      spend(1);
      values.push(node.value);
      spans.push(spanOf(frame, node));
    } else {
      const value = evaluate(node, frame);
      values.push(value);
      spans.push(placeOf(node, value, frame));
    }
  }
}

export function evaluateCall(node: CallNode, frame: CallFrame): Value[] {
  const { base } = node;
  const args: Value[] = [];
  const spans: Span[] = [];
  let callee: Value;
  let owner: Value;
  if (base.type === "MemberExpression" && base.identifier.isLost) return [lostValue(node, frame)];
  if (base.type === "MemberExpression") {
    owner = evaluateIndexBase(base.base, frame);
    callee = index(frame.machine, owner, base.identifier.name, spanOf(frame, base));
    if (base.indexer === ":") {
      args.push(owner);
      spans.push(spanOf(frame, base.base));
    }
  } else callee = evaluate(base, frame);
  if (!isCallable(callee)) callee = recoverFromMissing(base, frame, callee, "call", owner).standIn;

  const nodes = argumentsOf(node);
  if (nodes[0]?.type === "Identifier" && isTypeTest(base)) probe(nodes[0], frame);
  evaluateAll(nodes, frame, args, spans, node.range[1] - 1);
  // In a chain of methods, the place of a call is its own link rather than the whole chain.
  const start = base.type === "MemberExpression" && base.indexer === ":" ? base.identifier.range[0] : node.range[0];
  return callValue(frame.machine, callee, args, frame.source.span(start, node.range[1]), spans);
}

function construct(node: TableNode, frame: CallFrame): LuaTable {
  const table = new LuaTable(spanOf(frame, node));
  checkNesting(++frame.machine.tableDepth, table.at);
  table.construct((recorder) => fill(table, node, frame, recorder));
  frame.machine.tableDepth--;
  return table;
}

function fill(table: LuaTable, { fields }: TableNode, frame: CallFrame, recorder: ConstructorRecorder): void {
  const { machine } = frame;
  let items = 0;
  let hasWrittenNumbers = false;
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i] as TableNode["fields"][number];
    if (field.type !== "TableValue") {
      const key = field.type === "TableKeyString" ? field.key.name : evaluate(field.key, frame);
      const keyAt = spanOf(frame, field.key);
      const value = evaluate(field.value, frame);
      recorder.note(formOfKeyed(field, key), key, value);
      hasWrittenNumbers ||= typeof key === "number";
      noteDuplicate(table, key, value, keyAt, frame);
      if (key === undefined) recoverFromMissing(field.key, frame, key, "make a key of");
      else if (field.key.type !== "Identifier" || !field.key.isLost)
        rawAssign(machine, table, key, value, placeOf(field.value, value, frame), keyAt);
    } else if (field.value.type === "NumericLiteral" && !hasWrittenNumbers) {
      spend(1);
      recorder.item(FORM.constantItem, ++items, field.value.value, spanOf(frame, field.value));
    } else if (i === fields.length - 1 && spreads(field.value, frame)) {
      const values: Value[] = [];
      const spans: Span[] = [];
      evaluateAll([field.value], frame, values, spans);
      recorder.note(FORM.spread, FORM.spread, true);
      for (let j = 0; j < values.length; j++) recorder.item(FORM.spreadItem, ++items, values[j], spans[j] ?? table.at);
    } else {
      const value = evaluate(field.value, frame);
      const at = placeOf(field.value, value, frame);
      if (hasWrittenNumbers) noteDuplicate(table, items + 1, value, at, frame);
      recorder.item(isConstant(field.value) ? FORM.constantItem : FORM.item, ++items, value, at);
    }
  }
}

function formOfKeyed(field: Exclude<TableNode["fields"][number], { type: "TableValue" }>, key: Value): string {
  if (field.type === "TableKey" && !isConstant(field.key)) return FORM.key;
  if (typeof key === "string") return isConstant(field.value) ? FORM.constantName : FORM.name;
  if (isConstant(field.value)) return FORM.constantKey;
  return key === 0 ? FORM.zero : FORM.key;
}

/** True for an expression that LuaJIT folds to a constant when it compiles the file. */
function isConstant(node: Expression): boolean {
  if (node.type === "UnaryExpression" && node.operator === "not") return isConstant(node.argument);
  const { type } = node;
  return type === "StringLiteral" || type === "BooleanLiteral" || type === "NilLiteral" || isConstantNumber(node);
}

function isConstantNumber(node: Expression): boolean {
  if (node.type === "UnaryExpression") return node.operator === "-" && isConstantNumber(node.argument);
  if (node.type !== "BinaryExpression") return node.type === "NumericLiteral";
  return "+-*/%^".includes(node.operator) && isConstantNumber(node.right) && isConstantNumber(node.left);
}

function noteDuplicate(table: LuaTable, key: Value, value: Value, at: Span, { machine }: CallFrame): void {
  const first = table.field(key);
  if (first) machine.log.noteOverwrite({ inConstructor: true, first, value, at });
}
