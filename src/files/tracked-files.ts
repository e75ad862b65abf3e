// File reads as inputs of the `Cache`. Reading through here lets a changed file invalidate exactly the results that
// used it.
import { LIMITS } from "../base/limits.js";
import { failure, type Result, success } from "../base/result.js";
import { Source } from "../base/source.js";
import { encode, lowerCase } from "../base/text.js";
import type { Cache, Query } from "./cache.js";
import type { FileStat, FileNames, FileSystem, FolderEntry } from "./file-system.js";
import { dirname, isInside, upwardsFrom } from "./paths.js";

/** A folder's entries in order, and by their names as lower-case bytes. */
export interface Listing {
  entries: readonly FolderEntry[];
  byName: ReadonlyMap<string, FolderEntry>;
}

export function listingOf(entries: FolderEntry[]): Listing {
  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  return { entries, byName: new Map(entries.map((entry) => [lowerCase(encode(entry.name)), entry])) };
}

/** One byte past the limit is enough to tell that a file is too large. */
export const SOURCE_BYTES = LIMITS.fileBytes + 1;

const unlessSame = <T>(next: T, previous: T | undefined, parts: (value: T) => unknown = (value) => value): T =>
  previous !== undefined && JSON.stringify(parts(previous)) === JSON.stringify(parts(next)) ? previous : next;

export class TrackedFiles {
  readonly kindOf: Query<string, FileStat["kind"] | undefined>;
  readonly isLink: Query<string, boolean>;
  readonly realPath: Query<string, Result<string>>;
  /** A folder that is missing or unreadable is empty. */
  readonly list: Query<string, Listing>;
  /** A text file's content. */
  readonly source: Query<string, Result<Source>>;
  /** A file's size and time stamp, which are compared instead of the content of a large file. */
  readonly facts: Query<string, FileStat | undefined>;
  /** The same tracked reads, for code that expects a plain file system. */
  readonly names: FileNames;
  /** An input that always counts as changed, so a later run recomputes whatever read it. */
  private readonly volatile: Query<string, undefined>;

  constructor(
    readonly system: FileSystem,
    readonly cache: Cache,
  ) {
    this.kindOf = cache.input("kind", (path) => system.stat(path)?.kind);
    this.isLink = cache.input("link", (path) => system.isLink(path));
    this.realPath = cache.input("real path", (path, previous) => unlessSame(system.realPath(path), previous));
    const entriesOf = ({ entries }: Listing): string => JSON.stringify(entries);
    this.list = cache.input<Listing>(
      "list",
      (folder, previous) => unlessSame(listingOf(system.list(folder) ?? []), previous, entriesOf),
      (listing) => cache.hashOf(() => entriesOf(listing)),
    );
    const stampOf = (facts: FileStat | undefined): string =>
      `${facts?.kind} ${facts?.size} ${facts?.stamp} ${facts?.identity}`;
    this.facts = cache.input<FileStat | undefined>(
      "facts",
      (path, previous) => unlessSame(system.stat(path), previous, stampOf),
      (facts) => (facts?.isFresh ? undefined : stampOf(facts)),
    );
    // Text is compared by its content, since reading it costs little and time stamps can be put back.
    this.source = cache.input<Result<Source>>(
      "source",
      (path, previous) => {
        const text = system.readText(path, 0, SOURCE_BYTES);
        if (!text.ok) return previous?.ok === false && previous.reason === text.reason ? previous : text;
        return previous?.ok && previous.value.text === text.value ? previous : success(new Source(path, text.value));
      },
      (source) => (source.ok ? cache.hashOf(() => source.value.text) : source.reason),
    );
    this.volatile = cache.input(
      "volatile",
      () => undefined,
      () => undefined,
    );
    this.names = {
      ignoresCase: system.ignoresCase,
      stat: (path) => (this.kindOf(path) ? { kind: this.kindOf(path) as FileStat["kind"] } : undefined),
      isLink: this.isLink,
      list: (folder) => this.list(folder).entries,
    };
  }

  /** Part of a large file. */
  bytes(path: string, offset: number, length: number): Result<Uint8Array> {
    const facts = this.cache.tracksDependencies ? this.facts(path) : undefined;
    const bytes = this.system.read(path, offset, length);
    // Another program may have locked the file for a moment, and the time stamp does not change when the lock ends.
    if (!bytes.ok && facts?.kind === "file") this.volatile(path);
    return bytes;
  }

  /** Where a link leads, provided that this is inside `root`. */
  linkWithin(root: string, link: string): Result<string> {
    const [inside, target] = [this.realPath(root), this.realPath(link)];
    if (!target.ok) return target;
    return inside.ok && isInside(inside.value, target.value)
      ? target
      : failure("it is a link that leads out of its addon");
  }

  /** The folders in which a change can alter what has been read. */
  get folders(): Set<string> {
    const read = [...this.list.keys(), ...[...this.source.keys(), ...this.facts.keys()].map(dirname)];
    return new Set([...new Set(read)].filter((folder) => this.system.stat(folder)?.kind === "folder"));
  }

  /** Invalidates the reads of paths that were added, changed or deleted. Without `paths`, it invalidates all. */
  changed(paths?: Iterable<string>): void {
    const named = paths && new Set(paths);
    if (named?.size === 0) return;
    const above = new Set([...(named ?? [])].flatMap((path) => [...upwardsFrom(path)]));
    const shortest = [...(named ?? [])].reduce((least, { length }) => Math.min(least, length), Infinity);
    const isAffected = (path: string): boolean => {
      if (!named || above.has(path)) return true;
      for (let slash = path.indexOf("/", shortest - 1); slash >= 0; slash = path.indexOf("/", slash + 1))
        if (named.has(path.slice(0, slash)) || named.has(path.slice(0, slash + 1))) return true;
      return false;
    };
    for (const input of [this.kindOf, this.isLink, this.realPath, this.list, this.source, this.facts])
      for (const path of input.keys()) if (isAffected(path)) input.invalidate(path);
  }
}
