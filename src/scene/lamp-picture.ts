// Finds the picture that gives a 2D lamp its outline.
import { outputText } from "../base/budget.js";
import { failure, type Result, success } from "../base/result.js";
import { sourceImageOf } from "../loader/materials.js";
import { toText, type Value } from "../lua/values.js";
import type { SceneContext } from "./context.js";
import { addTexture, isPictureName } from "./textures.js";
import { addMaterial } from "./materials.js";

function pictureOf(context: SceneContext, value: Value): Result<number> {
  const name = sourceImageOf(value) ?? toText(value);
  if (name === undefined) return failure("Its Shape is not made from a picture, so it is drawn as a plain patch.");
  if (isPictureName(name)) return addTexture(context, name);
  const { texture, textureTransform, omission } = addMaterial(context, name).drawn;
  if (texture !== undefined && !textureTransform) return success(texture);
  if (omission) return failure(`${omission.name}: ${omission.why}`);
  return failure(`${outputText(name)} does not show one whole picture, so it is drawn as a plain patch.`);
}

/** The texture id of the first of a lamp's materials that has one, or else why the first has none. */
export function lampPicture(context: SceneContext, [first, ...others]: readonly Value[]): Result<number> {
  const picture = pictureOf(context, first);
  if (picture.ok || others.length === 0) return picture;
  const other = lampPicture(context, others);
  return other.ok ? other : picture;
}
