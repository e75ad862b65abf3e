// Turns paths and globs as users type them into the absolute paths that the core uses.
import { exists, type FileNames } from "./file-system.js";
import { basename, dirname, join, resolve } from "./paths.js";

/** Corrects a path's letter case to that on disk. A component is named after its file, however the path was typed. */
function withRealCase(files: FileNames, path: string): string {
  if (dirname(path) === path) return path;
  const [folder, name] = [withRealCase(files, dirname(path)), basename(path)];
  const names = (exists(files, path) ? files.list(folder) : undefined)?.map((entry) => entry.name) ?? [];
  const match = names.includes(name) ? name : names.find((other) => other.toLowerCase() === name.toLowerCase());
  return join(folder, match ?? name);
}

/** A path as the user gave it, made absolute. Backslashes work everywhere, so that one script serves Windows and CI. */
export function givenPath(files: FileNames, cwd: string, given: string): string {
  const slashed = resolve(cwd, given.replace(/^\\\\\?\\(?=[A-Za-z]:)/, "").replaceAll("\\", "/"));
  if (files.ignoresCase) return withRealCase(files, slashed);
  return given.includes("\\") && exists(files, resolve(cwd, given)) ? resolve(cwd, given) : slashed;
}

/**
 * Splits a glob into the longest leading folder that exists and the pattern below it. The folder is taken literally, so
 * a drive letter, or brackets in a name such as "[P2] Lightbars", need no escaping.
 */
export function splitGlob(glob: string, isFolder: (path: string) => boolean): { folder: string; pattern: string } {
  const parts = glob.split(/[\\/]/);
  const folderOf = (length: number): string => (length === 0 ? "." : `${parts.slice(0, length).join("/")}/`);
  let length = parts.length - 1;
  while (length > 0 && !isFolder(folderOf(length))) length--;
  return { folder: folderOf(length), pattern: parts.slice(length).join("/") };
}
