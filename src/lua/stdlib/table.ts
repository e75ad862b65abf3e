// The table library, with Garry's Mod's additions. Values keep their places when they are moved or copied.
import { spend } from "../../diagnostics/limits.js";
import { isUnknown } from "../game-value.js";
import { BadOperand, binary, equals } from "../operators.js";
import { checkNesting, deepCopy, type Field, keyPlace, listOf, LuaTable } from "../table.js";
import { asTable, type Call, describe, isTruthy, LuaError, toText, type Value } from "../values.js";
import {
  callBack,
  type Functions,
  integerAt,
  joined,
  library,
  mutating,
  placeOfArgument,
  stringAt,
  tableAt,
} from "./arguments.js";
import { iterate } from "./base.js";

function move(table: LuaTable, from: number, to: number): void {
  spend(1);
  const field = table.field(from);
  table.set(to, field?.value, field?.at ?? table.at);
}

function insert(call: Call): Value {
  const [target] = call.args;
  if (isUnknown(target)) {
    call.machine.statement.changesGame = true;
    return target;
  }
  const table = tableAt(call, 0);
  const last = call.args.length - 1;
  if (last < 1 || last > 2) throw new LuaError("%NAME takes a table, an optional position and one value");
  const position = last === 2 ? integerAt(call, 1) : table.length + 1;
  for (let i = table.length; i >= position; i--) move(table, i, i + 1);
  table.set(position, call.args[last], placeOfArgument(call, last));
  return position;
}

function removeAt(table: LuaTable, position: number): Value[] {
  const { length } = table;
  if (position < 1 || position > length) return [];
  const removed = table.get(position);
  for (let i = position; i < length; i++) move(table, i + 1, i);
  table.delete(length);
  return [removed];
}

function isBefore(call: Call, a: Value, b: Value, comparer?: Value): boolean {
  spend(1);
  const result = comparer === undefined ? binary(call.machine, "<", a, b, call.at) : callBack(call, comparer, a, b);
  if (result instanceof BadOperand) throw new LuaError(`%NAME ${result.message}`);
  if (isUnknown(result)) call.machine.lose(result, call.at);
  return isTruthy(result);
}

function sorted(
  call: Call,
  fields: Field[],
  by: (field: Field) => Value,
  descending: boolean,
  comparer?: Value,
): Field[] {
  const order = (a: Value, b: Value): number =>
    isBefore(call, a, b, comparer) ? -1 : isBefore(call, b, a, comparer) ? 1 : 0;
  return fields.sort((a, b) => (descending ? order(by(b), by(a)) : order(by(a), by(b))));
}

function sortInPlace(call: Call, by: (field: Field) => Value, descending: boolean, comparer?: Value): Value[] {
  const table = tableAt(call, 0);
  sorted(call, table.items(), by, descending, comparer).forEach(({ value, at }, i) => table.set(i + 1, value, at));
  return [];
}

function merge(call: Call, target: LuaTable, source: LuaTable, isShallow: boolean, depth = 0): LuaTable {
  checkNesting(depth, source.at);
  call.machine.statement.changed(target);
  for (const field of source.fields()) {
    const existing = target.get(field.key);
    if (!isShallow && existing instanceof LuaTable && field.value instanceof LuaTable)
      merge(call, existing, field.value, false, depth + 1);
    else target.put(field);
  }
  return target;
}

function empty(table: LuaTable): LuaTable {
  for (const { key } of table.fields().reverse()) table.delete(key);
  return table;
}

function listFrom(call: Call, fields: Field[], part: "key" | "value"): LuaTable {
  const list = new LuaTable(call.at);
  for (const field of fields) list.push(field[part], part === "key" ? keyPlace(field) : field.at);
  return list;
}

const holding = (call: Call): Field[] =>
  tableAt(call, 0)
    .fields()
    .filter(({ value }) => equals(call.machine, value, call.args[1], call.at));
const member = (call: Call) => (field: Field) => asTable(field.value)?.get(call.args[1]);

function concat(call: Call): string {
  const table = tableAt(call, 0);
  const parts: string[] = [];
  for (let i = integerAt(call, 2, 1), last = integerAt(call, 3, table.length); i <= last; i++) {
    spend(1);
    const value = table.get(i);
    if (isUnknown(value)) call.machine.lose(value, call.at);
    const text = isUnknown(value) ? "" : toText(value);
    if (text === undefined) throw new LuaError(`%NAME cannot join item ${i}, which is ${describe(value)}`);
    parts.push(text);
  }
  return joined(parts, stringAt(call, 1, ""));
}

export const makeTableLibrary = library(
  "table",
  {
    insert: [insert, { mutates: true, takesUnknown: true }],
    remove: mutating((call) => removeAt(tableAt(call, 0), integerAt(call, 1, tableAt(call, 0).length))),
    sort: mutating((call) => sortInPlace(call, ({ value }) => value, false, call.args[1])),
    concat,
    getn: (call) => tableAt(call, 0).length,
    maxn: (call) =>
      tableAt(call, 0)
        .fields()
        .reduce((most, { key }) => (typeof key === "number" ? Math.max(most, key) : most), 0),

    Copy: (call) => (call.args[0] === undefined ? undefined : deepCopy(tableAt(call, 0))),
    Merge: mutating((call) => merge(call, tableAt(call, 0), tableAt(call, 1), isTruthy(call.args[2]))),
    CopyFromTo(call) {
      merge(call, empty(tableAt(call, 1)), tableAt(call, 0), false);
      return [];
    },
    Inherit: mutating((call) => {
      const table = tableAt(call, 0);
      for (const field of tableAt(call, 1).fields()) if (!table.field(field.key)) table.put(field);
      table.set("BaseClass", call.args[1], call.at, call.at);
      return table;
    }),
    Add: mutating((call) => {
      const [target, source] = call.args;
      if (!(source instanceof LuaTable) || source === target) return target;
      const list = asTable(target) ?? new LuaTable(call.at);
      for (const { value, at } of source.fields()) list.push(value, at);
      return list;
    }),
    ForceInsert: mutating((call) => {
      const list = asTable(call.args[0]) ?? new LuaTable(call.at);
      list.push(call.args[1], placeOfArgument(call, 1));
      return list;
    }),
    Empty: mutating((call) => void empty(tableAt(call, 0))),
    IsEmpty: (call) => tableAt(call, 0).isEmpty,
    Count: (call) => tableAt(call, 0).fields().length,
    IsSequential: (call) => tableAt(call, 0).fields().length === tableAt(call, 0).items().length,
    HasValue: (call) => holding(call).length > 0,
    KeyFromValue: (call) => holding(call)[0]?.key,
    KeysFromValue: (call) => listFrom(call, holding(call), "key"),
    RemoveByValue: mutating((call) => {
      const key = holding(call)[0]?.key;
      if (typeof key === "number") removeAt(tableAt(call, 0), key);
      else if (key !== undefined) tableAt(call, 0).delete(key);
      return key ?? false;
    }),
    GetKeys: (call) => listFrom(call, tableAt(call, 0).fields(), "key"),
    Reverse: (call) => listFrom(call, tableAt(call, 0).items().reverse(), "value"),
    Flip(call) {
      const flipped = new LuaTable(call.at);
      for (const field of tableAt(call, 0).fields()) flipped.set(field.value, field.key, keyPlace(field), field.at);
      return flipped;
    },
    Pack: ({ args, at }) => [listOf(args, at), args.length],
    SortDesc: mutating((call) => sortInPlace(call, ({ value }) => value, true)),
    SortByMember: mutating((call) => sortInPlace(call, member(call), !isTruthy(call.args[2]))),
    ForEach(call) {
      for (const { key, value } of tableAt(call, 0).fields()) callBack(call, call.args[1], key, value);
      return [];
    },
  },
  `foreach foreachi move ClearKeys CollapseKeyValue DeSanitise FindNext FindPrev GetFirstKey GetFirstValue GetLastKey
   GetLastValue GetWinningKey LowerKeyNames MemberValuesFromKey Random Sanitise Shuffle SortByKey ToString`,
);

function sortedPairs(call: Call, by: (field: Field) => Value, descending: Value): Value[] {
  return iterate(tableAt(call, 0), sorted(call, tableAt(call, 0).fields(), by, isTruthy(descending)));
}

export const SORTED_PAIRS: Functions = {
  SortedPairs: (call) => sortedPairs(call, ({ key }) => key, call.args[1]),
  SortedPairsByValue: (call) => sortedPairs(call, ({ value }) => value, call.args[1]),
  SortedPairsByMemberValue: (call) => sortedPairs(call, member(call), call.args[2]),
};
