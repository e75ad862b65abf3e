import { FormatError } from "../assets/bytes.js";
import { failure, type Result, success } from "../base/result.js";

/** Runs the reader of a binary format, and turns its FormatError into a failed Result. */
export function tryRead<T>(read: () => T): Result<T> {
  try {
    return success(read());
  } catch (error) {
    if (error instanceof FormatError) return failure(error.message);
    throw error;
  }
}
