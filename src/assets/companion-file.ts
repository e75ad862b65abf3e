// Bounds-checked reading of a model's companion files: the .vvd (vertices) and the .vtx (triangles).
import { describeWrongKind, FormatError } from "./bytes.js";

/** Far above the engine's own limits, and low enough that forged counts cannot cost much. */
const LIMITS = { records: 200_000, triangles: 2_000_000 };

export class CompanionFile {
  readonly view: DataView;
  private readonly left = { ...LIMITS };

  constructor(
    private readonly bytes: Uint8Array,
    private readonly ending: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  int(at: number): number {
    return this.view.getInt32(at, true);
  }

  refusal(why: string): FormatError {
    return new FormatError(`its ${this.ending} file ${why}`);
  }

  /** `marks` are the magic and version numbers that a file of this kind starts with. */
  checkHeader(size: number, marks: number[], checksumAt: number, checksum: number): void {
    const foreign = describeWrongKind(this.bytes);
    if (foreign) throw this.refusal(`cannot be read: ${foreign}`);
    if (this.bytes.length < size) throw this.refusal(`is cut short: it has only ${this.bytes.length} bytes`);
    if (marks.some((mark, i) => this.int(4 * i) !== mark))
      throw this.refusal("is of a kind or a version that photonc does not read");
    if (this.int(checksumAt) !== checksum)
      throw this.refusal("was not compiled together with the .mdl file: their checksums differ");
  }

  charge(length: number, unit: keyof typeof LIMITS): void {
    if ((this.left[unit] -= length) < 0)
      throw this.refusal(`has more than ${LIMITS[unit].toLocaleString("en-US")} ${unit}, the most that photonc reads`);
  }

  checkFit(length: number, start: number, size: number, what: string): void {
    if (length !== 0 && (length < 0 || start < 0 || start + length * size > this.bytes.length))
      throw this.refusal(`is damaged or cut short: its ${what} do not fit in it`);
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
