import { LimitError, LIMITS, spend, spendEntries } from "../diagnostics/limits.js";
import type { Span } from "../diagnostics/source.js";
import type { Present, Value } from "./values.js";

/** One entry of a table, with the places where its value and its key were written. */
export interface Field {
  readonly key: Present;
  readonly value: Present;
  readonly at: Span;
  /** Absent for an item of a list, which has no written key. */
  readonly keyAt: Span | undefined;
}

/** What an empty table weighs, counted in entries. */
const TABLE_WEIGHT = 2;
/** V8 hashes longer strings by their length alone, which makes a map of them slow. */
const LONGEST_KEY = 16_000;

let tablesMade = 0;

/** The serial number that the next table will get. */
export const nextSerial = (): number => tablesMade;

/** A Lua table. It is walked as 1, 2, 3 and so on, then in the order of writing. */
export class LuaTable {
  readonly serial = tablesMade++;
  meta: LuaTable | undefined = undefined;
  /** Fields that a statement assigned and that nothing has read since. */
  unread: Map<Value, Field> | undefined = undefined;
  private list: (Field | undefined)[] = [];
  private hash: Map<Present, Field> | undefined = undefined;

  constructor(readonly at: Span) {
    spendEntries(TABLE_WEIGHT);
  }

  /** Lua's `#`. */
  get length(): number {
    return this.list.length;
  }

  get isEmpty(): boolean {
    return this.list.length === 0 && !this.hash?.size;
  }

  field(key: Value): Field | undefined {
    this.unread?.delete(key);
    if (typeof key === "number" && key >= 1 && key <= this.list.length && Number.isInteger(key))
      return this.list[key - 1];
    return key === undefined ? undefined : this.hash?.get(key);
  }

  get(key: Value): Value {
    return this.field(key)?.value;
  }

  /** Like `field`, but also looks in the tables that `__index` leads to. */
  lookup(key: Value, depth = 0): Field | undefined {
    const own = this.field(key);
    if (own || !this.meta || depth > 100) return own;
    const parent = this.meta.get("__index");
    return parent instanceof LuaTable ? parent.lookup(key, depth + 1) : undefined;
  }

  set(key: Present, value: Value, at: Span, keyAt?: Span): void {
    if (value === undefined) this.delete(key);
    else this.put({ key, value, at, keyAt });
  }

  put(field: Field): void {
    const { key } = field;
    const { list } = this;
    if (key === list.length + 1) {
      list.push(field);
      this.grew();
    } else if (typeof key === "number" && key >= 1 && key <= list.length && Number.isInteger(key)) {
      list[key - 1] = field;
    } else if (typeof key === "string" && key.length > LONGEST_KEY) {
      throw new LimitError(`a key is longer than ${LONGEST_KEY} bytes`);
    } else {
      const hash = (this.hash ??= new Map());
      const before = hash.size;
      if (hash.set(key, field).size > before) spendEntries(1);
    }
  }

  push(value: Value, at: Span): void {
    this.set(this.list.length + 1, value, at);
  }

  /** Sets an item of a constructor's list. A nil before it leaves a hole that `#` counts, as in LuaJIT. */
  setItem(index: number, value: Value, at: Span): void {
    if (value === undefined) return this.delete(index);
    while (this.list.length < index - 1) {
      this.list.push(undefined);
      this.grew();
    }
    this.put({ key: index, value, at, keyAt: undefined });
  }

  delete(key: Present): void {
    if (typeof key === "number" && this.list[key - 1]) {
      this.list[key - 1] = undefined;
      while (this.list.length > 0 && !this.list.at(-1)) this.list.pop();
    } else this.hash?.delete(key);
  }

  /** Every field, as `pairs` gives them. */
  fields(): Field[] {
    this.unread = undefined;
    const fields = this.list.includes(undefined)
      ? this.list.filter((field) => field !== undefined)
      : (this.list.slice() as Field[]);
    this.hash?.forEach((field) => fields.push(field));
    spend(1 + Math.max(fields.length, this.list.length));
    return fields;
  }

  get hasNamedFields(): boolean {
    return this.hash !== undefined;
  }

  /** The fields that are not part of its list. */
  namedFields(): Iterable<Field> {
    return this.hash?.values() ?? [];
  }

  /** The fields from 1 up to the first gap, as `ipairs` gives them. */
  items(): Field[] {
    const hole = this.list.indexOf(undefined);
    const items = this.list.slice(0, hole < 0 ? undefined : hole) as Field[];
    spend(1 + items.length);
    return items;
  }

  /** A copy that shares its values and its metatable with this table. */
  clone(): LuaTable {
    const copy = new LuaTable(this.at);
    spendEntries(this.list.length + (this.hash?.size ?? 0));
    copy.meta = this.meta;
    copy.list = this.list.slice();
    copy.hash = this.hash && new Map(this.hash);
    this.unread = undefined;
    return copy;
  }

  /** Moves over the entries that now continue the list. */
  private grew(): void {
    spendEntries(1);
    if (!this.hash) return;
    for (let next = this.hash.get(this.list.length + 1); next; next = this.hash.get(this.list.length + 1)) {
      this.hash.delete(next.key);
      this.list.push(next);
    }
  }
}

/** Where to point at a field's key. */
export const keyPlace = (field: Field): Span => field.keyAt ?? field.at;

export function listOf(values: readonly Value[], at: Span): LuaTable {
  const table = new LuaTable(at);
  values.forEach((value, index) => table.setItem(index + 1, value, at));
  return table;
}

export function recordOf(values: Readonly<Record<string, Value>>, at: Span): LuaTable {
  const table = new LuaTable(at);
  for (const [key, value] of Object.entries(values)) table.set(key, value, at, at);
  return table;
}

export function checkNesting(depth: number, at: Span): void {
  if (depth > LIMITS.nesting) throw new LimitError(`tables are nested more than ${LIMITS.nesting} deep`, at);
}

/** Garry's Mod's table.Copy. A table that stands in the original twice is copied once, unless it holds no tables. */
export function deepCopy(table: LuaTable, copies = new Map<LuaTable, LuaTable>(), depth = 0): LuaTable {
  const known = copies.get(table);
  if (known) return known;
  checkNesting(depth, table.at);
  const copy = table.clone();
  for (const field of table.fields()) {
    if (!(field.value instanceof LuaTable)) continue;
    copies.set(table, copy);
    copy.put({ ...field, value: deepCopy(field.value, copies, depth + 1) });
  }
  return copy;
}
