// The errors that end a command: the user's mistakes, and bugs in photonc.
import { LimitError } from "./limits.js";

/** photonc cannot do what it was asked. The message says why, and what to do. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** A configuration or a baseline cannot be used. An editor shows each of `faults` at its line of the file at `path`. */
export class SettingsError extends UsageError {
  constructor(
    message: string,
    readonly path: string,
    readonly faults: readonly { line: number; message: string }[] = [{ line: 1, message }],
  ) {
    super(message);
  }
}

/** A bug in photonc, met while it worked on `file`. */
export class InternalError extends Error {
  override name = "InternalError";

  constructor(
    readonly file: string,
    cause: unknown,
  ) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** Runs work on one file, and wraps any unexpected error in an `InternalError` that names the file. */
export function withFileContext<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isExpected = [UsageError, InternalError, LimitError].some((kind) => error instanceof kind);
    throw isExpected ? error : new InternalError(file, error);
  }
}
