// Runs `check` with the results that an earlier run cached. When no input has changed, the compiler is not even loaded.
import { Cache } from "../files/cache.js";
import type { Host } from "../files/host.js";
import { PersistedCache } from "../files/persisted-cache.js";
import { Snapshot, type SnapshotData } from "../files/snapshot.js";
import { TrackedFiles } from "../files/tracked-files.js";
import type { CheckOptions } from "../project/options.js";
import type { Report } from "../project/report.js";

interface CachedRun extends SnapshotData {
  report: Report;
  notices: string[];
}

/** The cache key: everything that a run depends on besides files. */
function keyOf(
  host: Host,
  { paths = [], cwd, libraries = [], gameDir, config, baseline = true }: CheckOptions,
): string {
  const game = gameDir === "auto" ? [host.gameDirSetting, host.steamFolders()] : host.gameDirSetting === gameDir;
  return JSON.stringify([host.cwd, cwd, paths, libraries, gameDir, game, config, baseline]);
}

export async function checkWithCache(host: Host, options: CheckOptions): Promise<Report> {
  const notices: string[] = [];
  const onNotice = (message: string): void => {
    notices.push(message);
    options.onNotice?.(message);
  };
  const store =
    options.cache && !options.contents && !options.onLibraryProblem
      ? await host.openCacheStore((text) => options.onNotice?.(text))
      : undefined;
  if (!store) return (await import("./check.js")).check(host, options);

  const key = keyOf(host, options);
  const text = store.load(key);
  const earlier = text === undefined ? undefined : (JSON.parse(text) as CachedRun);
  const persisted = new PersistedCache(new Snapshot(earlier), store.digest);
  const files = new TrackedFiles(host.files, new Cache({ persisted, onNotice }));
  if (earlier && files.cache.hasSameInputs()) {
    earlier.notices.forEach(onNotice);
    return earlier.report;
  }
  const report = await (await import("./check.js")).check(host, options, files);
  store.save(key, JSON.stringify({ report, notices, ...persisted.snapshot() } satisfies CachedRun));
  return report;
}
