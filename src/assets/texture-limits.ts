// The largest texture that photonc reads, in any format.
import { FormatError } from "./bytes.js";

/** Enough for an uncompressed .vtf of 4096 by 4096 pixels with its mip levels. */
export const TEXTURE_BYTES = 96 * 1024 * 1024;
const LONGEST_SIDE = 8192;

export function checkTextureSize(width: number, height: number): void {
  if (width === 0 || height === 0) throw new FormatError("it is damaged: it has no pixels");
  if (Math.max(width, height) > LONGEST_SIDE)
    throw new FormatError(`it has ${width} x ${height} pixels, and the limit is ${LONGEST_SIDE} x ${LONGEST_SIDE}`);
}
