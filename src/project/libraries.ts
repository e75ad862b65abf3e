// What --library and --game-dir stand for.
import { isPackIndexName } from "../assets/vpk.js";
import { UsageError } from "../diagnostics/errors.js";
import { ArchiveStore } from "../files/archive-store.js";
import { FolderStore } from "../files/folder-store.js";
import { givenPath } from "../files/given-paths.js";
import type { Host } from "../files/host.js";
import { basename, dirname, join, shownPath } from "../files/paths.js";
import { isClutter, isLuaName, type Store } from "../files/store.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { VpkStore } from "../files/vpk-store.js";
import { addonRootOf } from "./addon.js";
import type { Config } from "./config.js";
import type { LibraryProblem } from "./library-problem.js";
import type { Options } from "./options.js";
import { gameAt, installedGame, workshopFoldersOf } from "./steam.js";

const ADDON_FOLDERS = ["lua", "models", "materials", "sound"];
/** Older Workshop items are stored compressed, under this ending. */
const LEGACY = /_legacy\.bin$/i;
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
type Mention = Pick<LibraryProblem, "given" | "origin"> & { label: string };

const notTheGame = (path: string): string =>
  `${path} is not a Garry's Mod folder. It is usually steamapps/common/GarrysMod in your Steam folder`;

export class Libraries {
  // A path always gives the same store, so that a project lasts for as long as its libraries are the same.
  private readonly folder: (path: string) => Store;
  private readonly looseFolder: (path: string) => Store;
  private readonly archive: (path: string) => Store;
  private readonly namedArchive: (path: string) => ArchiveStore;
  private readonly pack: (path: string) => Store;

  private readonly notify: (message: string) => void;

  constructor(private readonly files: TrackedFiles) {
    const { cache } = files;
    const notify = (this.notify = cache.notify);
    this.folder = cache.memo((path: string) => new FolderStore(files, path, false));
    this.looseFolder = cache.memo((path: string) => new FolderStore(files, path, true));
    const skip = (path: string) => (reason: string) => notify(`skipping ${path}: ${reason}`);
    this.archive = cache.memo((path: string) => new ArchiveStore(files, path, skip(path)));
    this.namedArchive = cache.memo((path: string) => new ArchiveStore(files, path));
    this.pack = cache.memo((path: string) => new VpkStore(files, path, skip(path)));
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
    return { named, installed: game === undefined ? [] : this.ofGame(game), game };
  }

  /** The garrysmod folder of the game that Steam has installed. */
  throughSteam(host: Host, cwd: string): string | undefined {
    const steamFolders = host.steamFolders().map((folder) => givenPath(this.files.names, cwd, folder));
    return installedGame(this.files, steamFolders);
  }

  /** The addons of one library, whose path starts at `folder`. */
  private open(request: LibraryRequest, folder: string, mention: Mention): Store[] {
    const path = givenPath(this.files.names, folder, mention.given);
    const refuse = (kind: LibraryProblem["kind"], reason: string): Store[] => {
      this.report(request, mention, { kind, path, reason }, kind !== "empty");
      return [];
    };
    const kind = this.files.kindOf(path);
    if (!kind) return refuse("missing", `${path} does not exist`);
    if (kind !== "folder") {
      const archive = this.namedArchive(path);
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
    // A task that is shared says "auto", and each author's own setting says where the game is.
    const given = option === AUTO ? (host.gameDirSetting ?? AUTO) : option;
    if (given !== AUTO) {
      const path = givenPath(this.files.names, cwd, given);
      const game = gameAt(this.files, path);
      if (game !== undefined) return game;
      this.report(
        request,
        {
          given,
          origin: { kind: "game-folder" },
          label: given === host.gameDirSetting ? "PHOTONC_GAME_DIR" : "--game-dir",
        },
        { kind: this.files.kindOf(path) ? "not-the-game" : "missing", path, reason: notTheGame(path) },
        option !== AUTO,
      );
      if (option !== AUTO) return undefined;
    }
    const game = this.throughSteam(host, cwd);
    if (game === undefined)
      this.notify("Garry's Mod was not found through Steam, so it is left out. Set PHOTONC_GAME_DIR to its folder");
    return game;
  }

  private report(
    { host, options }: LibraryRequest,
    { label, given, origin }: Mention,
    { kind, path, reason }: Pick<LibraryProblem, "kind" | "path" | "reason">,
    isFatal: boolean,
  ): void {
    if (options.onLibraryProblem)
      options.onLibraryProblem({ kind, path: host.nativePath(path), given, origin, reason });
    else if (isFatal) throw new UsageError(`${label}: ${reason}`);
    else this.notify(`${label}: ${reason}`);
  }

  /** The game's addons and Workshop items, then its own content. Packs come last, so that they are seldom read. */
  private ofGame(game: string): Store[] {
    const { files } = this;
    const top = dirname(game);
    const cached = ["cache/workshop", "cache/srcds"].flatMap((name) => this.addonsBelow(join(game, name), 2));
    // The game unpacks a compressed item into its cache, under the number of the item's folder.
    const unpacked = new Set(cached.map(({ root }) => basename(root).toLowerCase()));
    const items = [
      ...workshopFoldersOf(files, game).flatMap((folder) => this.addonsBelow(folder, 2)),
      ...[top, game].flatMap((folder) => this.addonsBelow(join(folder, "steam_cache"), 3)),
    ].filter(({ root }) => !(LEGACY.test(root) && unpacked.has(`${basename(dirname(root))}.gma`)));
    const loose = [game, join(game, "download")].filter((folder) => files.kindOf(folder) === "folder");
    const packs = [game, join(top, "sourceengine"), join(top, "platform")].flatMap((folder) =>
      files
        .list(folder)
        .entries.filter(({ name, kind }) => kind !== "folder" && isPackIndexName(name) && !isClutter(name))
        .map(({ name }) => this.pack(join(folder, name))),
    );
    const addons = this.addonsBelow(join(game, "addons"), 2);
    return [...addons, ...items, ...cached, ...loose.map((folder) => this.folder(folder)), ...packs];
  }

  private addonsIn(folder: string, depth: number): Store[] {
    const { byName, entries } = this.files.list(folder);
    if (ADDON_FOLDERS.some((name) => byName.has(name))) return [this.folder(folder)];
    const loose = entries.some(({ name }) => isLuaName(name)) ? [this.looseFolder(folder)] : [];
    return [...loose, ...this.addonsBelow(folder, depth)];
  }

  /** Links are followed here, since authors link their working copies into the game's addons. */
  private addonsBelow(folder: string, depth: number): Store[] {
    return this.files.list(folder).entries.flatMap(({ name, kind }) => {
      const path = join(folder, name);
      if (name.startsWith(".") || isClutter(name) || name === "node_modules") return [];
      if (kind !== "folder" && (/\.gma$/i.test(name) || LEGACY.test(name))) return [this.archive(path)];
      return depth > 0 && kind !== "file" ? this.addonsIn(path, depth - 1) : [];
    });
  }
}
