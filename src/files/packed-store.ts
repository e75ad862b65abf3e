import { byteString, FormatError, type ReadAt } from "../assets/bytes.js";
import { addTo, groupBy } from "../base/collections.js";
import { type Result, valueOf } from "../base/result.js";
import { Source } from "../base/source.js";
import { encode, exactText, lowerCase } from "../base/text.js";
import type { FolderEntry } from "./file-system.js";
import { basename, join, relative } from "./paths.js";
import { tryRead } from "./try-read.js";
import { EMPTY_LISTING, type Store } from "./store.js";
import { type Listing, listingOf, SOURCE_BYTES, type TrackedFiles } from "./tracked-files.js";

interface PackedIndex<Entry> {
  files: Map<string, Entry>;
  /** The names of the files in each folder. */
  folders: Map<string, string[]>;
}

const DEEPEST_PATH = 32;
const MOST_FOLDERS = 100_000;

const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));

function indexOf<Entry extends { path: string }>(entries: readonly Entry[]): PackedIndex<Entry> {
  const index: PackedIndex<Entry> = { files: new Map(), folders: new Map() };
  for (const entry of entries) {
    const parts = lowerCase(entry.path).split(/[\\/]/);
    if (parts.length > DEEPEST_PATH) continue;
    if (index.folders.size > MOST_FOLDERS) throw new FormatError("it lists more than 100,000 folders");
    index.files.set(parts.join("/"), entry);
    const name = parts.pop() ?? "";
    const folder = parts.join("/");
    const isKnown = index.folders.has(folder);
    addTo(index.folders, folder, name);
    while (!isKnown && parts.pop() !== undefined && !index.folders.has(parts.join("/")))
      index.folders.set(parts.join("/"), []);
  }
  return index;
}

/** A store in a .gma or .vpk. The index is read at the first look-up, and each file when it is needed. */
export abstract class PackedStore<Entry extends { path: string }> implements Store {
  readonly isLoose = false;
  /** If the index cannot be read, the store is treated as empty. */
  readonly index: () => Result<PackedIndex<Entry>>;
  /** Whether each folder holds files. Folders and file names are persisted, so later runs seldom read the index. */
  private readonly folders: () => ReadonlyMap<string, boolean>;
  private readonly fileNames: (folder: string) => ReadonlySet<string>;
  private readonly listings: (folder: string) => Listing;
  private readonly sources: (path: string) => Source | undefined;

  constructor(
    protected readonly files: TrackedFiles,
    readonly root: string,
    onFault?: (reason: string) => void,
  ) {
    const readAt: ReadAt = (offset, length) => {
      const bytes = files.bytes(root, offset, length);
      if (!bytes.ok) throw new FormatError(bytes.reason);
      return bytes.value;
    };
    this.index = files.cache.value(() => {
      const index = tryRead(() => indexOf(this.readIndex(readAt, files.facts(root)?.size ?? 0)));
      if (!index.ok) onFault?.(index.reason);
      return index;
    });
    const { cache } = files;
    const folders = cache.persistent(`folders of ${root}`, () =>
      Array.from(valueOf(this.index())?.folders ?? [], ([path, names]) => [path, names.length > 0] as const),
    );
    const names = cache.persistent(`files of ${root}`, (folder) => valueOf(this.index())?.folders.get(folder) ?? []);
    this.folders = cache.value(() => new Map(folders("")));
    this.fileNames = cache.memo((folder: string) => new Set(names(folder)));
    const subfolders = cache.value(() => groupBy([...this.folders().keys()].filter(Boolean), folderOf));
    this.listings = cache.memo((folder: string) => {
      const listed = (kind: FolderEntry["kind"], paths: Iterable<string> = []): FolderEntry[] =>
        Array.from(paths, (path) => ({ name: exactText(basename(path)), kind }));
      return listingOf([...listed("folder", subfolders().get(folder)), ...listed("file", this.filesIn(folder))]);
    });
    this.sources = files.cache.memo((path: string) => {
      const [found, bytes] = [this.locate(path), valueOf(this.bytes(path, SOURCE_BYTES))];
      return found === undefined || !bytes ? undefined : new Source(found, byteString(bytes));
    });
  }

  list(folder: string): Listing {
    const key = lowerCase(folder);
    return this.mayHold(key) && this.folders().has(key) ? this.listings(key) : EMPTY_LISTING;
  }

  locate(path: string): string | undefined {
    return this.has(path) ? join(this.root, exactText(lowerCase(path))) : undefined;
  }

  source(path: string): Source | undefined {
    return this.has(path) ? this.sources(lowerCase(path)) : undefined;
  }

  sourceAt(file: string): Source | undefined {
    return this.source(encode(relative(this.root, file)));
  }

  bytes(path: string, most: number, start = 0): Result<Uint8Array> | undefined {
    const entry = this.has(path) ? valueOf(this.index())?.files.get(lowerCase(path)) : undefined;
    return entry && this.readEntry(entry, most, start);
  }

  protected abstract readIndex(readAt: ReadAt, size: number): Entry[];
  protected abstract readEntry(entry: Entry, most: number, start: number): Result<Uint8Array>;
  /** False for a path that this kind of archive is never searched for, which avoids reading the index. */
  protected abstract mayHold(path: string): boolean;

  private filesIn(folder: string): ReadonlySet<string> | undefined {
    return this.folders().get(folder) ? this.fileNames(folder) : undefined;
  }

  private has(path: string): boolean {
    const key = lowerCase(path);
    return this.mayHold(key) && (this.filesIn(folderOf(key))?.has(basename(key)) ?? false);
  }
}
