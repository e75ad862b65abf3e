// How a page names files. A page is sent to others, so it holds no path of the machine that made it.
import { basename, join, relative } from "../files/paths.js";
import type { TrackedFiles } from "../files/tracked-files.js";
import { addonRootOf } from "../project/addon.js";

const GAME_FOLDERS = ["photon-v2", "autorun"];

/** Names a file by its addon and its path inside it, and a file that is in no addon by its own name. */
export class PagePaths {
  private readonly labels = new Map<string, string>();
  private readonly taken = new Set<string>();
  private readonly names = new Map<string, string>();
  private readonly paths = new Map<string, string>();

  constructor(private readonly files: TrackedFiles) {}

  readonly nameOf = (path: string): string => {
    const known = this.names.get(path);
    if (known !== undefined) return known;
    const root = this.addonOf(path) ?? path;
    const name = join(this.labelOf(root), relative(root, path));
    this.paths.set(name, path);
    this.names.set(path, name);
    return name;
  };

  /** The real path of a name that `nameOf` returned. */
  pathOf(name: string): string | undefined {
    return this.paths.get(name);
  }

  /** A `lua` folder alone does not make an addon: `/home/me/lua` would put the user's name in the page. */
  private addonOf(path: string): string | undefined {
    const root = addonRootOf(path);
    if (root === undefined || this.files.kindOf(root) !== "folder") return root;
    const { byName } = this.files.list(join(root, relative(root, path).split("/")[0] ?? ""));
    return GAME_FOLDERS.some((folder) => byName.has(folder)) ? root : undefined;
  }

  /** The second addon or loose file with the same name is `name (2)`. */
  private labelOf(root: string): string {
    const known = this.labels.get(root);
    if (known !== undefined) return known;
    const name = basename(root) || "addon";
    let label = name;
    for (let n = 2; this.taken.has(label); n++) label = `${name} (${n})`;
    this.labels.set(root, label);
    this.taken.add(label);
    return label;
  }
}
