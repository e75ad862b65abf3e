// Walks a Lua table along its shape (its schema in photon/keys), and collects every key and table that the shape
// describes.
import { memoized, spend } from "../../base/budget.js";
import { type Field, LuaTable } from "../../lua/table.js";
import type { LibraryFile } from "../../loader/library-file.js";
import { NO_INHERIT } from "../../photon/classes.js";
import { FILE_SHAPES, keyIn } from "../../photon/keys/index.js";
import type { Key, Shape, ValueType } from "../../photon/keys/types.js";
import type { WrittenKey } from "../../resolver/written-keys.js";

export interface ShapedTable {
  table: LuaTable;
  shape: Shape;
}

/**
 * The record, list or map that a type allows. Undefined when it allows several, since the intended one is then unclear.
 */
function insideOf(type: ValueType): ValueType | undefined {
  if (type.is !== "either") return type.is === "record" || type.is === "list" || type.is === "map" ? type : undefined;
  const candidates = type.types.flatMap((member) =>
    member.is === "table" || member.is === "anything" ? member : (insideOf(member) ?? []),
  );
  return candidates.length === 1 ? candidates[0] : undefined;
}

export class ShapeWalk {
  readonly keys: WrittenKey[] = [];
  readonly tables: ShapedTable[] = [];

  /** Walks a table. With `entered`, only the values under those keys are descended into. */
  record(table: LuaTable, shape: Shape, entered?: readonly string[]): void {
    this.tables.push({ table, shape });
    for (const field of table.fields()) {
      const { key } = field;
      if (typeof key === "number") {
        const described = keyIn(shape, key);
        if (described) this.item(shape.inOrder?.[key - 1]?.name ?? `a value of ${shape.what}`, field, table, described);
      } else if (typeof key === "string" && !key.startsWith("_")) {
        const written = { key, field, table, shape };
        if (entered?.includes(key) === false) this.keys.push(written);
        else this.visit(written);
      }
    }
  }

  /** Visits an item of a list or a map. Messages call the item `name`. */
  private item(name: string, field: Field, table: LuaTable, described: Key): void {
    this.visit({ key: name, field, table, shape: { what: "this table", keys: { [name]: described } } });
  }

  private visit(written: WrittenKey): void {
    spend(1);
    this.keys.push(written);
    const { value } = written.field;
    const described = keyIn(written.shape, written.key);
    const inside = described && insideOf(described.type);
    if (!inside || !(value instanceof LuaTable)) return;
    if (inside.is === "record") return this.record(value, inside.shape);
    const type = inside.is === "map" ? inside.value : inside.is === "list" && !inside.plural && inside.item;
    if (!type) return;
    const { name, ifWrong, item } = described.item ?? {
      name: `an entry of ${written.key.replace(/^an entry of /, "")}`,
      ifWrong: described.ifWrong,
    };
    for (const field of inside.is === "list" ? value.items() : value.fields())
      if (field.key !== NO_INHERIT) this.item(name, field, value, { ...described, type, ifWrong, item });
  }
}

/**
 * The keys of a file's declarations, except components and vehicles, whose keys are collected after they are resolved.
 */
export const walkFile = memoized(({ declarations }: LibraryFile): ShapeWalk => {
  const walk = new ShapeWalk();
  for (const { kind, table } of declarations) {
    const shape = kind === "Component" || kind === "Vehicle" ? undefined : FILE_SHAPES[kind];
    if (shape) walk.record(table, shape);
  }
  return walk;
});
