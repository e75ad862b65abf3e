// Whether Photon 2 loads a file from where it lies, and if not, why.
import type { Span } from "../diagnostics/source.js";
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

/** Endings with which people and editors set a file aside on purpose. */
const SET_ASIDE = /(?:~|[._-](?:bak|backup|old|orig|rej|off|disabled|unused|tmp|temp|sw[a-p]|dis)\d*)$/i;

/** The name that a file should have: "bar.lua" for "bar", "barlua", "bar.txt", "bar.lua.txt" and "bar.lua.lua". */
export const properName = (name: string): string =>
  `${name.replace(/(?:[.,_ ]?lua)+(?:\.\w{1,5})?[. ]*$|\.\w{1,5}$/i, "") || name}.lua`;

/** Whether the name of a folder looks like an attempt at `wanted`. */
function resembles(name: string, wanted: string): boolean {
  const [a = "", b = ""] = [name, wanted].map((text) => lowerCase(text).replace(/[^a-z\d]/g, ""));
  return editDistance(a, b, 2) <= 2 || (a.length >= 3 && b.startsWith(a));
}

/** Whether the folders of a path below `lua/` look like an attempt at one of the library's. */
export function aimsAtLibrary(path: string): boolean {
  const wanted = [...LIBRARY_FOLDER.split("/").slice(1), ...Object.values(LIBRARY_KINDS).map(({ folder }) => folder)];
  const folders = path.split("/").slice(1, -1);
  return folders.some((name) => wanted.some((other) => resembles(name, other)));
}

function folderFault(folder: string, home: string): Omit<Misplacement, "at"> {
  const [parts, wanted] = [folder.split("/"), home.split("/")];
  const first = wanted.findIndex((name, i) => lowerCase(parts[i] ?? "") !== name);
  const move = `move it into ${home}`;
  if (first < 0) return { cause: `it lies in the subfolder ${quote(parts[wanted.length] ?? "")}`, remedy: move };
  const [name = "", right = ""] = [parts[first], wanted[first]];
  const isMisspelt = lowerCase(parts.with(Math.min(first, parts.length - 1), right).join("/")) === home;
  return isMisspelt && resembles(name, right)
    ? { cause: `its folder ${quote(name)} must be called ${quote(right)}`, remedy: `rename the folder, or ${move}` }
    : { cause: `it lies in ${decode(folder)}, where Photon 2 does not look`, remedy: move };
}

/** `path` starts at the addon's root, with `lua/`. A file that another one includes is the caller's to leave out. */
export function misplacementOf(path: string, { call }: Intent): Misplacement | undefined {
  const slash = path.lastIndexOf("/");
  const [folder, name] = [path.slice(0, slash), path.slice(slash + 1)];
  if (!call || SET_ASIDE.test(name)) return undefined;
  const { kind, at, isDedicated } = call;
  const home = folderOfKind(kind);
  const loadedAs = kindOfFolder(folder);
  const rename = `rename it to ${quote(properName(name))}`;
  const hidden = 'Windows hides extensions until "File name extensions" is ticked in the View menu of File Explorer';

  // A call of Register works wherever the file is run from, which the game may do by itself.
  if (!isDedicated && (/^lua\/(?:autorun|entities|weapons)\//i.test(path) || !aimsAtLibrary(path))) return undefined;
  if (!/\.lua$/i.test(name)) {
    const move = loadedAs === kind ? "" : ` and move it into ${home}`;
    return { at, cause: "its name does not end in .lua", remedy: `${rename}${move}. ${hidden}` };
  }
  if (!loadedAs) return { at, ...folderFault(folder, home) };
  if (!isDedicated) return undefined;
  if (loadedAs !== kind) {
    const cause = `it is a ${LIBRARY_KINDS[kind].noun} among the ${LIBRARY_KINDS[loadedAs].noun}s`;
    return { at, cause, remedy: `move it into ${home}` };
  }
  return undefined;
}
