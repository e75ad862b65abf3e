// The geometries, textures and materials on the GPU, which all objects of the scene share.
import { type IUniform, NoColorSpace, type Texture } from "three";
import type { SceneMaterial } from "../../playback/material.js";
import { type PackedMesh, unpackMesh } from "../../playback/packed-mesh.js";
import { type Assets, noAssets } from "../../playback/preview-data.js";
import { AssetCache } from "./asset-cache.js";
import type { ViewUniforms } from "./shading.js";
import { UnpackedShape } from "./shapes.js";
import { PLAIN, SurfaceMaterials } from "./surface-material.js";
import type { Textures } from "./textures.js";

export class Resources {
  readonly shapes = new AssetCache((mesh: PackedMesh) => new UnpackedShape(unpackMesh(mesh)));
  readonly plain: SurfaceMaterials;
  private readonly materials: AssetCache<SceneMaterial, SurfaceMaterials>;
  private textureAssets: Assets["textures"] = {};

  constructor(
    readonly view: ViewUniforms,
    private readonly textures: Textures,
  ) {
    const make = (material: SceneMaterial): SurfaceMaterials =>
      new SurfaceMaterials(material, view, (id) => this.textureUniform(id));
    this.materials = new AssetCache(make);
    this.plain = make(PLAIN);
  }

  material(id: number): SurfaceMaterials {
    return this.materials.get(id) ?? this.plain;
  }

  /** Null while the texture is absent or is being decoded. The shaders decode sRGB themselves. */
  texture(id: number | undefined): Texture | null {
    const asset = id === undefined ? undefined : this.textureAssets[id];
    const texture = id !== undefined && asset ? this.textures.get(id, asset, NoColorSpace) : undefined;
    return texture?.image ? texture : null;
  }

  /** Looks the texture up at each render, since it may arrive after the material that uses it. */
  textureUniform(id: number | undefined): IUniform<Texture | null> {
    const current = (): Texture | null => this.texture(id);
    return {
      get value() {
        return current();
      },
    };
  }

  setAssets({ meshes, textures, materials }: Assets): void {
    this.shapes.setAssets(meshes);
    this.materials.setAssets(materials);
    this.textures.retain(textures);
    this.textureAssets = textures;
  }

  dispose(): void {
    this.setAssets(noAssets());
    this.plain.dispose();
  }
}
