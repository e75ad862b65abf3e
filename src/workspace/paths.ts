import { lstatSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";

export function exists(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

/** A path as the user gave it, made absolute. Backslashes work everywhere, so that one script serves Windows and CI. */
export function givenPath(cwd: string, path: string): string {
  const literal = resolve(cwd, path);
  return !path.includes("\\") || exists(literal) ? literal : resolve(cwd, path.replaceAll("\\", "/"));
}

/** A path as it is shown: from the current folder, with slashes. */
export const shownPath = (cwd: string, path: string): string => relative(cwd, path).split(sep).join("/") || ".";

/** The folder above the `lua` folder that a file is in. */
export function addonRootOf(file: string): string | undefined {
  const inLibrary = /^(.*)[\\/]lua[\\/]photon-v2[\\/]/is.exec(file)?.[1];
  if (inLibrary !== undefined) return resolve(`${inLibrary}${sep}`);
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder).toLowerCase() === "lua") return dirname(folder);
  }
  return undefined;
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
