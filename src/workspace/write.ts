import { lstatSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { reasonOf, UsageError } from "./errors.js";
import { exists, givenPath } from "./paths.js";

/** Writes a file whole or not at all. A link in its place is replaced, not followed. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.photonc-${process.pid}.tmp`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    const old = exists(path) ? lstatSync(path) : undefined;
    if (old && !old.isFile() && !old.isSymbolicLink()) throw new Error("it is not a regular file");
    rmSync(draft, { force: true });
    writeFileSync(draft, content, { flag: "wx", mode: old?.isFile() ? old.mode : undefined });
    renameSync(draft, path);
  } catch (error) {
    if (exists(draft)) rmSync(draft);
    throw new UsageError(`cannot write ${path}: ${reasonOf(error)}`);
  }
}

/** Equal for two paths of one file, whatever links or letter case lead to it. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Writes a file that the user named, unless it is one of `inputs`. */
export function writeBeside(given: string, content: string, inputs: readonly string[]): void {
  const path = givenPath(process.cwd(), given);
  const identity = identityOf(path);
  if (identity !== undefined && inputs.some((input) => identityOf(input) === identity)) {
    throw new UsageError(`cannot write ${given}: it is an input`);
  }
  writeWhole(path, content);
}
