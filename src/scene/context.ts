// Gives the code that builds one assembly its files, cached by name, and the page's shared asset table.
import type { Result } from "../base/result.js";
import type { Locate } from "./light-program.js";
import type { SceneAssets } from "./preview-input.js";
import { Materials } from "./materials.js";
import type { LoadedModel, AssetTable } from "./asset-table.js";

export class SceneContext {
  readonly materials: Materials;
  private readonly models = new Map<string, Result<LoadedModel>>();
  private readonly pictures = new Map<string, Result<number>>();

  constructor(
    readonly table: AssetTable,
    private readonly assets: SceneAssets,
    readonly locate: Locate,
  ) {
    this.materials = new Materials(assets);
  }

  model(path: string): Result<LoadedModel> {
    const model = this.models.get(path) ?? this.table.model(this.assets, path);
    this.models.set(path, model);
    return model;
  }

  picture(name: string): Result<number> {
    const picture = this.pictures.get(name) ?? this.table.picture(this.assets, name);
    this.pictures.set(name, picture);
    return picture;
  }
}
