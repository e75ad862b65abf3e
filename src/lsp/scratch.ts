// Read-only temporary files that the server writes for an editor to open. They are removed when the server exits.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isInside, join, resolve } from "../files/paths.js";
import { portablePath } from "../host/disk.js";

const READ_ONLY = 0o444;
const written = new Map<string, string>();
let root: string | undefined;

function newRoot(): string {
  const folder = resolve("", portablePath(mkdtempSync(join(tmpdir(), "photonc-"))));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const isScratch = (path: string): boolean =>
  root !== undefined && isInside(root.toLowerCase(), path.toLowerCase());

/** Writes a temporary file and returns its path. `name` may come from an archive, so ".." in it is made harmless. */
export function scratchFile(name: string, text: string): string {
  const path = join((root ??= newRoot()), name.replace(/[^\w./ -]|\.(?=\.)/g, "_"));
  if (written.get(path) !== text) {
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    writeFileSync(path, text, { mode: READ_ONLY });
    written.set(path, text);
  }
  return path;
}
