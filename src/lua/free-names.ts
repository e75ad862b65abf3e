// Finds the free variables of a function or a statement: the names that it uses and does not declare.
import { spend } from "../base/budget.js";
import {
  argumentsOf,
  type Expression,
  type FunctionNode,
  type Identifier,
  isMethod,
  type Statement,
} from "../syntax/ast.js";
import { isTypeTest } from "./expressions.js";

export interface FreeName {
  node: Identifier;
  /** A probe only asks whether the name has a value. */
  use: "read" | "probe" | "write";
}

export interface FreeNames {
  names: FreeName[];
  /** The statement holds a return, a goto or a break that may leave it. */
  jumps: boolean;
}

class Walker implements FreeNames {
  names: FreeName[] = [];
  jumps = false;
  private bound: string[] = [];
  private functions = 0;
  private loops = 0;

  statement(node: Statement): void {
    switch (node.type) {
      case "LocalStatement":
        this.all(node.init);
        for (const { name } of node.variables) this.bound.push(name);
        return;
      case "AssignmentStatement":
        for (const target of node.variables) this.expression(target, "write");
        return this.all(node.init);
      case "FunctionDeclaration":
        if (node.isLocal && node.identifier?.type === "Identifier") this.bound.push(node.identifier.name);
        else if (node.identifier) this.expression(node.identifier, "write");
        return this.function(node);
      case "CallStatement":
        return this.expression(node.expression);
      case "IfStatement":
        for (const { condition, body } of node.clauses) {
          if (condition) this.expression(condition, "probe");
          this.block(body, []);
        }
        return;
      case "DoStatement":
        return this.block(node.body, []);
      case "WhileStatement":
        this.expression(node.condition, "probe");
        return this.loop(node.body, []);
      case "RepeatStatement":
        return this.loop(node.body, [], node.condition);
      case "ForNumericStatement":
        this.all(node.step ? [node.start, node.end, node.step] : [node.start, node.end]);
        return this.loop(node.body, [node.variable]);
      case "ForGenericStatement":
        this.all(node.iterators);
        return this.loop(node.body, node.variables);
      case "ReturnStatement":
        this.jumps ||= this.functions === 0;
        return this.all(node.arguments);
      case "GotoStatement":
      case "BreakStatement":
        this.jumps ||= this.functions === 0 && (this.loops === 0 || node.type === "GotoStatement");
        return;
      case "LabelStatement":
        return;
    }
  }

  function(node: FunctionNode): void {
    const names = node.parameters.flatMap((parameter) => (parameter.type === "Identifier" ? [parameter.name] : []));
    if (isMethod(node)) names.push("self");
    this.functions++;
    this.block(node.body, names);
    this.functions--;
  }

  private loop(body: Statement[], variables: Identifier[], until?: Expression): void {
    const names = variables.map(({ name }) => name);
    this.loops++;
    this.block(body, names, until);
    this.loops--;
  }

  private block(body: Statement[], names: string[], until?: Expression): void {
    const { length } = this.bound;
    for (const name of names) this.bound.push(name);
    for (const node of body) this.statement(node);
    if (until) this.expression(until, "probe");
    this.bound.length = length;
  }

  private all(nodes: Expression[], use?: FreeName["use"]): void {
    for (const node of nodes) this.expression(node, use);
  }

  private expression(node: Expression, use: FreeName["use"] = "read"): void {
    spend(1);
    switch (node.type) {
      case "Identifier":
        spend(this.bound.length >> 4);
        if (!this.bound.includes(node.name)) this.names.push({ node, use });
        return;
      case "MemberExpression":
        return this.expression(node.base);
      case "IndexExpression":
        return this.all([node.base, node.index]);
      case "CallExpression":
      case "TableCallExpression":
      case "StringCallExpression":
        this.expression(node.base);
        return this.all(argumentsOf(node), isTypeTest(node.base) ? "probe" : "read");
      case "TableConstructorExpression":
        for (const field of node.fields) this.all(field.type === "TableKey" ? [field.key, field.value] : [field.value]);
        return;
      case "LogicalExpression":
        this.expression(node.left, "probe");
        return this.expression(node.right, use);
      case "BinaryExpression":
        this.expression(node.left, node.right.type === "NilLiteral" ? "probe" : "read");
        return this.expression(node.right);
      case "UnaryExpression":
        return this.expression(node.argument, node.operator === "not" ? "probe" : "read");
      case "FunctionDeclaration":
        return this.function(node);
      default:
        return;
    }
  }
}

export function freeNamesOfStatement(node: Statement): FreeNames {
  const walker = new Walker();
  walker.statement(node);
  return walker;
}

/** The names that a function uses and does not declare. */
export function freeNamesOf(node: FunctionNode): FreeName[] {
  const walker = new Walker();
  walker.function(node);
  return walker.names;
}
