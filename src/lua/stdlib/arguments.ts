// Helpers for writing built-in functions. In a message, %NAME stands for the function's name.
import { spendScan, spendString } from "../../base/budget.js";
import type { Span } from "../../base/source.js";
import { callValue } from "../calls.js";
import { GameValue } from "../game-value.js";
import type { Machine } from "../machine.js";
import { LuaTable } from "../table.js";
import {
  type Call,
  describe,
  LuaError,
  Native,
  type NativeBody,
  type NativeTraits,
  toNumber,
  toText,
  type Value,
} from "../values.js";

export type Functions = Record<string, NativeBody | [NativeBody, NativeTraits]>;

export const mutating = (body: NativeBody): [NativeBody, NativeTraits] => [body, { mutates: true }];
export const takingUnknown = (body: NativeBody): [NativeBody, NativeTraits] => [body, { takesUnknown: true }];

export const nativeOf = (name: string, entry: Functions[string]): Native =>
  Array.isArray(entry) ? new Native(name, ...entry) : new Native(name, entry);

export function natives(prefix: string, functions: Functions): [string, Native][] {
  return Object.entries(functions).map(([name, entry]) => [name, nativeOf(prefix + name, entry)]);
}

/** Makes a library's table for one file. `unmodelled` names members that the game has and we do not. */
export function library(
  name: string,
  functions: Functions,
  unmodelled = "",
  constants: Record<string, Value> = {},
): (machine: Machine) => LuaTable {
  let members: [string, Native][] | undefined;
  return ({ builtinSpan: at }) => {
    const table = new LuaTable(at);
    for (const [key, native] of (members ??= natives(`${name}.`, functions))) table.set(key, native, at);
    for (const key of unmodelled.match(/\S+/g) ?? [])
      table.set(key, GameValue.global(`${name}.${key}`, at, { type: "function", mayWrite: true }), at);
    for (const [key, value] of Object.entries(constants)) table.set(key, value, at);
    return table;
  };
}

export const placeOfArgument = (call: Call, position: number): Span => call.spans[position] ?? call.at;

export function badArgument(call: Call, position: number, wanted: string): LuaError {
  const given = position < call.args.length ? `it gets ${describe(call.args[position])}` : "that is missing";
  return new LuaError(`%NAME needs ${wanted} as value ${position + 1}, but ${given}`, placeOfArgument(call, position));
}

export function numberAt(call: Call, position: number, fallback?: number): number {
  const value = call.args[position];
  const number = value === undefined ? fallback : toNumber(value);
  if (number === undefined) throw badArgument(call, position, "a number");
  return number;
}

export const integerAt = (call: Call, position: number, fallback?: number): number =>
  Math.trunc(numberAt(call, position, fallback)) || 0;

export function stringAt(call: Call, position: number, fallback?: string): string {
  const value = call.args[position];
  const text = value === undefined ? fallback : toText(value);
  if (text === undefined) throw badArgument(call, position, "text");
  spendScan(text.length);
  return text;
}

export function tableAt(call: Call, position: number): LuaTable {
  const value = call.args[position];
  if (!(value instanceof LuaTable)) throw badArgument(call, position, "a table");
  return value;
}

/** Charges the budget for a string that a built-in function returns. */
export function chargedString(text: string): string {
  spendString(text.length);
  return text;
}

export function joined(parts: readonly string[], separator = ""): string {
  spendString(parts.reduce((length, part) => length + part.length + separator.length, 0));
  return parts.join(separator);
}

/** Calls a function that was passed in, and gives its first result. */
export const callBack = ({ machine, at }: Call, callee: Value, ...args: Value[]): Value =>
  callValue(machine, callee, args, at)[0];
