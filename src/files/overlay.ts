import { bytesOf } from "../assets/bytes.js";
import { type Result, success } from "../base/result.js";
import { type FileStat, type FileSystem, type FolderEntry, MISSING } from "./file-system.js";
import { isInside, join, relative, upwardsFrom } from "./paths.js";

/** A file's bytes, one in each character, or null for a file or a folder that is gone. */
export type Content = string | null;

/** Adds, changes and deletes files on top of another file system, which it never touches. A new file brings its folders. */
export class Overlay implements FileSystem {
  readonly ignoresCase: boolean;
  private readonly contents = new Map<string, { content: Content; stamp: string }>();
  private edits = 0;

  constructor(private readonly under: FileSystem) {
    this.ignoresCase = under.ignoresCase;
  }

  /** Sets a file's content. Undefined restores the file underneath. Returns whether the overlay changed. */
  set(path: string, content: Content | undefined): boolean {
    if (this.contents.get(path)?.content === content) return false;
    if (content === undefined) this.contents.delete(path);
    else this.contents.set(path, { content, stamp: `edit ${++this.edits}` });
    return true;
  }

  get(path: string): Content | undefined {
    return this.contents.get(path)?.content;
  }

  stat(path: string): FileStat | undefined {
    const { content, stamp = "" } = this.contents.get(path) ?? {};
    const below = this.isHidden(path) ? undefined : this.under.stat(path);
    const identity = below?.identity ?? path;
    if (typeof content === "string") return { kind: "file", size: content.length, stamp, identity };
    return below ?? (this.addedIn(path).length > 0 ? { kind: "folder", size: 0, stamp, identity } : undefined);
  }

  isLink(path: string): boolean {
    return !this.contents.has(path) && !this.isHidden(path) && this.under.isLink(path);
  }

  realPath(path: string): Result<string> {
    const below = this.isHidden(path) ? MISSING : this.under.realPath(path);
    return below.ok || !this.stat(path) ? below : success(path);
  }

  list(folder: string): FolderEntry[] | undefined {
    const below = this.isHidden(folder) ? undefined : this.under.list(folder);
    if (this.contents.size === 0) return below;
    const remaining = below?.filter(({ name }) => !this.contents.has(join(folder, name))) ?? [];
    const added = this.addedIn(folder);
    return below || added.length > 0
      ? [...new Map([...added, ...remaining].map((entry) => [entry.name, entry])).values()]
      : undefined;
  }

  read(path: string, offset: number, length: number): Result<Uint8Array> {
    const content = this.get(path);
    if (typeof content === "string") return success(bytesOf(content.slice(offset, offset + length)));
    return this.isHidden(path) ? MISSING : this.under.read(path, offset, length);
  }

  readText(path: string, offset: number, length: number): Result<string> {
    const content = this.get(path);
    if (typeof content === "string") return success(content.slice(offset, offset + length));
    return this.isHidden(path) ? MISSING : this.under.readText(path, offset, length);
  }

  private isHidden(path: string): boolean {
    return this.contents.size > 0 && [...upwardsFrom(path)].some((ancestor) => this.get(ancestor) === null);
  }

  private addedIn(folder: string): FolderEntry[] {
    const added: FolderEntry[] = [];
    for (const [path, { content }] of this.contents) {
      if (content === null || path === folder || !isInside(folder, path)) continue;
      const [name = "", deeper] = relative(folder, path).split("/", 2);
      added.push({ name, kind: deeper === undefined ? "file" : "folder" });
    }
    return added;
  }
}
