// The budget for work. Each run of a file, check of a component and output has one of its own.
import { isStackOverflow, LimitError, LIMITS } from "./limits.js";
import { count, exactText } from "./text.js";

export interface Cost {
  readonly steps: number;
  readonly entries: number;
  readonly bytes: number;
}

const MOST: Cost = { steps: LIMITS.steps, entries: LIMITS.tableEntries, bytes: LIMITS.allStringBytes };
const NO_LIMIT: Cost = { steps: Infinity, entries: Infinity, bytes: Infinity };

/** What has been spent so far, and how much may be. */
export class Budget implements Cost {
  steps = 0;
  entries = 0;
  bytes = 0;
  private paid: Set<Cost> | undefined = undefined;

  constructor(readonly limit = MOST) {}

  /** Charges this budget for all that `work` does, and turns a stack overflow into a LimitError. */
  run<T>(work: () => T): T {
    const outer = swapIn(this);
    try {
      return work();
    } catch (error) {
      throw isStackOverflow(error) ? new LimitError("this is nested too deeply") : error;
    } finally {
      swapIn(outer);
    }
  }

  /** True the first time that it is asked about a cost. */
  owes(cost: Cost): boolean {
    if (cost.steps + cost.entries + cost.bytes === 0 || this === OUTSIDE) return false;
    const paid = (this.paid ??= new Set());
    return paid.size < paid.add(cost).size;
  }
}

// Tables and library functions charge the budget that is running, so that they need not carry it. Outside any, nothing is limited.
const OUTSIDE = new Budget(NO_LIMIT);
let running = OUTSIDE;

function swapIn(budget: Budget): Budget {
  const outer = running;
  running = budget;
  return outer;
}

export function spend(steps: number): void {
  if ((running.steps += steps) > running.limit.steps)
    throw new LimitError(`this takes more than ${count(LIMITS.steps, "step")}`);
}

export function spendEntries(entries: number): void {
  if ((running.entries += entries) > running.limit.entries)
    throw new LimitError(`this makes more than ${count(LIMITS.tableEntries, "table value")}`);
}

function spendBytes(bytes: number): void {
  if ((running.bytes += bytes) > running.limit.bytes)
    throw new LimitError(`this makes more than ${count(LIMITS.allStringBytes, "byte")} of text`);
}

/** Charges for a string of this length. Call it before the string is made. */
export function spendString(length: number): void {
  if (length > LIMITS.stringBytes)
    throw new LimitError(`this makes a string of more than ${count(LIMITS.stringBytes, "byte")}`);
  spendBytes(length);
}

/** Decodes text for an output, in which one long name can stand any number of times. */
export function outputText(bytes: string): string {
  spendString(bytes.length);
  return exactText(bytes);
}

/** Charges for reading through a string. */
export function spendScan(length: number): void {
  spend(length >> 3);
}

/** Runs work on a budget of its own. */
export const metered = <T>(work: () => T): T => new Budget().run(work);

/** A result that is remembered, with what it cost to work out. */
export interface Metered<T> {
  readonly value: T;
  readonly cost: Cost;
}

/** Works something out without charging whoever happens to ask first. Each user then calls `pay`. */
export function priced<T>(work: () => T): Metered<T> {
  const cost = new Budget(running.limit);
  return { value: cost.run(work), cost };
}

/** Each budget pays once for a remembered result, so a verdict is the same whatever was remembered before. */
export function pay(cost: Cost): void {
  if (!running.owes(cost)) return;
  spend(cost.steps);
  spendEntries(cost.entries);
  spendBytes(cost.bytes);
}

/** Remembers the answer for each object for as long as that object lives. */
export function memoized<Key extends object, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new WeakMap<Key, Metered<Answer>>();
  return (key) => {
    let answer = answers.get(key);
    if (!answer) answers.set(key, (answer = priced(() => compute(key))));
    pay(answer.cost);
    return answer.value;
  };
}
