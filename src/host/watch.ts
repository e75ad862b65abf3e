// Tells which files change in a set of folders.
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";

/** An editor saves in several steps, so events are gathered for this long. */
const SETTLE_MILLISECONDS = 60;

export class FolderWatcher {
  /** Each watcher and its folders. Replacing a watcher that is still needed would lose its pending events. */
  private readonly watchers = new Map<FSWatcher, readonly string[]>();
  /** Set when a folder was deleted. If it is created again, it needs a new watcher. */
  private hasLostFolder = false;
  private readonly changes = new Set<string>();
  private wake = (): void => undefined;

  /** Watches these folders from now on. A new folder counts as changed, since it was read before it was watched. */
  async follow(folders: ReadonlySet<string>): Promise<void> {
    const retained = new Map(
      this.hasLostFolder ? [] : [...this.watchers].filter(([, paths]) => paths.some((folder) => folders.has(folder))),
    );
    const unwanted = [...this.watchers.keys()].filter((watcher) => !retained.has(watcher));
    const watched = new Set([...retained.values()].flat());
    const added = [...folders].filter((folder) => !watched.has(folder));
    this.hasLostFolder = false;
    for (const watcher of unwanted) this.watchers.delete(watcher);
    await Promise.all(unwanted.map((watcher) => watcher.close()));
    if (added.length === 0) return;
    const watcher = watch(added, { depth: 0, ignoreInitial: true, followSymlinks: true, atomic: false })
      .on("all", (event, path) => {
        if (event === "unlinkDir") this.hasLostFolder = true;
        this.record(path);
      })
      // chokidar lists a folder before it watches it. It never learns of a file that was made in between, and so would
      // not tell of that file's deletion.
      .on("raw", (_, name, details) => {
        const { watchedPath = "" } = details as { watchedPath?: string };
        if (name && added.includes(watchedPath)) this.record(join(watchedPath, name));
      })
      .on("error", () => undefined);
    this.watchers.set(watcher, added);
    await once(watcher, "ready").catch(() => undefined);
    for (const folder of added) this.record(folder);
  }

  /** Waits for the next changes, and gives their paths. */
  async next(): Promise<string[]> {
    if (this.changes.size === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    await setTimeout(SETTLE_MILLISECONDS);
    const paths = [...this.changes];
    this.changes.clear();
    return paths;
  }

  async close(): Promise<void> {
    await Promise.all([...this.watchers.keys()].map((watcher) => watcher.close()));
  }

  private record(path: string): void {
    this.changes.add(path);
    this.wake();
  }
}

/**
 * Calls `round` at once, then with the paths that have changed whenever some do, until it returns false. `folders` says
 * what the last round has read.
 */
export async function onEachChange(
  folders: () => ReadonlySet<string>,
  round: (changed: string[] | undefined) => Promise<boolean>,
): Promise<void> {
  const watcher = new FolderWatcher();
  try {
    for (let changed: string[] | undefined; await round(changed); changed = await watcher.next())
      await watcher.follow(folders());
  } finally {
    await watcher.close();
  }
}
