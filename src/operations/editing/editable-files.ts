// Decides which files a page's edits may change.
import { type Refusal, refusal } from "../../edits/refusal.js";
import type { Host } from "../../files/host.js";
import { basename, dirname, isInside } from "../../files/paths.js";
import { addonRootOf } from "../../project/addon.js";
import type { Project } from "../../project/project.js";

/**
 * Why a file may not be changed, if it may not. `opened` holds the folders and files that the author opened. A library
 * that merely lies inside one of them is still a library.
 */
export function refusalToChange(
  host: Host,
  project: Project,
  opened: readonly string[],
  path: string,
): Refusal | undefined {
  const root = addonRootOf(path) ?? dirname(path);
  const { named, installed } = project.libraries;
  const isOpenedItself = opened.some((place) => isInside(root, place));
  const libraries = opened.some((place) => isInside(place, path)) ? named : [...named, ...installed];
  const library = isOpenedItself ? undefined : libraries.find((store) => isInside(store.root, path));
  if (library && opened.length > 0)
    return refusal(
      "library",
      `${basename(path)} belongs to the library ${basename(library.root)}, which photonc never changes. Copy it into your own addon`,
    );
  if (!project.isGiven(path)) return refusal("outside", `${basename(path)} is not one of the files that were opened`);
  // Links are resolved anew, since one may have changed after the file was read.
  const [realRoot, target] = [host.files.realPath(root), host.files.realPath(path)];
  if (realRoot.ok && target.ok && !isInside(realRoot.value, target.value))
    return refusal("outside", `${basename(path)} is reached through a link that leads out of its addon`);
  return undefined;
}
