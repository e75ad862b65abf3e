// The types of Lua values in the evaluator, and Lua's conversions between them.
import { spendEntries } from "../base/budget.js";
import type { Source, Span } from "../base/source.js";
import { quote } from "../base/text.js";
import type { Xyz } from "../geometry/geometry.js";
import type { FunctionNode } from "../syntax/ast.js";
import type { GameValue } from "./game-value.js";
import type { Machine } from "./machine.js";
import { formatNumber, parseNumber } from "./numbers.js";
import { LuaTable } from "./table.js";

/** Any Lua value but nil. A string holds bytes. */
export type NonNil = boolean | number | string | LuaTable | Closure | Native | Triple | GameValue;
export type Value = NonNil | undefined;

/** A local variable. Each one links to the variables that were in scope before it. */
export interface Variable {
  readonly name: string;
  value: Value;
  /** Where the value was written. */
  at: Span;
  readonly outer: Scope;
  /** The numbers of the top-level statements that declared the variable and that last assigned it. */
  readonly declaredIn: number;
  assignedIn: number;
  /** A closure keeps the variable alive, and the budget has been charged for that. */
  isRetained: boolean;
}

export type Scope = Variable | undefined;

/** A function written in Lua. */
export class Closure {
  constructor(
    readonly node: FunctionNode,
    readonly source: Source,
    readonly scope: Scope,
    readonly machine: Machine,
  ) {
    spendEntries(2);
  }
}

/** A call as a built-in function sees it. `spans` tells where each argument was written. */
export interface Call {
  readonly machine: Machine;
  readonly at: Span;
  readonly args: Value[];
  readonly spans: Span[];
}

export type NativeBody = (call: Call) => Value | Value[];

export interface NativeTraits {
  /** The function changes its first argument. */
  mutates?: boolean;
  /** The function handles unknown game values itself. For other functions such an argument makes the result unknown. */
  takesUnknown?: boolean;
}

/** A built-in function. `name` is how Lua code spells it. */
export class Native {
  constructor(
    readonly name: string,
    readonly body: NativeBody,
    readonly traits: NativeTraits = {},
  ) {}
}

/** A Vector or an Angle. They are not tables, so inheritance replaces them whole. */
export class Triple {
  constructor(
    readonly kind: "Vector" | "Angle",
    /** Replace this array and never change it in place, since resolved elements share it. */
    public xyz: Xyz,
  ) {
    spendEntries(1);
  }
}

/** An error of the running program, which `pcall` can catch. */
export class LuaError extends Error {
  /** What was passed to `error`, when the program raised it. */
  raised: { value: Value } | undefined;

  constructor(
    message: string,
    readonly at?: Span,
    readonly help?: string,
  ) {
    // A loop around pcall can raise very many errors, and their JavaScript stacks are of no use.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export const isTruthy = (value: Value): value is NonNil => value !== undefined && value !== false;
export const isFunction = (value: Value): value is Closure | Native =>
  value instanceof Closure || value instanceof Native;
export const isVector = (value: unknown): value is Triple => value instanceof Triple && value.kind === "Vector";
export const isAngle = (value: unknown): value is Triple => value instanceof Triple && value.kind === "Angle";

export const asTable = (value: Value): LuaTable | undefined => (value instanceof LuaTable ? value : undefined);
/** The values of a table, and none for anything else. */
export const valuesIn = (table: Value): Value[] => (asTable(table)?.fields() ?? []).map(({ value }) => value);
export const asString = (value: Value): string | undefined => (typeof value === "string" ? value : undefined);

/** The number that Lua would compute with. */
export function toNumber(value: Value): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" ? parseNumber(value) : undefined;
}

/** The text that Lua would concatenate. */
export function toText(value: Value): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return formatNumber(value);
  return typeof value === "object" && "origin" in value ? value.text : undefined;
}

/** Lua's `type`. */
export function typeOf(value: Value): string {
  if (value === undefined) return "nil";
  if (typeof value !== "object") return typeof value;
  if (value instanceof LuaTable) return "table";
  if (value instanceof Triple) return value.kind;
  return isFunction(value) ? "function" : (value.type ?? "value from the game");
}

/** A value as a message names it: `nil`, `the text "R"`, `a table`. */
export function describe(value: Value): string {
  if (value === undefined || typeof value === "boolean") return String(value ?? "nil");
  if (typeof value === "number") return `the number ${formatNumber(value)}`;
  if (typeof value === "string") return `the text ${quote(value)}`;
  const type = typeOf(value);
  return `${/^[AI]/.test(type) ? "an" : "a"} ${type}`;
}
