// Copies the tables that a transaction changed, so that its result survives the rollback.
import { addTo } from "../base/collections.js";
import { LuaTable } from "./table.js";
import type { Transaction } from "./transaction.js";
import { type NonNil, Triple, type Value } from "./values.js";

/** A table's metatable, unless it is a built-in class. Those are recognized by identity, and must not be copied. */
const ownMetatable = ({ meta }: LuaTable): LuaTable | undefined => (meta && meta.at.end > 0 ? meta : undefined);

/** For each table and vector within reach of `root`, the tables that hold it. */
function holdersWithin(root: LuaTable): Map<LuaTable | Triple, LuaTable[]> {
  const holders = new Map<LuaTable | Triple, LuaTable[]>([[root, []]]);
  for (const table of holders.keys()) {
    if (!(table instanceof LuaTable)) continue;
    for (const held of [ownMetatable(table), ...table.fields().map(({ value }) => value)]) {
      if (held instanceof LuaTable || held instanceof Triple) addTo(holders, held, table);
    }
  }
  return holders;
}

/**
 * A version of `root` that the rollback will not affect. Each changed value is copied, and so is every table that leads to
 * one.
 */
export function copyBeforeRollback({ changed }: Transaction, root: LuaTable): LuaTable {
  if (![...changed.keys()].some((subject) => subject instanceof LuaTable || subject instanceof Triple)) return root;
  const holders = holdersWithin(root);
  const affected = new Set([...holders.keys()].filter((value) => changed.has(value)));
  const copies = new Map<Value, NonNil>();
  for (const value of affected) {
    copies.set(value, value instanceof Triple ? new Triple(value.kind, value.xyz) : value.exactCopy());
    for (const holder of holders.get(value) ?? []) affected.add(holder);
  }
  const copyOf = <T extends Value>(value: T): T => (copies.get(value) ?? value) as T;
  for (const copy of copies.values()) {
    if (!(copy instanceof LuaTable)) continue;
    copy.meta = copyOf(copy.meta);
    for (const field of copy.fields()) if (copies.has(field.value)) copy.put({ ...field, value: copyOf(field.value) });
  }
  return copyOf(root);
}
