// Finds Steam's library folders, and Garry's Mod in them. A library is identified here by its steamapps folder.
import { entriesIn, type KeyValue, textIn } from "../assets/key-values.js";
import { valueOf } from "../base/result.js";
import { basename, dirname, join, resolve, upwardsFrom } from "../files/paths.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { asPaths, readKeyValuesFile, STEAM_SYNTAX } from "./key-values-file.js";

export const GARRYS_MOD_APP = "4000";
const MANIFEST = `appmanifest_${GARRYS_MOD_APP}.acf`;
const MOST_LIBRARIES = 64;

const recordAt = (files: TrackedFiles, path: string): KeyValue | undefined =>
  readKeyValuesFile(files, path, STEAM_SYNTAX).block;

/** The libraries in libraryfolders.vdf. Older versions of Steam give each number a path, and newer ones a block. */
function listedBy(files: TrackedFiles, steam: string): string[] {
  const values = ["steamapps", "config"]
    .flatMap((folder) => entriesIn(recordAt(files, join(steam, `${folder}/libraryfolders.vdf`))))
    .filter(({ key }) => /^\d+$/.test(key))
    .map((entry) => (typeof entry.value === "string" ? entry.value : textIn(entry, "path")));
  return asPaths(values)
    .slice(0, MOST_LIBRARIES)
    .map((path) => resolve(steam, path));
}

/** The other libraries. Only Steam's own folder lists them, and a library's `launcher` leads to that folder. */
function siblingsOf(files: TrackedFiles, library: string): string[] {
  const [launcher] = asPaths([textIn(recordAt(files, join(library, "libraryfolder.vdf")), "launcher")]);
  const above = launcher === undefined ? [] : [...upwardsFrom(dirname(resolve(library, launcher)))];
  const steam = above.find((folder) => files.kindOf(join(folder, "steamapps")));
  return [...listedBy(files, library), ...(steam === undefined ? [] : [steam, ...listedBy(files, steam)])];
}

/** A folder's path without links, in lower case where case is ignored. Undefined when the folder does not exist. */
function canonicalPath(files: TrackedFiles, path: string): string | undefined {
  const real = valueOf(files.realPath(path));
  return files.system.ignoresCase ? real?.toLowerCase() : real;
}

/** The libraries in some folders and all that they lead to, each once, however many links it has. */
function librariesFrom(files: TrackedFiles, starts: readonly string[]): string[] {
  const byCanonicalPath = new Map<string, string>();
  for (const library of starts.flatMap((start) => [start, ...siblingsOf(files, start)])) {
    const path = join(library, files.list(library).byName.get("steamapps")?.name ?? "steamapps");
    const canonical = canonicalPath(files, path);
    if (canonical !== undefined && !byCanonicalPath.has(canonical)) byCanonicalPath.set(canonical, path);
  }
  return [...byCanonicalPath.values()];
}

/** The game's garrysmod folder, given that folder or the one above it. */
export const gameAt = (files: TrackedFiles, path: string): string | undefined =>
  [join(path, "garrysmod"), path].find((folder) =>
    ["addons", "gameinfo.txt"].some((name) => files.kindOf(join(folder, name))),
  );

function gameIn(files: TrackedFiles, library: string): string | undefined {
  const [folder = "GarrysMod"] = asPaths([textIn(recordAt(files, join(library, MANIFEST)), "installdir")]);
  return gameAt(files, resolve(library, `common/${folder}`));
}

/** Finds the garrysmod folder. A moved game leaves its addons behind, so libraries with its manifest come first. */
export function installedGame(files: TrackedFiles, steamFolders: readonly string[]): string | undefined {
  const libraries = librariesFrom(files, steamFolders);
  return [...libraries.filter((library) => files.kindOf(join(library, MANIFEST))), ...libraries]
    .map((library) => gameIn(files, library))
    .find((game) => game !== undefined);
}

/** The library that a garrysmod folder lies in. A link to the game leads to it too. */
function libraryOf(files: TrackedFiles, game: string): string | undefined {
  const common = [game, valueOf(files.realPath(game)) ?? game]
    .map((path) => dirname(dirname(path)))
    .find((folder) => basename(folder).toLowerCase() === "common");
  return common && dirname(common);
}

/** Whether Steam has installed a garrysmod folder as the game itself, and not as a dedicated server. */
export function isInstalledBySteam(files: TrackedFiles, game: string): boolean {
  const library = libraryOf(files, game);
  const installed = library && files.kindOf(join(library, MANIFEST)) && gameIn(files, library);
  return !!installed && canonicalPath(files, installed) === canonicalPath(files, game);
}

export interface SteamInstallation {
  /** The steamapps folders, starting with the one that holds the game. */
  libraries: string[];
  /** Steam's own folder, which holds the records of its accounts. */
  steam: string | undefined;
}

/** A game's Steam installation. `steamFolders` may be slow, so it is called only as a last resort. */
export function steamAround(
  files: TrackedFiles,
  game: string,
  steamFolders: () => readonly string[],
): SteamInstallation {
  const gameLibrary = libraryOf(files, game);
  if (gameLibrary === undefined) return { libraries: [], steam: undefined };
  const hasAccounts = (folder: string): boolean => files.kindOf(join(folder, "userdata")) === "folder";
  const listsGameLibrary = (folder: string): boolean =>
    librariesFrom(files, [folder]).some(
      (library) => canonicalPath(files, library) === canonicalPath(files, gameLibrary),
    );
  const steam =
    [dirname(gameLibrary), ...siblingsOf(files, dirname(gameLibrary))].find(hasAccounts) ??
    steamFolders().find((folder) => hasAccounts(folder) && listsGameLibrary(folder));
  const starts = steam === undefined ? [dirname(gameLibrary)] : [dirname(gameLibrary), steam];
  return { libraries: [...new Set([gameLibrary, ...librariesFrom(files, starts)])], steam };
}

/** The names of the accounts' folders in userdata, the last to sign in first. Each is the low half of a 64-bit Steam ID. */
function recentAccounts(files: TrackedFiles, steam: string): string[] {
  const number = (user: KeyValue, key: string): number => Number(textIn(user, key)) || 0;
  return entriesIn(recordAt(files, join(steam, "config/loginusers.vdf")))
    .filter(({ key }) => /^\d{1,20}$/.test(key))
    .sort(
      (a, b) => number(b, "mostrecent") - number(a, "mostrecent") || number(b, "timestamp") - number(a, "timestamp"),
    )
    .map(({ key }) => String(BigInt.asUintN(32, BigInt(key))));
}

/** The ids of the items that the player subscribes to and has not turned off in Steam. Undefined when Steam has no whole list. */
export function subscriptionsIn(files: TrackedFiles, steam: string): Set<string> | undefined {
  const listOf = (account: string): string =>
    join(steam, `userdata/${account}/ugc/${GARRYS_MOD_APP}_subscriptions.vdf`);
  const players = files
    .list(join(steam, "userdata"))
    .entries.map(({ name }) => name)
    .filter((account) => files.kindOf(listOf(account)));
  const latest =
    players.length > 1 ? recentAccounts(files, steam).find((account) => players.includes(account)) : undefined;
  const lists = (latest === undefined ? players : [latest]).map((account) =>
    readKeyValuesFile(files, listOf(account), STEAM_SYNTAX),
  );
  if (lists.length === 0 || lists.some(({ block, isWhole }) => !block || !isWhole)) return undefined;
  const items = lists
    .flatMap(({ block }) => entriesIn(block))
    .filter((item) => textIn(item, "disabled_locally") !== "1");
  return new Set(items.flatMap((item) => textIn(item, "publishedfileid") ?? []));
}
