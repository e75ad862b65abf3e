// A texture as plain data for the page. Its rows run from the top down, which is where a model's v is 0.

export type DxtEncoding = "dxt1" | "dxt3" | "dxt5";

/** "png" and "jpeg" are whole files. "rgba" is four bytes for each pixel. */
export type TextureEncoding = "png" | "jpeg" | "rgba" | DxtEncoding;

export interface TextureSampling {
  /** Whether the texture stops at its left and right edges, instead of repeating. */
  clampsU?: boolean;
  clampsV?: boolean;
  /** Whether its pixels are drawn as sharp squares. */
  isPointSampled?: boolean;
}

export interface TextureAsset extends TextureSampling {
  encoding: TextureEncoding;
  width: number;
  height: number;
  /** The image in base64. For DXT its mip levels follow, each half as wide as the one before. */
  levels: string[];
  /** Whether each level is a raw deflate stream. */
  isDeflated?: boolean;
}
