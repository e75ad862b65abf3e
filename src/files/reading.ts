import { FormatError } from "../assets/bytes.js";
import { failure, type Result, success } from "../base/result.js";

/** Runs a reader of bytes, whose complaint about them becomes a failure. */
export function reading<T>(read: () => T): Result<T> {
  try {
    return success(read());
  } catch (error) {
    if (error instanceof FormatError) return failure(error.message);
    throw error;
  }
}
