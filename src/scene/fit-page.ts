// Scales the textures and sounds of a written page, so that it stays small enough to send to somebody.
import { groupBy } from "../base/collections.js";
import { count } from "../base/text.js";
import type { Assembly } from "../playback/assembly.js";
import type { PreviewData } from "../playback/preview-data.js";
import { isMedia, recordsOf, type Scene, type StoredAsset } from "./asset-table.js";

export const PAGE_BYTES = 10_000_000;
/** For the HTML around the data, and for each asset's id. */
const FRAME_BYTES = 20_000;
const ID_BYTES = 12;
/** A page whose shapes and lights leave less room than this passes `PAGE_BYTES`, and gets half their size again. */
const LEAST_ROOM = 500_000;

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);
const leastOf = ({ content }: StoredAsset): number => ID_BYTES + (content.leastBytes ?? 0);
/** A large asset, such as a livery, gets more than a small one, but is also scaled down further. */
const weightOf = ({ content }: StoredAsset): number => Math.sqrt(content.bytes) + 1;

/** Makes the assets in at most `budget` bytes together. What cannot be made small enough is left out. */
function fitMedia(media: readonly StoredAsset[], budget: number): Map<StoredAsset, unknown> {
  const isRoomy = sum(media.map(({ content }) => content.bytes + ID_BYTES)) <= budget;
  // Sounds that cannot shrink may take half of the budget, so that they do not crowd out the paint.
  const reservable = isRoomy || media.every(({ kind }) => kind === "sounds") ? budget : budget / 2;
  let reserved = 0;
  const kept = media.filter((asset) => reserved + leastOf(asset) <= reservable && (reserved += leastOf(asset)) > 0);
  let [spare, weights] = [budget - reserved, sum(kept.map(weightOf))];
  const made = new Map<StoredAsset, unknown>();
  // The smallest come first, so that what they leave of their shares goes to the largest.
  for (const asset of kept.sort((a, b) => a.content.bytes - b.content.bytes)) {
    const share = isRoomy ? spare : Math.floor((spare * weightOf(asset)) / weights);
    const { bytes, isSlowToScale } = asset.content;
    const staysWhole = isSlowToScale && bytes <= Math.min(2 * share, spare / 2);
    const value = asset.content.make(staysWhole ? bytes : leastOf(asset) - ID_BYTES + share);
    made.set(asset, value);
    spare += leastOf(asset) - (value === undefined ? 0 : ID_BYTES + JSON.stringify(value).length);
    weights -= weightOf(asset);
  }
  return made;
}

function withLeftOut(assembly: Assembly, leftOut: readonly StoredAsset[]): Assembly {
  const omissions = [...groupBy(leftOut, ({ kind }) => kind)].map(([kind, { length }]) => ({
    what: count(length, kind === "sounds" ? "sound" : "picture"),
    why: "Left out of this page, as damaged or to keep it small. The preview of --watch has room for more.",
  }));
  return { ...assembly, omissions: [...assembly.omissions, ...omissions] };
}

/** The data of a written page. `otherBytes` is the size of its script and style. */
export function fitPage({ assemblies, assets, assetsByAssembly }: Scene, otherBytes: number): PreviewData {
  const all = [...assets];
  const fixed =
    FRAME_BYTES +
    otherBytes +
    JSON.stringify(assemblies).length +
    sum(all.map((asset) => (isMedia(asset) ? 0 : asset.content.bytes + ID_BYTES)));
  const room = PAGE_BYTES - fixed;
  const media = fitMedia(all.filter(isMedia), room < LEAST_ROOM ? fixed / 2 : room);
  const isLeftOut = (asset: StoredAsset): boolean => isMedia(asset) && media.get(asset) === undefined;
  return {
    assemblies: assemblies.map((assembly, i) =>
      withLeftOut(assembly, [...(assetsByAssembly[i] ?? [])].filter(isLeftOut)),
    ),
    ...recordsOf(all, (asset) => (isMedia(asset) ? media.get(asset) : asset.content.make(Infinity))),
  };
}
