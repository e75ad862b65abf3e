// Migrates an output folder whose record has format 1, which has checksums for copied files only. The other outputs
// of those versions are recognised by their first bytes.
import { byteString } from "../../assets/bytes.js";
import { checksum } from "../../base/checksum.js";
import { valueOf } from "../../base/result.js";
import { encode } from "../../base/text.js";
import type { FileSystem } from "../../files/file-system.js";
import { basename, join } from "../../files/paths.js";
import { BUILT_HEADER } from "../../loader/intent.js";
import { fileNameOf } from "./file-names.js";
import { checksumOf, withoutCrlf } from "./checksum.js";
import { type RecordEntry, isPlainPath } from "./record.js";

/** The folders and extensions of the outputs that format 1 does not list. A flat copy of a vehicle has no header. */
const PLACES = { "": /\.(?:json|lua)$/, vehicles: /\.json$/, "lua/photon-v2/library/components": /\.lua$/ };

const START_BYTES = 2048;
const DOCUMENT =
  /^\{\n {2}"format": 1,\n {2}"kind": "(?:component|vehicle)",\n {2}"name": ("(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[\da-f]{4})*")/;
const TIMELINE = /^\{\n {2}"format": 1,\n {2}"timelines": \[/;
/** Later pages have a `generator` line after the charset. */
const PAGE =
  /^<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<meta name="viewport".*\n.*\n.*\n<title>[^<]* - photonc preview<\/title>\n<style>/;
const PAGE_END = "</script>\n</body>\n</html>\n";

function looksBuilt(path: string, start: Uint8Array): boolean {
  const text = new TextDecoder().decode(withoutCrlf(start));
  if (path.endsWith(".lua")) return text.startsWith(`${BUILT_HEADER}\n`);
  const quoted = DOCUMENT.exec(text)?.[1];
  // A document that is not named after its component is a person's copy, not an output.
  return quoted ? basename(path) === `${fileNameOf(encode(JSON.parse(quoted) as string))}.json` : TIMELINE.test(text);
}

/** The entries for a folder whose record has format 1, or which has none. `copies` is what that record lists. */
export async function migratedEntries(
  files: FileSystem,
  folder: string,
  copies: Record<string, string>,
): Promise<RecordEntry[]> {
  const read = (path: string, most = Infinity): Uint8Array | undefined => {
    const facts = files.stat(join(folder, path));
    return facts?.kind === "file" ? valueOf(files.read(join(folder, path), 0, Math.min(most, facts.size))) : undefined;
  };
  const entries: RecordEntry[] = [];
  for (const [path, stored] of Object.entries(copies)) {
    const content = isPlainPath(path) && read(path);
    if (!content) continue;
    const text = byteString(content).replaceAll("\r\n", "\n");
    entries.push({ path, sha256: stored === `${text.length}-${checksum(text)}` ? [await checksumOf(content)] : [] });
  }
  for (const [place, ending] of Object.entries(PLACES)) {
    for (const { name, kind } of files.list(join(folder, place)) ?? []) {
      const path = join(place, name);
      const start = kind === "file" && ending.test(name) && !Object.hasOwn(copies, path) && read(path, START_BYTES);
      const content = start && looksBuilt(path, start) && read(path);
      if (content) entries.push({ path, sha256: [await checksumOf(content)], unproven: true });
    }
  }
  return entries;
}

/** Whether this is a page from before pages held their checksum. */
export function isPageWithoutChecksum(content: Uint8Array): boolean {
  const text = byteString(withoutCrlf(content));
  return PAGE.test(text) && text.endsWith(PAGE_END);
}
