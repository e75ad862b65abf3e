// Decides the path of each build output, and which files are copied rather than converted.
import { valueOf } from "../../base/result.js";
import type { Source } from "../../base/source.js";
import { decode } from "../../base/text.js";
import { basename, dirname, isInside, join, relative, resolve } from "../../files/paths.js";
import { isLuaName } from "../../files/store.js";
import type { TrackedFiles } from "../../files/tracked-files.js";
import type { Declaration, LibraryFile } from "../../loader/library-file.js";
import { folderOfKind, type Kind } from "../../photon/kinds.js";
import { addonRootOf } from "../../project/addon.js";
import { kindLoadedFrom, kindsMentionedIn } from "../../project/discover.js";
import { fileNameOf } from "../outputs/file-names.js";

/** Searching the text also finds the calls in branches that were not run, such as the server's. */
const NAMED_FILE = /\b(?:include|AddCSLuaFile)[\s(]{0,20}["']([^"'\n]{1,260})["']/g;

export class OutputLayout {
  constructor(
    readonly format: "json" | "lua",
    readonly isAddon: boolean,
  ) {}

  /** The folder for what is built from a kind. Empty for the output folder itself. */
  folderOf(kind: Kind): string {
    return this.isAddon ? folderOfKind(kind) : kind === "Vehicle" ? "vehicles" : "";
  }

  /** In an addon a file is copied or converted as a whole. Doing both would register its components twice. */
  copies({ kind, file }: Declaration): boolean {
    return this.isAddon ? this.copiesFile(file) : this.format === "lua" && kind === "Vehicle";
  }

  copiesFile({ declarations, source }: LibraryFile): boolean {
    const has = (wanted: Kind): boolean => declarations.some(({ kind }) => kind === wanted);
    const home = kindLoadedFrom(dirname(source.path)) ?? "Component";
    return this.isAddon && (has("Vehicle") || !has("Component") || home !== "Component");
  }

  pathOf(declaration: Declaration): string {
    const { kind, name, file } = declaration;
    return this.copies(declaration)
      ? this.pathOfCopy(file.source.path, file)
      : join(this.folderOf(kind), `${fileNameOf(name)}.${this.format}`);
  }

  pathOfCopy(path: string, file: LibraryFile | undefined): string {
    const kinds = file ? [...file.declarations.map(({ kind }) => kind), ...kindsMentionedIn(file.source)] : [];
    const kind = kindLoadedFrom(dirname(path)) ?? (kinds.includes("Vehicle") ? "Vehicle" : kinds[0]) ?? "Component";
    return join(this.folderOf(this.isAddon ? kind : "Vehicle"), basename(path));
  }

  /** The files of the same addon that `file` includes, by their paths in the output. */
  includedBy(file: LibraryFile, files: TrackedFiles): Map<string, Source> {
    const { path } = file.source;
    const root = addonRootOf(path);
    const [from, to] =
      root === undefined
        ? [dirname(path), dirname(this.pathOfCopy(path, file))]
        : [join(root, relative(root, path).split("/")[0] ?? ""), "lua"];
    const sources = new Set([file.source, ...file.includes].filter((source) => isInside(from, source.path)));
    const isOwn = (candidate: string): boolean =>
      isLuaName(candidate) && isInside(from, candidate) && files.linkWithin(from, candidate).ok;
    for (const source of sources) {
      for (const [, name = ""] of source.text.matchAll(NAMED_FILE)) {
        const [found] = [dirname(source.path), from]
          .map((folder) => resolve(folder, `./${decode(name).replaceAll("\\", "/")}`))
          .flatMap((candidate) => (isOwn(candidate) ? (valueOf(files.source(candidate)) ?? []) : []));
        if (found) sources.add(found);
      }
    }
    const others = [...sources].filter((source) => source.path !== path);
    return new Map(others.map((source) => [join(to, relative(from, source.path)), source]));
  }
}
