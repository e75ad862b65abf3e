// Turns the page's texture assets into three.js textures, and keeps each for as long as its asset is in use.
import { inflateSync } from "fflate";
import {
  ClampToEdgeWrapping,
  type ColorSpace,
  CompressedTexture,
  DataTexture,
  LinearFilter,
  LinearMipmapLinearFilter,
  NearestFilter,
  RepeatWrapping,
  RGBA_S3TC_DXT1_Format,
  RGBA_S3TC_DXT3_Format,
  RGBA_S3TC_DXT5_Format,
  SRGBColorSpace,
  Texture,
  type WebGLRenderer,
} from "three";
import { fromBase64 } from "../../playback/base64.js";
import { dxtPixels } from "../../playback/texture-pixels.js";
import type { DxtEncoding, TextureAsset } from "../../playback/texture.js";

const GPU_FORMATS = { dxt1: RGBA_S3TC_DXT1_Format, dxt3: RGBA_S3TC_DXT3_Format, dxt5: RGBA_S3TC_DXT5_Format };
const DXT_EXTENSIONS = ["WEBGL_compressed_texture_s3tc", "WEBGL_compressed_texture_s3tc_srgb"];
const ANISOTROPY = 8;
/** What is drawn for a picture that the browser cannot decode. */
const PLAIN_GREY = [160, 160, 160, 255];

const isPicture = ({ encoding }: TextureAsset): boolean => encoding === "png" || encoding === "jpeg";
const isDxt = (encoding: string): encoding is DxtEncoding => encoding in GPU_FORMATS;

function levelOf(asset: TextureAsset, level: number): { width: number; height: number; data: Uint8Array<ArrayBuffer> } {
  const bytes = fromBase64(asset.levels[level] ?? "");
  const data = asset.isDeflated ? inflateSync(bytes) : bytes;
  return { width: asset.width >> level || 1, height: asset.height >> level || 1, data };
}

function rgbaOf(asset: TextureAsset): Uint8Array {
  const { width, height, data } = levelOf(asset, 0);
  return isDxt(asset.encoding) ? dxtPixels(asset.encoding, width, height, data).rgba : data;
}

/** Alpha is often a mask, so the colour of a transparent pixel must survive. The game ignores colour profiles. */
const bitmapOf = (asset: TextureAsset): Promise<ImageBitmap> =>
  createImageBitmap(new Blob([levelOf(asset, 0).data]), { premultiplyAlpha: "none", colorSpaceConversion: "none" });

export class Textures {
  private readonly made = new Map<number, Map<ColorSpace, Texture>>();
  private readonly loading = new Set<Texture>();
  private readonly takesDxt: boolean;

  /** `onLoad` is called when a PNG or JPEG has been decoded, or has turned out to be damaged. */
  constructor(
    renderer: WebGLRenderer,
    private readonly onLoad: (id: number, isDamaged: boolean) => void,
  ) {
    this.takesDxt = DXT_EXTENSIONS.every((name) => renderer.extensions.has(name));
  }

  /** Whether a texture is still being decoded. Until then it is drawn black. */
  get isLoading(): boolean {
    return this.loading.size > 0;
  }

  /** The texture is shared, so its user must neither change it nor dispose of it. */
  get(id: number, asset: TextureAsset, colorSpace: ColorSpace = SRGBColorSpace): Texture {
    const variants = this.made.get(id) ?? new Map<ColorSpace, Texture>();
    const texture = variants.get(colorSpace) ?? this.create(id, asset, colorSpace);
    this.made.set(id, variants.set(colorSpace, texture));
    return texture;
  }

  /** Frees the textures whose ids are not among `assets`. */
  retain(assets: Readonly<Record<number, unknown>>): void {
    for (const [id, variants] of this.made) {
      if (id in assets) continue;
      for (const texture of variants.values()) {
        this.loading.delete(texture);
        texture.dispose();
        if (texture.image instanceof ImageBitmap) texture.image.close();
      }
      this.made.delete(id);
    }
  }

  dispose(): void {
    this.retain({});
  }

  private create(id: number, asset: TextureAsset, colorSpace: ColorSpace): Texture {
    const texture = isPicture(asset) ? new Texture() : this.fromLevels(asset);
    const isCompressed = texture instanceof CompressedTexture;
    texture.colorSpace = colorSpace;
    texture.flipY = false;
    texture.wrapS = asset.clampsU ? ClampToEdgeWrapping : RepeatWrapping;
    texture.wrapT = asset.clampsV ? ClampToEdgeWrapping : RepeatWrapping;
    texture.generateMipmaps = !isCompressed;
    texture.magFilter = asset.isPointSampled ? NearestFilter : LinearFilter;
    texture.minFilter = isCompressed && asset.levels.length === 1 ? LinearFilter : LinearMipmapLinearFilter;
    texture.anisotropy = ANISOTROPY;
    if (isPicture(asset)) void this.load(id, asset, texture);
    else texture.needsUpdate = true;
    return texture;
  }

  private fromLevels(asset: TextureAsset): Texture {
    const { encoding, width, height } = asset;
    // WebGL takes DXT only in whole blocks, except for the levels that are smaller than one.
    const isInBlocks = (side: number): boolean =>
      asset.levels.every((_, level) => (side >> level) % 4 === 0 || (level > 0 && side >> level <= 2));
    if (!(this.takesDxt && isDxt(encoding) && isInBlocks(width) && isInBlocks(height)))
      return new DataTexture(rgbaOf(asset), width, height);
    const levels = asset.levels.map((_, level) => levelOf(asset, level));
    return new CompressedTexture(levels, width, height, GPU_FORMATS[encoding]);
  }

  private async load(id: number, asset: TextureAsset, texture: Texture): Promise<void> {
    this.loading.add(texture);
    const bitmap = await bitmapOf(asset).catch(() => undefined);
    if (!this.loading.delete(texture)) return bitmap?.close();
    texture.image = bitmap ?? new ImageData(new Uint8ClampedArray(PLAIN_GREY), 1, 1);
    texture.needsUpdate = true;
    this.onLoad(id, !bitmap);
  }
}
