// Declares, reads and assigns Lua variables, both local and global.
import { spend, spendEntries } from "../base/budget.js";
import type { Span } from "../base/source.js";
import type { Identifier } from "../syntax/ast.js";
import { GameValue } from "./game-value.js";
import { type CallFrame, type Machine, spanOf } from "./machine.js";
import { beforeChange } from "./transaction.js";
import { Closure, type Scope, type Value, type Variable } from "./values.js";

export function findVariable(scope: Scope, name: string): Variable | undefined {
  let variable = scope;
  let passed = 0;
  for (; variable && variable.name !== name; variable = variable.outer) passed++;
  if (passed > 15) spend(passed >> 4);
  return variable;
}

export function variablesIn(scope: Scope): Variable[] {
  const variables = [];
  for (let variable = scope; variable; variable = variable.outer) variables.push(variable);
  return variables;
}

export function declare(frame: CallFrame, name: string, value: Value, at: Span): Variable {
  spend(1);
  const { index } = frame.machine.statement;
  const outer = frame.scope;
  return (frame.scope = { name, value, at, outer, declaredIn: index, assignedIn: index, isRetained: false });
}

/** `isProbe` marks a read that only asks whether the name has a value, as in `if Other then`. */
export function readName(node: Identifier, frame: CallFrame, isProbe = false): Value {
  const { machine } = frame;
  const { name } = node;
  const variable = findVariable(frame.scope, name);
  if (variable) {
    machine.origin = variable.at;
    return variable.value;
  }
  const assigned = machine.globals.field(name);
  machine.origin = assigned?.at;
  if (assigned) return assigned.value;
  const known = machine.builtinValues.get(name);
  if (known !== undefined) return known;
  const at = spanOf(frame, node);
  return machine.builtin(name, at) ?? readUndefined(machine, name, at, isProbe ? undefined : frame);
}

function readUndefined(machine: Machine, name: string, at: Span, reader: CallFrame | undefined): Value {
  const { log, statement, environment } = machine;
  if (!reader) {
    log.probed.add(name);
    statement.conditional = true;
  }
  if (environment.isDefinedElsewhere(name, log.probed.has(name) ? "probe" : "global")) {
    return GameValue.global(name, at, { mayWrite: true });
  }
  if (reader && !log.undefinedReads.has(name)) log.undefinedReads.set(name, { name, at, scope: reader.scope });
  return undefined;
}

export function assignName(node: Identifier, frame: CallFrame, value: Value, at: Span): void {
  const { globals, statement } = frame.machine;
  const variable = findVariable(frame.scope, node.name);
  if (!variable) {
    globals.set(node.name, value, at, spanOf(frame, node));
    statement.assignedGlobals.add(node.name);
    return;
  }
  if (variable.declaredIn < statement.index) {
    beforeChange(variable);
    statement.builds = true;
  }
  variable.value = value;
  variable.at = at;
  variable.assignedIn = statement.index;
}

export function makeClosure(node: Closure["node"], frame: CallFrame): Closure {
  // A closure keeps every variable in its scope alive, so each is charged once.
  for (let variable = frame.scope; variable && !variable.isRetained; variable = variable.outer) {
    if (variable.declaredIn < frame.machine.statement.index) beforeChange(variable);
    variable.isRetained = true;
    spendEntries(1);
  }
  const closure = new Closure(node, frame.source, frame.scope, frame.machine);
  frame.machine.log.closures.set(node, closure);
  return closure;
}
