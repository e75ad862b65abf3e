// Lua's operators: indexing, assignment, arithmetic and comparison, with their metamethods.
import { spendScan, spendString } from "../base/budget.js";
import { LimitError } from "../base/limits.js";
import type { Span } from "../base/source.js";
import type { Arithmetic, BinaryOperator } from "../syntax/ast.js";
import { callValue } from "./calls.js";
import { GameValue, isUnknown } from "./game-value.js";
import type { Machine } from "./machine.js";
import { formatNumber } from "./numbers.js";
import { indexTriple, setTriplePart, tripleArithmetic } from "./stdlib/triples.js";
import { LuaTable } from "./table.js";
import { asTable, describe, isTruthy, toNumber, toText, Triple, typeOf, type Value } from "./values.js";

const LONGEST_INDEX_CHAIN = 100;
const EVENTS = { "+": "__add", "-": "__sub", "*": "__mul", "/": "__div", "%": "__mod", "^": "__pow" } as const;

export const metamethod = (value: Value, event: string): Value =>
  value instanceof LuaTable ? value.meta?.get(event) : undefined;

export const isIndexable = (value: Value): boolean =>
  typeof value === "string" || value instanceof LuaTable || value instanceof Triple || value instanceof GameValue;

const invoke = (machine: Machine, handler: Value, args: Value[], at: Span): Value =>
  callValue(machine, handler, args, at)[0];

export function index(machine: Machine, base: Value, key: Value, at: Span, depth = 0): Value {
  if (base instanceof LuaTable) {
    const field = base.field(key);
    machine.origin = field?.at;
    if (field) return field.value;
    if (isUnknown(key)) return key.derive({ kind: "index", base, key }, at);
    const handler = base.meta?.get("__index");
    if (handler === undefined) return undefined;
    if (depth > LONGEST_INDEX_CHAIN)
      return machine.fail({ at, message: "these tables look each other up in a circle" });
    return handler instanceof LuaTable
      ? index(machine, handler, key, at, depth + 1)
      : invoke(machine, handler, [base, key], at);
  }
  machine.origin = undefined;
  if (base instanceof Triple) return indexTriple(base, key, at);
  if (base instanceof GameValue && base.text === undefined) return base.index(key, at);
  const text = typeof base === "number" ? undefined : toText(base);
  if (text === undefined) return machine.fail({ at, message: `cannot look inside ${describe(base)}` });
  // Garry's Mod lets a string be indexed by position.
  if (typeof key === "number") return text.at(key > 0 ? key - 1 : key || text.length) ?? "";
  return asTable(machine.builtin("string"))?.get(key);
}

export function assign(
  machine: Machine,
  base: Value,
  key: Value,
  value: Value,
  at: Span,
  keyAt: Span,
  depth = 0,
): void {
  if (base instanceof GameValue) {
    if (base.failed) machine.markSkipped(base, keyAt);
    else machine.statement.changesGame = true;
  } else if (base instanceof Triple) {
    if (isUnknown(value)) machine.markSkipped(value, at);
    else if (!setTriplePart(base, key, value))
      machine.fail({ at, message: `a ${base.kind} holds numbers, not ${describe(value)}` });
    machine.statement.builds = true;
  } else if (base instanceof LuaTable) {
    const handler = base.meta && !base.field(key) ? base.meta.get("__newindex") : undefined;
    if (handler === undefined) rawAssign(machine, base, key, value, at, keyAt);
    else if (depth > LONGEST_INDEX_CHAIN)
      throw new LimitError("these tables pass an assignment round in a circle", keyAt);
    else if (handler instanceof LuaTable) assign(machine, handler, key, value, at, keyAt, depth + 1);
    else invoke(machine, handler, [base, key, value], at);
  } else {
    machine.markSkipped(machine.fail({ at: keyAt, message: `cannot store a value inside ${describe(base)}` }), keyAt);
  }
}

export function rawAssign(machine: Machine, table: LuaTable, key: Value, value: Value, at: Span, keyAt: Span): void {
  if (key === undefined || Number.isNaN(key)) {
    const failure = machine.fail({ at: keyAt, message: `a key cannot be ${key === undefined ? "nil" : "NaN"}` });
    machine.markSkipped(failure, keyAt);
  } else if (isUnknown(key)) {
    machine.markSkipped(key, keyAt);
  } else {
    table.set(key, value, at, keyAt);
    if (table === machine.globals && typeof key === "string") machine.statement.assignedGlobals.add(key);
    else machine.statement.changed(table);
  }
}

export function compute(operator: Arithmetic, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "%":
      return a - Math.floor(a / b) * b;
    case "^":
      return a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b;
  }
}

/** The symbolic result of an operation on a value that only the game has. Undefined if no operand is such a value. */
function symbolicResult(operator: string, operands: Value[], at: Span): GameValue | undefined {
  const symbolic = operands.filter((operand) => operand instanceof GameValue).filter(({ text }) => text === undefined);
  return (symbolic.find(({ failed }) => failed) ?? symbolic[0])?.derive({ kind: "operation", operator, operands }, at);
}

/** The result of an operation, or the operand that it cannot take. */
export type OperatorResult = Value | BadOperand;

export class BadOperand {
  constructor(
    readonly side: 0 | 1,
    readonly message: string,
  ) {}
}

export function binary(machine: Machine, operator: BinaryOperator, a: Value, b: Value, at: Span): OperatorResult {
  switch (operator) {
    case "==":
    case "~=":
      if (isUnknown(a) || isUnknown(b)) return symbolicResult(operator, [a, b], at);
      return equals(machine, a, b, at) === (operator === "==");
    case "<":
    case "<=":
      return less(machine, operator, a, b, at);
    case ">":
    case ">=":
      return less(machine, operator === ">" ? "<" : "<=", b, a, at);
    case "..":
      return concatenate(machine, a, b, at);
    default:
      return arithmetic(machine, operator, a, b, at);
  }
}

function arithmetic(machine: Machine, operator: Arithmetic, a: Value, b: Value, at: Span): OperatorResult {
  const x = toNumber(a);
  const y = toNumber(b);
  if (x !== undefined && y !== undefined) return compute(operator, x, y);
  const handler = metamethod(a, EVENTS[operator]) ?? metamethod(b, EVENTS[operator]);
  if (handler !== undefined) return invoke(machine, handler, [a, b], at);
  const result = symbolicResult(operator, [a, b], at) ?? tripleArithmetic(operator, x ?? a, y ?? b);
  if (result) return result;
  const side = x !== undefined || a instanceof Triple ? 1 : 0;
  return new BadOperand(side, `cannot calculate ${describe(a)} ${operator} ${describe(b)}`);
}

function concatenate(machine: Machine, a: Value, b: Value, at: Span): OperatorResult {
  const left = toText(a);
  const right = toText(b);
  if (left !== undefined && right !== undefined) {
    spendString(left.length + right.length);
    return left + right;
  }
  const handler = metamethod(a, "__concat") ?? metamethod(b, "__concat");
  if (handler !== undefined) return invoke(machine, handler, [a, b], at);
  const side = left === undefined ? 0 : 1;
  return symbolicResult("..", [a, b], at) ?? new BadOperand(side, `cannot join ${describe(side ? b : a)} to text`);
}

/** What `==` compares of a game value: the name of a global, or else its text. */
function identityOf(value: Value): Value {
  if (!(value instanceof GameValue)) return value;
  return value.origin.kind === "global" ? `\0${value.origin.name}` : (value.text ?? value);
}

export function equals(machine: Machine, a: Value, b: Value, at: Span): boolean {
  if (typeof a === "string") spendScan(a.length);
  if (a === b) return true;
  if (a instanceof Triple && b instanceof Triple)
    return a.kind === b.kind && a.xyz.every((part, i) => part === b.xyz[i]);
  if (a instanceof GameValue || b instanceof GameValue) return identityOf(a) === identityOf(b);
  const handler = metamethod(a, "__eq");
  return handler !== undefined && handler === metamethod(b, "__eq") && isTruthy(invoke(machine, handler, [a, b], at));
}

function less(machine: Machine, operator: "<" | "<=", a: Value, b: Value, at: Span): OperatorResult {
  if ((typeof a === "number" && typeof b === "number") || (typeof a === "string" && typeof b === "string")) {
    if (typeof a === "string") spendScan(a.length);
    return operator === "<" ? a < b : a <= b;
  }
  const handler = metamethod(a, operator === "<" ? "__lt" : "__le");
  if (handler !== undefined && b instanceof LuaTable) return isTruthy(invoke(machine, handler, [a, b], at));
  const reverse = operator === "<=" && b instanceof LuaTable ? metamethod(a, "__lt") : undefined;
  if (reverse !== undefined) return !isTruthy(invoke(machine, reverse, [b, a], at));
  return symbolicResult(operator, [a, b], at) ?? new BadOperand(0, `cannot compare ${describe(a)} with ${describe(b)}`);
}

export function unary(machine: Machine, operator: "-" | "#" | "not", value: Value, at: Span): OperatorResult {
  if (operator === "not") return isUnknown(value) ? symbolicResult(operator, [value], at) : !isTruthy(value);
  if (operator === "#") {
    const length =
      value instanceof LuaTable ? value.length : typeof value === "number" ? undefined : toText(value)?.length;
    return length ?? symbolicResult(operator, [value], at) ?? new BadOperand(0, `${describe(value)} has no length`);
  }
  const number = toNumber(value);
  if (number !== undefined) return -number;
  if (value instanceof Triple) return tripleArithmetic("*", value, -1);
  const handler = metamethod(value, "__unm");
  if (handler !== undefined) return invoke(machine, handler, [value, value], at);
  return symbolicResult(operator, [value], at) ?? new BadOperand(0, `cannot negate ${describe(value)}`);
}

/** Lua's `tostring`. Addresses are made up, and the same on every run. */
export function display(machine: Machine, value: Value, at: Span): Value {
  if (typeof value === "number") return formatNumber(value);
  if (typeof value !== "object") return String(value ?? "nil");
  if (value instanceof GameValue)
    return value.text ?? value.derive({ kind: "call", callee: machine.builtin("tostring"), args: [value] }, at);
  if (value instanceof Triple) return value.xyz.map((part) => part.toFixed(value.kind === "Vector" ? 6 : 3)).join(" ");
  const handler = metamethod(value, "__tostring");
  if (handler !== undefined) return invoke(machine, handler, [value], at);
  const address = value instanceof LuaTable ? machine.addressOf(value) : 0;
  return `${typeOf(value)}: 0x${address.toString(16).padStart(8, "0")}`;
}
