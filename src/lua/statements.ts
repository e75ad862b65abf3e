// Executes Lua statements and blocks.
import { spend } from "../base/budget.js";
import { LimitError } from "../base/limits.js";
import type { Span } from "../base/source.js";
import type {
  Assignment,
  Expression,
  FunctionNode,
  GenericFor,
  IfStatement,
  NumericFor,
  Statement,
  Target,
} from "../syntax/ast.js";
import { callValue, isCallable } from "./calls.js";
import { evaluateIndexBase, evaluate, evaluateAll, evaluateCall, keyOf, probe } from "./expressions.js";
import { GameValue, isUnknown } from "./game-value.js";
import { type CallFrame, spanOf } from "./machine.js";
import { assign } from "./operators.js";
import { cannotChangeData } from "./skipped-code.js";
import { LuaTable } from "./table.js";
import { describe, isTruthy, type Scope, toNumber, type Value } from "./values.js";
import { assignName, declare, makeClosure } from "./variables.js";

/** How a statement ended, when it did not simply go on to the next. */
type Jump = "break" | "continue" | "return" | { label: string } | undefined;

/** Runs a block and leaves its locals in scope. Only a file's top level has `before`, which is called for each statement. */
export function runBlock(body: Statement[], frame: CallFrame, before?: (node: Statement) => void): Jump {
  let scopesAtLabels: Map<number, Scope> | undefined;
  for (let i = 0; i < body.length; i++) {
    const node = body[i] as Statement;
    before?.(node);
    if (node.type === "LabelStatement") (scopesAtLabels ??= new Map()).set(i, frame.scope);
    let jump: Jump;
    try {
      jump = run(node, frame, before !== undefined);
    } catch (error) {
      if (error instanceof LimitError) error.at ??= spanOf(frame, node);
      throw error;
    }
    if (jump === undefined) continue;
    if (typeof jump === "string") return jump;
    const { label } = jump;
    spend(body.length);
    const target = body.findIndex((other) => other.type === "LabelStatement" && other.label.name === label);
    if (target < 0) return jump;
    if (target < i && scopesAtLabels?.has(target)) frame.scope = scopesAtLabels.get(target);
    i = target - 1;
  }
  return undefined;
}

function runScoped(body: Statement[], frame: CallFrame): Jump {
  const { scope } = frame;
  spend(1);
  const jump = runBlock(body, frame);
  frame.scope = scope;
  return jump;
}

const endsLoop = (jump: Jump): boolean => jump !== undefined && jump !== "continue";
const afterLoop = (jump: Jump): Jump => (jump === "break" || jump === "continue" ? undefined : jump);

function run(node: Statement, frame: CallFrame, isTopLevel: boolean): Jump {
  spend(1);
  switch (node.type) {
    case "AssignmentStatement":
      runAssignment(node, frame, isTopLevel);
      return undefined;
    case "LocalStatement": {
      const values: Value[] = [];
      const spans: Span[] = [];
      evaluateAll(node.init, frame, values, spans);
      node.variables.forEach((name, i) =>
        declare(frame, name.name, values[i] ?? unknownRest(values, i), spans[i] ?? spanOf(frame, name)),
      );
      return undefined;
    }
    case "CallStatement": {
      const [result] = evaluateCall(node.expression, frame);
      if (result instanceof GameValue && result.failed) frame.machine.markSkipped(result, result.at);
      return undefined;
    }
    case "FunctionDeclaration":
      declareFunction(node, frame);
      return undefined;
    case "IfStatement":
      return runIf(node, frame);
    case "ForNumericStatement":
      return runNumericFor(node, frame);
    case "ForGenericStatement":
      return runGenericFor(node, frame);
    case "WhileStatement":
      while (evaluateCondition(node.condition, node, frame)) {
        const jump = runScoped(node.body, frame);
        if (endsLoop(jump)) return afterLoop(jump);
      }
      return undefined;
    case "RepeatStatement":
      for (const { scope } = frame; ;) {
        const jump = runBlock(node.body, frame);
        const isDone = endsLoop(jump) || evaluateCondition(node.condition, node, frame) !== false;
        frame.scope = scope;
        if (isDone) return afterLoop(jump);
      }
    case "DoStatement":
      return runScoped(node.body, frame);
    case "ReturnStatement": {
      const values: Value[] = [];
      evaluateAll(node.arguments, frame, values, []);
      frame.returned = values;
      return "return";
    }
    case "BreakStatement":
      return frame.source.text[node.range[0]] === "c" ? "continue" : "break";
    case "GotoStatement":
      return { label: node.label.name };
    case "LabelStatement":
      return undefined;
  }
}

/** A game function may return any number of values, so every further variable that is assigned from its call is unknown too. */
function unknownRest(values: Value[], position: number): Value {
  const last = values.at(-1);
  return position >= values.length && isUnknown(last) ? last.derive({ kind: "lost", cause: last }, last.at) : undefined;
}

/** Skips a statement that depends on an unknown value. The file stays fully checked if the statement could change no data. */
function skipStatement(node: Statement, cause: GameValue, at: Span, frame: CallFrame): void {
  const { machine } = frame;
  machine.statement.conditional = machine.statement.skippedBranch = true;
  if (!cannotChangeData(node, frame)) machine.markSkipped(cause, at);
}

/** The truth of a condition, or undefined when only the game can tell. */
function evaluateCondition(condition: Expression, node: Statement, frame: CallFrame): boolean | undefined {
  spend(1);
  const value = probe(condition, frame);
  if (!isUnknown(value)) return isTruthy(value);
  skipStatement(node, value, spanOf(frame, condition), frame);
  return undefined;
}

function runIf(node: IfStatement, frame: CallFrame): Jump {
  const { statement } = frame.machine;
  for (const { condition, body } of node.clauses) {
    const holds = !condition || evaluateCondition(condition, node, frame);
    if (holds === undefined) return undefined;
    if (statement.conditional && (!holds || node.clauses.length > 1)) statement.skippedBranch = true;
    if (holds) return runScoped(body, frame);
  }
  return undefined;
}

function runNumericFor(node: NumericFor, frame: CallFrame): Jump {
  const bounds: number[] = [];
  for (const bound of [node.start, node.end, node.step]) {
    const value = bound ? evaluate(bound, frame) : 1;
    const number = toNumber(value);
    if (number === undefined) {
      const at = spanOf(frame, bound ?? node);
      const cause =
        value instanceof GameValue
          ? value
          : frame.machine.fail({ at, message: `a loop counts with numbers, not with ${describe(value)}` });
      skipStatement(node, cause, at, frame);
      return undefined;
    }
    bounds.push(number);
  }
  const [start = 0, end = 0, step = 1] = bounds;
  const { scope } = frame;
  const at = spanOf(frame, node.variable);
  for (let counter = start; step >= 0 ? counter <= end : counter >= end; counter += step) {
    declare(frame, node.variable.name, counter, at);
    const jump = runScoped(node.body, frame);
    frame.scope = scope;
    if (endsLoop(jump)) return afterLoop(jump);
  }
  return undefined;
}

function runGenericFor(node: GenericFor, frame: CallFrame): Jump {
  const { machine, scope } = frame;
  const values: Value[] = [];
  const spans: Span[] = [];
  evaluateAll(node.iterators, frame, values, spans);
  const [iterator, state] = values;
  const at = spans[0] ?? spanOf(frame, node);
  if (iterator instanceof GameValue || !isCallable(iterator)) {
    const help = iterator instanceof LuaTable ? "put the table inside pairs( ) or ipairs( )" : undefined;
    const cause =
      iterator instanceof GameValue
        ? iterator
        : machine.fail({ at, message: `cannot loop over ${describe(iterator)}`, help });
    skipStatement(node, cause, at, frame);
    return undefined;
  }
  for (let control = values[2]; ;) {
    machine.visited = undefined;
    const results = callValue(machine, iterator, [state, control], at);
    [control] = results;
    if (isUnknown(control)) skipStatement(node, control, at, frame);
    if (control === undefined || isUnknown(control)) return undefined;
    node.variables.forEach((name, i) => {
      const written = i === 0 ? machine.visited?.keyAt : machine.visited?.at;
      declare(frame, name.name, results[i], written ?? spanOf(frame, name));
    });
    const jump = runScoped(node.body, frame);
    frame.scope = scope;
    if (endsLoop(jump)) return afterLoop(jump);
  }
}

function declareFunction(node: FunctionNode, frame: CallFrame): void {
  const at = spanOf(frame, node);
  if (node.isLocal && node.identifier?.type === "Identifier") {
    const variable = declare(frame, node.identifier.name, undefined, at);
    variable.value = makeClosure(node, frame);
  } else if (node.identifier) prepareTarget(node.identifier, frame, false)(makeClosure(node, frame), at);
}

function runAssignment(node: Assignment, frame: CallFrame, isTopLevel: boolean): void {
  const stores = node.variables.map((target) => prepareTarget(target, frame, isTopLevel));
  const values: Value[] = [];
  const spans: Span[] = [];
  evaluateAll(node.init, frame, values, spans);
  for (let i = stores.length - 1; i >= 0; i--)
    stores[i]?.(values[i] ?? unknownRest(values, i), spans[i] ?? spanOf(frame, node));
}

/** Evaluates the left side of an assignment, and returns a function that stores a value there. */
function prepareTarget(target: Target, frame: CallFrame, isTopLevel: boolean): (value: Value, at: Span) => void {
  if (target.type === "Identifier") return (value, at) => assignName(target, frame, value, at);
  const { machine } = frame;
  const base = evaluateIndexBase(target.base, frame);
  const key = keyOf(target, frame);
  const keyAt = spanOf(frame, target.type === "MemberExpression" ? target.identifier : target.index);
  return (value, at) => {
    // Only plain top-level statements are compared: in a branch, a loop or a function, a second value is meant.
    const first = isTopLevel && base instanceof LuaTable ? base.unread?.get(key) : undefined;
    if (first && value !== undefined) machine.log.noteOverwrite({ inConstructor: false, first, value, at: keyAt });
    assign(machine, base, key, value, at, keyAt);
    const stored = base instanceof LuaTable ? base.field(key) : undefined;
    if (isTopLevel && stored && base instanceof LuaTable) machine.markUnread(base, stored);
  };
}
