// Turns a texture's file into the page's data at full size.
import { toBase64 } from "@exodus/bytes/base64.js";
import type { Picture } from "../assets/picture.js";
import type { Vtf } from "../assets/vtf.js";
import { plainToRgba } from "../assets/vtf-formats.js";
import type { TextureAsset, TextureSampling } from "../playback/texture.js";

export type TextureFile = Vtf | Picture;

/** The most that a texture's JSON needs besides the text of its levels. */
const FIELD_BYTES = 200;

export const samplingOf = (file: TextureFile): TextureSampling =>
  "levels" in file ? { clampsU: file.clampsU, clampsV: file.clampsV, isPointSampled: file.isPointSampled } : {};

/** At least the length of a texture's JSON. */
export const textureBytes = ({ levels }: TextureAsset): number =>
  levels.reduce((sum, { length }) => sum + length, FIELD_BYTES);

/** The `textureBytes` of `fullTexture(file)`, found without making it. */
export function fullTextureBytes(file: TextureFile): number {
  const lengths = !("levels" in file)
    ? [file.bytes.length]
    : "dxt" in file.format
      ? file.levels.map(({ bytes }) => bytes.length)
      : [4 * file.levels[0].width * file.levels[0].height];
  return lengths.reduce((sum, length) => sum + 4 * Math.ceil(length / 3), FIELD_BYTES);
}

/** `encode` turns the bytes of a level into its text. */
export function fullTexture(file: TextureFile, encode: (bytes: Uint8Array) => string = toBase64): TextureAsset {
  if (!("levels" in file))
    return { encoding: file.encoding, width: file.width, height: file.height, levels: [encode(file.bytes)] };
  const { format, levels } = file;
  const common = { width: levels[0].width, height: levels[0].height, ...samplingOf(file) };
  return "dxt" in format
    ? { ...common, encoding: format.dxt, levels: levels.map(({ bytes }) => encode(bytes)) }
    : { ...common, encoding: "rgba", levels: [encode(plainToRgba(format, levels[0].bytes))] };
}
