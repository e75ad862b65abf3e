// Walks a table by its shape, down to every value that the shape describes.
import { memoized, spend } from "../../base/budget.js";
import { type Field, LuaTable } from "../../lua/table.js";
import type { LibraryFile } from "../../loader/library-file.js";
import { NO_INHERIT } from "../../photon/classes.js";
import { FILE_SHAPES, keyIn } from "../../photon/keys/index.js";
import type { Key, Shape, ValueType } from "../../photon/keys/types.js";
import type { WrittenKey } from "./described.js";

export interface ShapedTable {
  table: LuaTable;
  shape: Shape;
}

/** The one way in which a type describes the inside of a table. With several, there is no telling which was meant. */
function insideOf(type: ValueType): ValueType | undefined {
  if (type.is !== "either") return type.is === "record" || type.is === "list" || type.is === "map" ? type : undefined;
  const ways = type.types.flatMap((one) => (one.is === "table" || one.is === "anything" ? one : (insideOf(one) ?? [])));
  return ways.length === 1 ? ways[0] : undefined;
}

export class ShapeWalk {
  readonly keys: WrittenKey[] = [];
  readonly tables: ShapedTable[] = [];

  /** With `entered`, only what stands under those keys is walked further. */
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

  /** A value without a key of Photon's own, which messages call `name`. */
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

/** What a file declares besides components and vehicles, whose keys are found through their resolved form. */
export const fileContents = memoized(({ declarations }: LibraryFile): ShapeWalk => {
  const walk = new ShapeWalk();
  for (const { kind, table } of declarations) {
    const shape = kind === "Component" || kind === "Vehicle" ? undefined : FILE_SHAPES[kind];
    if (shape) walk.record(table, shape);
  }
  return walk;
});
