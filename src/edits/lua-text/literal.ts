// Turns a value that code made into literals that give the same value anywhere in the file.
import { textOf } from "../../base/source.js";
import { LuaTable } from "../../lua/table.js";
import { Triple, type Value } from "../../lua/values.js";
import { call, keyed, type Key, type LuaData } from "./data.js";

/** This also stops a table that holds itself, and tables that hold each other many times. */
const MOST_VALUES = 500;

/** Undefined when the value holds what no literal can make, such as a function, or is too large. */
export function literalOf(value: Value, budget = { left: MOST_VALUES }): LuaData | undefined {
  if (budget.left-- <= 0) return undefined;
  if (typeof value !== "object") return value;
  if (value instanceof Triple) return call(value.kind, value.xyz);
  if (!(value instanceof LuaTable) || value.meta || !textOf(value.at).startsWith("{")) return undefined;
  const fields: [Key | undefined, LuaData][] = [];
  let items = 0;
  for (const field of value.fields()) {
    const { key } = field;
    const data = literalOf(field.value, budget);
    if (data === undefined || (typeof key !== "string" && typeof key !== "number")) return undefined;
    const isNextItem = key === items + 1;
    if (isNextItem) items++;
    fields.push([isNextItem ? undefined : key, data]);
  }
  return keyed(fields);
}
