import type { ReadAt } from "../assets/bytes.js";
import { type ArchiveEntry, readArchiveIndex } from "../assets/gma.js";
import type { Result } from "../base/result.js";
import { PackedStore } from "./packed-store.js";

/** An addon that is a .gma file. */
export class ArchiveStore extends PackedStore<ArchiveEntry> {
  protected readIndex(readAt: ReadAt, size: number): ArchiveEntry[] {
    return readArchiveIndex(readAt, size);
  }

  protected readEntry({ offset, size }: ArchiveEntry, most: number, start: number): Result<Uint8Array> {
    return this.files.bytes(this.root, offset + start, Math.max(0, Math.min(size - start, most)));
  }

  protected mayHold(): boolean {
    return true;
  }
}
