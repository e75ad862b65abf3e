// The table library, with Garry's Mod's additions. Values keep their places when they are moved or copied.
import { spend } from "../../base/budget.js";
import { lowerCase } from "../../base/text.js";
import { isUnknown } from "../game-value.js";
import { FORM } from "../layout.js";
import { BadOperand, binary, equals, index } from "../operators.js";
import { checkNesting, deepCopy, type Field, keyPlace, LuaTable } from "../table.js";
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
import { quicksort, type Sortable } from "./sort.js";

const fieldsAt = (call: Call, position: number): Field[] => tableAt(call, position).fields();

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
  if (isUnknown(result)) call.machine.markSkipped(result, call.at);
  return isTruthy(result) && !isUnknown(result);
}

type Order = (a: Field | undefined, b: Field | undefined) => boolean;

const byPart =
  (call: Call, part: "key" | "value", descending: boolean): Order =>
  (a, b) =>
    descending ? isBefore(call, b?.[part], a?.[part]) : isBefore(call, a?.[part], b?.[part]);

/** The game ignores the case of text here, and does not fail on an item that lacks the member. */
function byMember(call: Call, ascending: boolean): Order {
  const memberOf = (table: LuaTable): Value => {
    const member = index(call.machine, table, call.args[1], call.at);
    return typeof member === "string" ? lowerCase(member) : member;
  };
  return (first, second) => {
    spend(1);
    const [left, right] = [asTable(first?.value), asTable(second?.value)];
    if (!left || !right) return left ? ascending : !ascending;
    const [a, b] = [memberOf(left), memberOf(right)];
    if (!isTruthy(a) || !isTruthy(b)) return isTruthy(a) ? ascending : !ascending;
    return ascending ? isBefore(call, a, b) : isBefore(call, b, a);
  };
}

function sortInPlace(call: Call, order: Order): Value[] {
  const table = tableAt(call, 0);
  const list: Sortable<Field | undefined> = {
    at: (position) => table.field(position),
    put: (position, field) => table.set(position, field?.value, field?.at ?? table.at),
    isBefore: order,
  };
  quicksort(list, 1, table.length);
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

const fieldsWithValue = (call: Call): Field[] =>
  fieldsAt(call, 0).filter(({ value }) => equals(call.machine, value, call.args[1], call.at));

function reverse(call: Call): LuaTable {
  const table = tableAt(call, 0);
  const reversed = new LuaTable(call.at);
  const { length } = table;
  spend(length);
  for (let i = length; i >= 1; i--) reversed.set(length - i + 1, table.get(i), table.field(i)?.at ?? call.at);
  return reversed;
}

/** Builds the table `{ ... }` from a call's arguments. */
function pack({ args, at }: Call): LuaTable {
  return new LuaTable(at).construct((recorder) => {
    recorder.note(FORM.spread, FORM.spread, true);
    args.forEach((value, i) => recorder.item(FORM.spreadItem, i + 1, value, at));
  });
}

export function concat(call: Call): string {
  const table = tableAt(call, 0);
  const parts: string[] = [];
  for (let i = integerAt(call, 2, 1), last = integerAt(call, 3, table.length); i <= last; i++) {
    spend(1);
    const value = table.get(i);
    if (isUnknown(value)) call.machine.markSkipped(value, call.at);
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
    sort: mutating((call) => sortInPlace(call, (a, b) => isBefore(call, a?.value, b?.value, call.args[1]))),
    concat,
    getn: (call) => tableAt(call, 0).length,
    maxn: (call) =>
      fieldsAt(call, 0).reduce((most, { key }) => (typeof key === "number" ? Math.max(most, key) : most), 0),

    Copy: (call) => (call.args[0] === undefined ? undefined : deepCopy(tableAt(call, 0))),
    Merge: mutating((call) => merge(call, tableAt(call, 0), tableAt(call, 1), isTruthy(call.args[2]))),
    CopyFromTo(call) {
      merge(call, empty(tableAt(call, 1)), tableAt(call, 0), false);
      return [];
    },
    Inherit: mutating((call) => {
      const table = tableAt(call, 0);
      for (const field of fieldsAt(call, 1)) if (!table.field(field.key)) table.put(field);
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
    Count: (call) => fieldsAt(call, 0).length,
    IsSequential: (call) => fieldsAt(call, 0).length === tableAt(call, 0).items().length,
    HasValue: (call) => fieldsWithValue(call).length > 0,
    KeyFromValue: (call) => fieldsWithValue(call)[0]?.key,
    KeysFromValue: (call) => listFrom(call, fieldsWithValue(call), "key"),
    RemoveByValue: mutating((call) => {
      const key = fieldsWithValue(call)[0]?.key;
      if (typeof key === "number") removeAt(tableAt(call, 0), key);
      else if (key !== undefined) tableAt(call, 0).delete(key);
      return key ?? false;
    }),
    GetKeys: (call) => listFrom(call, fieldsAt(call, 0), "key"),
    Reverse: reverse,
    Flip(call) {
      const flipped = new LuaTable(call.at);
      for (const field of fieldsAt(call, 0)) flipped.set(field.value, field.key, keyPlace(field), field.at);
      return flipped;
    },
    Pack: (call) => [pack(call), call.args.length],
    SortDesc: mutating((call) => sortInPlace(call, byPart(call, "value", true))),
    SortByMember: mutating((call) => sortInPlace(call, byMember(call, isTruthy(call.args[2])))),
    ForEach(call) {
      for (const { key, value } of fieldsAt(call, 0)) callBack(call, call.args[1], key, value);
      return [];
    },
  },
  `foreach foreachi move ClearKeys CollapseKeyValue DeSanitise FindNext FindPrev GetFirstKey GetFirstValue GetLastKey
   GetLastValue GetWinningKey LowerKeyNames MemberValuesFromKey Random Sanitise Shuffle SortByKey ToString`,
);

function sortedPairs(call: Call, order: Order): Value[] {
  const fields: (Field | undefined)[] = fieldsAt(call, 0);
  const list: Sortable<Field | undefined> = {
    at: (position) => fields[position - 1],
    put: (position, field) => (fields[position - 1] = field),
    isBefore: order,
  };
  quicksort(list, 1, fields.length);
  const sorted = fields.filter((field) => field !== undefined);
  return iterate(tableAt(call, 0), sorted);
}

export const SORTED_PAIRS: Functions = {
  SortedPairs: (call) => sortedPairs(call, byPart(call, "key", isTruthy(call.args[1]))),
  SortedPairsByValue: (call) => sortedPairs(call, byPart(call, "value", isTruthy(call.args[1]))),
  SortedPairsByMemberValue: (call) => sortedPairs(call, byMember(call, !isTruthy(call.args[2]))),
};
