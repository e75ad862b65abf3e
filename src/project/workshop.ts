// Finds the Workshop items that a game or a dedicated server mounts. Their folders also hold items that are not
// mounted.
import { entriesIn, textsIn } from "../assets/key-values.js";
import { dirname, join } from "../files/paths.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { readKeyValuesFile } from "./key-values-file.js";
import { GARRYS_MOD_APP, isInstalledBySteam, steamAround, subscriptionsIn } from "./steam.js";

export interface WorkshopItem {
  /** The folder into which Steam downloaded the item. */
  folder: string | undefined;
  /** The archive into which the game unpacked the item, if Steam's copy is compressed. */
  unpacked: string | undefined;
}

interface Workshop {
  /** The download folders. Each holds one folder for each item, named by the item's id. */
  downloads: string[];
  /** The folder that holds ID.gma for each unpacked item. */
  cache: string;
  /** Whether an item is mounted. `isDownloaded` is false for an item that is only in the cache. */
  mounts: (id: string, isDownloaded: boolean) => boolean;
}

const SERVER_PROGRAM = /^srcds(?:_\w+)?(?:\.exe)?$/i;
/** Where a server lists the items that it mounted at its last start. The place has changed between versions. */
const SERVER_LISTS = ["cache/srcds_addon_list_cache.txt", "cfg/srcds_addons.txt"];

function isServer(files: TrackedFiles, game: string): boolean {
  const hasCache = [join(dirname(game), "steam_cache"), join(game, "steam_cache"), join(game, "cache/srcds")].some(
    (folder) => files.kindOf(folder),
  );
  const hasProgram = files.list(dirname(game)).entries.some(({ name }) => SERVER_PROGRAM.test(name));
  return (hasCache || hasProgram) && !isInstalledBySteam(files, game);
}

function ofServer(files: TrackedFiles, game: string): Workshop {
  const path = SERVER_LISTS.map((name) => join(game, name)).find((list) => files.kindOf(list));
  const list = path === undefined ? undefined : readKeyValuesFile(files, path);
  const listed = list?.block && list.isWhole ? new Set(entriesIn(list.block).map(({ key }) => key)) : undefined;
  return {
    downloads: [dirname(game), game].map((folder) => join(folder, `steam_cache/content/${GARRYS_MOD_APP}`)),
    cache: join(game, "cache/srcds"),
    mounts: (id) => listed?.has(id) ?? true,
  };
}

/** A player's Workshop. Only Steam's list of subscriptions tells their own items from those that servers sent. */
function ofPlayer(files: TrackedFiles, game: string, steamFolders: () => readonly string[]): Workshop {
  const { libraries, steam } = steamAround(files, game, steamFolders);
  const subscribed = steam === undefined ? undefined : subscriptionsIn(files, steam);
  const disabled = new Set(textsIn(readKeyValuesFile(files, join(game, "cfg/addonnomount.txt")).block));
  return {
    // Workshop content can stay behind in another library when the game is moved.
    downloads: libraries.map((library) => join(library, `workshop/content/${GARRYS_MOD_APP}`)),
    cache: join(game, "cache/workshop"),
    mounts: (id, isDownloaded) => !disabled.has(id) && (subscribed?.has(id) ?? isDownloaded),
  };
}

/** `game` is the garrysmod folder, and `steamFolders` gives the places where Steam may be installed. */
export function mountedItems(files: TrackedFiles, game: string, steamFolders: () => readonly string[]): WorkshopItem[] {
  const { downloads, cache, mounts } = isServer(files, game)
    ? ofServer(files, game)
    : ofPlayer(files, game, steamFolders);
  const items = new Map<string, WorkshopItem>();
  for (const download of downloads) {
    for (const { name, kind } of files.list(download).entries) {
      const folder = join(download, name);
      if (kind !== "file" && !items.has(name) && mounts(name, true) && files.list(folder).entries.length > 0)
        items.set(name, { folder, unpacked: undefined });
    }
  }
  for (const { name } of files.list(cache).entries) {
    const id = /^(\d+)\.gma$/i.exec(name)?.[1];
    if (id !== undefined && mounts(id, items.has(id)))
      items.set(id, { folder: items.get(id)?.folder, unpacked: join(cache, name) });
  }
  return [...items.values()];
}
