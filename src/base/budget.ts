// Limits the work that a file can cause. Each run of a file, check of a component and output gets its own budget.
import { isStackOverflow, LimitError, LIMITS } from "./limits.js";
import { count, exactText } from "./text.js";

export interface Cost {
  readonly steps: number;
  readonly entries: number;
  readonly bytes: number;
}

const DEFAULT_LIMIT: Cost = { steps: LIMITS.steps, entries: LIMITS.tableEntries, bytes: LIMITS.allStringBytes };
const NO_LIMIT: Cost = { steps: Infinity, entries: Infinity, bytes: Infinity };

/** Counts the steps, table entries and string bytes that have been spent, against a limit for each. */
export class Budget implements Cost {
  steps = 0;
  entries = 0;
  bytes = 0;
  private paid: Set<Cost> | undefined = undefined;

  constructor(readonly limit = DEFAULT_LIMIT) {}

  /** Charges this budget for all that `work` does, and turns a stack overflow into a LimitError. */
  run<T>(work: () => T): T {
    const outer = setCurrent(this);
    try {
      return work();
    } catch (error) {
      throw isStackOverflow(error) ? new LimitError("this is nested too deeply") : error;
    } finally {
      setCurrent(outer);
    }
  }

  /** Marks a cached result's cost as paid by this budget. Returns false if it was paid before, or is nothing. */
  markPaid(cost: Cost): boolean {
    if (cost.steps + cost.entries + cost.bytes === 0 || this === UNLIMITED) return false;
    const paid = (this.paid ??= new Set());
    return paid.size < paid.add(cost).size;
  }
}

// Tables and library functions charge the current budget, so that it need not be passed to them. The default one has no
// limit.
const UNLIMITED = new Budget(NO_LIMIT);
let current = UNLIMITED;

function setCurrent(budget: Budget): Budget {
  const outer = current;
  current = budget;
  return outer;
}

export function spend(steps: number): void {
  if ((current.steps += steps) > current.limit.steps)
    throw new LimitError(`this takes more than ${count(LIMITS.steps, "step")}`);
}

export function spendEntries(entries: number): void {
  if ((current.entries += entries) > current.limit.entries)
    throw new LimitError(`this makes more than ${count(LIMITS.tableEntries, "table value")}`);
}

function spendBytes(bytes: number): void {
  if ((current.bytes += bytes) > current.limit.bytes)
    throw new LimitError(`this makes more than ${count(LIMITS.allStringBytes, "byte")} of text`);
}

/** Charges for a new string of this length. Call this first, so that a huge string is never allocated. */
export function spendString(length: number): void {
  if (length > LIMITS.stringBytes)
    throw new LimitError(`this makes a string of more than ${count(LIMITS.stringBytes, "byte")}`);
  spendBytes(length);
}

/** Decodes bytes for an output and charges for them, since one long name can be repeated there any number of times. */
export function outputText(bytes: string): string {
  spendString(bytes.length);
  return exactText(bytes);
}

/** Charges for reading through a string. */
export function spendScan(length: number): void {
  spend(length >> 3);
}

/** Runs work on a budget of its own. */
export const withBudget = <T>(work: () => T): T => new Budget().run(work);

/** A cached result, with the cost of computing it. */
export interface CachedResult<T> {
  readonly value: T;
  readonly cost: Cost;
}

/** Computes a result for a cache without charging the current budget. Each user of the result then calls `chargeOnce`. */
export function computeWithCost<T>(work: () => T): CachedResult<T> {
  const cost = new Budget(current.limit);
  return { value: cost.run(work), cost };
}

/** Charges the current budget once for a cached result, so that a limit is passed or not regardless of what is cached. */
export function chargeOnce(cost: Cost): void {
  if (!current.markPaid(cost)) return;
  spend(cost.steps);
  spendEntries(cost.entries);
  spendBytes(cost.bytes);
}

/** Caches a function's result for each key object, for as long as that object lives. Each budget is charged for it once. */
export function memoized<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, CachedResult<Result>>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = computeWithCost(() => compute(key))));
    chargeOnce(result.cost);
    return result.value;
  };
}
