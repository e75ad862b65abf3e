// Gives each asset of a preview its id. Equal assets share one, and an id is never used again for another.
import { failure, type Result, success } from "../base/result.js";
import type { Assembly } from "../playback/assembly.js";
import { type AssetKind, type Assets, type AssetTypes, noAssets } from "../playback/preview-data.js";

const MEGABYTE = 1024 * 1024;

/** The size limit of each kind of asset in a page, and its name in messages. */
const LIMITS: Record<AssetKind, { megabytes: number; contents: string }> = {
  programs: { megabytes: 32, contents: "lights and patterns" },
  models: { megabytes: 32, contents: "bones and animations" },
  meshes: { megabytes: 48, contents: "shapes" },
  materials: { megabytes: 8, contents: "materials" },
  textures: { megabytes: 384, contents: "pictures" },
  sounds: { megabytes: 128, contents: "sounds" },
};

/** An asset that is made only when it is sent or written. A texture or a sound can be made smaller. */
export interface ScalableAsset<Asset> {
  /** About how long its JSON is at full size. */
  bytes: number;
  /** It cannot be made smaller than this. */
  leastBytes?: number;
  /** Making it smaller takes long, so it is left whole where there is room. */
  isSlowToScale?: boolean;
  /** The asset in at most `maxBytes` of JSON, or undefined when it cannot be made. Infinity gives the full size. */
  make(maxBytes: number): Asset | undefined;
}

export interface StoredAsset {
  readonly kind: AssetKind;
  readonly id: number;
  readonly key: unknown;
  readonly content: ScalableAsset<unknown>;
}

/** The assemblies of a page, and the assets that they use. */
export interface Scene {
  assemblies: Assembly[];
  assets: ReadonlySet<StoredAsset>;
  /** The assets of each assembly. */
  assetsByAssembly: ReadonlySet<StoredAsset>[];
}

/** Textures and sounds are large, and a scene can be shown without them. */
export const isMedia = ({ kind }: StoredAsset): boolean => kind === "textures" || kind === "sounds";

/** The page's records for these assets. One for which `make` gives undefined is left out. */
export function recordsOf(
  assets: Iterable<StoredAsset>,
  make: (asset: StoredAsset) => unknown = ({ content }) => content.make(Infinity),
): Assets {
  const records: Record<AssetKind, Record<number, unknown>> = noAssets();
  for (const asset of assets) {
    const made = make(asset);
    if (made !== undefined) records[asset.kind][asset.id] = made;
  }
  return records as Assets;
}

/** A result, and the assets whose ids it may hold. */
export interface WithAssets<Value> {
  value: Value;
  assets: ReadonlySet<StoredAsset>;
}

export class AssetTable {
  /** An asset has been refused since `restartCount`, because the page was full. */
  hasRefused = false;
  private readonly byKey = new Map<AssetKind, Map<unknown, StoredAsset>>();
  private readonly nextIds = new Map<AssetKind, number>();
  /** The assets that count towards the limits, and their total size. */
  private readonly counted = new Set<StoredAsset>();
  private readonly bytes = new Map<AssetKind, number>();
  private used = new Set<StoredAsset>();

  constructor(private readonly firstId = 0) {}

  get isEmpty(): boolean {
    return this.counted.size === 0;
  }

  /** Returns the asset's id, or fails when the page is full. Assets with the same `key` share an id. */
  add<Kind extends AssetKind>(kind: Kind, key: unknown, content: ScalableAsset<AssetTypes[Kind]>): Result<number> {
    const known = this.byKey.get(kind)?.get(key);
    const asset = known ?? { kind, id: this.nextIds.get(kind) ?? this.firstId, key, content };
    const { megabytes, contents } = LIMITS[kind];
    if (!this.counted.has(asset) && (this.bytes.get(kind) ?? 0) + content.bytes > megabytes * MEGABYTE) {
      this.hasRefused = true;
      return failure(`A page holds at most ${megabytes} MB of ${contents}. Preview fewer files at once.`);
    }
    if (!known) this.nextIds.set(kind, asset.id + 1);
    this.store(asset);
    this.used.add(asset);
    return success(asset.id);
  }

  /** Runs `work`, and records the assets that it adds or passes to `use`. */
  record<Value>(work: () => Value): WithAssets<Value> {
    const [outer, assets] = [this.used, new Set<StoredAsset>()];
    this.used = assets;
    try {
      return { value: work(), assets };
    } finally {
      this.used = outer;
    }
  }

  /** Gives a recorded result to the work that is running, which then uses its assets too. */
  use<Value>({ value, assets }: WithAssets<Value>): Value {
    for (const asset of assets) this.used.add(asset);
    return value;
  }

  /** Forgets all other assets. */
  keepOnly(assets: Iterable<StoredAsset>): void {
    for (const collection of [this.byKey, this.counted, this.bytes]) collection.clear();
    for (const asset of assets) this.store(asset);
  }

  /** Makes the page empty as far as the limits go. An asset that is added again keeps its id. */
  restartCount(): void {
    this.counted.clear();
    this.bytes.clear();
    this.hasRefused = false;
  }

  private store(asset: StoredAsset): void {
    const { kind, key, content } = asset;
    if (this.counted.has(asset)) return;
    this.counted.add(asset);
    this.bytes.set(kind, (this.bytes.get(kind) ?? 0) + content.bytes);
    this.byKey.set(kind, (this.byKey.get(kind) ?? new Map<unknown, StoredAsset>()).set(key, asset));
  }
}
