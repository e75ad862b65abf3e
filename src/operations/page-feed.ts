// Remembers what one open page has been sent, and gives the updates that bring it up to date.
import { type Change, changesBetween } from "../playback/changes.js";
import type { PreviewData } from "../playback/preview-data.js";
import type { PageProblem, PageUpdate } from "../playback/updates.js";
import { isMedia, recordsOf, type Scene, type StoredAsset } from "../scene/asset-table.js";

/** An update stops taking textures and sounds at this size, so that the page can draw between updates. */
const BATCH_BYTES = 8 * 1024 * 1024;

const withoutMedia = ({ assets }: Scene): StoredAsset[] => [...assets].filter((asset) => !isMedia(asset));

/** The data that a page starts with. Textures and sounds follow, so that they do not delay the first picture. */
export const firstData = (scene: Scene): PreviewData => ({
  assemblies: scene.assemblies,
  ...recordsOf(withoutMedia(scene)),
});

export class PageFeed {
  private assemblies: Scene["assemblies"] | undefined;
  private assets = new Set<StoredAsset>();

  /** `started` is the scene whose `firstData` the page already has. */
  constructor(started?: Scene) {
    if (started) this.start(started);
  }

  /** The next update, which counts as received. While it has `hasMore`, call this again. */
  next(scene: Scene, problems: PageProblem[]): PageUpdate {
    const update: PageUpdate = { problems };
    if (this.assemblies) {
      const changes = changesBetween({ assemblies: this.assemblies }, { assemblies: scene.assemblies }).concat(
        this.assetChanges(scene),
      );
      this.assemblies = scene.assemblies;
      if (changes.length > 0) update.changes = changes;
    } else {
      update.data = firstData(scene);
      this.start(scene);
    }
    return this.assets.size < scene.assets.size ? { ...update, hasMore: true } : update;
  }

  private start(scene: Scene): void {
    this.assemblies = scene.assemblies;
    this.assets = new Set(withoutMedia(scene));
  }

  private assetChanges({ assets }: Scene): Change[] {
    const changes: Change[] = [];
    for (const asset of this.assets) {
      if (assets.has(asset)) continue;
      this.assets.delete(asset);
      changes.push([[asset.kind, asset.id]]);
    }
    let mediaBytes = 0;
    const missing = [...assets].filter((asset) => !this.assets.has(asset));
    // Sounds come last, since the page starts muted.
    for (const asset of missing.sort((a, b) => Number(a.kind === "sounds") - Number(b.kind === "sounds"))) {
      if (isMedia(asset)) {
        if (mediaBytes >= BATCH_BYTES) continue;
        mediaBytes += asset.content.bytes;
      }
      this.assets.add(asset);
      const made = asset.content.make(Infinity);
      if (made !== undefined) changes.push([[asset.kind, asset.id], made]);
    }
    return changes;
  }
}
