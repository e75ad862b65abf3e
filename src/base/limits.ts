import type { Span } from "./source.js";

/** The most that one file may use. docs/limits.md compares these limits with real files. */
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
  findings: 5_000,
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

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}
