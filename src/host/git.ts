// The files of a git revision, read from the repository with nothing checked out.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { dirname, extname } from "node:path";
import { failure, type Result, success } from "../base/result.js";
import type { Revision, RevisionFailure } from "../files/host.js";
import { resolve } from "../files/paths.js";
import { DISK, nativePath } from "./disk.js";
import { LARGEST_POINTER, lfsFile } from "./git-lfs.js";
import { codeOf } from "./system-errors.js";

/** Starting git is slow, so files of one kind are fetched together, up to this size. */
const BATCH_BYTES = 16 * 1024 * 1024;
const MOST_BYTES = 256 * 1024 * 1024;
const BLOB = /^100\d+ blob (\w+) +(\d+)\t([^]+)$/;
const UNREADABLE = failure("git cannot read it");

interface GitBlob {
  id: string;
  size: number;
  path: string;
}

function git(folder: string, args: string[], input = "", maxBuffer = MOST_BYTES): SpawnSyncReturns<Buffer> {
  // Windows looks for a program in the current folder first, so that must not be the addon.
  const cwd = dirname(process.execPath);
  return spawnSync("git", ["-C", nativePath(folder), ...args], { cwd, input, maxBuffer, windowsHide: true });
}

const errorTextOf = ({ stderr }: SpawnSyncReturns<Buffer>): string => String(stderr).trim();

class Blobs {
  private readonly contents = new Map<string, Buffer>();

  constructor(
    private readonly folder: string,
    private readonly all: readonly GitBlob[],
  ) {}

  read(blob: GitBlob, offset: number, length: number): Result<Uint8Array> {
    const end = offset + length;
    if (end > MOST_BYTES) return failure("it is too large to read from git");
    if (blob.size <= BATCH_BYTES && !this.contents.has(blob.id)) this.fetchWith(blob);
    // For a large file, git is stopped once it has sent enough.
    const bytes = this.contents.get(blob.id) ?? git(this.folder, ["cat-file", "blob", blob.id], "", end + 1).stdout;
    return bytes.length < end ? UNREADABLE : success(bytes.subarray(offset, end));
  }

  /** The text of each small file, which may be a Git LFS pointer. */
  smallTexts(): Map<string, string> {
    this.fetch(this.all.filter(({ size }) => size < LARGEST_POINTER));
    return new Map([...this.contents].map(([id, bytes]) => [id, bytes.toString("latin1")]));
  }

  private fetchWith(wanted: GitBlob): void {
    let room = BATCH_BYTES - wanted.size;
    const sameExtension = this.all.filter(
      ({ id, path, size }) => extname(path) === extname(wanted.path) && !this.contents.has(id) && (room -= size) >= 0,
    );
    this.fetch([wanted, ...sameExtension]);
  }

  private fetch(blobs: readonly GitBlob[]): void {
    const ids = new Set(blobs.map(({ id }) => `${id}\n`));
    const { stdout } = git(this.folder, ["cat-file", "--batch"], [...ids].join(""));
    for (let at = 0, end = stdout.indexOf("\n"); end >= 0; end = stdout.indexOf("\n", at)) {
      const [id = "", , size] = stdout.toString("latin1", at, end).split(" ");
      at = end + 1;
      if (size === undefined) continue;
      this.contents.set(id, stdout.subarray(at, at + Number(size)));
      at += Number(size) + 1;
    }
  }
}

/** Lists the files of a revision. Its name is passed on standard input, so git can never take it for an option. */
export function readRevision(folder: string, name: string): Revision | RevisionFailure {
  const about = git(folder, ["rev-parse", "--is-shallow-repository", "--git-common-dir", "--show-prefix"]);
  if (about.error)
    return codeOf(about.error) === "ENOENT" ? { fault: "no-git" } : { fault: "refused", reason: about.error.message };
  if (about.status !== 0) return { fault: "refused", reason: errorTextOf(about).replace(/^fatal: /, "") };
  const [shallow, common = "", prefix = ""] = String(about.stdout).split("\n");
  const answer = /[\0\r\n]/.test(name)
    ? ""
    : String(git(folder, ["cat-file", "--batch-check"], `${name}^{tree}\n`).stdout);
  const tree = /^([0-9a-f]+) tree \d+\n$/.exec(answer)?.[1];
  if (tree === undefined) return { fault: shallow === "true" ? "shallow" : "unknown" };

  const listed = git(folder, ["ls-tree", "-r", "-l", "-z", "--full-tree", tree]);
  if (listed.status !== 0) return { fault: "refused", reason: listed.error?.message ?? errorTextOf(listed) };
  const all = String(listed.stdout)
    .split("\0")
    .flatMap((line): GitBlob[] => {
      const [, id, size, path] = BLOB.exec(line) ?? [];
      return id === undefined || path === undefined ? [] : [{ id, size: Number(size), path }];
    });
  const blobs = new Blobs(folder, all);
  const texts = blobs.smallTexts();
  const folders = { checkout: resolve(folder, prefix.replace(/[^/]+/g, "..")), git: resolve(folder, common) };
  return {
    prefix,
    files: all.map(
      (blob) =>
        lfsFile(DISK, folders, blob.path, texts.get(blob.id) ?? "") ?? {
          ...blob,
          read: (offset, length) => blobs.read(blob, offset, length),
        },
    ),
  };
}
