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
  /** Content that stands in for files, by path, such as an editor's unsaved text. Null stands for a file that is gone. */
  contents?: Readonly<Record<string, string | Uint8Array | null>> | undefined;
  /** Told of something that was passed over, such as a damaged archive in a folder of addons. */
  onNotice?: ((message: string) => void) | undefined;
  /** With this, a library or game folder that cannot be used is passed over, and reported here on every run. */
  onLibraryProblem?: ((problem: LibraryProblem) => void) | undefined;
  /** Told how far the run is, from 0 to 1, which file is next, and how many files there are. */
  onProgress?: ((done: number, path: string, files: number) => void) | undefined;
}

export interface CheckOptions extends Options {
  /** False reports the findings that photonc-baseline.json holds too. */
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
