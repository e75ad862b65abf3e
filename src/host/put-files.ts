// Writes and removes output files.
import { chmodSync, existsSync, lstatSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { UsageError } from "../base/errors.js";
import type { FileToWrite } from "../files/host.js";
import { dirname, join } from "../files/paths.js";
import { eachUninterrupted } from "./interrupts.js";
import { reasonOf } from "./system-errors.js";

/** Writes a file atomically, through a temporary file. A link at the path is replaced, not followed. */
function putFile(path: string, content: string | Uint8Array): void {
  const folder = dirname(path);
  // Windows refuses to make the root of a drive, even though it is there.
  if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
  const old = lstatSync(path, { throwIfNoEntry: false });
  const temporary = join(folder, `.photonc-${process.pid}.tmp`);
  try {
    rmSync(temporary, { force: true });
    writeFileSync(temporary, content, { flag: "wx" });
    if (old?.isFile()) chmodSync(temporary, old.mode);
    renameSync(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw error;
  }
}

/** Runs a file operation, and turns its error into a message for the user. */
function explaining(verb: string, path: string, operation: () => void): void {
  try {
    operation();
  } catch (error) {
    throw new UsageError(`cannot ${verb} ${path}: ${reasonOf(error)}`);
  }
}

export const put = (files: readonly FileToWrite[]): Promise<void> =>
  eachUninterrupted(files, ({ path, content }) => explaining("write", path, () => putFile(path, content)));

export const remove = (paths: readonly string[]): Promise<void> =>
  eachUninterrupted(paths, (path) => explaining("remove", path, () => rmSync(path, { force: true })));
