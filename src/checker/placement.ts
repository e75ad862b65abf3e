// Decides whether a file's folder and name let Photon 2 load it, and explains why not.
import type { Span } from "../base/source.js";
import { editDistance } from "../diagnostics/suggest.js";
import { decode, lowerCase, quote } from "../base/text.js";
import type { Intent } from "../loader/intent.js";
import { folderOfKind, kindOfFolder, LIBRARY_FOLDER, LIBRARY_KINDS } from "../photon/kinds.js";

export interface Misplacement {
  at: Span;
  /** Why the file takes no effect. */
  cause: string;
  remedy: string;
}

export interface GamePlacement {
  /** The folders from a game's `addons` down to the addon's root. Undefined for an addon that lies elsewhere. */
  foldersInGame(): readonly string[] | undefined;
}

/** File name endings of backups and of files that were disabled on purpose. */
const BACKUP_SUFFIX = /(?:~|[._-](?:bak|backup|old|orig|rej|off|disabled|unused|tmp|temp|sw[a-p]|dis)\d*)$/i;

/** The name that a file should have: "bar.lua" for "bar", "barlua", "bar.txt", "bar.lua.txt" and "bar.lua.lua". */
export const properName = (name: string): string =>
  `${name.replace(/(?:[.,_ ]?lua)+(?:\.\w{1,5})?[. ]*$|\.\w{1,5}$/i, "") || name}.lua`;

/** Whether a folder's name looks like a misspelling or an abbreviation of `wanted`. */
function resembles(name: string, wanted: string): boolean {
  const [a = "", b = ""] = [name, wanted].map((text) => lowerCase(text).replace(/[^a-z\d]/g, ""));
  return editDistance(a, b, 2) <= 2 || (a.length >= 3 && b.startsWith(a));
}

/** Whether a path below `lua/` has a folder that resembles one of Photon 2's library folders. */
export function aimsAtLibrary(path: string): boolean {
  const wanted = [...LIBRARY_FOLDER.split("/").slice(1), ...Object.values(LIBRARY_KINDS).map(({ folder }) => folder)];
  const folders = path.split("/").slice(1, -1);
  return folders.some((name) => wanted.some((other) => resembles(name, other)));
}

function folderMistake(folder: string, expectedFolder: string): Omit<Misplacement, "at"> {
  const [parts, wanted] = [folder.split("/"), expectedFolder.split("/")];
  const first = wanted.findIndex((name, i) => lowerCase(parts[i] ?? "") !== name);
  const move = `move it into ${expectedFolder}`;
  if (first < 0) return { cause: `it lies in the subfolder ${quote(parts[wanted.length] ?? "")}`, remedy: move };
  const [name = "", right = ""] = [parts[first], wanted[first]];
  const isMisspelt = lowerCase(parts.with(Math.min(first, parts.length - 1), right).join("/")) === expectedFolder;
  return isMisspelt && resembles(name, right)
    ? { cause: `its folder ${quote(name)} must be called ${quote(right)}`, remedy: `rename the folder, or ${move}` }
    : { cause: `it lies in ${decode(folder)}, where Photon 2 does not look`, remedy: move };
}

/**
 * Why Photon 2 does not load a file, if it does not. `path` starts with `lua/`. The caller must skip included files.
 */
export function misplacementOf(path: string, { call }: Intent): Misplacement | undefined {
  const slash = path.lastIndexOf("/");
  const [folder, name] = [path.slice(0, slash), path.slice(slash + 1)];
  if (!call || BACKUP_SUFFIX.test(name)) return undefined;
  const { kind, at, isDedicated } = call;
  const expectedFolder = folderOfKind(kind);
  const loadedAs = kindOfFolder(folder);
  const rename = `rename it to ${quote(properName(name))}`;
  const hidden = 'Windows hides extensions until "File name extensions" is ticked in the View menu of File Explorer';

  // A Register call works from any folder, and the game runs the files of these folders by itself.
  if (!isDedicated && (/^lua\/(?:autorun|entities|weapons)\//i.test(path) || !aimsAtLibrary(path))) return undefined;
  if (!/\.lua$/i.test(name)) {
    const move = loadedAs === kind ? "" : ` and move it into ${expectedFolder}`;
    return { at, cause: "its name does not end in .lua", remedy: `${rename}${move}. ${hidden}` };
  }
  if (!loadedAs) return { at, ...folderMistake(folder, expectedFolder) };
  if (!isDedicated || loadedAs === kind) return undefined;
  const cause = `it is a ${LIBRARY_KINDS[kind].noun} among the ${LIBRARY_KINDS[loadedAs].noun}s`;
  return { at, cause, remedy: `move it into ${expectedFolder}` };
}
