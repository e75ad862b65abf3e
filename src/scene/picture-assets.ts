// Adds the PNG and JPEG pictures of 2D lamps to the page.
import { byteString } from "../assets/bytes.js";
import { outputText } from "../base/budget.js";
import { failure, type Result } from "../base/result.js";
import type { SceneContext } from "./context.js";
import { assetPath } from "./materials.js";

const PICTURE_KILOBYTES = 256;
const PICTURE_STARTS = { "image/png": "\x89PNG", "image/jpeg": "\xff\xd8\xff" };

/** `name` is the picture's path inside the `materials` folder. */
export function loadPicture(context: SceneContext, name: string): Result<number> {
  const path = `materials/${assetPath(name)}`;
  const file = context.file(path, PICTURE_KILOBYTES * 1024);
  if (!file.ok) return file;
  const bytes = byteString(file.value);
  const type = Object.entries(PICTURE_STARTS).find(([, start]) => bytes.startsWith(start))?.[0];
  if (!type) return failure(`${outputText(path)} is not a PNG or JPEG picture.`);
  return context.add("textures", `data:${type};base64,${btoa(bytes)}`);
}
