// What Photon 2 does with a value, and so which values of a wrong type it gets past.
import { LuaTable } from "../../lua/table.js";
import { isVector, toNumber, toText, typeOf, type Value } from "../../lua/values.js";

/** Asked of a value that has the wrong type: true when Photon 2 carries on. */
export type ExpectedType = (value: Value) => boolean;

/** By key. `false` stands for a key that is not used in the case at hand. */
export type ExpectedTypes = Record<string, ExpectedType | false>;

/** Only the right type will do, as in a comparison, where Lua does not take "0.1" for a number. */
export const exact: ExpectedType = () => false;
/** Lua's arithmetic and the game's functions take a number in quotes. */
export const calculated: ExpectedType = (value) => toNumber(value) !== undefined;
/** Joining text and the game's functions take a number for text. */
export const spelt: ExpectedType = (value) => toText(value) !== undefined;
/** A key is looked up in it, which text and the game's objects allow too. */
export const indexed: ExpectedType = (value) =>
  typeof value === "string" || (typeof value === "object" && typeOf(value) !== "function");
/** Its r, g and b are calculated with. The game may supply those of a Vector. */
export const blended: ExpectedType = (value) => value === false || isVector(value);

export const unlessFalse =
  (demand: ExpectedType): ExpectedType =>
  (value) =>
    value === false || demand(value);

export const eachItem =
  (demand: ExpectedType): ExpectedType =>
  (value) =>
    value instanceof LuaTable && value.items().every((item) => demand(item.value));

/** Gives each of the names, which spaces separate, one value. */
export const all = <T>(value: T, names: string): Record<string, T> =>
  Object.fromEntries(names.split(" ").map((name) => [name, value]));
