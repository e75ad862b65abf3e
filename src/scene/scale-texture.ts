// Makes a texture small enough for its share of a written page, and keeps as many of its pixels as it can.
import { toBase64 } from "@exodus/bytes/base64.js";
import { deflateSync } from "fflate";
import jpeg from "jpeg-js";
import { FormatError } from "../assets/bytes.js";
import type { Picture } from "../assets/picture.js";
import { pngToRgba } from "../assets/png-pixels.js";
import { plainToRgba } from "../assets/vtf-formats.js";
import type { Vtf, VtfLevel } from "../assets/vtf.js";
import { dxtPixels, type Pixels } from "../playback/texture-pixels.js";
import type { DxtEncoding, TextureAsset } from "../playback/texture.js";
import { fullTexture, fullTextureBytes, samplingOf, type TextureFile, textureBytes } from "./full-texture.js";

const JPEG_QUALITY = 88;
const LEAST_DEFLATED_BYTES = 32 * 1024;
/** Encoding takes about a tenth of a second for each million pixels. */
const MOST_ENCODED_PIXELS = 2048 * 2048;
/** An image with twice the width and height takes at least about this many times the bytes, once compressed. */
const LEAST_GROWTH = 2.5;

const deflated = (bytes: Uint8Array): string => toBase64(deflateSync(bytes, { level: 2 }));

/** Averages squares of four pixels. Alpha is often a mask for reflections, so it does not weigh the colours. */
function halved({ width, height, rgba }: Pixels): Pixels {
  const half = { width: width >> 1 || 1, height: height >> 1 || 1 };
  const result = new Uint8Array(half.width * half.height * 4);
  const [right, down] = [width > 1 ? 4 : 0, height > 1 ? 4 * width : 0];
  for (let y = 0, to = 0; y < half.height; y++)
    for (let x = 0; x < half.width; x++)
      for (let from = 8 * (y * width + x), end = from + 4; from < end; from++) {
        const above = (rgba[from] ?? 0) + (rgba[from + right] ?? 0);
        result[to++] = (above + (rgba[from + down] ?? 0) + (rgba[from + down + right] ?? 0) + 2) >> 2;
      }
  return { ...half, rgba: result };
}

function isOpaque({ rgba }: Pixels): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] !== 255) return false;
  return true;
}

/**
 * The largest of some images that fits once it is encoded. They are listed from the largest down, and `first` is one
 * that is likely to fit. Going up from there wastes the least work.
 */
function largestFitting<Image>(
  images: readonly Image[],
  first: number,
  maxBytes: number,
  encode: (image: Image) => TextureAsset,
): TextureAsset | undefined {
  let best: TextureAsset | undefined;
  for (const image of images.slice(0, first + 1).reverse()) {
    const asset = encode(image);
    if (textureBytes(asset) > maxBytes) break;
    best = asset;
    if (textureBytes(asset) * LEAST_GROWTH > maxBytes) break;
  }
  return best ?? (first + 1 < images.length ? largestFitting(images.slice(first + 1), 0, maxBytes, encode) : undefined);
}

/** Keeps the file's own blocks, which loses nothing but the largest mip levels. */
function fromMipLevels({ levels }: Vtf, encoding: DxtEncoding, maxBytes: number): TextureAsset | undefined {
  const texts = new Map<VtfLevel, string>();
  const textOf = (level: VtfLevel): string => {
    const text = texts.get(level) ?? deflated(level.bytes);
    texts.set(level, text);
    return text;
  };
  const first = levels.findIndex(({ bytes }) => bytes.length <= maxBytes);
  return largestFitting(levels, first < 0 ? levels.length - 1 : first, maxBytes, (top) => ({
    encoding,
    width: top.width,
    height: top.height,
    isDeflated: true,
    levels: levels.slice(levels.indexOf(top)).map(textOf),
  }));
}

function picturePixels({ encoding, width, height, bytes }: Picture): Pixels {
  if (encoding === "png") {
    let halvings = 0;
    while ((width >> halvings) * (height >> halvings) > MOST_ENCODED_PIXELS) halvings++;
    return { width: width >> halvings, height: height >> halvings, rgba: pngToRgba(bytes, halvings) };
  }
  try {
    const image = jpeg.decode(bytes, { useTArray: true, maxResolutionInMP: (width * height + 1) / 1e6 });
    return { width: image.width, height: image.height, rgba: image.data };
  } catch {
    throw new FormatError("its pixels cannot be decoded");
  }
}

function pixelsOf(file: TextureFile): Pixels {
  if (!("levels" in file)) return picturePixels(file);
  const { format, levels } = file;
  const { width, height, bytes } =
    levels.find((level) => level.width * level.height <= MOST_ENCODED_PIXELS) ?? levels.at(-1) ?? levels[0];
  return "dxt" in format
    ? dxtPixels(format.dxt, width, height, bytes)
    : { width, height, rgba: plainToRgba(format, bytes) };
}

function fromPixels(pixels: Pixels, maxBytes: number): TextureAsset | undefined {
  const all = [pixels];
  for (let last = pixels; last.width > 1 || last.height > 1;) all.push((last = halved(last)));
  const images = all.filter(({ width, height }) => width * height <= MOST_ENCODED_PIXELS);
  const first = images.findIndex(({ width, height }) => width * height <= maxBytes);
  return largestFitting(images, Math.max(first, 0), maxBytes, (image) => {
    const { width, height, rgba } = image;
    // JPEG has no alpha, and its tables outweigh the pixels of a tiny image.
    return width * height > 256 && isOpaque(image)
      ? {
          encoding: "jpeg",
          width,
          height,
          levels: [toBase64(jpeg.encode({ width, height, data: rgba }, JPEG_QUALITY).data)],
        }
      : { encoding: "rgba", width, height, isDeflated: true, levels: [deflated(rgba)] };
  });
}

/** The whole texture, deflated if it is a large .vtf. */
function compacted(file: TextureFile): TextureAsset {
  const bytes = fullTextureBytes(file);
  const asset = "levels" in file && bytes > LEAST_DEFLATED_BYTES ? fullTexture(file, deflated) : undefined;
  return asset && textureBytes(asset) < bytes ? { ...asset, isDeflated: true } : fullTexture(file);
}

/** Undefined when not even one pixel fits, or when the picture turns out to be damaged. */
export function scaledTexture(file: TextureFile, maxBytes: number): TextureAsset | undefined {
  if (fullTextureBytes(file) <= maxBytes) return maxBytes === Infinity ? fullTexture(file) : compacted(file);
  try {
    const kept = "levels" in file && "dxt" in file.format ? fromMipLevels(file, file.format.dxt, maxBytes) : undefined;
    const asset = kept ?? fromPixels(pixelsOf(file), maxBytes);
    return asset && { ...asset, ...samplingOf(file) };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return undefined;
  }
}
