// Adds textures to the page. A file is checked when it is added, and decoded only when the page needs it.
import { FormatError } from "../assets/bytes.js";
import { readPicture } from "../assets/picture.js";
import { TEXTURE_BYTES } from "../assets/texture-limits.js";
import { readVtf } from "../assets/vtf.js";
import { outputText } from "../base/budget.js";
import { failure, type Result } from "../base/result.js";
import { lowerCase } from "../base/text.js";
import type { SceneContext } from "./context.js";
import { fullTextureBytes } from "./full-texture.js";
import { scaledTexture } from "./scale-texture.js";

const PICTURE_EXTENSION = /\.(?:png|jpe?g)$/;

export const isPictureName = (name: string): boolean => PICTURE_EXTENSION.test(lowerCase(name));

/** The file for a texture's name, such as the value of `$basetexture`. It is a .vtf unless it is named as a picture. */
export function texturePath(name: string): string {
  const path = `materials/${lowerCase(name).trim()}`.replace(/[\\/]+/g, "/");
  return isPictureName(path) ? path : `${path.replace(/\.(?:vtf|tga)$/, "")}.vtf`;
}

/** The key is a frame's number, a colon and a file's path. */
function loadTexture(context: SceneContext, key: string): Result<number> {
  const path = key.slice(key.indexOf(":") + 1);
  const bytes = context.file(path, TEXTURE_BYTES);
  if (!bytes.ok) return bytes;
  try {
    const file = isPictureName(path) ? readPicture(bytes.value) : readVtf(bytes.value, parseInt(key));
    return context.addScalable("textures", {
      bytes: fullTextureBytes(file),
      make: (maxBytes) => scaledTexture(file, maxBytes),
      isSlowToScale: isPictureName(path),
    });
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return failure(`${outputText(path)} cannot be read: ${error.message}.`);
  }
}

/** The id of a texture, by its name inside the `materials` folder. A failure is a whole sentence for the page. */
export function addTexture(context: SceneContext, name: string, frame = 0): Result<number> {
  return context.load(loadTexture, `${frame}:${texturePath(name)}`);
}
