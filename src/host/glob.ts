// fast-glob, reading through a FileSystem. Loading it takes longer than checking a file, so only a glob loads it.
import fastGlob, { type FileSystemAdapter } from "fast-glob";
import type { Host } from "../files/host.js";
import { resolve } from "../files/paths.js";
import { portablePath } from "./disk.js";

/** The part of Node's Dirent and Stats that fast-glob uses. */
const entryOf = (kind: string, name = ""): object => ({
  name,
  isFile: () => kind === "file",
  isDirectory: () => kind === "folder",
  isSymbolicLink: () => kind === "link",
  ...Object.fromEntries(["isBlockDevice", "isCharacterDevice", "isFIFO", "isSocket"].map((key) => [key, () => false])),
});

export function glob(...[files, patterns, folder]: Parameters<Host["glob"]>): string[] {
  const portable = (path: string): string => resolve(folder, portablePath(path));
  const stat = (path: string): object => {
    const facts = files.stat(portable(path));
    if (!facts) throw Object.assign(new Error(`${path} does not exist`), { code: "ENOENT" });
    return entryOf(facts.kind);
  };
  const readdirSync = (path: string): object[] =>
    (files.list(portable(path)) ?? []).map(({ kind, name }) => entryOf(kind, name));
  return fastGlob.sync(patterns, {
    cwd: folder,
    fs: { readdirSync, statSync: stat, lstatSync: stat } as unknown as FileSystemAdapter,
    onlyFiles: false,
    caseSensitiveMatch: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ["**/node_modules/**", "**/__MACOSX/**"],
  });
}
