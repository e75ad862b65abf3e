// Copies files unchanged for `build --layout addon`, so that the output has all the Lua of the original addon.
import { bytesOf, isSameBytes } from "../../assets/bytes.js";
import { UsageError } from "../../base/errors.js";
import type { Source } from "../../base/source.js";
import { basename, isInside } from "../../files/paths.js";
import type { TrackedFiles } from "../../files/tracked-files.js";
import type { LibraryFile } from "../../loader/library-file.js";
import type { AddonFiles } from "./addon-files.js";
import type { OutputLayout } from "./layout.js";

export interface Output {
  name: string;
  /** `file` is any other file that the layout `addon` copies. */
  kind: "component" | "vehicle" | "file";
  /** Below the output folder, with slashes. */
  path: string;
  content: Uint8Array;
  /** True unless the output folder already held this content under this path. */
  changed: boolean;
}

/** @internal */
export class Copier {
  /** The files that were copied. */
  readonly originals = new Set<string>();

  /** Copies are added to `outputs`, whose keys are paths in lower case. */
  constructor(
    private readonly outputs: Map<string, Output>,
    private readonly layout: OutputLayout,
    private readonly files: TrackedFiles,
  ) {}

  libraryFile(file: LibraryFile): void {
    this.copy(file.source.path, this.layout.pathOfCopy(file.source.path, file));
  }

  /** Copies a file's includes. Built Lua needs them too, since it keeps functions and calls such as `AddCSLuaFile`. */
  includesOf(file: LibraryFile): void {
    for (const [path, source] of this.layout.includedBy(file, this.files))
      if (!this.isConverted(path, source)) this.copy(source.path, path);
  }

  /** Copies an addon's other Lua if its whole library was asked for. Returns the paths that were not copied. */
  restOf({ library, code, content }: AddonFiles, asked: readonly string[]): string[] {
    if (asked.some((path) => isInside(path, library))) for (const [path, original] of code) this.copy(original, path);
    return [...content, ...[...code.values()].filter((original) => !this.originals.has(original))];
  }

  /** An included component file that was built needs no copy, since the built file takes its place. */
  private isConverted(path: string, { text }: Source): boolean {
    return this.outputs.has(path.toLowerCase()) && text.includes("LibraryComponent");
  }

  private copy(original: string, path: string): void {
    const content = this.contentOf(original);
    const existing = this.outputs.get(path.toLowerCase());
    if (existing && !isSameBytes(existing.content, content))
      throw new UsageError(`${original} and "${existing.name}" would both be written to ${path}. Rename one of them`);
    if (!existing)
      this.outputs.set(path.toLowerCase(), { name: basename(path), kind: "file", path, content, changed: true });
    this.originals.add(original);
  }

  /** Reads the file again, because a `Source` is cut off at the size limit and a copy must be whole. */
  private contentOf(path: string): Uint8Array {
    const text = this.files.system.readText(path, 0, this.files.facts(path)?.size ?? 0);
    if (!text.ok) throw new UsageError(`cannot copy ${path}: ${text.reason}`);
    return bytesOf(text.value);
  }
}
