// The order of keys in built JSON and Lua.
import type { Field } from "../lua/table.js";
import type { Value } from "../lua/values.js";

const padded = (name: string): string =>
  !/\d/.test(name) ? name : name.replace(/\d+/g, (digits) => digits.padStart(12, "0"));

/** Alphabetical, with MODE2 before MODE10. It depends on no locale, so every machine agrees. */
export function compareNames(a: string, b: string): number {
  const [x, y] = [padded(a), padded(b)];
  return x === y ? Number(a > b) - Number(a < b) : x < y ? -1 : 1;
}

/** Numbers first, then the keys of `leading` in that order, then the other names. */
export function inKeyOrder(fields: Field[], leading: readonly Value[] = []): Field[] {
  const rank = ({ key }: Field): number =>
    typeof key === "number" ? -1 : leading.includes(key) ? leading.indexOf(key) : leading.length;
  const within = ({ key: a }: Field, { key: b }: Field): number => {
    if (typeof a === "number" && typeof b === "number") return a - b;
    return typeof a === "string" && typeof b === "string" ? compareNames(a, b) : 0;
  };
  return fields.toSorted((a, b) => rank(a) - rank(b) || within(a, b));
}
