// Writes the outputs of `build` and `preview`. A file is replaced or removed only if it is exactly as photonc wrote it.
import { isSameBytes } from "../../assets/bytes.js";
import { groupBy } from "../../base/collections.js";
import { UsageError } from "../../base/errors.js";
import { type Result, success } from "../../base/result.js";
import { exists, staysInside } from "../../files/file-system.js";
import type { Host } from "../../files/host.js";
import { basename, dirname, join } from "../../files/paths.js";
import { checksumOf, contentAt, withoutCrlf } from "./checksum.js";
import { isPageWithoutChecksum, migratedEntries } from "./migration.js";
import { matchesItsChecksum, withChecksum } from "./page-checksum.js";
import { type RecordEntry, isPlainPath, readRecord, RECORD_NAME, recordContent } from "./record.js";
import { type Protection, refuseInputs, refuseObstacles, refuseToReplace } from "./refusals.js";

export interface OutputFile {
  /** Below the folder, with slashes. */
  path: string;
  content: Uint8Array;
}

export interface WriteOptions extends Protection {
  /** The paths to remove. Only files with the status `written` are removed. */
  remove?: readonly string[];
  /** Stored with each file, to tell apart the outputs of several addons. */
  group?: string;
}

/**
 * `free`: missing or empty. `written`: exactly as photonc wrote it. `edited`: written by photonc, then changed.
 * `unproven`: looks like the output of a version that kept no checksums. `foreign`: anything else.
 */
export type FileStatus = "free" | "written" | "unproven" | "edited" | "foreign";

/** An unproven file is saved here before it is replaced. */
const BACKUP_FOLDER = ".photonc-backup";

async function entriesIn({ files }: Host, folder: string): Promise<Result<RecordEntry[]>> {
  const record = readRecord(files, folder);
  if (!record.ok) return record;
  if (record.value.format === 1) return success(await migratedEntries(files, folder, record.value.copies));
  return success(record.value.files.filter(({ path }) => isPlainPath(path)));
}

export class OutputFolder {
  readonly entries: readonly RecordEntry[];
  private readonly byLowerCase: Map<string, RecordEntry[]>;

  private constructor(
    private readonly host: Host,
    readonly path: string,
    private readonly record: Result<RecordEntry[]>,
  ) {
    this.entries = record.ok ? record.value : [];
    this.byLowerCase = groupBy(this.entries, (entry) => entry.path.toLowerCase());
  }

  /** The folder need not exist yet. */
  static async open(host: Host, path: string): Promise<OutputFolder> {
    return new OutputFolder(host, path, await entriesIn(host, path));
  }

  /** The record's entry for a path. It may differ in letter case if the disk treats both names as one file. */
  entryOf(path: string): RecordEntry | undefined {
    const similar = this.byLowerCase.get(path.toLowerCase()) ?? [];
    const identityOf = (candidate: string): string | undefined =>
      this.host.files.stat(this.absolutePathOf(candidate))?.identity;
    return (
      similar.find((entry) => entry.path === path) ??
      similar.find((entry) => identityOf(path) !== undefined && identityOf(entry.path) === identityOf(path))
    );
  }

  async statusOf(path: string): Promise<FileStatus> {
    const { files } = this.host;
    const place = this.absolutePathOf(path);
    if ((files.stat(place)?.size ?? 0) === 0) return "free";
    const content = files.isLink(place) ? undefined : contentAt(files, place);
    if (!content) return "foreign";
    const entry = this.entryOf(path);
    if (entry?.sha256.includes(await checksumOf(content))) return entry.unproven ? "unproven" : "written";
    if (await matchesItsChecksum(path, content)) return "written";
    if (isPageWithoutChecksum(content)) return "unproven";
    return entry ? "edited" : "foreign";
  }

  /** The current content of a path. Throws when a link would lead a write there out of the folder. */
  contentOf(path: string): Uint8Array | undefined {
    const { files } = this.host;
    const place = this.absolutePathOf(path);
    if (exists(files, this.path) && !staysInside(files, this.path, dirname(place)))
      throw new UsageError(`cannot write ${place}: its folder is a link that leads out of ${this.path}`);
    return contentAt(files, place);
  }

  /**
   * Writes and records the files, or rejects with a UsageError before it has changed anything when one may not be replaced.
   * Returns the paths of the backups that it made.
   */
  async write(outputs: readonly OutputFile[], options: WriteOptions): Promise<string[]> {
    if (outputs.length === 0) return [];
    const reserved = outputs.find(({ path }) => basename(path).toLowerCase() === RECORD_NAME);
    if (reserved)
      throw new UsageError(`cannot write ${this.absolutePathOf(reserved.path)}: photonc keeps this name for itself`);
    if (!this.record.ok && !options.force)
      throw new UsageError(
        `cannot read ${this.absolutePathOf(RECORD_NAME)}, which lists the files that photonc wrote: ${this.record.reason}\n` +
          "nothing was written. Restore it, or add --force to start it again and replace whatever is in the way",
      );
    const changed = await this.changedAmong(outputs, options);
    const backups = await this.backupsFor(outputs, changed);
    const [during, after]: [RecordEntry[], RecordEntry[]] = [[], []];
    for (const { path, content } of outputs) {
      const entry = { path, sha256: [await checksumOf(content)], group: options.group };
      const old = this.entryOf(path);
      after.push(entry);
      const isReplaced = old !== undefined && changed.has(path) && !old.sha256.includes(entry.sha256[0] ?? "");
      during.push(isReplaced ? { ...old, path, sha256: [...old.sha256, ...entry.sha256] } : (old ?? entry));
    }
    const removed: string[] = [];
    for (const path of options.remove ?? []) if ((await this.statusOf(path)) === "written") removed.push(path);

    // Checksums are stored first, so that after an interrupted run the next one still recognises every file.
    if (changed.size > 0) await this.store(during);
    await this.put([...backups, ...outputs.filter(({ path }) => changed.has(path))]);
    if (removed.length > 0) await (await this.host.writer()).remove(removed.map((path) => this.absolutePathOf(path)));
    await this.store(after, removed);
    return backups.map(({ path }) => path);
  }

  /** Like `write`, for an HTML page. A page holds its own checksum, so no record is written. */
  async writePage({ path, content }: OutputFile, protection: Protection): Promise<string[]> {
    const page = { path, content: await withChecksum(path, content) };
    const changed = await this.changedAmong([page], protection);
    const backups = await this.backupsFor([page], changed);
    if (changed.size > 0) await this.put([...backups, page]);
    return backups.map((backup) => backup.path);
  }

  private absolutePathOf(path: string): string {
    return join(this.path, path);
  }

  /** The status of each file that differs from its output. Throws when one may not be replaced. */
  private async changedAmong(outputs: readonly OutputFile[], protection: Protection): Promise<Map<string, FileStatus>> {
    const places = outputs.map(({ path }) => this.absolutePathOf(path));
    refuseInputs(this.host.files, places, protection);
    refuseObstacles(this.host, places, protection);
    const changed = new Map<string, FileStatus>();
    for (const { path, content } of outputs) {
      const existing = this.contentOf(path);
      if (!existing || !isSameBytes(existing, content)) changed.set(path, await this.statusOf(path));
    }
    const blocked = [...changed].flatMap(([path, status]) =>
      status === "edited" || status === "foreign"
        ? { path: this.absolutePathOf(path), isEdited: status === "edited" }
        : [],
    );
    if (!protection.force) refuseToReplace(blocked, protection);
    return changed;
  }

  /** Copies of the unproven files that these outputs replace, except those that are saved already. */
  private async backupsFor(outputs: readonly OutputFile[], changed: Map<string, FileStatus>): Promise<OutputFile[]> {
    const backups: OutputFile[] = [];
    for (const { path, content } of outputs) {
      const existing = changed.get(path) === "unproven" && this.contentOf(path);
      if (!existing || isSameBytes(withoutCrlf(existing), withoutCrlf(content))) continue;
      const backup = `${BACKUP_FOLDER}/${basename(path)}.${(await checksumOf(existing)).slice(0, 8)}.bak`;
      if (!this.contentOf(backup)) backups.push({ path: backup, content: existing });
    }
    return backups;
  }

  private async put(outputs: readonly OutputFile[]): Promise<void> {
    if (outputs.length === 0) return;
    const writer = await this.host.writer();
    await writer.put(outputs.map(({ path, content }) => ({ path: this.absolutePathOf(path), content })));
  }

  /** Updates the record. It is read again first, since a concurrent run may have added to it. */
  private async store(entries: readonly RecordEntry[], removed: readonly string[] = []): Promise<void> {
    const { files } = this.host;
    const writer = await this.host.writer();
    const now = readRecord(files, this.path);
    const stored = now.ok && now.value.format === 2 ? now.value.files : this.entries;
    const dropped = new Set([...removed, ...entries.map(({ path }) => this.entryOf(path)?.path)]);
    const before = new Set(this.entries.map(({ path }) => path));
    // A concurrent run records files before writing them, so only old entries are dropped when their file is missing.
    const others = stored.filter(
      ({ path }) =>
        isPlainPath(path) && !dropped.has(path) && (!before.has(path) || exists(files, this.absolutePathOf(path))),
    );
    const content = recordContent(new Map([...others, ...entries].map((entry) => [entry.path, entry])).values());
    const path = this.absolutePathOf(RECORD_NAME);
    const existing = now.ok ? contentAt(files, path) : undefined;
    if (!existing || !isSameBytes(withoutCrlf(existing), content)) await writer.put([{ path, content }]);
  }
}
