// Converts Lua values to JSON, and prints JSON in the layout of `photonc build`.
import { outputText } from "../base/budget.js";
import { exactText } from "../base/text.js";
import type { Xyz } from "../geometry/geometry.js";
import { GameValue } from "../lua/game-value.js";
import { type Field, LuaTable } from "../lua/table.js";
import { Closure, Native, toText, Triple, type Value } from "../lua/values.js";
import { LAST_BLOCK, NO_INHERIT } from "../photon/classes.js";
import { functionText, withoutSuffix } from "./lua/code.js";
import { LuaWriter, unwritableValue } from "./lua/writer.js";
import { compareNames, inKeyOrder } from "./order.js";
import type { Json } from "./schema.js";

/** JSON has neither infinities nor a negative zero. */
export const finite = (number: number): number => (Number.isFinite(number) ? number + 0 : 0);

export const tripleOf = ([x, y, z]: Readonly<Xyz>): Xyz => [finite(x), finite(y), finite(z)];

export const textOrNothing = (bytes: string | undefined): string | undefined =>
  bytes === undefined ? undefined : outputText(bytes);

/** An object with its keys sorted. `Object.fromEntries` makes own keys, so `__proto__` is a key like any other. */
export function sortedObject<Item>(entries: Iterable<readonly [string, Item]>): Record<string, Item> {
  return Object.fromEntries(
    [...entries].sort(([a], [b]) => compareNames(a, b)).map(([key, item]) => [outputText(key), item]),
  );
}

const isInternalField = ({ key }: Field): boolean => key === LAST_BLOCK || key === NO_INHERIT;

export const propertiesOf = (table: LuaTable | undefined, except: readonly Value[] = []): Record<string, Json> =>
  propertiesAmong(table?.fields() ?? [], except);

export function propertiesAmong(all: readonly Field[], except: readonly Value[]): Record<string, Json> {
  const fields = all.filter((field) => !isInternalField(field) && !except.includes(field.key));
  return Object.fromEntries(
    inKeyOrder(fields).map(({ key, value }) => [outputText(toText(key) ?? JSON.stringify(toJson(key))), toJson(value)]),
  );
}

/** The value behind each `{ lua: "an error" }`. */
const failedValues = new WeakMap<object, GameValue>();

/** The placeholder for a value that a runtime error left behind. `diff` compares it like any other value. */
function errorPlaceholder(value: GameValue): Json {
  const placeholder = { lua: "an error" };
  failedValues.set(placeholder, value);
  return placeholder;
}

/** Throws if `json` is the placeholder of a runtime error, which must not reach a built file. */
export function rejectErrorPlaceholder(json: object): void {
  const value = failedValues.get(json);
  if (value) throw unwritableValue(value);
}

export function toJson(value: Value): Json {
  if (value === undefined) return null;
  if (typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value + 0;
  if (typeof value === "string") return outputText(value);
  if (value instanceof Triple) return { [value.kind.toLowerCase()]: tripleOf(value.xyz) };
  if (value instanceof Closure)
    return { function: exactText(functionText(value, "", (_, name) => withoutSuffix(name))) };
  if (value instanceof Native) return { lua: value.name };
  if (value instanceof GameValue && value.text !== undefined) return outputText(value.text);
  if (value instanceof GameValue && value.failed) return errorPlaceholder(value);
  if (!(value instanceof LuaTable)) return { lua: exactText(new LuaWriter().value(value)) };
  const [fields, items] = [value.fields().filter((field) => !isInternalField(field)), value.items()];
  return fields.length === items.length ? items.map((item) => toJson(item.value)) : propertiesAmong(fields, []);
}

const isScalar = (value: unknown): boolean => typeof value !== "object" || value === null;

/** JSON text in which a list or an object of plain values stays on one line. A key with no value is left out. */
export function jsonText(value: unknown, indent = ""): string {
  if (isScalar(value)) return JSON.stringify(value);
  rejectErrorPlaceholder(value as object);
  const inner = `${indent}  `;
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  const isList = Array.isArray(value);
  const parts = entries.map(([key, item]) => (isList ? "" : `${JSON.stringify(key)}: `) + jsonText(item, inner));
  const [open, close] = isList ? ["[", "]"] : ["{", "}"];
  if (parts.length === 0) return open + close;
  if (entries.every(([, item]) => isScalar(item))) return isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}
