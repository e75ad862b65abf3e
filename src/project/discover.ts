// Turns the PATH arguments into the files to read.
import { misplacementOf } from "../checker/placement.js";
import { memoized } from "../base/budget.js";
import { UsageError } from "../base/errors.js";
import { failure, type Failure, valueOf } from "../base/result.js";
import type { Source } from "../base/source.js";
import { encode } from "../base/text.js";
import { givenPath, splitGlob } from "../files/given-paths.js";
import type { Host } from "../files/host.js";
import { basename, dirname, join, relative, resolve, shownPath } from "../files/paths.js";
import { isClutter, isLuaName } from "../files/store.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { intentOf } from "../loader/intent.js";
import { isUnbuilt, type Kind, kindOfFolder, KINDS, LIBRARY_FOLDER } from "../photon/kinds.js";
import { addonRootOf } from "./addon.js";
import { globVariants } from "./patterns.js";

/** A file that the PATH arguments lead to. */
export interface DiscoveredFile {
  path: string;
  /** Why the file must not be opened, such as a link that leads out of its addon. */
  fault: Failure | undefined;
  /** Photon 2 never loads the file, so it is read only to explain why. */
  isMisplaced: boolean;
}

/** Thrown when the paths hold no file of Photon 2. */
export class NothingToCheck extends UsageError {}

export interface Search {
  files: TrackedFiles;
  cwd: string;
  host: Host;
}

const MENTION = new RegExp(String.raw`Photon2\s*\.\s*(?:Library|Register)(${KINDS.join("|")})`, "g");
/** An addon's content folders, which are large and hold no other addon. */
const CONTENT = /^(?:materials|models|sound|maps|resource|particles)$/i;
const IS_MODEL = "it is a model, not a Lua file. photonc preview shows a model, and photonc model lists its parts";

/** The kinds that a file's text declares or registers. Zero bytes are ignored, so that UTF-16 files are found. */
export const kindsMentionedIn = memoized(({ text }: Source): Kind[] => [
  ...new Set(Array.from(text.replaceAll("\0", "").matchAll(MENTION), ([, kind]) => kind as Kind)),
]);

/** The kind that Photon 2 loads from a folder, given by its whole path. */
export const kindLoadedFrom = (folder: string): Kind | undefined => kindOfFolder(folder.split("/").slice(-4).join("/"));

const isInLibrary = (path: string): boolean => kindLoadedFrom(dirname(path)) !== undefined;

class Finder {
  readonly found = new Map<string, DiscoveredFile>();
  /** The first Photon 1 file that was skipped, for the message when nothing else is found. */
  oldFile: string | undefined;
  private readonly files: TrackedFiles;

  constructor(private readonly search: Search) {
    this.files = search.files;
  }

  file(path: string, isLink: boolean): void {
    const root = isLink ? addonRootOf(path) : undefined;
    const target = root === undefined ? undefined : this.files.linkWithin(root, path);
    const wrongKind = /\.mdl$/i.test(path) ? failure(IS_MODEL) : undefined;
    this.found.set(path, { path, fault: target?.ok === false ? target : wrongKind, isMisplaced: false });
  }

  folder(top: string): void {
    const files: [string, boolean][] = [];
    // Links to folders are not followed: they can form a loop, or lead anywhere.
    const folders = [top];
    for (const folder of folders) {
      const { entries, byName } = this.files.list(folder);
      for (const { name, kind } of entries) {
        const path = join(folder, name);
        if (isClutter(name)) continue;
        if (kind === "link" && this.leadsToLibrary(path))
          this.files.cache.notify(
            `${path} is a link to a folder, so it was not searched. To check it, give it as a path`,
          );
        else if (kind !== "folder") files.push([path, kind === "link"]);
        else if (!name.startsWith(".") && name !== "node_modules" && !(byName.has("lua") && CONTENT.test(name)))
          folders.push(path);
      }
    }
    files.sort(([a], [b]) => (a < b ? -1 : 1));
    const hasLibrary = folders.map(kindLoadedFrom).some((kind) => kind && !isUnbuilt(kind));
    for (const [path, isLink] of files) {
      if (isLuaName(path) && (!hasLibrary || isInLibrary(path))) this.candidate(path, isLink, top);
      if (!isLink && !this.found.has(path) && this.isMisplaced(path))
        this.found.set(path, { path, fault: undefined, isMisplaced: true });
    }
  }

  async glob(given: string): Promise<void> {
    const { files, cwd, host } = this.search;
    const { folder, pattern } = splitGlob(given, (prefix) => files.kindOf(resolve(cwd, prefix)) === "folder");
    if (!/[*?[{(]/.test(pattern)) throw new UsageError(`${given} does not exist`);
    const base = givenPath(files.names, cwd, folder);
    const matches = await host.glob(files.names, globVariants(pattern), base);
    if (matches.length === 0) throw new UsageError(`nothing matches ${given}`);
    for (const match of matches.sort().map((path) => resolve(base, path))) {
      if (!files.isLink(match) && files.kindOf(match) === "folder") this.folder(match);
      else if (isLuaName(match) && !isClutter(basename(match))) this.candidate(match, files.isLink(match), base);
    }
  }

  /** A file that was not named is read only if it has to do with Photon 2. */
  private candidate(path: string, isLink: boolean, folder: string): void {
    if (isInLibrary(path)) return this.file(path, isLink);
    if (isLink && !this.files.linkWithin(addonRootOf(path) ?? folder, path).ok) return;
    const source = this.files.source(path);
    if (!source.ok || kindsMentionedIn(source.value).length > 0) this.file(path, false);
    else if (intentOf(source.value).photon1) this.oldFile ??= path;
  }

  private isMisplaced(path: string): boolean {
    const root = addonRootOf(path);
    const source = root === undefined ? undefined : valueOf(this.files.source(path));
    return source !== undefined && misplacementOf(encode(relative(root ?? "", path)), intentOf(source)) !== undefined;
  }

  /** Whether a link leads to an addon, or to one of the folders above an addon's library files. */
  private leadsToLibrary(link: string): boolean {
    if (basename(dirname(link)).toLowerCase() === "library") return this.files.kindOf(link) === "folder";
    const way = LIBRARY_FOLDER.split("/");
    const step = way.indexOf(basename(link).toLowerCase());
    if (step < 0 && addonRootOf(link) !== undefined) return false;
    return this.files.kindOf(join(link, way.slice(step + 1).join("/"))) === "folder";
  }
}

export async function discover(paths: readonly string[], search: Search): Promise<DiscoveredFile[]> {
  const { files, cwd } = search;
  const finder = new Finder(search);
  for (const given of paths) {
    const path = givenPath(files.names, cwd, given);
    if (files.kindOf(path) === "folder") finder.folder(path);
    else if (files.kindOf(path) || files.isLink(path)) finder.file(path, files.isLink(path));
    else await finder.glob(given);
  }
  if (finder.found.size > 0) return [...finder.found.values()];
  const where = paths
    .map((path) => shownPath(cwd, givenPath(files.names, cwd, path)))
    .map((path) => (path === "." ? "this folder" : path));
  const advice =
    finder.oldFile === undefined
      ? `They belong in ${LIBRARY_FOLDER}/components and ${LIBRARY_FOLDER}/vehicles, and sirens and commands in the folders beside those. photonc new starts one`
      : `${shownPath(cwd, finder.oldFile)} is written for Photon 1, which is another addon`;
  throw new NothingToCheck(`there is no Photon 2 component or vehicle file in ${where.join(", ")}. ${advice}`);
}
