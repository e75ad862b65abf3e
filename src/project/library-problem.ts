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
