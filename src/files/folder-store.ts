import { type Result, valueOf } from "../base/result.js";
import type { Source } from "../base/source.js";
import { encode, lowerCase } from "../base/text.js";
import { join } from "./paths.js";
import { CONTENT_FOLDER, EMPTY_LISTING, type Store } from "./store.js";
import type { Listing, TrackedFiles } from "./tracked-files.js";

/** Authors link content folders to their modelling tools' output. Only these files are found through such a link. */
const ASSET = /\.(?:mdl|vvd|vtx|vmt|vtf|png|jpe?g|tga|wav|mp3|ogg)$/i;

/** An addon that is a folder. */
export class FolderStore implements Store {
  private readonly findFolder: (path: string) => string | undefined;
  readonly locate: (path: string) => string | undefined;

  constructor(
    private readonly files: TrackedFiles,
    readonly root: string,
    readonly isLoose: boolean,
  ) {
    this.findFolder = files.cache.memo((path: string) => (path === "" ? root : this.find(path, "folder")));
    this.locate = files.cache.memo((path: string) => this.find(path, "file"));
  }

  list(folder: string): Listing {
    const path = this.findFolder(folder);
    return path === undefined ? EMPTY_LISTING : this.files.list(path);
  }

  source(path: string): Source | undefined {
    const found = this.locate(path);
    return found === undefined ? undefined : this.sourceAt(found);
  }

  sourceAt(file: string): Source | undefined {
    return valueOf(this.files.source(file));
  }

  bytes(path: string, most: number, start = 0): Result<Uint8Array> | undefined {
    const found = this.locate(path);
    return found === undefined ? undefined : this.files.bytes(found, start, most);
  }

  /** Walks down through listings, so neither `..` nor a link, except a content folder, can leave the addon. */
  private find(path: string, wanted: "file" | "folder"): string | undefined {
    const slash = path.lastIndexOf("/");
    const parent = this.findFolder(path.slice(0, Math.max(slash, 0)));
    if (parent === undefined) return undefined;
    const { byName, entries } = this.files.list(parent);
    const name = path.slice(slash + 1);
    const ignoringCase = byName.get(lowerCase(name));
    const entry =
      ignoringCase && ignoringCase.name !== name
        ? (entries.find((other) => encode(other.name) === name) ?? ignoringCase)
        : ignoringCase;
    if (!entry) return undefined;
    if (wanted === "file" && CONTENT_FOLDER.test(path) && !ASSET.test(path) && this.isLinked(path)) return undefined;
    const found = join(parent, entry.name);
    return (entry.kind === "link" ? this.follow(found, path) : entry.kind) === wanted ? found : undefined;
  }

  private isLinked(path: string): boolean {
    return this.files.list(this.root).byName.get(lowerCase(path.split("/")[0] ?? ""))?.kind === "link";
  }

  private follow(link: string, path: string): string | undefined {
    const kind = this.files.kindOf(link);
    const isContent = CONTENT_FOLDER.test(path);
    if ((isContent && !path.includes("/")) || this.files.linkWithin(this.root, link).ok) return kind;
    if (kind && isContent)
      this.files.cache.notify(`${link} is a link that leads out of its addon, so nothing was looked up there`);
    return undefined;
  }
}
