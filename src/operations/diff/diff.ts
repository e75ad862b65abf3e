import type { Host } from "../../files/host.js";
import type { Options } from "../../project/options.js";
import type { LibraryChange, LibraryDiff } from "./types.js";
import { compareLibraries } from "./compare.js";
import { onBoth } from "./differences.js";
import { openSide } from "./sides.js";

export interface DiffOptions extends Omit<Options, "paths"> {
  /** A folder, a .gma file or a git revision. */
  old: string;
  /** A folder, a .gma file or a git revision. The default is the working tree. */
  new?: string | undefined;
}

/** Compares two versions of an addon: what Photon 2 compiles of them, and all their other Lua code. */
export async function diff(host: Host, { old, new: now, ...options }: DiffOptions): Promise<LibraryDiff> {
  const inHalf = (half: number): Options => ({
    ...options,
    onProgress: (done, path, files) => options.onProgress?.((half + done) / 2, path, files),
  });
  const sides = { old: await openSide(host, old, inHalf(0)), new: await openSide(host, now, inHalf(1)) };
  const changes = compareLibraries(sides);
  const total = (amount: (change: LibraryChange) => number | boolean): number =>
    changes.reduce((sum, change) => sum + Number(amount(change)), 0);
  return {
    format: 1,
    ...onBoth(sides, ({ label }) => label),
    changes,
    summary: {
      added: total(({ change }) => change === "added"),
      removed: total(({ change }) => change === "removed"),
      changed: total(({ change }) => change === "changed"),
      breaking: total(({ breaking }) => breaking),
      newErrors: total(({ newErrors }) => newErrors.length),
      fixedErrors: total(({ fixedErrors }) => fixedErrors.length),
    },
  };
}
