// Turns the PATH arguments into the files to read.
import { lstatSync } from "node:fs";
import { join, resolve } from "node:path";
import { Source } from "../diagnostics/source.js";
import { type Disk, kindOf, linkFault } from "./disk.js";
import { UsageError } from "./errors.js";
import { addonRootOf, exists, givenPath, shownPath, splitGlob } from "./paths.js";

export interface Found {
  path: string;
  /** Why it must not be opened. */
  fault: string | undefined;
}

const LIBRARY = /[\\/]lua[\\/]photon-v2[\\/]library$/i;
const IN_LIBRARY = /[\\/]lua[\\/]photon-v2[\\/]library[\\/](?:components|vehicles)(?:[\\/][^\\/]+)?$/i;
const MENTION = /Photon2\s*\.\s*(?:Library|Register)(?:Component|Vehicle)/;
/** An addon's content folders, which are large and hold no other addon. */
const CONTENT = /^(?:materials|models|sound|maps|resource|particles)$/i;
const isLua = (name: string): boolean => /\.lua$/i.test(name);

/** Loads fast-glob when a pattern needs it, since loading it takes longer than checking a file. */
export async function glob(patterns: string[], cwd: string): Promise<string[]> {
  const { default: fastGlob } = await import("fast-glob");
  const options = {
    cwd,
    onlyFiles: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ["**/node_modules/**"],
  };
  return fastGlob
    .sync(patterns, options)
    .sort()
    .map((path) => resolve(cwd, path));
}

class Finder {
  readonly found = new Map<string, Found>();

  constructor(private readonly disk: Disk) {}

  file(path: string, isLink: boolean, root = addonRootOf(path)): void {
    this.found.set(path, { path, fault: isLink && root !== undefined ? linkFault(root, path) : undefined });
  }

  /** A file that was not named is read only if it has to do with Photon 2. UTF-16 is let through, to be reported. */
  candidate(path: string, isLink: boolean, folder: string): void {
    if (IN_LIBRARY.test(path)) return this.file(path, isLink);
    if (isLink && linkFault(addonRootOf(path) ?? folder, path) !== undefined) return;
    const source = this.disk.source(path);
    if (!(source instanceof Source) || MENTION.test(source.text.replaceAll("\0", ""))) this.file(path, false);
  }

  folder(top: string): void {
    const libraries: string[] = [];
    const loose: [string, boolean][] = [];
    // Links to folders are not followed: they can form a loop, or lead anywhere.
    const folders = [top];
    for (const folder of folders) {
      const { entries, byName } = this.disk.list(folder);
      const isLibrary = LIBRARY.test(folder);
      for (const { name, kind } of entries) {
        const path = join(folder, name);
        if (isLibrary) {
          if (/^(?:components|vehicles)$/i.test(name) && kind === "folder") libraries.push(path);
        } else if (kind !== "folder") {
          if (isLua(name)) loose.push([path, kind === "link"]);
        } else if (!name.startsWith(".") && name !== "node_modules" && !(byName.has("lua") && CONTENT.test(name)))
          folders.push(path);
      }
    }
    if (IN_LIBRARY.test(top) && !IN_LIBRARY.test(resolve(top, ".."))) libraries.push(top);
    for (const folder of libraries.sort()) {
      for (const { name, kind } of this.disk.list(folder).entries)
        if (kind !== "folder" && isLua(name)) this.file(join(folder, name), kind === "link");
    }
    if (libraries.length === 0) for (const [path, isLink] of loose.sort()) this.candidate(path, isLink, top);
  }
}

const isLink = (path: string): boolean => lstatSync(path).isSymbolicLink();

export async function discover(paths: readonly string[], cwd: string, disk: Disk): Promise<Found[]> {
  const finder = new Finder(disk);
  for (const given of paths) {
    const path = givenPath(cwd, given);
    if (disk.overlay.has(path)) finder.file(path, false);
    else if (kindOf(path) === "folder") finder.folder(path);
    else if (exists(path)) finder.file(path, isLink(path));
    else {
      const { folder, pattern } = splitGlob(given, (prefix) => kindOf(resolve(cwd, prefix)) === "folder");
      const base = resolve(cwd, folder);
      if (!/[*?[{(]/.test(pattern)) throw new UsageError(`${given} does not exist`);
      disk.list(base);
      const matches = await glob([pattern], base);
      if (matches.length === 0) throw new UsageError(`nothing matches ${given}`);
      for (const match of matches) {
        if (lstatSync(match).isDirectory()) finder.folder(match);
        else if (isLua(match)) finder.candidate(match, isLink(match), base);
      }
    }
  }
  if (finder.found.size > 0) return [...finder.found.values()];
  const where = paths
    .map((path) => shownPath(cwd, givenPath(cwd, path)))
    .map((path) => (path === "." ? "this folder" : path));
  throw new UsageError(
    `there is no Photon 2 component or vehicle file in ${where.join(", ")}. They belong in lua/photon-v2/library/components and lua/photon-v2/library/vehicles`,
  );
}
