// Decodes a DXT image, for a GPU that cannot and for scaling.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- The page is compiled apart, and must find these types too.
/// <reference path="./decode-dxt.d.ts" />
import decodeDxt from "decode-dxt";
import type { DxtEncoding } from "./texture.js";

export interface Pixels {
  width: number;
  height: number;
  /** Four bytes for each pixel. The colours are not multiplied by alpha. */
  rgba: Uint8Array;
}

export function dxtPixels(encoding: DxtEncoding, width: number, height: number, blocks: Uint8Array): Pixels {
  const [fullWidth, fullHeight] = [4 * Math.ceil(width / 4), 4 * Math.ceil(height / 4)];
  const view = new DataView(blocks.buffer, blocks.byteOffset, blocks.length);
  const rgba = decodeDxt(view, fullWidth, fullHeight, encoding);
  if (fullWidth > width)
    for (let y = 1; y < height; y++) rgba.copyWithin(4 * y * width, 4 * y * fullWidth, 4 * (y * fullWidth + width));
  return { width, height, rgba: rgba.subarray(0, 4 * width * height) };
}
