// What a file's text says about its tables, kept as tables, so that it is walked as values are.
import { addTo } from "../../base/collections.js";
import { placeKey, type Span } from "../../diagnostics/source.js";
import { LuaTable } from "../../lua/table.js";
import type { Present } from "../../lua/values.js";

export interface Constant {
  readonly value: Present;
  readonly at: Span;
}

/** The keys that lead from the table that was made at `root`. Each may be one of several. */
export interface Trail {
  readonly root: Span;
  readonly keys: readonly (readonly Constant[])[];
}

/** A key or a value that the text does not tell is `true`. */
export const orUnknown = (constants: readonly Constant[], at: Span): readonly Constant[] =>
  constants.length > 0 ? constants : [{ value: true, at }];

export class Sketches {
  /** The keys of sketches that are only read or removed. */
  readonly passedKeys = new Set<Span>();
  private readonly byRoot = new Map<string, LuaTable[]>();
  private readonly keyOrigins = new Map<string, Map<Present, Span>>();

  /** Those of the table that was made at a place. For a function's first parameter, that is the function's place. */
  of(root: Span): readonly LuaTable[] {
    return this.byRoot.get(placeKey(root)) ?? [];
  }

  /** For a key that is an expression, where each value that it is known to take was written. */
  originsOf(keyAt: Span): ReadonlyMap<Present, Span> | undefined {
    return this.keyOrigins.get(placeKey(keyAt));
  }

  addOrigins(keyAt: Span, constants: readonly Constant[]): void {
    const origins = this.keyOrigins.get(placeKey(keyAt)) ?? new Map<Present, Span>();
    for (const { value, at } of constants) if (!origins.has(value)) origins.set(value, at);
    this.keyOrigins.set(placeKey(keyAt), origins);
  }

  add(root: Span, sketch: LuaTable): void {
    addTo(this.byRoot, placeKey(root), sketch);
  }

  /** Keeps `t.A.B = 1` as `{ A = { B = 1 } }`. Without `stored`, the code only goes along the trail. */
  addTrail(trail: Trail | undefined, stored?: readonly Constant[]): void {
    if (!trail) return;
    for (const end of orUnknown(stored ?? [], trail.root)) {
      const { value } = trail.keys.reduceRight((inner: Constant, keys, depth) => {
        // The place is one at which nothing was made, so that no further sketches are found under it.
        const table = new LuaTable(trail.root.source.span(0, 0));
        for (const key of keys) {
          const keyAt = { ...key.at };
          if (!stored || depth < trail.keys.length - 1) this.passedKeys.add(keyAt);
          table.set(key.value, inner.value, inner.at, keyAt);
        }
        return { value: table, at: table.at };
      }, end);
      if (value instanceof LuaTable) this.add(trail.root, value);
    }
  }
}
