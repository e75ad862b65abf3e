import type { Span } from "./source.js";
import { count, decode } from "./text.js";

/** What one file may use. docs/limits.md compares them with real files. */
export const LIMITS = {
  fileBytes: 1024 * 1024,
  nesting: 200,
  steps: 5_000_000,
  callDepth: 200,
  includeDepth: 16,
  stringBytes: 1024 * 1024,
  allStringBytes: 32 * 1024 * 1024,
  tableEntries: 750_000,
  inheritanceDepth: 32,
  componentValues: 250_000,
  outputValues: 1_000_000,
} as const;

/** A limit was passed. Lua's `pcall` cannot catch this. */
export class LimitError extends Error {
  constructor(
    message: string,
    public at?: Span,
  ) {
    super(message);
  }
}

// The running file's allowance. It is module state so that tables and library functions can charge it without carrying
// a context. Outside `metered` nothing is limited.
const left = { steps: Infinity, entries: Infinity, bytes: Infinity };

export function spend(steps: number): void {
  if ((left.steps -= steps) < 0) throw new LimitError(`this takes more than ${count(LIMITS.steps, "step")}`);
}

export function spendEntries(entries: number): void {
  if ((left.entries -= entries) < 0) {
    throw new LimitError(`this makes more than ${count(LIMITS.tableEntries, "table value")}`);
  }
}

/** Charges for a string of this length. Call it before the string is made. */
export function spendString(length: number): void {
  if (length > LIMITS.stringBytes) {
    throw new LimitError(`this makes a string of more than ${count(LIMITS.stringBytes, "byte")}`);
  }
  if ((left.bytes -= length) < 0) {
    throw new LimitError(`this makes more than ${count(LIMITS.allStringBytes, "byte")} of text`);
  }
}

/** Decodes text for an output, in which one long name can stand any number of times. */
export function spell(bytes: string): string {
  spendString(bytes.length);
  return decode(bytes);
}

/** Charges for reading through a string. */
export function spendScan(length: number): void {
  spend(length >> 3);
}

export function stepsLeft(): number {
  return left.steps;
}

/** Runs work on a fresh allowance, and turns a stack overflow into a LimitError. */
export function metered<T>(work: () => T): T {
  const outer = { ...left };
  Object.assign(left, { steps: LIMITS.steps, entries: LIMITS.tableEntries, bytes: LIMITS.allStringBytes });
  try {
    return work();
  } catch (error) {
    throw isStackOverflow(error) ? new LimitError("this is nested too deeply") : error;
  } finally {
    Object.assign(left, outer);
  }
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
