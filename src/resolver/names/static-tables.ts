// Static tables: the fields that a file's code reads or writes, found without running it. They are stored as Lua
// tables, so that the same walkers find names in them and in the tables that running the file leaves.
import { addTo } from "../../base/collections.js";
import { placeKey, type Span } from "../../base/source.js";
import { LuaTable } from "../../lua/table.js";
import type { NonNil } from "../../lua/values.js";

/** A value that is known without running the code, and where it is written. */
export interface Constant {
  readonly value: NonNil;
  readonly at: Span;
}

/** An access such as `t.A[k]`, where `t` was created at `root`. Each step lists the values that its key may have. */
export interface AccessPath {
  readonly root: Span;
  readonly keys: readonly (readonly Constant[])[];
}

/** Uses `true` for a key or a value that is not known without running the code. */
export const orUnknown = (constants: readonly Constant[], at: Span): readonly Constant[] =>
  constants.length > 0 ? constants : [{ value: true, at }];

export class StaticTables {
  /** The keys that code only reads or removes, and which therefore define no name. */
  readonly readKeys = new Set<Span>();
  private readonly byRoot = new Map<string, LuaTable[]>();
  private readonly keyOrigins = new Map<string, Map<NonNil, Span>>();

  /** The static tables of the table created at `root`. The root of a function's first parameter is the function. */
  of(root: Span): readonly LuaTable[] {
    return this.byRoot.get(placeKey(root)) ?? [];
  }

  /** For a key that is an expression, where each value that it is known to take was written. */
  originsOf(keyAt: Span): ReadonlyMap<NonNil, Span> | undefined {
    return this.keyOrigins.get(placeKey(keyAt));
  }

  addOrigins(keyAt: Span, constants: readonly Constant[]): void {
    const origins = this.keyOrigins.get(placeKey(keyAt)) ?? new Map<NonNil, Span>();
    for (const { value, at } of constants) if (!origins.has(value)) origins.set(value, at);
    this.keyOrigins.set(placeKey(keyAt), origins);
  }

  add(root: Span, staticTable: LuaTable): void {
    addTo(this.byRoot, placeKey(root), staticTable);
  }

  /** Records `t.A.B = 1` as `{ A = { B = 1 } }`. Without `stored`, the code only reads or removes the field. */
  addAccess(access: AccessPath | undefined, stored?: readonly Constant[]): void {
    if (!access) return;
    for (const end of orUnknown(stored ?? [], access.root)) {
      const { value } = access.keys.reduceRight((inner: Constant, keys, depth) => {
        // No real table has an empty span, so `of` finds no further static tables for this one.
        const table = new LuaTable(access.root.source.span(0, 0));
        for (const key of keys) {
          const keyAt = { ...key.at };
          if (!stored || depth < access.keys.length - 1) this.readKeys.add(keyAt);
          table.set(key.value, inner.value, inner.at, keyAt);
        }
        return { value: table, at: table.at };
      }, end);
      if (value instanceof LuaTable) this.add(access.root, value);
    }
  }
}
