// Finds the game and the libraries that a check would use, without checking anything.
import type { Host } from "../files/host.js";
import { dirname, shownPath } from "../files/paths.js";
import type { Store } from "../files/store.js";
import { configFinder, NO_CONFIG, readConfig } from "../project/config.js";
import { Libraries } from "../project/libraries.js";
import type { LibraryProblem, Options } from "../project/options.js";
import { Workspace } from "../project/workspace.js";

export interface FoundLibrary {
  /** An addon's folder or archive, or a folder or pack of the game's own content. */
  path: string;
  /** Whether the options or the configuration name it, or it was found in the game. */
  origin: "named" | "installed";
}

export interface FoundLibraries {
  /** The Garry's Mod folder that `gameDir` led to. */
  gameDir: string | undefined;
  /** In the order in which they are searched. */
  libraries: FoundLibrary[];
  /** The path of the first library that is Photon 2 itself. */
  photon2: string | undefined;
}

/** A file that only Photon 2 itself has. */
export const PHOTON_MARK = "lua/photon-v2/sh_library.lua";
export const isPhoton = (store: Store): boolean => store.locate(PHOTON_MARK) !== undefined;

/** Returns the libraries of a check in `cwd`. The folder need not hold a Lua file. */
export async function findLibraries(host: Host, options: Options): Promise<FoundLibraries> {
  const workspace = new Workspace(host, options);
  const { files, cwd } = workspace;
  const { notify } = files.cache;
  const path = options.config === undefined ? configFinder(files)(cwd) : workspace.resolve(options.config);
  const config =
    path === undefined ? NO_CONFIG : await readConfig(files.source(path), path, shownPath(cwd, path), notify);
  const { game, ...stores } = new Libraries(files).of({ host, cwd, options, config });
  const photon = [...stores.named, ...stores.installed].find(isPhoton);
  return {
    gameDir: game && host.nativePath(dirname(game)),
    libraries: (["named", "installed"] as const).flatMap((origin) =>
      stores[origin].map(({ root }) => ({ path: host.nativePath(root), origin })),
    ),
    photon2: photon && host.nativePath(photon.root),
  };
}

/** Why the libraries and the game folder that the options name cannot be used. No configuration file is read. */
export function libraryProblems(host: Host, given: Pick<Options, "cwd" | "libraries" | "gameDir">): LibraryProblem[] {
  const problems: LibraryProblem[] = [];
  const options = { ...given, onLibraryProblem: (problem: LibraryProblem) => void problems.push(problem) };
  const { files, cwd } = new Workspace(host, options);
  new Libraries(files).of({ host, cwd, options, config: NO_CONFIG });
  return problems;
}

/** Searches Steam again for Garry's Mod. Later runs with the game folder "auto" use the new result. */
export function searchSteam(host: Host): string | undefined {
  host.steamFolders(true);
  const { files, cwd } = new Workspace(host, {});
  const game = new Libraries(files).throughSteam(host, cwd);
  return game && host.nativePath(dirname(game));
}
