// The global functions of Lua, and Garry's Mod's general helpers.
import { spend } from "../../base/budget.js";
import { decode } from "../../base/text.js";
import { callValue } from "../calls.js";
import { GameValue, isUnknown } from "../game-value.js";
import { Halt } from "../machine.js";
import { display, index, isIndexable, rawAssign } from "../operators.js";
import { type Field, LuaTable } from "../table.js";
import { beforeChange, IteratorPosition } from "../transaction.js";
import { type Call, isTruthy, LuaError, Native, toNumber, toText, typeOf, type Value } from "../values.js";
import {
  badArgument,
  callBack,
  type Functions,
  integerAt,
  mutating,
  numberAt,
  placeOfArgument,
  stringAt,
  tableAt,
  takingUnknown,
} from "./arguments.js";

/** LuaJIT's limit on the results of `unpack`. */
const MOST_RESULTS = 7999;

function visit({ machine }: Call, field: Field | undefined): Value[] {
  machine.visited = field;
  return field ? [field.key, field.value] : [undefined];
}

/** A Lua iterator over these fields. Each value is read when its turn comes, so a loop sees its own changes. */
export function iterate(table: LuaTable, fields: Field[]): Value[] {
  const progress = new IteratorPosition();
  const step = (call: Call): Value[] => {
    let current;
    while (!current && progress.position < fields.length) current = table.field(fields[progress.position++]?.key);
    return visit(call, current);
  };
  return [new Native("next", step, { takesUnknown: true }), table, undefined];
}

function next(call: Call): Value[] {
  const { cursors } = call.machine;
  const table = tableAt(call, 0);
  const key = call.args[1];
  let { fields, position } = cursors.get(table) ?? { fields: [], position: 0 };
  if (key === undefined || fields[position]?.key !== key) {
    fields = table.fields();
    position = fields.findIndex((field) => field.key === key);
    if (key !== undefined && position < 0) throw badArgument(call, 1, "a key of the table");
  }
  let current;
  while (!current && ++position < fields.length) current = table.field(fields[position]?.key);
  beforeChange(cursors).set(table, { fields, position });
  return visit(call, current);
}

const nextItem = new Native("ipairs", (call) => visit(call, tableAt(call, 0).field(numberAt(call, 1) + 1)));

function raise({ machine, at }: Call, value: Value, fallback: string): never {
  const message = `the file stops itself with an error: ${decode(toText(value)?.slice(0, 200) ?? fallback)}`;
  if (machine.protectedDepth > 0) throw Object.assign(new LuaError(message, at), { raised: { value } });
  machine.fail({ at, message });
  throw new Halt();
}

function protectedCall(call: Call, skipped: number, onError: (value: Value) => Value): Value[] {
  const { machine, args, at, spans } = call;
  spend(10);
  const outcome = machine.protect(() => callValue(machine, args[0], args.slice(skipped), at, spans.slice(skipped)));
  if (!(outcome instanceof LuaError)) return [true, ...outcome];
  spend(100);
  return [false, onError(outcome.raised ? outcome.raised.value : outcome.message)];
}

function unpack(call: Call): Value[] {
  const table = tableAt(call, 0);
  const first = integerAt(call, 1, 1);
  const length = Math.max(0, integerAt(call, 2, table.length) - first + 1);
  if (!(length <= MOST_RESULTS)) throw new LuaError("too many values to unpack");
  spend(length);
  return Array.from({ length }, (_, i) => table.get(first + i));
}

function print({ machine }: Call): Value[] {
  machine.statement.prints = true;
  return [];
}

/** The game asks the value's own IsValid method, and fails on a value that cannot have one. */
function isValid(call: Call): Value {
  const { machine, at } = call;
  const [value] = call.args;
  if (value instanceof GameValue)
    return isUnknown(value) && value.failed ? value : new GameValue({ kind: "lost", cause: value }, at);
  if (!isTruthy(value)) return false;
  if (!isIndexable(value)) throw badArgument(call, 0, "an entity, a table or nil");
  const method = value instanceof LuaTable ? index(machine, value, "IsValid", at) : undefined;
  return isTruthy(method) ? callBack(call, method, value) : false;
}

const isType = (type: string) => (call: Call) => typeOf(call.args[0]) === type;
const identity = ({ args }: Call): Value => args[0];

export const BASE: Functions = {
  pairs: (call) => iterate(tableAt(call, 0), tableAt(call, 0).fields()),
  ipairs: (call) => [nextItem, tableAt(call, 0), 0],
  next,
  unpack,
  type: (call) => typeOf(call.args[0]),
  tostring: takingUnknown(({ machine, args, at }) => display(machine, args[0], at)),
  tonumber(call) {
    const base = integerAt(call, 1, 10);
    if (base === 10) return toNumber(call.args[0]);
    const digits = stringAt(call, 0).trim();
    const isNumber = digits !== "" && [...digits].every((digit) => parseInt(digit, 36) < base);
    return isNumber ? parseInt(digits, base) : undefined;
  },
  select: takingUnknown((call) => {
    const rest = call.args.slice(1);
    if (call.args[0] === "#") return rest.length;
    const position = integerAt(call, 0);
    if (position === 0 || position < -rest.length) throw badArgument(call, 0, "a position in the list");
    return rest.slice(position > 0 ? position - 1 : position);
  }),
  rawget: (call) => tableAt(call, 0).get(call.args[1]),
  rawequal: ({ args }) => args[0] === args[1],
  rawset: takingUnknown((call) => {
    const [table, key, value] = call.args;
    rawAssign(call.machine, tableAt(call, 0), key, value, placeOfArgument(call, 2), placeOfArgument(call, 1));
    return table;
  }),
  getmetatable: ({ args: [value] }) =>
    value instanceof LuaTable ? (value.meta?.get("__metatable") ?? value.meta) : undefined,
  setmetatable: mutating((call) => {
    const table = tableAt(call, 0);
    if (table.meta?.get("__metatable") !== undefined) throw new LuaError("this table's metatable is protected");
    table.meta = call.args[1] === undefined ? undefined : tableAt(call, 1);
    return table;
  }),
  error: takingUnknown((call) => raise(call, call.args[0], "no message")),
  assert: takingUnknown((call) =>
    isTruthy(call.args[0]) ? call.args : raise(call, call.args[1] ?? "assertion failed!", "assertion failed!"),
  ),
  pcall: takingUnknown((call) => protectedCall(call, 1, (value) => value)),
  xpcall: takingUnknown((call) => protectedCall(call, 2, (value) => callBack(call, call.args[1], value))),

  print: takingUnknown(print),
  PrintTable: takingUnknown(print),
  Msg: takingUnknown(print),
  MsgN: takingUnknown(print),
  MsgC: takingUnknown(print),
  isnumber: isType("number"),
  isstring: isType("string"),
  istable: isType("table"),
  isbool: isType("boolean"),
  isfunction: isType("function"),
  isvector: isType("Vector"),
  isangle: isType("Angle"),
  tobool: ({ args: [value] }) => isTruthy(value) && value !== 0 && value !== "0" && value !== "false",
  Either: ({ args }) => (isTruthy(args[0]) ? args[1] : args[2]),
  IsValid: takingUnknown(isValid),
  // These precache the file and give its name back.
  Model: identity,
  Sound: identity,
};
