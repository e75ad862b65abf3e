// Finds a material that PhotonMaterial makes, in any file that the game would run.
import { memoized } from "../base/budget.js";
import type { Source } from "../base/source.js";
import { lowerCase } from "../base/text.js";
import { KINDS } from "../photon/kinds.js";
import { type LuaMaterial, type LuaMaterialFinder, luaMaterialsOf } from "../resolver/lua-materials.js";
import type { Addon } from "./addon.js";
import type { Project } from "./project.js";

/** The players' game runs these by itself. Materials are not made on the server. */
const AUTORUN = /^lua\/autorun\/(?:client\/)?[^/]+$/;
const MAKES_MATERIALS = /\bPhotonMaterial\b(?!\.GenerateLightQuad)/;

const lowerCaseText = memoized(({ text }: Source) => lowerCase(text));

/** Gives a function that returns the finder of an addon. Files are run only when a name is asked for. */
export const luaMaterialFindersIn = memoized((project: Project): ((addon: Addon) => LuaMaterialFinder) => {
  const { cache } = project.projectCache;
  const inAddon = memoized((addon: Addon) => {
    const sources = cache.list(() => {
      const library = new Set(KINDS.flatMap((kind) => addon.pathsOf(kind)).map(lowerCase));
      const isRun = (source: Source, path = lowerCase(addon.pathOf(source.path))): boolean =>
        library.has(path) || addon.store.isLoose || AUTORUN.test(path) || project.viewOf(addon).isIncluded(source);
      return addon.code().filter((source) => source.text.includes("PhotonMaterial") && isRun(source));
    });
    const madeIn = cache.memo((source: Source) => luaMaterialsOf(project.catalogue.load(addon, source)));
    // Photon 2 keeps one material for each name, so the last file to make it decides.
    return (name: string, mayMake: (source: Source) => boolean): LuaMaterial | undefined =>
      sources()
        .filter(mayMake)
        .flatMap((source) => madeIn(source))
        .findLast((material) => material.name === name);
  });
  return memoized((from: Addon) =>
    cache.memo((name: string) => {
      const word = name.replace(/^!(?:.*\/)?/s, "");
      // A file that spells out the name is far cheaper to find than one that computes it.
      const searches = [
        (source: Source) => lowerCaseText(source).includes(word),
        ({ text }: Source) => MAKES_MATERIALS.test(text),
      ];
      for (const addon of from.searchOrder)
        for (const mayMake of searches) {
          const found = inAddon(addon)(name, mayMake);
          if (found) return found;
        }
      return undefined;
    }),
  );
});
