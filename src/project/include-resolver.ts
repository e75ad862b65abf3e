// Answers a running file's questions about other files: what `include` loads, and whether a global is defined
// elsewhere.
import { spend } from "../base/budget.js";
import type { Source } from "../base/source.js";
import { encode } from "../base/text.js";
import { dirname, resolve } from "../files/paths.js";
import { isLuaName } from "../files/store.js";
import type { NameUse } from "../lua/machine.js";
import type { IncludeResolver } from "../loader/library-file.js";
import { LIBRARY_FOLDER } from "../photon/kinds.js";
import type { Addon } from "./addon.js";
import type { Config } from "./config.js";
import { type ProjectCache, splitKey } from "./project-cache.js";
import { matchesWildcard } from "./patterns.js";

/** The longest text that is searched for, since a search can take the product of both lengths. */
export const LONGEST_SEARCH = 200;
/** The budget steps that searching for one name costs, besides those for the text that is read. */
const SEARCH_STEPS = 5000;
const BYTES_PER_STEP = 1024;
/** Text is charged in blocks, so that editing another file seldom changes the cost, which would force a rerun. */
const BLOCK_BYTES = 64 * 1024;

function defines(text: string, name: string, isMember: boolean): boolean {
  const found = (pattern: string): boolean => new RegExp(pattern, "m").test(text);
  if (isMember) {
    const member = String.raw`(?:Photon2[\w.]{0,40}|PhotonMaterial|string|table|math)[.:]${name}\b`;
    return found(String.raw`function[ \t]+${member}|\b${member}[ \t]*=(?!=)`);
  }
  // An indented assignment is far more often a key of a table than a global.
  const isSet = found(
    String.raw`^${name}[ \t]*=(?!=)|function[ \t]+${name}[ \t]*\(|_G\.${name}[ \t]*=(?!=)|\b${name}[ \t]*=[ \t]*${name}[ \t]+or[ \t]*\{`,
  );
  return isSet && !found(String.raw`\blocal[ \t]+(?:function[ \t]+|[\w, \t]{0,80},[ \t]*)?${name}\b`);
}

/**
 * The files of an addon whose text defines a name. When the use only tests for the name (a "probe"), component files do
 * not count: several may start with `Shared = Shared or {}`, and each works without the others.
 */
function definersIn(addon: Addon, name: string, use: NameUse): string[] {
  const code = addon.code();
  const blocks = Math.floor(code.reduce((bytes, { text }) => bytes + text.length, 0) / BLOCK_BYTES);
  spend((blocks * BLOCK_BYTES) / BYTES_PER_STEP);
  const isPeer = ({ path, text }: Source): boolean =>
    addon.pathOf(path).toLowerCase().startsWith(LIBRARY_FOLDER) || text.includes("Photon2.Library");
  return code
    .filter(({ text }) => text.includes(name) && defines(text, name, use === "member"))
    .filter((source) => !(use === "probe" && isPeer(source)))
    .map(({ path }) => path);
}

/** As in the game, a path is tried from the including file's folder, then from `lua/`. */
export function includesOf(addon: Addon): IncludeResolver["include"] {
  return (path, from) => {
    if (!isLuaName(path)) return undefined;
    const written = `./${path.replaceAll("\\", "/")}`;
    const candidates = [addon.pathOf(dirname(from.path)), "lua"].map((folder) => resolve(folder, written));
    for (const { store } of addon.searchOrder) {
      const source = candidates.map((candidate) => store.source(candidate)).find((found) => found !== undefined);
      if (source) return source;
    }
    return undefined;
  };
}

/** Returns a function that gives the include resolver for the files of an addon. */
export function createIncludeResolver(projectCache: ProjectCache, config: Config): (addon: Addon) => IncludeResolver {
  const definersInAddon = projectCache.addonLocal("definers", (addon, key) => {
    const [use, name] = splitKey(key);
    return definersIn(addon, name, use as NameUse);
  });
  const definers = projectCache.cache.listMemo((key: string) => {
    spend(SEARCH_STEPS);
    const [, name] = splitKey(key);
    if (name.length > LONGEST_SEARCH || !/^\w+$/.test(name)) return [];
    return projectCache.addons.flatMap((addon) => definersInAddon(addon, key));
  });
  return (addon) => ({
    include: includesOf(addon),
    isDefinedElsewhere: (name, use, from) =>
      (use !== "member" && config.globals.some((pattern) => matchesWildcard(name, encode(pattern)))) ||
      definers(`${use} ${name}`).some((path) => path !== from.path),
  });
}
