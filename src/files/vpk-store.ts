import type { ReadAt } from "../assets/bytes.js";
import { type PackEntry, readPackIndex, volumePath } from "../assets/vpk.js";
import { failure, type Result, success } from "../base/result.js";
import { PackedStore } from "./packed-store.js";
import { basename } from "./paths.js";
import { CONTENT_FOLDER } from "./store.js";

/** A .vpk file of the game. It is asked for assets alone, so the search for Lua never reads its index. */
export class VpkStore extends PackedStore<PackEntry> {
  protected readIndex(readAt: ReadAt, size: number): PackEntry[] {
    return readPackIndex(readAt, size);
  }

  protected readEntry({ pieces }: PackEntry, most: number, start: number): Result<Uint8Array> {
    let whole = new Uint8Array();
    let toSkip = start;
    for (const { volume, offset, size } of pieces) {
      const path = volume === undefined ? this.root : volumePath(this.root, volume);
      const skipped = Math.min(size, toSkip);
      toSkip -= skipped;
      const wanted = Math.min(size - skipped, most - whole.length);
      const piece = this.files.bytes(path, offset + skipped, wanted);
      if (!piece.ok || piece.value.length < wanted)
        return failure(`it lies in ${basename(path)}, and ${piece.ok ? "that is cut short" : piece.reason}`);
      const longer = new Uint8Array(whole.length + wanted);
      longer.set(whole);
      longer.set(piece.value, whole.length);
      whole = longer;
    }
    return success(whole);
  }

  protected mayHold(path: string): boolean {
    return path === "" || CONTENT_FOLDER.test(path);
  }
}
