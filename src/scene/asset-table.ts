// Gives each asset of a preview its id. Equal assets share one, and an id is never used again for another.
import { failure, type Result, success } from "../base/result.js";
import { type AssetKind, type Assets, type AssetTypes, noAssets } from "../playback/preview-data.js";

export type { LoadedModel } from "./model-assets.js";

const MEGABYTE = 1024 * 1024;

/** The size limit of each kind of asset in a page, and its name in messages. */
const LIMITS: Record<AssetKind, { megabytes: number; contents: string }> = {
  programs: { megabytes: 32, contents: "lights and patterns" },
  models: { megabytes: 32, contents: "bones and animations" },
  meshes: { megabytes: 48, contents: "shapes" },
  materials: { megabytes: 8, contents: "materials" },
  textures: { megabytes: 512, contents: "pictures" },
  sounds: { megabytes: 128, contents: "sounds" },
};

/** A large asset, which is made only when it is sent or written, and can be made smaller. */
export interface ScalableAsset<Asset> {
  /** About how long its JSON is at full size. */
  bytes: number;
  /** The asset in at most `maxBytes` of JSON, or undefined when it cannot be made. Infinity gives the full size. */
  make(maxBytes: number): Asset | undefined;
}

interface Shelf {
  ids: Map<unknown, number>;
  assets: ScalableAsset<unknown>[];
  bytes: number;
}

export class AssetTable {
  private readonly kinds = new Map<AssetKind, Shelf>();

  /** Returns the asset's id, or fails when the page is full. Assets with the same `key` share an id. */
  add<Kind extends AssetKind>(kind: Kind, key: unknown, asset: ScalableAsset<AssetTypes[Kind]>): Result<number> {
    const shelf: Shelf = this.kinds.get(kind) ?? { ids: new Map(), assets: [], bytes: 0 };
    this.kinds.set(kind, shelf);
    const known = shelf.ids.get(key);
    if (known !== undefined) return success(known);
    const { megabytes, contents } = LIMITS[kind];
    if (shelf.bytes + asset.bytes > megabytes * MEGABYTE)
      return failure(`A page holds at most ${megabytes} MB of ${contents}. Preview fewer files at once.`);
    shelf.bytes += asset.bytes;
    shelf.ids.set(key, shelf.assets.length);
    return success(shelf.assets.push(asset) - 1);
  }

  records(): Assets {
    const records = noAssets();
    for (const [kind, { assets }] of this.kinds)
      Object.assign(
        records[kind],
        assets.map((asset) => asset.make(Infinity)),
      );
    return records;
  }
}
