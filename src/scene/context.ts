// What the code that builds an assembly works with: the files that its addon can see, and the page's assets.
import { outputText } from "../base/budget.js";
import { failure, type Result, valueOf } from "../base/result.js";
import { count } from "../base/text.js";
import { adviceSentence, type LibraryAdvice } from "../diagnostics/library-advice.js";
import type { AssetKind, AssetTypes } from "../playback/preview-data.js";
import type { AssetTable, ScalableAsset } from "./asset-table.js";
import type { Locate } from "./light-program.js";
import { Materials } from "./materials.js";
import { addModel, type LoadedModel, loadMesh, loadModel } from "./model-assets.js";
import { loadPicture } from "./picture-assets.js";
import type { ModelMesh } from "../assets/geometry.js";
import type { SceneAssets } from "./preview-input.js";

/** A top-level function whose result depends only on its key and on what it reads through the context. */
export type Loader<Key, Value> = (context: SceneContext, key: Key) => Value;

export class SceneContext {
  readonly materials: Materials;
  /** The sentence that says how to supply something that is not found. */
  readonly notFoundAdvice: string;
  private readonly loaded = new Map<unknown, Map<unknown, unknown>>();

  constructor(
    private readonly assetTable: AssetTable,
    readonly assets: SceneAssets,
    readonly locate: Locate,
    advice: LibraryAdvice,
  ) {
    this.materials = new Materials(assets);
    this.notFoundAdvice = adviceSentence("addon", advice);
  }

  /**
   * Runs a loader once for each key, and again only after a file that it read has changed. Keys are compared with
   * `===`. The result is shared, so it must not be changed.
   */
  load<Key, Value>(loader: Loader<Key, Value>, key: Key): Value {
    const results = this.loaded.get(loader) ?? new Map<unknown, unknown>();
    this.loaded.set(loader, results);
    if (!results.has(key)) results.set(key, loader(this, key));
    return results.get(key) as Value;
  }

  /** Adds an asset to the page and returns its id, or fails when the page is full. Equal assets share an id. */
  add<Kind extends AssetKind>(kind: Kind, asset: AssetTypes[Kind]): Result<number> {
    const json = JSON.stringify(asset);
    return this.assetTable.add(kind, json, { bytes: json.length, make: () => asset });
  }

  /** Adds a texture or a sound, which is made only when it is needed. Each call gives a new id, so call it in a loader. */
  addScalable<Kind extends "textures" | "sounds">(kind: Kind, asset: ScalableAsset<AssetTypes[Kind]>): Result<number> {
    return this.assetTable.add(kind, asset, asset);
  }

  /** A whole file of at most `most` bytes, by its lower-case path in an addon. A failure is a sentence for the page. */
  file(path: string, most: number): Result<Uint8Array> {
    const file = this.assets.bytes(path, most + 1);
    if (!file) return failure(`${outputText(path)} is not found. ${this.notFoundAdvice}`);
    if (!file.ok) return failure(`${outputText(path)} cannot be read: ${file.reason}.`);
    return file.value.length > most ? failure(`${outputText(path)} has more than ${count(most, "byte")}.`) : file;
  }

  picture(name: string): Result<number> {
    return this.load(loadPicture, name);
  }

  /** For the callers that do not use `add` and `load` yet. */
  get table() {
    const refusal = "The page is full. Preview fewer files at once.";
    return {
      notFoundAdvice: this.notFoundAdvice,
      programs: { refusal, add: (program: AssetTypes["programs"]) => valueOf(this.add("programs", program)) },
      meshes: { refusal },
      mesh: (mesh: ModelMesh) => valueOf(this.load(loadMesh, mesh)),
      show: (loaded: LoadedModel, _: Materials, shown: (group: number, option: number) => boolean) => {
        const added = addModel(this, loaded, shown);
        return { model: added.model, isComplete: added.refusal === undefined };
      },
    };
  }

  model(path: string): Result<LoadedModel> {
    return this.load(loadModel, path);
  }
}
