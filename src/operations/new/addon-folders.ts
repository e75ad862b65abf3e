// Tells an addon's folder from a folder of addons, so that a new file goes where the game loads it.
import { basename, dirname, join, relative, upwardsFrom } from "../../files/paths.js";
import { CONTENT_FOLDER, isClutter } from "../../files/store.js";
import type { TrackedFiles } from "../../files/tracked-files.js";

export type AddonsAt =
  | { kind: "addon"; root: string }
  /** `parent` is where a new addon would go. There may be no addon in it yet. */
  | { kind: "addons"; parent: string; roots: string[] };

/** How many levels below a folder addons are looked for. */
const SEARCH_DEPTH = 2;

const isNamed = (folder: string, name: string): boolean => basename(folder).toLowerCase() === name;

const subfoldersOf = (files: TrackedFiles, folder: string): string[] =>
  files
    .list(folder)
    .entries.filter(({ name }) => !name.startsWith(".") && name !== "node_modules" && !isClutter(name))
    .map(({ name }) => join(folder, name))
    .filter((path) => files.kindOf(path) === "folder");

const hasAddonLayout = (files: TrackedFiles, folder: string): boolean =>
  ["lua", "addon.json"].some((name) => files.list(folder).byName.has(name));

const isGame = (files: TrackedFiles, folder: string): boolean =>
  files.list(folder).byName.has(isNamed(folder, "garrysmod") ? "addons" : "gameinfo.txt");

/** For a folder inside an addon's Lua or assets, the addon's root. For any other, the folder itself. */
function rootAround(files: TrackedFiles, folder: string): string {
  const isRoot = (above: string): boolean => {
    const way = relative(above, folder);
    if (/^lua(?:$|\/photon-v2(?:$|\/))/i.test(way)) return true;
    return (CONTENT_FOLDER.test(way) || /^lua\//i.test(way)) && !!files.kindOf(join(above, "lua/photon-v2"));
  };
  return [...upwardsFrom(folder)].find(isRoot) ?? folder;
}

function addonsBelow(files: TrackedFiles, folder: string, depth: number): string[] {
  if (depth === 0) return [];
  return subfoldersOf(files, folder).flatMap((path) =>
    hasAddonLayout(files, path) ? [path] : addonsBelow(files, path, depth - 1),
  );
}

/** Says whether a folder is in an addon or holds addons. Any other, such as an empty one, counts as a new addon. */
export function addonsAt(files: TrackedFiles, folder: string): AddonsAt {
  const root = rootAround(files, folder);
  const game = [root, join(root, "garrysmod")].find((candidate) => isGame(files, candidate));
  const parent = game === undefined ? root : join(game, files.list(game).byName.get("addons")?.name ?? "addons");
  // A `lua` folder directly in `addons` is a mistake, and no addon.
  if (isNamed(parent, "addons"))
    return { kind: "addons", parent, roots: subfoldersOf(files, parent).filter((path) => !isNamed(path, "lua")) };
  if (hasAddonLayout(files, root)) return { kind: "addon", root };
  const installed = [...upwardsFrom(root)].find(
    (candidate) => isNamed(dirname(candidate), "addons") && isGame(files, dirname(dirname(candidate))),
  );
  if (installed !== undefined) return { kind: "addon", root: installed };
  const roots = addonsBelow(files, root, SEARCH_DEPTH);
  return roots.length > 0 ? { kind: "addons", parent: root, roots } : { kind: "addon", root };
}
