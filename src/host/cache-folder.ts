// The folder in which results are cached between runs. Errors here are ignored, since a lost cache only costs time.
import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import type { CacheStore } from "../files/host.js";
import { valueOf } from "../base/result.js";
import { dirname, join, resolve, upwardsFrom } from "../files/paths.js";
import { attempt, DISK, portablePath } from "./disk.js";
import { digest } from "./digest.js";

/** The build writes a digest of the source here. */
declare const PHOTONC_BUILD: string | undefined;
/** Includes V8's version, so that the first check with a new V8 loads the compiler and V8's code cache covers it. */
const BUILD = `${typeof PHOTONC_BUILD === "string" ? PHOTONC_BUILD : "source"} ${process.versions.v8}`;

const MOST_BYTES = 100 * 1024 * 1024;
const MOST_FILES = 200;
const OWN_FILE = /^[0-9a-f]{40}\.photonc(?:\.\d+)?$/;
const CHECKSUM_LENGTH = 40;
const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;

export function usualCacheFolder(
  platform: string,
  env: Readonly<Record<string, string | undefined>>,
): string | undefined {
  const below = (folder: string | undefined, name: string): string | undefined =>
    folder && /^(?:[\\/]|[A-Za-z]:)/.test(folder) ? `${folder}/${name}` : undefined;
  if (platform === "win32") return below(env.LOCALAPPDATA, "photonc/Cache");
  if (platform === "darwin") return below(env.HOME, "Library/Caches/photonc");
  return below(env.XDG_CACHE_HOME, "photonc") ?? below(env.HOME, ".cache/photonc");
}

const ignoringErrors = <T>(work: () => T): T | undefined => valueOf(attempt(work));

/** Deletes the least recently used cache files when there are too many. Other files are left alone. */
function prune(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => OWN_FILE.test(name))
    .flatMap((name) => ignoringErrors(() => ({ path: join(folder, name), ...lstatSync(join(folder, name)) })) ?? [])
    .sort((a, b) => b.mtimeMs - a.mtimeMs);
  let bytes = 0;
  files.forEach(({ path, size }, i) => {
    if ((bytes += size) > MOST_BYTES || i >= MOST_FILES) ignoringErrors(() => rmSync(path));
  });
}

/** Paths that mark an addon. They are probed one by one, since listing the folders above a cache can be slow. */
const ADDON_MARKS = ["addon.json", ...["lua", "Lua", "LUA"].flatMap((lua) => [`${lua}/photon-v2`, `${lua}/autorun`])];

const isAddon = (folder: string): boolean => ADDON_MARKS.some((mark) => DISK.stat(join(folder, mark)));

/** Whether a folder is inside an addon, either as its path is written or once links are resolved. */
function liesInAddon(folder: string): boolean {
  const written = [...upwardsFrom(folder)];
  const real = valueOf(DISK.realPath(written.find((ancestor) => DISK.stat(ancestor)) ?? folder)) ?? folder;
  return [...new Set([...written, ...upwardsFrom(real)])].some(
    (ancestor) => ancestor !== dirname(ancestor) && isAddon(ancestor),
  );
}

/** Opens the cache. Undefined when there is no cache folder, or when that folder is inside an addon. */
export function openCacheStore(notify: (message: string) => void): CacheStore | undefined {
  const { env, platform } = process;
  const chosen = env.PHOTONC_CACHE_DIR?.trim().replace(/^"(.*)"$/, "$1") || undefined;
  const given = chosen ?? usualCacheFolder(platform, env);
  if (given === undefined) return undefined;
  const folder = resolve(portablePath(process.cwd()), portablePath(given));
  if (liesInAddon(folder)) {
    if (chosen)
      notify("PHOTONC_CACHE_DIR lies in an addon, where a cache could be uploaded or tampered with, so none is used");
    return undefined;
  }
  const pathOf = (key: string): string => join(folder, `${digest(BUILD + key)}.photonc`);
  // The checksum covers the key too, so that one key's file is never accepted for another key.
  const checksumOf = (key: string, content: Uint8Array): string => digest(BUILD + key + digest(content));
  return {
    digest,
    load: (key) =>
      ignoringErrors(() => {
        const stats = lstatSync(pathOf(key));
        if (!stats.isFile() || stats.size > MOST_BYTES || stats.uid !== (process.getuid?.() ?? stats.uid))
          return undefined;
        const bytes = readFileSync(pathOf(key));
        const content = bytes.subarray(CHECKSUM_LENGTH);
        if (Date.now() - stats.mtimeMs > DAY_MILLISECONDS)
          ignoringErrors(() => utimesSync(pathOf(key), new Date(), new Date()));
        return bytes.toString("latin1", 0, CHECKSUM_LENGTH) === checksumOf(key, content)
          ? content.toString()
          : undefined;
      }),
    save(key, text) {
      const temporary = `${pathOf(key)}.${process.pid}`;
      ignoringErrors(() => {
        const content = Buffer.from(text);
        if (content.length > MOST_BYTES / 2) return;
        mkdirSync(folder, { recursive: true, mode: 0o700 });
        writeFileSync(temporary, Buffer.concat([Buffer.from(checksumOf(key, content)), content]), {
          flag: "wx",
          mode: 0o600,
        });
        renameSync(temporary, pathOf(key));
        prune(folder);
      });
      if (DISK.stat(temporary)) ignoringErrors(() => rmSync(temporary));
    },
  };
}
