// Finds code that luaparse accepts but that passes a limit of LuaJIT's compiler: locals, upvalues, registers or nesting.
import type { Problem } from "../diagnostics/problem.js";
import type { Source } from "../base/source.js";
import { argumentsOf, type Expression, type FunctionNode, type Identifier, isMethod, type Statement } from "./ast.js";

const MOST_LOCALS = 200;
const MOST_UPVALUES = 60;
const MOST_REGISTERS = 249;
const MOST_LEVELS = 199;
/** A loop keeps its counter, limit and step, or its iterator, in locals without a name. */
const LOOP_STATE = ["", "", ""];
const INTO_A_TABLE = "keep the values together in one table";

type Placed = Pick<Statement, "range">;

interface FunctionScope {
  locals: string[];
  /** The locals of outer functions that this function uses. */
  upvalues: Set<string>;
}

class LimitChecker {
  limitError: Problem | undefined;
  private current: FunctionScope = { locals: [], upvalues: new Set() };
  private readonly functions = [this.current];
  private level = 0;

  constructor(private readonly source: Source) {}

  block(body: Statement[], names: (Identifier | string)[] = [], until?: Expression): void {
    const { locals } = this.current;
    const { length } = locals;
    this.declare(names);
    this.level++;
    for (const node of body) if (this.canNest(node)) this.statement(node);
    this.level--;
    if (until) this.expression(until, 0);
    locals.length = length;
  }

  private report({ range: [start, end] }: Placed, message: string, help: string): void {
    this.limitError ??= { at: this.source.span(start, Math.min(end, start + 40)), message, help };
  }

  private canNest(node: Placed): boolean {
    if (this.level > MOST_LEVELS)
      this.report(node, "this is nested too deeply for LuaJIT", "work it out in several steps, with a local for each");
    return !this.limitError;
  }

  private declare(names: (Identifier | string)[]): void {
    for (const name of names) {
      const count = this.current.locals.push(typeof name === "string" ? name : name.name);
      if (count <= MOST_LOCALS || typeof name === "string") continue;
      const message = `LuaJIT allows a file or a function ${MOST_LOCALS} locals at once, and this is one more`;
      this.report(name, message, `${INTO_A_TABLE}, or put a part of the code between do and end`);
    }
  }

  private use(node: Identifier): void {
    if (this.functions.length === 1) return;
    const depth = this.functions.findLastIndex(({ locals }) => locals.includes(node.name));
    if (depth < 0) return;
    for (const { upvalues } of this.functions.slice(depth + 1)) {
      if (upvalues.add(`${depth} ${node.name}`).size <= MOST_UPVALUES) continue;
      const message = `LuaJIT allows a function ${MOST_UPVALUES} locals from outside it (upvalues), and this is one more`;
      this.report(node, message, INTO_A_TABLE);
    }
  }

  private statement(node: Statement): void {
    switch (node.type) {
      case "LocalStatement":
        this.list(node.init, 0);
        return this.declare(node.variables);
      case "AssignmentStatement":
        for (const target of node.variables) this.operand(target, 0);
        return this.list(node.init, 0);
      case "FunctionDeclaration":
        if (node.isLocal && node.identifier?.type === "Identifier") this.declare([node.identifier]);
        else if (node.identifier) this.operand(node.identifier, 0);
        return this.function(node);
      case "CallStatement":
        return this.operand(node.expression, 0);
      case "ReturnStatement":
        return this.list(node.arguments, 0);
      case "IfStatement":
        for (const { condition, body } of node.clauses) {
          if (condition) this.expression(condition, 0);
          this.block(body);
        }
        return;
      case "WhileStatement":
        this.expression(node.condition, 0);
        return this.block(node.body);
      case "DoStatement":
        return this.block(node.body);
      case "RepeatStatement":
        return this.block(node.body, [], node.condition);
      case "ForNumericStatement":
        this.list([node.start, node.end].concat(node.step ?? []), 0);
        return this.block(node.body, [...LOOP_STATE, node.variable]);
      case "ForGenericStatement":
        this.list(node.iterators, 0);
        return this.block(node.body, [...LOOP_STATE, ...node.variables]);
      default:
        return;
    }
  }

  private function(node: FunctionNode): void {
    const outer = this.current;
    const named = node.parameters.filter((parameter) => parameter.type === "Identifier");
    this.functions.push((this.current = { locals: [], upvalues: new Set() }));
    this.block(node.body, isMethod(node) ? ["self", ...named] : named);
    this.functions.pop();
    this.current = outer;
  }

  /** Checks values that each need a register, while `registers` of them are already in use. */
  private list(nodes: Expression[], registers: number): void {
    let next = registers;
    for (const node of nodes) {
      if (this.current.locals.length + next >= MOST_REGISTERS)
        this.report(node, "these are more values than LuaJIT can hold at once", INTO_A_TABLE);
      this.expression(node, next++);
    }
  }

  private expression(node: Expression, registers: number): void {
    if (this.level < MOST_LEVELS && (node.type === "NumericLiteral" || node.type === "StringLiteral")) return;
    // Each level, value and local takes a character or more, so most expressions are too short to pass a limit.
    const length = node.range[1] - node.range[0];
    const isSmall =
      this.level + length < MOST_LEVELS && this.current.locals.length + registers + length < MOST_REGISTERS;
    if (isSmall && length < 2 * MOST_UPVALUES && this.functions.length === 1) return;
    this.level++;
    if (this.canNest(node)) this.operand(node, registers);
    this.level--;
  }

  /** An expression that LuaJIT reads without going a level deeper. */
  private operand(node: Expression, registers: number): void {
    switch (node.type) {
      case "Identifier":
        return this.use(node);
      case "MemberExpression":
        return this.operand(node.base, registers);
      case "IndexExpression":
        this.operand(node.base, registers);
        return this.expression(node.index, registers);
      case "CallExpression":
        this.operand(node.base, registers);
        return this.list(node.arguments, registers + 1);
      case "TableCallExpression":
      case "StringCallExpression":
        for (const part of [node.base, ...argumentsOf(node)]) this.operand(part, registers);
        return;
      case "TableConstructorExpression":
        for (const field of node.fields) {
          if (field.type === "TableKey") this.expression(field.key, registers + 1);
          this.expression(field.value, registers + 1);
        }
        return;
      case "LogicalExpression":
      case "BinaryExpression":
        this.operand(node.left, registers);
        return this.expression(node.right, node.operator === ".." ? registers + 1 : registers);
      case "UnaryExpression":
        return this.expression(node.argument, registers);
      case "FunctionDeclaration":
        return this.function(node);
      default:
        return;
    }
  }
}

export function compilerLimitError(source: Source, body: Statement[]): Problem | undefined {
  const checker = new LimitChecker(source);
  checker.block(body);
  return checker.limitError;
}
