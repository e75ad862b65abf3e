// Reads files inside a .gma archive. The path of such a file continues that of the archive, as in addon.gma/lua/a.lua.
import { URI } from "vscode-uri";
import { BYTE_ORDER_MARK, type Source } from "../base/source.js";
import { decode, encode } from "../base/text.js";
import { ArchiveStore } from "../files/archive-store.js";
import { Cache } from "../files/cache.js";
import { dirname, relative, resolve, upwardsFrom } from "../files/paths.js";
import { TrackedFiles } from "../files/tracked-files.js";
import { DISK, portablePath } from "../host/disk.js";
import { ARCHIVE_SCHEME } from "./editor-protocol.js";

/** The archive that a path leads into, if it does. */
export function archiveOf(path: string): string | undefined {
  const nearest = [...upwardsFrom(dirname(path))].find((ancestor) => DISK.stat(ancestor));
  return nearest !== undefined && DISK.stat(nearest)?.kind === "file" ? nearest : undefined;
}

export function archivedSource(path: string): Source | undefined {
  const archive = archiveOf(path);
  if (archive === undefined) return undefined;
  return new ArchiveStore(new TrackedFiles(DISK, new Cache()), archive).source(encode(relative(archive, path)));
}

export function pathInArchiveUri(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  if (parsed.scheme !== ARCHIVE_SCHEME) return undefined;
  return resolve("", portablePath(parsed.with({ scheme: "file" }).fsPath));
}

/** A file's text as an editor shows it: decoded, and without a byte order mark. */
export const shownText = ({ text }: Source): string =>
  decode(text.startsWith(BYTE_ORDER_MARK) ? text.slice(BYTE_ORDER_MARK.length) : text);
