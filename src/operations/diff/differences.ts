// Finds where two JSON values differ, and pairs the items of two lists.
import { withBudget, spend } from "../../base/budget.js";
import { groupBy } from "../../base/collections.js";
import { LimitError } from "../../base/limits.js";
import { Source } from "../../base/source.js";
import { encode } from "../../base/text.js";
import { LuaEmitError } from "../../emitter/lua/code.js";
import { tokenKey, tokensIn } from "./tokens.js";

export type Side = "old" | "new";
export type Sides<Item> = Readonly<Record<Side, Item>>;

export const onBoth = <From, To>(sides: Sides<From>, convert: (side: From) => To): Sides<To> => ({
  old: convert(sides.old),
  new: convert(sides.new),
});

/** The two values at one path. A missing value is undefined. List indexes count from 1, as in Lua. */
export interface Difference extends Sides<unknown> {
  path: readonly string[];
}

export const isContainer = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

export function partsOf(value: unknown): Map<string, unknown> {
  if (Array.isArray(value)) return new Map(value.map((item, i) => [String(i + 1), item]));
  return new Map(isContainer(value) ? Object.entries(value).filter(([, item]) => item !== undefined) : []);
}

export const keysOfBoth = (maps: Sides<Map<string, unknown>>): string[] => [
  ...new Set([...maps.new.keys(), ...maps.old.keys()]),
];

/** Returns undefined if `work` exceeds a limit or meets a value that cannot be written out. */
export function tryWithinLimits<Result>(work: () => Result): Result | undefined {
  try {
    return withBudget(work);
  } catch (error) {
    if (error instanceof LimitError || error instanceof LuaEmitError) return undefined;
    throw error;
  }
}

const tokensOf = (code: string): string => tokenKey(tokensIn(new Source("", encode(code))));

const keyed = (value: Record<string, unknown>): Record<string, unknown> =>
  Array.isArray(value) ? Object.fromEntries(partsOf(value)) : value;

export function isSame(old: unknown, now: unknown): boolean {
  if (old === now) return true;
  if (!isContainer(old) || !isContainer(now)) return false;
  if (typeof old.function === "string" && typeof now.function === "string")
    return old.function === now.function || tokensOf(old.function) === tokensOf(now.function);
  if (Array.isArray(old) && Array.isArray(now))
    return old.length === now.length && old.every((item, i) => isSame(item, now[i]));
  const [before, after] = [keyed(old), keyed(now)];
  for (const key in before) if (!isSame(before[key], Object.hasOwn(after, key) ? after[key] : undefined)) return false;
  for (const key in after) if (after[key] !== undefined && !Object.hasOwn(before, key)) return false;
  return true;
}

/** Vectors, angles, functions, colours and plain lists, which an author reads as one value. */
const isOneValue = (value: Record<string, unknown>): boolean =>
  Array.isArray(value)
    ? value.length > 0 && !value.some(isContainer)
    : ["vector", "angle", "function", "lua"].some((key) => key in value) || typeof value.r === "number";

/** Says whether a path is compared as one `whole` value, or as a `collection` that counts as empty when absent. */
export type Granularity = (path: readonly string[]) => "whole" | "collection" | undefined;

export function differences(
  values: Sides<unknown>,
  granularity?: Granularity,
  path: readonly string[] = [],
): Difference[] {
  if (isSame(values.old, values.new)) return [];
  spend(10);
  const kind = granularity?.(path);
  const opens = (value: unknown): boolean =>
    isContainer(value) ? kind === "collection" || !isOneValue(value) : value === undefined && kind === "collection";
  if (kind === "whole" || !opens(values.old) || !opens(values.new)) return [{ path, ...values }];
  const parts = onBoth(values, partsOf);
  const valuesAt = (key: string): Sides<unknown> => onBoth(parts, (side) => side.get(key));
  return keysOfBoth(parts).flatMap((key) => differences(valuesAt(key), granularity, [...path, key]));
}

/** Pairs the items of two lists by each key in turn, the strictest first. */
export function pairUp<Item>(
  lists: Sides<readonly Item[]>,
  ...keys: ((item: Item) => unknown)[]
): { pairs: Sides<Item>[]; removed: Item[]; added: Item[] } {
  const [removed, added] = [new Set(lists.old), new Set(lists.new)];
  const pairs: Sides<Item>[] = [];
  for (const keyOf of keys) {
    const waiting = groupBy([...removed].reverse(), keyOf);
    for (const item of added) {
      const old = waiting.get(keyOf(item))?.pop();
      if (old === undefined) continue;
      pairs.push({ old, new: item });
      removed.delete(old);
      added.delete(item);
    }
  }
  return { pairs, removed: [...removed], added: [...added] };
}

/** Maps each removed table to an added sibling with the same content, which makes the two a rename. */
export function renamesAmong(all: readonly Difference[]): Map<Difference, Difference> {
  const only = (side: Side, other: Side): Difference[] =>
    all.filter(
      (difference) =>
        isContainer(difference[side]) && difference[other] === undefined && !/^\d+$/.test(difference.path.at(-1) ?? ""),
    );
  const lists = { old: only("old", "new"), new: only("new", "old") };
  const { pairs } = pairUp(lists, (difference) =>
    JSON.stringify([difference.path.slice(0, -1), difference.old ?? difference.new]),
  );
  return new Map(pairs.map(({ old, new: now }) => [old, now]));
}
