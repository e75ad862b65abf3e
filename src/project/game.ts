// What Garry's Mod mounts, in the order in which it looks for a file.
import { textsIn } from "../assets/key-values.js";
import { isPackIndexName } from "../assets/vpk.js";
import { valueOf } from "../base/result.js";
import { dirname, join, relative, resolve, upwardsFrom } from "../files/paths.js";
import { isClutter } from "../files/store.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { asPaths, readKeyValuesFile } from "./key-values-file.js";
import { mountedItems, type WorkshopItem } from "./workshop.js";

export interface GameMount {
  /** No Lua runs from "assets". A "legacy" item is an old Workshop archive, usually compressed. A "pack" is a .vpk. */
  kind: "folder" | "assets" | "archive" | "legacy" | "pack";
  path: string;
}

const ADDON_FOLDERS = ["lua", "models", "materials", "sound"];
const MOST_MOUNTED_FOLDERS = 256;

export const isArchiveName = (name: string): boolean => /\.gma$/i.test(name);
export const isLegacyName = (name: string): boolean => /_legacy\.bin$/i.test(name);
export const isAddonFolder = (files: TrackedFiles, folder: string): boolean =>
  ADDON_FOLDERS.some((name) => files.list(folder).byName.has(name));

const configuredFolders = (files: TrackedFiles, game: string): string[] =>
  asPaths(textsIn(readKeyValuesFile(files, join(game, "cfg/mount.cfg")).block))
    .slice(0, MOST_MOUNTED_FOLDERS)
    .map((path) => resolve(dirname(game), path));

/** The folder names from the game's `addons` down to an addon's root, if it is meant to load from there. */
export function foldersInGame(files: TrackedFiles, root: string): string[] | undefined {
  const addons = [...upwardsFrom(root)].find((folder) => /\/garrysmod\/addons$/i.test(folder));
  if (addons === undefined) return undefined;
  const folders = relative(addons, root).split("/").filter(Boolean);
  if (folders.length <= 1) return folders;
  const isRoot = (path: string): boolean => valueOf(files.realPath(path)) === valueOf(files.realPath(root));
  const link = files.list(addons).entries.find(({ name, kind }) => kind === "link" && isRoot(join(addons, name)));
  if (link) return [link.name];
  // Inside a working addon lie its sources, builds and backups, which are not meant to load.
  const isInAddon = files.list(join(addons, folders[0] ?? "")).byName.has("lua");
  return isInAddon || configuredFolders(files, dirname(addons)).some(isRoot) ? undefined : folders;
}

/**
 * Lists the mounts. `game` is the garrysmod folder, and `steamFolders` gives the places where Steam may be installed.
 */
export function mountsOf(files: TrackedFiles, game: string, steamFolders: () => readonly string[]): GameMount[] {
  const filesIn = (folder: string, kind: GameMount["kind"], isWanted: (name: string) => boolean): GameMount[] =>
    files
      .list(folder)
      .entries.filter((entry) => entry.kind !== "folder" && isWanted(entry.name) && !isClutter(entry.name))
      .map(({ name }) => ({ kind, path: join(folder, name) }));
  const packsIn = (folder: string): GameMount[] => filesIn(folder, "pack", isPackIndexName);
  const folderAt = (path: string, kind: GameMount["kind"] = "folder"): GameMount[] =>
    files.kindOf(path) === "folder" ? [{ kind, path }] : [];
  const addonAt = (folder: string): GameMount[] => [
    ...(isAddonFolder(files, folder) ? folderAt(folder) : []),
    ...filesIn(folder, "archive", isArchiveName),
  ];
  const ofItem = ({ folder, unpacked }: WorkshopItem): GameMount[] => {
    // The cache may still hold an old version of an item that is no longer compressed.
    const current = folder === undefined ? [] : addonAt(folder);
    if (current.length > 0) return current;
    if (unpacked !== undefined) return [{ kind: "archive", path: unpacked }];
    return folder === undefined ? [] : filesIn(folder, "legacy", isLegacyName);
  };

  const [top, addons] = [dirname(game), join(game, "addons")];
  // Links count too, since authors link their working copies into the game's addons.
  const addonFolders = files
    .list(addons)
    .entries.filter(({ name, kind }) => kind !== "file" && !name.startsWith(".") && !isClutter(name))
    .map(({ name }) => join(addons, name));
  const mounts = [
    ...addonFolders.flatMap(addonAt),
    ...[addons, game].flatMap((folder) => filesIn(folder, "archive", isArchiveName)),
    ...mountedItems(files, game, steamFolders).flatMap(ofItem),
    ...[game, join(top, "sourceengine"), join(top, "platform")].flatMap(packsIn),
    ...folderAt(game),
    ...configuredFolders(files, game).flatMap((folder) => [...packsIn(folder), ...folderAt(folder)]),
    ...folderAt(join(game, "download"), "assets"),
  ];
  const seen = new Set<string>();
  return mounts.filter(({ path }) => !seen.has(path) && seen.add(path));
}
