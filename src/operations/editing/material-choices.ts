// Searches the materials and PNG pictures of an addon and its libraries, for the picker of a car's materials.
import { decode, encode } from "../../base/text.js";
import { localMaterialsOf } from "../../edits/vehicle/appearance/picture-material.js";
import { basename } from "../../files/paths.js";
import { isClutter, type Store } from "../../files/store.js";
import type { LibraryFile } from "../../loader/library-file.js";
import type { MaterialChoices } from "../../playback/appearance-choices.js";
import type { Addon } from "../../project/addon.js";

const MOST_SHOWN = 100;
/** A link may lead back to a folder above it. */
const DEEPEST_FOLDER = 10;
const LIKE_A_LIVERY = /liver(?:y|ies)|skin|paint/i;

/** The paths below materials/ of a store's .vmt and .png files. */
function materialFilesIn(store: Store, folder = "", depth = 0): string[] {
  return store.list(encode(`materials/${folder}`).slice(0, -1)).entries.flatMap(({ name, kind }) => {
    if (isClutter(name)) return [];
    if (kind === "folder") return depth < DEEPEST_FOLDER ? materialFilesIn(store, `${folder}${name}/`, depth + 1) : [];
    return /\.(?:vmt|png)$/i.test(name) ? folder + name : [];
  });
}

/** The file's own materials come first, then the addon's. Among the others, likely liveries lead. */
export function materialChoices(addon: Addon, file: LibraryFile, search: string): MaterialChoices {
  const words = search.toLowerCase().replaceAll("\\", "/").split(/\s+/);
  const found = new Map<string, { path: string; library: string | undefined; rank: number }>();
  const offer = (path: string, library: string | undefined, rank: number): void => {
    const key = path.toLowerCase();
    if (!found.has(key) && words.every((word) => `materials/${key}`.includes(word)))
      found.set(key, { path, library, rank });
  };
  for (const { name, picture } of localMaterialsOf(file)) offer(decode(picture?.path ?? name), undefined, 0);
  for (const { store, isLibrary } of addon.searchOrder)
    for (const path of materialFilesIn(store))
      offer(
        path,
        isLibrary ? basename(store.root) : undefined,
        (isLibrary ? 3 : 1) + Number(!LIKE_A_LIVERY.test(path)),
      );
  const first = [...found.values()].sort((a, b) => a.rank - b.rank).slice(0, MOST_SHOWN);
  return {
    items: first.map(({ path, library }) => ({
      source: /\.png$/i.test(path) ? { picture: path } : { name: path.replace(/\.vmt$/i, "") },
      library,
    })),
    total: found.size,
  };
}
