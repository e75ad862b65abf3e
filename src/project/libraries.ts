// Opens the addons that --library, --game-dir and a configuration's `libraries` name.
import { UsageError } from "../base/errors.js";
import { ArchiveStore } from "../files/archive-store.js";
import { FolderStore } from "../files/folder-store.js";
import { givenPath } from "../files/given-paths.js";
import type { Host } from "../files/host.js";
import { dirname, join, shownPath } from "../files/paths.js";
import { assetsOnly, isClutter, isLuaName, type Store } from "../files/store.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { VpkStore } from "../files/vpk-store.js";
import { addonRootOf } from "./addon.js";
import type { Config } from "./config.js";
import { isAddonFolder, isArchiveName, isLegacyName, type GameMount, mountsOf } from "./game.js";
import type { LibraryProblem, Options } from "./options.js";
import { gameAt, installedGame } from "./steam.js";

const AUTO = "auto";

export interface LibraryRequest {
  host: Host;
  cwd: string;
  options: Pick<Options, "libraries" | "gameDir" | "onLibraryProblem">;
  config: Config;
}

export interface LibraryStores {
  named: Store[];
  installed: Store[];
  /** The garrysmod folder. */
  game: string | undefined;
}

/** Where a path was written. `label` names that place in messages. */
type PathOrigin = Pick<LibraryProblem, "given" | "origin"> & { label: string };

const notTheGame = (path: string): string =>
  `${path} is not a Garry's Mod folder. It is usually steamapps/common/GarrysMod in your Steam folder`;

export class Libraries {
  // A path always gives the same store, so that a project lasts for as long as its libraries are the same.
  private readonly stores: Record<GameMount["kind"] | "loose", (path: string) => Store>;
  /** Opens an archive without showing a notice when it cannot be read. */
  private readonly quietArchive: (path: string) => ArchiveStore;

  constructor(private readonly files: TrackedFiles) {
    const { cache } = files;
    const skip = (path: string) => (reason: string) => cache.notify(`skipping ${path}: ${reason}`);
    this.quietArchive = cache.memo((path: string) => new ArchiveStore(files, path));
    this.stores = {
      folder: cache.memo((path: string) => new FolderStore(files, path, false)),
      loose: cache.memo((path: string) => new FolderStore(files, path, true)),
      assets: cache.memo((path: string) => assetsOnly(new FolderStore(files, path, false))),
      archive: cache.memo((path: string) => new ArchiveStore(files, path, skip(path))),
      // A compressed item is no fault: the game unpacks it when it first mounts it.
      legacy: this.quietArchive,
      pack: cache.memo((path: string) => new VpkStore(files, path, skip(path))),
    };
  }

  of(request: LibraryRequest): LibraryStores {
    const { host, cwd, options, config } = request;
    const { path: file = cwd, libraries: configured } = config;
    const named = [
      ...(options.libraries ?? []).flatMap((given) =>
        this.open(request, cwd, { given, origin: { kind: "option" }, label: "--library" }),
      ),
      ...configured.flatMap((given) =>
        this.open(request, dirname(file), {
          given,
          origin: { kind: "configuration", file: host.nativePath(file) },
          label: `${shownPath(cwd, file)}: "libraries"`,
        }),
      ),
    ];
    const game = options.gameDir === undefined ? undefined : this.gameFor(request, options.gameDir);
    const mounts = game === undefined ? [] : mountsOf(this.files, game, () => this.steamFolders(host, cwd));
    return { named, installed: mounts.map(({ kind, path }) => this.stores[kind](path)), game };
  }

  /** The garrysmod folder of the game that Steam has installed. */
  throughSteam(host: Host, cwd: string): string | undefined {
    return installedGame(this.files, this.steamFolders(host, cwd));
  }

  private steamFolders(host: Host, cwd: string): string[] {
    return host.steamFolders().map((folder) => givenPath(this.files.names, cwd, folder));
  }

  /** The addons of one library. A relative path starts at `folder`. */
  private open(request: LibraryRequest, folder: string, pathOrigin: PathOrigin): Store[] {
    const path = givenPath(this.files.names, folder, pathOrigin.given);
    const refuse = (kind: LibraryProblem["kind"], reason: string): Store[] => {
      this.report(request, pathOrigin, { kind, path, reason }, kind !== "empty");
      return [];
    };
    const kind = this.files.kindOf(path);
    if (!kind) return refuse("missing", `${path} does not exist`);
    if (kind !== "folder") {
      const archive = this.quietArchive(path);
      const index = archive.index();
      return index.ok ? [archive] : refuse("unreadable", `cannot read ${path}: ${index.reason}`);
    }
    const root = /\/lua(?:\/photon-v2(?:\/library(?:\/\w+)?)?)?$/i.test(path)
      ? addonRootOf(join(path, "file"))
      : undefined;
    const stores = this.addonsIn(root ?? path, 2);
    return stores.length > 0 ? stores : refuse("empty", `${path} holds no addon, .gma or Lua file`);
  }

  private gameFor(request: LibraryRequest, option: string): string | undefined {
    const { host, cwd } = request;
    // A shared editor task says "auto", and each author's own PHOTONC_GAME_DIR says where the game is.
    const given = option === AUTO ? (host.gameDirSetting ?? AUTO) : option;
    if (given !== AUTO) {
      const path = givenPath(this.files.names, cwd, given);
      const game = gameAt(this.files, path);
      if (game !== undefined) return game;
      const label = given === host.gameDirSetting ? "PHOTONC_GAME_DIR" : "--game-dir";
      const kind = this.files.kindOf(path) ? "not-the-game" : "missing";
      const problem = { kind, path, reason: notTheGame(path) } as const;
      this.report(request, { given, origin: { kind: "game-folder" }, label }, problem, option !== AUTO);
      if (option !== AUTO) return undefined;
    }
    const game = this.throughSteam(host, cwd);
    if (game === undefined)
      this.files.cache.notify(
        "Garry's Mod was not found through Steam, so it is left out. Set PHOTONC_GAME_DIR to its folder",
      );
    return game;
  }

  private report(
    { host, options }: LibraryRequest,
    { label, given, origin }: PathOrigin,
    { kind, path, reason }: Pick<LibraryProblem, "kind" | "path" | "reason">,
    isFatal: boolean,
  ): void {
    if (options.onLibraryProblem)
      options.onLibraryProblem({ kind, path: host.nativePath(path), given, origin, reason });
    else if (isFatal) throw new UsageError(`${label}: ${reason}`);
    else this.files.cache.notify(`${label}: ${reason}`);
  }

  private addonsIn(folder: string, depth: number): Store[] {
    if (isAddonFolder(this.files, folder)) return [this.stores.folder(folder)];
    const { entries } = this.files.list(folder);
    const loose = entries.some(({ name }) => isLuaName(name)) ? [this.stores.loose(folder)] : [];
    // Links are followed here, since authors link their working copies into the game's addons.
    const below = entries.flatMap(({ name, kind }) => {
      const path = join(folder, name);
      if (name.startsWith(".") || isClutter(name) || name === "node_modules") return [];
      if (kind !== "folder" && (isArchiveName(name) || isLegacyName(name))) return [this.stores.archive(path)];
      return depth > 0 && kind !== "file" ? this.addonsIn(path, depth - 1) : [];
    });
    return [...loose, ...below];
  }
}
