import { LimitError } from "../base/limits.js";

/** The result of `work`, or undefined if it exceeds a limit. Checking the file at fault reports that limit. */
export function withinLimits<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
