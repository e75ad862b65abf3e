import { LimitError, LIMITS } from "../base/limits.js";
import { count } from "../base/text.js";
import { gameName, isUnknown } from "../lua/game-value.js";
import type { GameDependency } from "../lua/run-log.js";
import { checkNesting, type Field, LuaTable } from "../lua/table.js";
import { LAST_BLOCK } from "../photon/classes.js";

/** This many bytes of text count as one value. */
const BYTES_PER_VALUE = 8;
const SMALL_TABLE = 32;

/**
 * Counts a table's values as if every shared table were written out, and finds the first that only the game knows. Throws
 * for a cycle or a passed limit, so later stages can walk a declaration without checks.
 */
export function measure(root: LuaTable): { size: number; gameDependency: GameDependency | undefined } {
  const sizes = new Map<LuaTable, number>();
  let gameDependency: GameDependency | undefined;
  const sizeOf = (table: LuaTable, depth: number): number => {
    checkNesting(depth, table.at);
    let size = 1;
    let holdsTables = false;
    const fields = table.fields();
    for (let i = 0; i < fields.length; i++) {
      const { key, value, at } = fields[i] as Field;
      if (typeof key === "string") size += Math.floor(key.length / BYTES_PER_VALUE / 4);
      if (typeof value === "number") size++;
      else if (typeof value === "string") size += 1 + Math.floor(value.length / BYTES_PER_VALUE);
      else if (!(value instanceof LuaTable)) {
        size++;
        if (isUnknown(value) && !value.failed) gameDependency ??= { at, what: gameName(value) };
      } else if (key !== LAST_BLOCK) {
        if (!holdsTables) sizes.set(table, NaN);
        holdsTables = true;
        size += sizes.get(value) ?? sizeOf(value, depth + 1);
        if (Number.isNaN(size)) throw new LimitError("this table holds itself, so it has no end", at);
      }
    }
    if (size > LIMITS.componentValues) {
      throw new LimitError(
        `written out, this table holds more than ${count(LIMITS.componentValues, "value")}`,
        table.at,
      );
    }
    // Most tables are short lists, which are quicker to count again than to remember.
    if (holdsTables || size > SMALL_TABLE) sizes.set(table, size);
    return size;
  };
  return { size: sizeOf(root, 0), gameDependency };
}
