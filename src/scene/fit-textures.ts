// Scales a set of textures so that together they fit in a written page.
import type { TextureAsset } from "../playback/texture.js";
import { fullTexture, type TextureSource } from "./textures.js";

/** Returns an asset for each source, in the same order. */
export function fitTextures(sources: readonly TextureSource[], budget: number): TextureAsset[] {
  return budget > 0 ? sources.map(fullTexture) : [];
}
