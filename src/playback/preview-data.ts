// Everything that one preview page shows, as plain data. Assemblies and assets refer to assets by id.
import type { Assembly } from "./assembly.js";
import type { LightProgram } from "./light-program.js";
import type { SceneMaterial } from "./material.js";
import type { SceneModel } from "./model.js";
import type { PackedMesh } from "./packed-mesh.js";
import type { SceneSound } from "./sound.js";
import type { TextureAsset } from "./texture.js";

/** The type of each kind of asset. */
export interface AssetTypes {
  /** The light program of a component or a vehicle's entry. Identical entries share one. */
  programs: LightProgram;
  models: SceneModel;
  meshes: PackedMesh;
  materials: SceneMaterial;
  textures: TextureAsset;
  sounds: SceneSound;
}

export type AssetKind = keyof AssetTypes;

/**
 * The assets of each kind, by id. What an id stands for never changes: a changed file gives a new id.
 * A texture or a sound may be absent, because it is still on its way to a live page or did not fit a written one.
 */
export type Assets = { [Kind in AssetKind]: Record<number, AssetTypes[Kind]> };

export interface PreviewData extends Assets {
  assemblies: Assembly[];
}

export const noAssets = (): Assets => ({
  programs: {},
  models: {},
  meshes: {},
  materials: {},
  textures: {},
  sounds: {},
});
