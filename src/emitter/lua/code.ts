// Copies functions and statements from the source into a built Lua file, renaming the locals that they capture. Texts are
// bytes.
import { spendString } from "../../base/budget.js";
import type { Source, Span } from "../../base/source.js";
import { type FreeName, freeNamesOf, freeNamesOfStatement } from "../../lua/free-names.js";
import type { Closure, Scope, Variable } from "../../lua/values.js";
import { findVariable } from "../../lua/variables.js";
import { isMethod, type Statement } from "../../syntax/ast.js";
import { nextCode } from "../../syntax/dialect.js";

/** Thrown when a value or a statement cannot be written as Lua without changing what the file does. */
export class LuaEmitError extends Error {
  constructor(
    message: string,
    readonly at: Span,
    readonly help: string,
  ) {
    super(message);
  }
}

/** Gives a variable's name in the output. `variable` is absent for a global. */
export type Naming = (variable: Variable | undefined, name: string) => string;

/** Captured locals all move to the top level of the output, so a second one of the same name gets a number. */
export const withSuffix = (name: string, number: number): string => `${name}__${number}`;
export const withoutSuffix = (name: string): string => name.replace(/(?:__\d+)+$/, "");

function withRenamedLocals(
  { text }: Source,
  [start, end]: [number, number],
  names: FreeName[],
  scope: Scope,
  naming: Naming,
): string {
  spendString(end - start);
  let code = "";
  let copied = start;
  for (const { node } of names.toSorted((a, b) => a.node.range[0] - b.node.range[0])) {
    code += text.slice(copied, node.range[0]) + naming(findVariable(scope, node.name), node.name);
    copied = node.range[1];
  }
  return (code + text.slice(copied, end)).replace(/\r\n?/g, "\n");
}

/** A closure's source as `function NAME( ... ) ... end`, however it was declared. `name` may be empty. */
export function functionText({ node, source, scope }: Closure, name: string, naming: Naming): string {
  const open = nextCode(source.text, node.identifier?.range[1] ?? node.range[0] + "function".length);
  const self = isMethod(node) ? (node.parameters.length > 0 ? " self," : " self ") : "";
  return `function${name && ` ${name}`}(${self}${withRenamedLocals(source, [open + 1, node.range[1]], freeNamesOf(node), scope, naming)}`;
}

export function statementText(node: Statement, source: Source, scope: Scope, naming: Naming): string {
  const text = withRenamedLocals(source, node.range, freeNamesOfStatement(node).names, scope, naming);
  // Lua would read a leading parenthesis as a call of the line before.
  return text.startsWith("(") ? `do ${text} end` : text;
}
