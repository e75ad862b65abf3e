// The interface to an addon's files, whether they lie in a folder or in an archive.
import type { Result } from "../base/result.js";
import type { Source } from "../base/source.js";
import { encode } from "../base/text.js";
import { join } from "./paths.js";
import { type Listing, listingOf } from "./tracked-files.js";

/** Paths start at the addon's root. They are bytes with slashes, and match without regard to case, as in the game. */
export interface Store {
  /** The addon's folder or archive. */
  readonly root: string;
  /** A plain folder of Lua files, without an addon's layout. */
  readonly isLoose: boolean;
  list(folder: string): Listing;
  /** The file's absolute path, or undefined when it is not there. */
  locate(path: string): string | undefined;
  source(path: string): Source | undefined;
  /** A file by its absolute path, as `locate` gives it. */
  sourceAt(file: string): Source | undefined;
  /** Up to `most` bytes from `start` on, or undefined when the file is not there. */
  bytes(path: string, most: number, start?: number): Result<Uint8Array> | undefined;
}

/** Matches the asset folders and every path below them. */
export const CONTENT_FOLDER = /^(?:models|materials|sound)(?:\/|$)/i;

export const EMPTY_LISTING = listingOf([]);

/** Whether a name is one of the junk files that archivers, the Mac's Finder and editors leave behind. */
export const isClutter = (name: string): boolean => /^(?:__MACOSX$|\._|\.#|\.~lock\.|~\$|#.*#$)/.test(name);

export const isLuaName = (name: string): boolean => /\.lua$/i.test(name);

/** The paths of the Lua files in a folder of a store, and in `depth` levels of folders below it. */
export function luaFilesIn(store: Store, folder: string, depth = 0): string[] {
  return store.list(folder).entries.flatMap(({ name, kind }) => {
    const path = join(folder, encode(name));
    if (isClutter(name)) return [];
    if (kind === "folder") return depth > 0 ? luaFilesIn(store, path, depth - 1) : [];
    return isLuaName(name) ? [path] : [];
  });
}

/** A store's models, materials and sounds, without its Lua. */
export const assetsOnly = (store: Store): Store => ({
  root: store.root,
  isLoose: false,
  list: (folder) => (folder === "" || CONTENT_FOLDER.test(folder) ? store.list(folder) : EMPTY_LISTING),
  locate: (path) => (CONTENT_FOLDER.test(path) ? store.locate(path) : undefined),
  source: () => undefined,
  sourceAt: () => undefined,
  bytes: (path, most) => (CONTENT_FOLDER.test(path) ? store.bytes(path, most) : undefined),
});
