// Lists the files of an addon that a build did not run: other Lua, and content such as models.
import { dirname, isInside, join, relative } from "../../files/paths.js";
import { isClutter, isLuaName } from "../../files/store.js";
import type { TrackedFiles } from "../../files/tracked-files.js";
import { addonRootOf } from "../../project/addon.js";
import { kindLoadedFrom } from "../../project/discover.js";
import type { FileResult } from "../../project/results.js";

export interface AddonFiles {
  /** The addon's lua/photon-v2/library folder. */
  library: string;
  /** The Lua files that were not run, by their paths from the addon's root. */
  code: Map<string, string>;
  /** The other paths that the game or the Workshop would use. A folder ends in a slash. */
  content: string[];
}

const CONTENT = /^(?:models|materials|sound|scripts|particles|resource|maps|scenes|shaders|gamemodes|data_static)$/i;

function filesOf(
  library: string,
  root: string,
  files: TrackedFiles,
  isLeftAlone: (path: string) => boolean,
): AddonFiles {
  const lua = join(root, relative(root, library).split("/")[0] ?? "");
  const content = files.list(root).entries.flatMap(({ name }) => {
    if (CONTENT.test(name)) return `${join(root, name)}/`;
    return name.toLowerCase() === "addon.json" ? join(root, name) : [];
  });
  const code = new Map<string, string>();
  const folders = [lua];
  for (const folder of folders) {
    for (const { name, kind } of files.list(folder).entries) {
      const path = join(folder, name);
      if (name.startsWith(".") || isClutter(name) || isLeftAlone(path)) continue;
      const isOwnFile = files.kindOf(path) === "file" && (kind !== "link" || files.linkWithin(root, path).ok);
      if (kind === "folder") folders.push(path);
      else if (isOwnFile && isLuaName(name)) code.set(join("lua", relative(lua, path)), path);
      else content.push(files.kindOf(path) === "folder" ? `${path}/` : path);
    }
  }
  return { library, code, content };
}

/** Returns an item for each addon with a library file in `results`. Files in `outDir` are left out. */
export function addonsAmong(results: readonly FileResult[], files: TrackedFiles, outDir?: string): AddonFiles[] {
  const run = new Set(results.flatMap(({ path, status }) => (status === "misplaced" ? [] : path)));
  const libraries = new Set([...run].map(dirname).filter(kindLoadedFrom).map(dirname));
  return [...libraries].flatMap((library) => {
    const root = addonRootOf(`${library}/`);
    if (root === undefined) return [];
    const isOutput = (path: string): boolean =>
      outDir !== undefined && !(isInside(outDir, root) && outDir !== root) && isInside(outDir, path);
    return filesOf(library, root, files, (path) => run.has(path) || isOutput(path));
  });
}
