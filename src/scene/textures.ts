// Finds and checks the file of a texture, and turns it into the page's data at full size.
import { toBase64 } from "@exodus/bytes/base64.js";
import { FormatError } from "../assets/bytes.js";
import { type Picture, readPicture } from "../assets/picture.js";
import { TEXTURE_BYTES } from "../assets/texture-limits.js";
import { readVtf, type Vtf, type VtfLevel } from "../assets/vtf.js";
import { plainToRgba } from "../assets/vtf-formats.js";
import { outputText } from "../base/budget.js";
import { failure, type Result, success } from "../base/result.js";
import { lowerCase } from "../base/text.js";
import type { TextureAsset, TextureSampling } from "../playback/texture.js";
import type { SceneAssets } from "./preview-input.js";

/** A texture's file, checked but not decoded. */
export interface TextureSource {
  path: string;
  file: Vtf | Picture;
}

const PICTURE_EXTENSION = /\.(?:png|jpe?g)$/;

/** The file for a texture's name, such as the value of `$basetexture`. It is a .vtf unless it is named as a picture. */
export function texturePath(name: string): string {
  const path = `materials/${lowerCase(name).trim()}`.replace(/[\\/]+/g, "/");
  return PICTURE_EXTENSION.test(path) ? path : `${path.replace(/\.(?:vtf|tga)$/, "")}.vtf`;
}

/** `path` comes from `texturePath`. The reason of a failure is a whole sentence for the page. */
export function loadTexture(
  assets: Pick<SceneAssets, "bytes">,
  path: string,
  notFoundAdvice: string,
  frame = 0,
): Result<TextureSource> {
  const unreadable = (reason: string): Result<never> => failure(`${outputText(path)} cannot be read: ${reason}.`);
  const bytes = assets.bytes(path, TEXTURE_BYTES + 1);
  if (!bytes) return failure(`${outputText(path)} is not found. ${notFoundAdvice}`);
  if (!bytes.ok) return unreadable(bytes.reason);
  if (bytes.value.length > TEXTURE_BYTES) return unreadable(`it is larger than ${TEXTURE_BYTES / 1024 ** 2} MB`);
  try {
    const file = PICTURE_EXTENSION.test(path) ? readPicture(bytes.value) : readVtf(bytes.value, frame);
    return success({ path, file });
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return unreadable(error.message);
  }
}

export const samplingOf = (file: Vtf | Picture): TextureSampling =>
  "levels" in file ? { clampsU: file.clampsU, clampsV: file.clampsV, isPointSampled: file.isPointSampled } : {};

/** A .vtf file from `top`, which is one of its mip levels, down. */
export function vtfTexture(file: Vtf, top: VtfLevel): TextureAsset {
  const { format, levels } = file;
  const common = { width: top.width, height: top.height, ...samplingOf(file) };
  if (!("dxt" in format)) return { ...common, encoding: "rgba", levels: [toBase64(plainToRgba(format, top.bytes))] };
  const kept = levels.slice(levels.indexOf(top));
  return { ...common, encoding: format.dxt, levels: kept.map(({ bytes }) => toBase64(bytes)) };
}

export function fullTexture({ file }: TextureSource): TextureAsset {
  if ("levels" in file) return vtfTexture(file, file.levels[0]);
  const { encoding, width, height, bytes } = file;
  return { encoding, width, height, levels: [toBase64(bytes)] };
}
