// Rewrites a user's file in place. It stays the same file, so its permissions, owner and links are kept, and there is
// no temporary file to leave behind.
import { closeSync, constants, fstatSync, ftruncateSync, openSync, readSync, statSync, writeSync } from "node:fs";
import type { RewriteFailure } from "../files/host.js";
import { codeOf, reasonOf } from "./system-errors.js";

/** Lua ignores trailing line ends, so they can pad a file while its length changes. */
const FILLER = "\n";
const OWNER_MAY_WRITE = 0o200;

function writeAt(descriptor: number, bytes: Uint8Array, offset: number): void {
  for (let done = 0; done < bytes.length;) done += writeSync(descriptor, bytes, done, undefined, offset + done);
}

/** The file is valid after each write, and a full disk is detected before any of its text is changed. */
function overwrite(descriptor: number, before: Uint8Array, after: Uint8Array): void {
  const growth = after.length - before.length;
  try {
    if (growth > 0) writeAt(descriptor, Buffer.alloc(growth, FILLER), before.length);
    writeAt(descriptor, growth < 0 ? Buffer.concat([after, Buffer.alloc(-growth, FILLER)]) : after, 0);
    if (growth < 0) ftruncateSync(descriptor, after.length);
  } catch (error) {
    ftruncateSync(descriptor, before.length);
    writeAt(descriptor, before, 0);
    throw error;
  }
}

/** Runs `act` on a file that may be written and that still holds one of the `expected` contents. */
function whileUnchanged(
  path: string,
  expected: Uint8Array[],
  act: (descriptor: number, content: Uint8Array) => void,
): RewriteFailure | undefined {
  let descriptor: number | undefined;
  try {
    // The system would let root write a read-only file.
    if ((statSync(path).mode & OWNER_MAY_WRITE) === 0) return { kind: "read-only" };
    descriptor = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    const buffer = Buffer.alloc(Math.max(...expected.map(({ length }) => length)) + 1);
    const content = buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, 0));
    if (!expected.some((bytes) => content.equals(bytes))) return { kind: "changed" };
    act(descriptor, content);
    // Many editors save by replacing the file, in which case this write went to the old one.
    const isInPlace = statSync(path, { bigint: true }).ino === fstatSync(descriptor, { bigint: true }).ino;
    return isInPlace ? undefined : { kind: "changed" };
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    if (codeOf(error) === "ENOENT") return { kind: "changed" };
    return { kind: "unwritable", reason: reasonOf(error) };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Why `rewrite` would fail now, if it would. `before` is the file's bytes as they were read. */
export const obstacleTo = (path: string, before: Uint8Array): RewriteFailure | undefined =>
  whileUnchanged(path, [before], () => undefined);

/** Replaces `before` with `after`. The file may hold `after` already, if it was rewritten through a link. */
export const rewrite = (path: string, before: Uint8Array, after: Uint8Array): RewriteFailure | undefined =>
  whileUnchanged(path, [before, after], (descriptor, content) => overwrite(descriptor, content, after));
