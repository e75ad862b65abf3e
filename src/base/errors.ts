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

/** A fault of photonc itself, met while it worked on `file`. */
export class InternalError extends Error {
  override name = "InternalError";

  constructor(
    readonly file: string,
    cause: unknown,
  ) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** Runs work on one file, so that a fault of ours names that file. */
export function workingOn<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isUnderstood = [UsageError, InternalError, LimitError].some((kind) => error instanceof kind);
    throw isUnderstood ? error : new InternalError(file, error);
  }
}
