// Assigns each file to a `LiveCheck`. The main check covers the workspace's folders. An open file that it does not
// reach gets an extra check, either of the linked folder that holds it or of that file alone.
import type { InternalError, UsageError } from "../base/errors.js";
import { Source } from "../base/source.js";
import { dirname, isInside, upwardsFrom } from "../files/paths.js";
import { isLuaName } from "../files/store.js";
import { DISK } from "../host/disk.js";
import { NODE_HOST } from "../host/node-host.js";
import { LiveCheck } from "../ide/live-check.js";
import type { OpenFile } from "../ide/open-file.js";
import { addonRootOf } from "../project/addon.js";
import { kindLoadedFrom, kindsMentionedIn } from "../project/discover.js";
import type { LibraryProblem, Options } from "../project/options.js";
import { isScratch } from "./scratch.js";

export type LibrarySettings = Pick<Options, "libraries" | "gameDir">;

export class Checks {
  folders: readonly string[] = [];
  settings: LibrarySettings = {};
  /** Whether the user trusts the workspace. Only then are the `libraries` of a photonc.json followed. */
  isTrusted = true;
  /** The bytes of the open files. */
  readonly texts = new Map<string, string>();
  private main: LiveCheck | undefined;
  /** The extra checks, by their roots. */
  private readonly others = new Map<string, LiveCheck>();
  /** For each open file that needs an extra check, the root of that check. */
  private readonly otherRoots = new Map<string, string>();

  constructor(
    private readonly onNotice: (message: string) => void,
    private readonly onFault: (error: InternalError) => void,
  ) {}

  get all(): LiveCheck[] {
    return [...(this.main ? [this.main] : []), ...this.others.values()];
  }

  /** The errors that keep some files from being checked. */
  get obstacles(): UsageError[] {
    return this.all.flatMap(({ obstacles }) => [...obstacles.values()]);
  }

  /** The library problems without repeats, since every check reports those of the shared settings. */
  get libraryProblems(): LibraryProblem[] {
    const problems = this.all.flatMap(({ libraryProblems }) => libraryProblems);
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  }

  /** Replaces every check with a new one, which has nothing cached. */
  configure(folders = this.folders, settings = this.settings): void {
    [this.folders, this.settings] = [folders, settings];
    this.main = folders.length > 0 ? this.newCheck(folders, folders[0]) : undefined;
    this.others.clear();
    for (const path of this.texts.keys()) this.assignCheck(path);
  }

  of(path: string): LiveCheck | undefined {
    const nearest = [...upwardsFrom(path)].find((root) => this.others.has(root));
    if (nearest !== undefined) return this.others.get(nearest);
    return this.main?.covers(path) ? this.main : undefined;
  }

  /** A file of a library, in the first check that uses it. */
  async openInLibrary(path: string): Promise<OpenFile | undefined> {
    for (const check of this.all) {
      const file = await check.openInLibrary(path);
      if (file) return file;
    }
    return undefined;
  }

  /** Records an open file's new text, as bytes. Undefined means that the file was closed. */
  edit(path: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(path);
    else this.texts.set(path, text);
    this.assignCheck(path);
    for (const check of this.all) check.edit(path);
  }

  /** The symbolic link to a folder that a path passes through. The main check does not follow such links. */
  linkAbove(path: string, isLink = (candidate: string): boolean => DISK.isLink(candidate)): string | undefined {
    const top = this.folders.filter((folder) => isInside(folder, path)).sort((a, b) => b.length - a.length)[0];
    if (top === undefined) return undefined;
    return [...upwardsFrom(path)].find((candidate) => candidate.length > top.length && isLink(candidate));
  }

  /** Whether an open file has to do with Photon 2, going by its path and text alone. */
  isPhotonFile(path: string): boolean {
    const text = this.texts.get(path);
    if (text === undefined || !isLuaName(path) || isScratch(path)) return false;
    return kindLoadedFrom(dirname(path)) !== undefined || kindsMentionedIn(new Source(path, text)).length > 0;
  }

  private otherRootOf(path: string): string | undefined {
    if (!this.texts.has(path)) return undefined;
    const root = this.main?.covers(path) ? this.linkAbove(dirname(path)) : path;
    return root !== undefined && this.isPhotonFile(path) ? root : undefined;
  }

  /** Starts the extra check that a file needs, and ends those that no open file needs. */
  private assignCheck(path: string): void {
    const root = this.otherRootOf(path);
    if (root === undefined) this.otherRoots.delete(path);
    else this.otherRoots.set(path, root);
    const needed = new Set(this.otherRoots.values());
    for (const candidate of this.others.keys()) if (!needed.has(candidate)) this.others.delete(candidate);
    if (root !== undefined && !this.others.has(root))
      this.others.set(root, this.newCheck([root], this.folders[0] ?? addonRootOf(path) ?? dirname(path)));
  }

  private newCheck(roots: readonly string[], cwd: string | undefined): LiveCheck {
    const { texts, settings, isTrusted, onNotice, onFault } = this;
    return new LiveCheck({
      host: NODE_HOST,
      roots,
      options: { ...settings, cwd, onNotice },
      isTrusted,
      texts,
      onFault,
    });
  }
}
