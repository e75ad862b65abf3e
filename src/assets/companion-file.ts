// Bounds-checked reading of a model's companion files: the .vvd (vertices) and the .vtx (triangles).
import { describeWrongKind, FormatError, viewOf } from "./bytes.js";

/** Far above the engine's own limits, and low enough that forged counts cannot cost much. */
const LIMITS = { records: 200_000, triangles: 2_000_000 };

export class CompanionFile {
  readonly view: DataView;
  private readonly left = { ...LIMITS };

  constructor(
    private readonly bytes: Uint8Array,
    private readonly extension: string,
  ) {
    this.view = viewOf(bytes);
  }

  int(at: number): number {
    return this.view.getInt32(at, true);
  }

  error(why: string): FormatError {
    return new FormatError(`its ${this.extension} file ${why}`);
  }

  /** `signature` holds the magic and version numbers that a file of this kind starts with. */
  checkHeader(size: number, signature: number[], checksumAt: number, checksum: number): void {
    const wrongKind = describeWrongKind(this.bytes);
    if (wrongKind) throw this.error(`cannot be read: ${wrongKind}`);
    if (this.bytes.length < size) throw this.error(`is cut short: it has only ${this.bytes.length} bytes`);
    if (signature.some((number, i) => this.int(4 * i) !== number))
      throw this.error("is of a kind or a version that photonc does not read");
    if (this.int(checksumAt) !== checksum)
      throw this.error("was not compiled together with the .mdl file: their checksums differ");
  }

  charge(length: number, unit: keyof typeof LIMITS): void {
    if ((this.left[unit] -= length) < 0)
      throw this.error(`has more than ${LIMITS[unit].toLocaleString("en-US")} ${unit}, the most that photonc reads`);
  }

  checkFit(length: number, start: number, size: number, what: string): void {
    if (length !== 0 && (length < 0 || start < 0 || start + length * size > this.bytes.length))
      throw this.error(`is damaged or cut short: its ${what} do not fit in it`);
  }

  /**
   * The offset of each record of a list. The list's count and offset are stored at `at`, and that offset is relative
   * to `base`.
   */
  list(at: number, base: number, size: number, what: string): number[] {
    const [length, start] = [this.int(at), base + this.int(at + 4)];
    this.checkFit(length, start, size, what);
    this.charge(length, "records");
    return Array.from({ length }, (_, i) => start + i * size);
  }
}
