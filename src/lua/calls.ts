// Calls Lua values: functions written in Lua, built-in functions, and functions that only the game has.
import { spend } from "../base/budget.js";
import { LimitError, LIMITS } from "../base/limits.js";
import type { Span } from "../base/source.js";
import { isMethod } from "../syntax/ast.js";
import { GameValue, isUnknown } from "./game-value.js";
import type { CallFrame, Machine } from "./machine.js";
import { metamethod } from "./operators.js";
import { runBlock } from "./statements.js";
import { LuaTable } from "./table.js";
import { type Call, Closure, describe, isFunction, LuaError, Native, Triple, type Value } from "./values.js";
import { declare } from "./variables.js";

export function isCallable(value: Value): boolean {
  return isFunction(value) || value instanceof GameValue || metamethod(value, "__call") !== undefined;
}

/** Calls any value. `spans` tells where the arguments were written. */
export function callValue(machine: Machine, callee: Value, args: Value[], at: Span, spans: Span[] = []): Value[] {
  spend(2 + args.length);
  if (machine.callDepth >= LIMITS.callDepth) {
    throw new LimitError(`functions call each other more than ${LIMITS.callDepth} deep`, at);
  }
  machine.callDepth++;
  const call = { machine, at, args, spans };
  let results: Value[];
  if (callee instanceof Native) results = callNative(callee, call);
  else if (callee instanceof Closure)
    results = callee.machine === machine ? callClosure(callee, call) : callInOtherFile(callee, call);
  else if (callee instanceof GameValue) results = [callGame(callee, call)];
  else if (isCallable(callee))
    results = callValue(machine, metamethod(callee, "__call"), [callee, ...args], at, [at, ...spans]);
  else results = [machine.fail({ at, message: `${describe(callee)} cannot be called like a function` })];
  machine.callDepth--;
  return results;
}

function callClosure({ node, source, scope, machine }: Closure, { args, spans, at }: Call): Value[] {
  const hasSelf = isMethod(node);
  const isVariadic = node.parameters.at(-1)?.type === "VarargLiteral";
  const named = node.parameters.length + Number(hasSelf) - Number(isVariadic);
  const varargs = isVariadic ? args.slice(named) : [];
  const varargSpans = isVariadic ? spans.slice(named) : [];
  const frame: CallFrame = { machine, source, scope, varargs, varargSpans, returned: [] };
  let next = 0;
  if (hasSelf) declare(frame, "self", args[next], spans[next++] ?? at);
  for (const parameter of node.parameters) {
    if (parameter.type === "Identifier") declare(frame, parameter.name, args[next], spans[next++] ?? at);
  }
  runBlock(node.body, frame);
  return frame.returned;
}

/**
 * Calls a function of another file in that file's machine, as when an option's Action calls the value that a vehicle gave
 * it.
 */
function callInOtherFile(callee: Closure, call: Call): Value[] {
  return callee.machine.resume(call.machine.log, () => callClosure(callee, call), call.machine);
}

/** True for a value that an earlier statement may have made. Vectors and angles have no serial number to tell by. */
const mayPredateStatement = (value: Value, { statement }: Machine): boolean =>
  value instanceof Triple || (value instanceof LuaTable && value.serial < statement.firstSerial);

function callNative(native: Native, call: Call): Value[] {
  const { machine, args, at } = call;
  const { mutates, takesUnknown } = native.traits;
  const subject = args[0];
  const changesOlderValue = mutates && mayPredateStatement(subject, machine);
  const unknown = takesUnknown ? undefined : args.find(isUnknown);
  if (unknown) {
    if (changesOlderValue) machine.markSkipped(unknown, at);
    return [unknown.derive({ kind: "call", callee: native, args }, at)];
  }
  if (mutates && subject instanceof LuaTable) machine.statement.changed(subject);
  else if (changesOlderValue) machine.statement.builds = true;
  try {
    const result = native.body(call);
    return Array.isArray(result) ? result : [result];
  } catch (error) {
    if (!(error instanceof LuaError)) throw error;
    if (error.raised && machine.protectedDepth > 0) throw error;
    const message = error.message.replace("%NAME", native.name);
    const failure = machine.fail({ at: error.at ?? at, message, help: error.help });
    if (changesOlderValue) machine.markSkipped(failure, at);
    return [failure];
  }
}

function callGame(callee: GameValue, call: Call): GameValue {
  const { machine, args, at } = call;
  const failure = [callee, ...args].filter(isUnknown).find(({ failed }) => failed);
  if (failure) return failure;
  const origin = { kind: "call", callee, args } as const;
  if (callee.traits.result) {
    let result;
    try {
      result = new GameValue(origin, at, callee.traits.result(call));
    } catch (error) {
      if (error instanceof LuaError)
        return machine.fail({ at: error.at ?? at, message: error.message, help: error.help });
      throw error;
    }
    machine.statement.resources.push(result);
    machine.log.resources.push(result);
    return result;
  }
  if (callee.traits.mayWrite && args.some((value) => mayPredateStatement(value, machine)))
    machine.markSkipped(callee, at);
  const result = callee.derive(origin, at);
  machine.statement.calls.push(result);
  return result;
}
