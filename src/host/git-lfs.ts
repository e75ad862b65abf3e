// The content of a file that a revision holds only as a Git LFS pointer.
import { createHash } from "node:crypto";
import { valueOf } from "../base/result.js";
import type { FileSystem } from "../files/file-system.js";
import type { MountedFile } from "../files/mount.js";
import { join } from "../files/paths.js";
import { isLuaName } from "../files/store.js";

/** The largest size of a pointer file that the Git LFS format allows. */
export const LARGEST_POINTER = 1024;
const POINTER = /^version https:\/\/git-lfs\S+\r?\n(?:ext-.*\r?\n)*oid sha256:([0-9a-f]{64})\r?\nsize (\d+)\s*$/;

/**
 * Finds a pointer's file in LFS's object store, or else in the checkout. A Lua file from the checkout must have the
 * pointer's hash. Any version of an asset will do, since only the names in assets are read. Undefined when `text` is
 * not a pointer, or when the file is not found.
 */
export function lfsFile(
  disk: FileSystem,
  folders: { checkout: string; git: string },
  path: string,
  text: string,
): MountedFile | undefined {
  const [, hash, size] = POINTER.exec(text) ?? [];
  if (hash === undefined) return undefined;
  const fileAt = (place: string): MountedFile | undefined => {
    const facts = disk.isLink(place) ? undefined : disk.stat(place);
    return facts?.kind === "file"
      ? { path, size: facts.size, read: (offset, length) => disk.read(place, offset, length) }
      : undefined;
  };
  const stored = fileAt(join(folders.git, `lfs/objects/${hash.slice(0, 2)}/${hash.slice(2, 4)}/${hash}`));
  if (stored) return stored;
  const current = path.split("/").includes("..") ? undefined : fileAt(join(folders.checkout, path));
  if (!isLuaName(path)) return current;
  const bytes = current?.size === Number(size) ? valueOf(current.read(0, current.size)) : undefined;
  return bytes && createHash("sha256").update(bytes).digest("hex") === hash ? current : undefined;
}
