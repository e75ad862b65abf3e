// What the code that builds an assembly works with: the files that its addon can see, and the page's assets.
import { outputText } from "../base/budget.js";
import { failure, type Result } from "../base/result.js";
import { count } from "../base/text.js";
import { adviceSentence, type LibraryAdvice } from "../diagnostics/library-advice.js";
import { isSameData } from "../playback/changes.js";
import type { AssetKind, AssetTypes } from "../playback/preview-data.js";
import type { AssetTable, ScalableAsset, WithAssets } from "./asset-table.js";
import { identityOf } from "./identity.js";
import type { Locate } from "./light-program.js";
import type { SceneAssets } from "./preview-input.js";

/** A top-level function whose result depends only on its key and on what it reads through the context. */
export type Loader<Key, Value> = (context: SceneContext, key: Key) => Value;

/** Caches a function's results by key. The one of a live preview also knows when a result is out of date. */
export type Memo = <Key, Value>(compute: (key: Key, previous?: Value) => Value) => (key: Key) => Value;

/** The key of a described load. It holds the latest of the arguments that have its description. */
interface Described {
  run?: (context: SceneContext) => unknown;
}

/** Keeping the previous result, where it is equal, keeps the results that were made from it valid. */
function unlessSame<Value>(next: WithAssets<Value>, previous: WithAssets<Value> | undefined): WithAssets<Value> {
  const hasSameAssets =
    previous?.assets.size === next.assets.size && [...next.assets].every((one) => previous.assets.has(one));
  return hasSameAssets && isSameData(previous.value, next.value) ? previous : next;
}

const keyFor = (): Described => ({});
const runDescribed = (context: SceneContext, { run }: Described): unknown => run?.(context);

export class SceneContext {
  /** The sentence that says how to supply something that is not found. */
  readonly notFoundAdvice: string;
  private readonly loaders = new Map<unknown, (key: never) => WithAssets<unknown>>();

  constructor(
    private readonly table: AssetTable,
    readonly assets: SceneAssets,
    readonly locate: Locate,
    advice: LibraryAdvice,
    private readonly memo: Memo,
  ) {
    this.notFoundAdvice = adviceSentence("addon", advice);
  }

  /**
   * Runs a loader once for each key, and again only after a file that it read has changed. Keys are compared with
   * `===`. The result is shared, so it must not be changed.
   */
  load<Key, Value>(loader: Loader<Key, Value>, key: Key): Value {
    const { table } = this;
    const run = (own: Key, previous?: WithAssets<Value>): WithAssets<Value> =>
      unlessSame(
        table.record(() => loader(this, own)),
        previous,
      );
    const cached = (this.loaders.get(loader) ?? this.memo(run)) as typeof run;
    this.loaders.set(loader, cached);
    return table.use(cached(key));
  }

  /** Like `load`, for an argument that is made anew each time. Arguments with the same description count as equal. */
  loadDescribed<Argument, Value>(loader: Loader<Argument, Value>, description: string, argument: Argument): Value {
    const key = this.load(keyFor, `${identityOf(loader)} ${description}`);
    key.run = (context) => loader(context, argument);
    return this.load(runDescribed, key) as Value;
  }

  /** Adds an asset to the page and returns its id, or fails when the page is full. Equal assets share an id. */
  add<Kind extends AssetKind>(kind: Kind, asset: AssetTypes[Kind]): Result<number> {
    const json = JSON.stringify(asset);
    return this.table.add(kind, json, { bytes: json.length, make: () => asset });
  }

  /** Adds a texture or a sound, which is made only when it is needed. Each call gives a new id, so call it in a loader. */
  addScalable<Kind extends "textures" | "sounds">(kind: Kind, asset: ScalableAsset<AssetTypes[Kind]>): Result<number> {
    return this.table.add(kind, asset, asset);
  }

  /** A whole file of at most `most` bytes, by its lower-case path in an addon. A failure is a sentence for the page. */
  file(path: string, most: number): Result<Uint8Array> {
    const file = this.assets.bytes(path, most + 1);
    if (!file) return failure(`${outputText(path)} is not found. ${this.notFoundAdvice}`);
    if (!file.ok) return failure(`${outputText(path)} cannot be read: ${file.reason}.`);
    return file.value.length > most ? failure(`${outputText(path)} has more than ${count(most, "byte")}.`) : file;
  }
}
