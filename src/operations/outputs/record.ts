// Reads and writes .photonc-copies.json, the record of the files that photonc wrote in an output folder.
import * as z from "zod/mini";
import { failure, type Result, success } from "../../base/result.js";
import type { FileSystem } from "../../files/file-system.js";
import { join } from "../../files/paths.js";

export const RECORD_NAME = ".photonc-copies.json";

const RECORD_MEGABYTES = 16;

const ENTRY = z.object({
  /** Below the output folder, with slashes. */
  path: z.string(),
  /** Holds both the old and the new checksum while a file is being replaced, and after an interrupted run. */
  sha256: z.array(z.string()),
  /** Equal for the files that one addon's builds wrote. */
  group: z.optional(z.string()),
  /** The file looked like the output of a version that kept no checksums, so it may have been edited. */
  unproven: z.optional(z.boolean()),
});

const RECORD = z.union([
  z.object({ format: z.literal(1), copies: z.record(z.string(), z.string()) }),
  z.object({ format: z.literal(2), files: z.array(ENTRY) }),
]);

export type RecordEntry = z.infer<typeof ENTRY>;
export type StoredRecord = z.infer<typeof RECORD>;

/** A record is committed and shared, so its paths are not trusted to stay inside the folder. */
export const isPlainPath = (path: string): boolean =>
  path !== RECORD_NAME && !/[\\\0]|^[A-Za-z]:/.test(path) && path.split("/").every((part) => !/^\.{0,2}$/.test(part));

/** A folder without a record reads as one of format 1 that lists nothing. */
export function readRecord(files: FileSystem, folder: string): Result<StoredRecord> {
  const path = join(folder, RECORD_NAME);
  const facts = files.stat(path);
  if (!facts) return success({ format: 1, copies: {} });
  if (facts.kind !== "file") return failure("it is not a regular file");
  if (facts.size > RECORD_MEGABYTES * 1024 * 1024) return failure(`it is larger than ${RECORD_MEGABYTES} MB`);
  const bytes = files.read(path, 0, facts.size);
  if (!bytes.ok) return bytes;
  try {
    const { data } = RECORD.safeParse(JSON.parse(new TextDecoder().decode(bytes.value)));
    return data ? success(data) : failure("it is damaged, or a newer photonc wrote it");
  } catch {
    return failure("it is not JSON in UTF-8, as after a merge conflict");
  }
}

/** One line for each file, in order, so that git can merge two records. */
export function recordContent(entries: Iterable<RecordEntry>): Uint8Array {
  const lines = [...entries]
    .sort((a, b) => (a.path < b.path ? -1 : 1))
    .map(({ path, sha256, group, unproven }) => `    ${JSON.stringify({ path, sha256, group, unproven })}`);
  return new TextEncoder().encode(`{\n  "format": 2,\n  "files": [\n${lines.join(",\n")}\n  ]\n}\n`);
}
