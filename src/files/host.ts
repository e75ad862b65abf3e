// What the core needs from the system that it runs on.
import type { FileNames, FileSystem } from "./file-system.js";
import type { MountedFile } from "./mount.js";

/** Why a file was left as it is. */
export type Obstacle = { kind: "changed" } | { kind: "read-only" } | { kind: "unwritable"; reason: string };

export interface FileToWrite {
  path: string;
  content: string | Uint8Array;
}

export interface Writer {
  /** Writes each file whole or not at all, and leaves no draft behind when it is interrupted. It rejects with a UsageError. */
  put(files: readonly FileToWrite[]): Promise<void>;
  /** Removes files, and never what a link in the place of one leads to. It rejects with a UsageError. */
  remove(paths: readonly string[]): Promise<void>;
  /** Turns a file that holds `before` into `after`, where it lies. */
  rewrite(path: string, before: Uint8Array, after: Uint8Array): Obstacle | undefined;
  /** What would stop `rewrite` now. */
  obstacleTo(path: string, before: Uint8Array): Obstacle | undefined;
}

export interface Revision {
  /** The way from the repository's top to the folder that was asked, ending in a slash unless it is empty. */
  prefix: string;
  files: MountedFile[];
}

export type RevisionFault = { fault: "no-git" | "unknown" | "shallow" } | { fault: "refused"; reason: string };

/** Where text is kept between runs. It may lose what it is given, and never gives back anything else. */
export interface CacheStore {
  load(key: string): string | undefined;
  save(key: string, text: string): void;
  /** Turns a long text into a short one that stands for it. */
  digest: (text: string) => string;
}

export interface Host {
  readonly files: FileSystem;
  /** Where relative paths start. */
  readonly cwd: string;
  readonly isWindows: boolean;
  /** What the user has set PHOTONC_GAME_DIR to. */
  readonly gameDirSetting: string | undefined;
  /** The folders in which Steam may be installed, the likeliest first. The answer is remembered until it is asked for `anew`. */
  steamFolders(anew?: boolean): readonly string[];
  /** A path as the system writes it, for callers of the library. */
  nativePath(path: string): string;
  /** The paths that match below a folder, from that folder. Only `files` is searched. */
  glob(files: FileNames, patterns: string[], folder: string): Promise<string[]>;
  /** Most runs write nothing, so the code for it is loaded when it is needed. */
  writer(): Promise<Writer>;
  /** A revision of the git repository that a folder is in. */
  revision(folder: string, name: string): Promise<Revision | RevisionFault>;
  /** Undefined where there is no place for one. */
  shelter(notify: (message: string) => void): Promise<CacheStore | undefined>;
  /** A file of photonc's own package. */
  packageFile(name: string): string;
}
