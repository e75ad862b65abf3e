// Decodes a PNG or JPEG picture to RGBA.
import { convertIndexedToRgb, decode, type DecodedPng } from "fast-png";
import { Unzlib } from "fflate";
import jpeg from "jpeg-js";
import { FormatError } from "./bytes.js";
import { type Picture, PNG_SIGNATURE, pngChunks, pngHeader } from "./picture.js";

/** Deflated bytes that are inflated at once. They give at most 16 MB. */
const STEP_BYTES = 16 * 1024;
/** More than the longest stored block, which gives nothing until it is whole. */
const MOST_IDLE_BYTES = 128 * 1024;
const PIXEL_CHUNKS = ["PLTE", "tRNS", "IDAT"];

/** fast-png inflates whatever it is given, so the image's data is measured first, a step at a time. */
function checkInflatedSize(bytes: Uint8Array): void {
  const { height, rowBytes } = pngHeader(bytes);
  let [inflated, idle] = [0, 0];
  const inflater = new Unzlib(({ length }) => {
    inflated += length;
    if (length > 0) idle = 0;
  });
  for (const { name, content } of pngChunks(bytes))
    for (let at = 0; name === "IDAT" && at < content.length; at += STEP_BYTES) {
      const step = content.subarray(at, at + STEP_BYTES);
      idle += step.length;
      inflater.push(step);
      // An interlaced picture has more rows, and each costs a few bytes more.
      if (inflated > (rowBytes + 8) * (height + 8) || idle > MOST_IDLE_BYTES)
        throw new FormatError("it is damaged: it holds more than its pixels");
    }
  inflater.push(new Uint8Array(), true);
  if (inflated < rowBytes * height) throw new FormatError("it is cut short");
}

/** Leaves out the chunks that do not bear on the pixels. A colour profile could inflate hugely too. */
function withoutMetadata(bytes: Uint8Array): Uint8Array {
  const kept = new Uint8Array(bytes.length);
  let end = PNG_SIGNATURE.length;
  kept.set(bytes.subarray(0, end));
  for (const { name, whole } of pngChunks(bytes)) {
    if (end > PNG_SIGNATURE.length && !PIXEL_CHUNKS.includes(name)) continue;
    kept.set(whole, end);
    end += whole.length;
  }
  kept.set(new TextEncoder().encode("IEND"), end + 4);
  return kept;
}

function rgbaOf(png: DecodedPng): Uint8Array {
  const { width, height, depth, data, transparency } = png;
  // Grey of fewer than 8 bits is packed as the indexes of a palette are.
  const greys = depth < 8 ? Array.from({ length: 2 ** depth }, (_, i) => [(255 * i) / (2 ** depth - 1)]) : undefined;
  const palette = png.palette ?? greys;
  const isIndexed = palette !== undefined && png.channels === 1;
  const samples = isIndexed ? convertIndexedToRgb({ ...png, palette }) : data;
  const channels = samples.length / (width * height);
  if (channels === 4 && samples instanceof Uint8Array) return samples;

  const rgba = new Uint8Array(width * height * 4);
  const [shift, step] = [depth === 16 ? 8 : 0, channels < 3 ? 0 : 1];
  const key = transparency?.map((value) => (depth < 8 ? (greys?.[value]?.[0] ?? 0) : value));
  for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
    const red = samples[from] ?? 0;
    const green = samples[from + step] ?? 0;
    const blue = samples[from + 2 * step] ?? 0;
    rgba[to] = red >> shift;
    rgba[to + 1] = green >> shift;
    rgba[to + 2] = blue >> shift;
    if (channels % 2 === 0) rgba[to + 3] = (samples[from + channels - 1] ?? 0) >> shift;
    else rgba[to + 3] = key && red === key[0] && green === key[step] && blue === key[2 * step] ? 0 : 255;
  }
  return rgba;
}

export function pictureToRgba({ encoding, width, height, bytes }: Picture): Uint8Array {
  try {
    if (encoding === "png") checkInflatedSize(bytes);
    const rgba =
      encoding === "png"
        ? rgbaOf(decode(withoutMetadata(bytes)))
        : jpeg.decode(bytes, { useTArray: true, maxResolutionInMP: (width * height + 1) / 1e6 }).data;
    if (rgba.length === width * height * 4) return rgba;
  } catch (error) {
    // The decoders throw plain errors for damaged data.
    if (error instanceof FormatError) throw error;
  }
  throw new FormatError("it is damaged: its pixels cannot be decoded");
}
