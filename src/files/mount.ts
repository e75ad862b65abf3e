// Shows a list of files, such as those of an archive or a git revision, as a folder.
import { byteString } from "../assets/bytes.js";
import { type Result, success } from "../base/result.js";
import { type FileStat, type FileSystem, type FolderEntry, MISSING, NO_FILES } from "./file-system.js";
import { basename, dirname, isInside, join, upwardsFrom } from "./paths.js";

export interface MountedFile {
  /** From the mount's root, with slashes. */
  path: string;
  size: number;
  read(offset: number, length: number): Result<Uint8Array>;
}

const DEEPEST_PATH = 32;

/** A file system that holds the listed files below `root`, and passes all other paths to the file system underneath. */
export class MountedFiles implements FileSystem {
  readonly ignoresCase: boolean;
  private readonly files = new Map<string, MountedFile>();
  private readonly folders = new Map<string, FolderEntry[]>();

  /** `showsThrough` says whether an unmounted path below the root is read from underneath. Listings omit those. */
  constructor(
    private readonly under: FileSystem,
    private readonly root: string,
    files: Iterable<MountedFile>,
    private readonly showsThrough: (path: string) => boolean = () => false,
  ) {
    this.ignoresCase = under.ignoresCase;
    this.folders.set(root, []);
    for (const file of files) {
      const parts = file.path.split("/");
      const path = join(root, file.path);
      if (parts.length > DEEPEST_PATH || parts.some((part) => /^\.{0,2}$/.test(part))) continue;
      if (!this.isMounted(path)) this.addEntry(path, "file");
      if (!this.folders.has(path)) this.files.set(path, file);
    }
  }

  /** Adds a folder below the root, which may stay empty. */
  addFolder(path: string): void {
    if (this.folders.has(path)) return;
    this.folders.set(path, []);
    this.addEntry(path, "folder");
  }

  stat(path: string): FileStat | undefined {
    if (!this.isMounted(path)) return this.fallbackFor(path).stat(path);
    const file = this.files.get(path);
    return { kind: file ? "file" : "folder", size: file?.size ?? 0, stamp: "mounted", identity: path };
  }

  isLink(path: string): boolean {
    return !this.isMounted(path) && this.fallbackFor(path).isLink(path);
  }

  realPath(path: string): Result<string> {
    return this.isMounted(path) ? success(path) : this.fallbackFor(path).realPath(path);
  }

  list(folder: string): FolderEntry[] | undefined {
    return this.isMounted(folder) ? this.folders.get(folder)?.slice() : this.fallbackFor(folder).list(folder);
  }

  read(path: string, offset: number, length: number): Result<Uint8Array> {
    if (!this.isMounted(path)) return this.fallbackFor(path).read(path, offset, length);
    const file = this.files.get(path);
    return file?.read(offset, Math.max(0, Math.min(length, file.size - offset))) ?? MISSING;
  }

  readText(path: string, offset: number, length: number): Result<string> {
    const bytes = this.read(path, offset, length);
    return bytes.ok ? success(byteString(bytes.value)) : bytes;
  }

  private isMounted(path: string): boolean {
    return this.files.has(path) || this.folders.has(path);
  }

  private addEntry(path: string, kind: FolderEntry["kind"]): void {
    this.addFolder(dirname(path));
    this.folders.get(dirname(path))?.push({ name: basename(path), kind });
  }

  /** The file system that answers for a path that is not mounted. */
  private fallbackFor(path: string): FileSystem {
    if (!isInside(this.root, path)) return this.under;
    const firstMissing = [...upwardsFrom(path)].find((ancestor) => this.isMounted(dirname(ancestor)));
    return this.showsThrough(firstMissing ?? path) ? this.under : NO_FILES;
  }
}
