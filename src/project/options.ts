// The options that every operation takes. These types are part of the public API.

/** What to read. Relative paths start at `cwd`. */
export interface Options {
  /** Files, folders and globs. The default is the current folder. */
  paths?: readonly string[] | undefined;
  cwd?: string | undefined;
  /** Addon folders, folders of addons and .gma files. They are read and never reported on. */
  libraries?: readonly string[] | undefined;
  /**
   * A Garry's Mod folder, whose addons, Workshop items and own content serve as libraries. "auto" takes the folder in
   * PHOTONC_GAME_DIR or else asks Steam, and gives a notice when there is no game.
   */
  gameDir?: string | undefined;
  /** A configuration file to use instead of the nearest photonc.json. */
  config?: string | undefined;
  /**
   * Content to use instead of files, by path, such as an editor's unsaved text. Null means that the file is deleted.
   */
  contents?: Readonly<Record<string, string | Uint8Array | null>> | undefined;
  /** Called when something is skipped, such as a damaged archive in a folder of addons. */
  onNotice?: ((message: string) => void) | undefined;
  /** When set, an unusable library or game folder is skipped and reported here on every run, instead of failing. */
  onLibraryProblem?: ((problem: LibraryProblem) => void) | undefined;
  /** Called with the progress from 0 to 1, the next file, and the number of files. */
  onProgress?: ((done: number, path: string, files: number) => void) | undefined;
}

export interface CheckOptions extends Options {
  /** Set to false to also report the findings that photonc-baseline.json accepts. */
  baseline?: boolean | undefined;
  /** Keeps results in the user's cache folder, for the next `check` of the same paths. */
  cache?: boolean | undefined;
}

/** A library or a game folder that cannot be used. */
export interface LibraryProblem {
  /** An empty library holds no addon, archive or Lua file. */
  kind: "missing" | "unreadable" | "empty" | "not-the-game";
  /** Absolute, as the system writes it. */
  path: string;
  /** The path as it was written. */
  given: string;
  /** Where it was written: in the `libraries` option, in a configuration file, or as the game's folder. */
  origin: { kind: "option" } | { kind: "configuration"; file: string } | { kind: "game-folder" };
  /** A sentence that names the path and the cause. */
  reason: string;
}
