// The operation behind `check`: one check, or a checker that redoes only what has changed.
import type { Host } from "../files/host.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import type { CheckOptions } from "../project/options.js";
import type { Report } from "../project/report.js";
import { contentOf, Workspace } from "../project/workspace.js";
import { FixableMarker } from "./fixable.js";

/** @internal */
export async function check(host: Host, options: CheckOptions, files?: TrackedFiles): Promise<Report> {
  const workspace = new Workspace(host, options, { files, usesBaselines: options.baseline ?? true });
  return new FixableMarker(host, options).report(await workspace.fileReports(), workspace);
}

/** What has changed since the last check. */
export interface Changes {
  /** Files and folders that were added, changed or deleted on disk. */
  changed?: readonly string[] | undefined;
  /** New content that stands in for files. Null stands for a file that is gone, and undefined goes back to the disk. */
  contents?: Readonly<Record<string, string | Uint8Array | null | undefined>> | undefined;
}

export interface Checker {
  /**
   * Checks again, redoing only the files that changed and those that depend on them. Without `changes` it reads every
   * input again to find them.
   */
  check(changes?: Changes): Promise<Report>;
  /** How many files the last check redid. */
  readonly redone: number;
  /** The folders in which a change can alter the report. */
  readonly folders: ReadonlySet<string>;
}

export function createChecker(host: Host, options: CheckOptions): Checker {
  const workspace = new Workspace(host, options, { repeats: true, usesBaselines: options.baseline ?? true });
  const marker = new FixableMarker(host, options);
  let latest: Promise<unknown> = Promise.resolve();
  const checkAfter = async (changes: Changes | undefined): Promise<Report> => {
    for (const target of [workspace, marker.workspace]) {
      target.files.changed(changes && (changes.changed ?? []).map((path) => target.resolve(path)));
      target.edit(
        Object.entries(changes?.contents ?? {}).map(([path, content]) => [target.resolve(path), contentOf(content)]),
      );
    }
    return marker.report(await workspace.fileReports(), workspace);
  };
  return {
    // One check at a time, so that none sees the changes of the next.
    check: (changes) => (latest = latest.catch(() => undefined).then(() => checkAfter(changes))) as Promise<Report>,
    get redone() {
      return workspace.redone;
    },
    get folders() {
      return new Set([...workspace.files.folders].map((folder) => host.nativePath(folder)));
    },
  };
}
