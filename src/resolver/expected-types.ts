// The ways in which Photon 2 uses a value, each as a test of which wrong types that use tolerates.
import { LuaTable } from "../lua/table.js";
import { isVector, toNumber, toText, typeOf, type Value } from "../lua/values.js";

/** Takes a value of a wrong type, and returns true when Photon 2 does not fail on it. */
export type ExpectedType = (value: Value) => boolean;

/** Expected types by key. `false` marks a key that is not used in the given situation. */
export type ExpectedTypes = Record<string, ExpectedType | false>;

/** Only the right type will do, as in a comparison, where Lua does not take "0.1" for a number. */
export const exact: ExpectedType = () => false;
/** Lua's arithmetic and the game's functions take a number in quotes. */
export const asNumber: ExpectedType = (value) => toNumber(value) !== undefined;
/** Joining text and the game's functions take a number for text. */
export const asText: ExpectedType = (value) => toText(value) !== undefined;
/** Indexing works on strings and on the game's objects too. */
export const asIndexable: ExpectedType = (value) =>
  typeof value === "string" || (typeof value === "object" && typeOf(value) !== "function");
/** Blending does arithmetic with a colour's r, g and b. The game may supply those of a Vector. */
export const asBlendable: ExpectedType = (value) => value === false || isVector(value);

export const unlessFalse =
  (expected: ExpectedType): ExpectedType =>
  (value) =>
    value === false || expected(value);

export const eachItem =
  (expected: ExpectedType): ExpectedType =>
  (value) =>
    value instanceof LuaTable && value.items().every((item) => expected(item.value));

/** A record that maps each of the space-separated `names` to `value`. */
export const all = <T>(value: T, names: string): Record<string, T> =>
  Object.fromEntries(names.split(" ").map((name) => [name, value]));
