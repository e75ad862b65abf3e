// Finds the files of an addon that may register cars with `list.Set("Vehicles", ...)`, without running any.
import { groupBy } from "../base/collections.js";
import type { Source } from "../base/source.js";
import { lowerCase } from "../base/text.js";
import { luaFilesIn } from "../files/store.js";
import { folderOfKind } from "../photon/kinds.js";
import type { Addon } from "./addon.js";

export interface CarFiles {
  /** The files that spell out the names of all their cars, by those names. */
  readonly byName: ReadonlyMap<string, readonly Source[]>;
  /** The files that have to be run to learn which cars they list. */
  readonly computing: readonly Source[];
  /** The files whose global functions register cars for other files, each with the names of those functions. */
  readonly helpers: ReadonlyMap<Source, readonly string[]>;
}

const DEEPEST_FOLDER = 8;
const MOST_HELPERS = 50;
/** The folders of `lua/` that hold other things. */
const OTHER_FOLDERS = new Set("derma effects entities includes menu photon-v2 postprocess vgui weapons".split(" "));

const WRITES_LIST = /\blist\s{0,9}\.\s{0,9}(?:Set|GetForEdit)\b/g;
const PLAIN_LISTING =
  /\blist\.Set\s{0,9}\(\s{0,99}["']Vehicles["']\s{0,9},\s{0,99}(?:["']([^"'\\\n]{1,200})["']|(\w{1,99}))\s{0,9},/g;
const CONSTANT = /^local[ \t]{1,9}(\w{1,99})[ \t]{0,99}=[ \t]{0,99}"([^"\\\n]{1,200})"[ \t;]{0,99}(?:$|--|\/\/)/gm;
const ASSIGNMENT = /\b(\w{1,99})[ \t]{0,99}=(?!=)/g;
const GLOBAL_FUNCTION =
  /^[ \t]{0,9}(?:function[ \t]{1,9}([\w.:]{1,99})|([\w.]{1,99})[ \t]{0,9}=[ \t]{0,9}function\b)/gm;

/** The Lua files to search. For an installed addon without vehicle scripts, these are only its autorun files. */
function sourcesOf({ store, role }: Addon): Source[] {
  const isSearchedWhole = role !== "installed" || store.list("scripts/vehicles").entries.length > 0;
  const folders = isSearchedWhole
    ? [...store.list("lua").byName.keys()].filter((name) => !OTHER_FOLDERS.has(name))
    : ["autorun"];
  const paths = [
    ...(isSearchedWhole ? luaFilesIn(store, store.isLoose ? "" : "lua") : []),
    ...folders.flatMap((folder) => luaFilesIn(store, `lua/${folder}`, DEEPEST_FOLDER)),
    ...(role === "checked" ? luaFilesIn(store, folderOfKind("Vehicle")) : []),
  ];
  return paths.flatMap((path) => store.source(path) ?? []);
}

const listsCars = ({ text }: Source): boolean => text.includes("Vehicles") && text.search(WRITES_LIST) >= 0;

/** The locals that are assigned a string once and never again. */
function constantsIn(text: string): Map<string, string> {
  const assignments = groupBy([...text.matchAll(ASSIGNMENT)], ([, name]) => name);
  const constants = [...text.matchAll(CONSTANT)].filter(([, name]) => assignments.get(name)?.length === 1);
  return new Map(constants.map(([, name = "", value = ""]) => [name, value]));
}

/** The names of a file's cars, or undefined when its text may not show them all. */
function namesWrittenIn({ text }: Source): string[] | undefined {
  const listings = [...text.matchAll(PLAIN_LISTING)];
  if (listings.length !== text.match(WRITES_LIST)?.length) return undefined;
  const constants = listings.some(([, , variable]) => variable) ? constantsIn(text) : undefined;
  const names = listings.flatMap(([, name, variable = ""]) => name ?? constants?.get(variable) ?? []);
  return names.length === listings.length ? names : undefined;
}

const globalFunctionsIn = ({ text }: Source): string[] =>
  [...text.matchAll(GLOBAL_FUNCTION)].map(([, declared, assigned]) => declared ?? assigned ?? "");

export function carFilesOf(addon: Addon): CarFiles {
  const sources = sourcesOf(addon);
  const carLists = new Map(sources.filter(listsCars).map((source) => [source, namesWrittenIn(source)]));
  const withComputedNames = new Set([...carLists].flatMap(([source, names]) => (names ? [] : source)));
  const helpers = new Map(
    [...withComputedNames]
      .flatMap((source) => globalFunctionsIn(source).map((name) => ({ source, name })))
      .slice(0, MOST_HELPERS)
      .map(({ source, name }) => [name, source]),
  );
  const isAutorun = ({ path }: Source): boolean => lowerCase(addon.pathOf(path)).startsWith("lua/autorun/");
  // A file that the game does not run by itself may need what the file that includes it has set up.
  const hasIncluded = [...carLists.keys()].some((source) => !isAutorun(source));
  const computes = (source: Source): boolean =>
    withComputedNames.has(source) ||
    [...helpers.keys()].some((name) => source.text.includes(name)) ||
    (hasIncluded && isAutorun(source) && source.text.includes("include"));
  const written = [...carLists].flatMap(([source, names = []]) => names.map((name) => ({ name, source })));
  const byName = groupBy(written, ({ name }) => name);
  const byHelper = groupBy([...helpers], ([, source]) => source);
  return {
    byName: new Map([...byName].map(([name, all]) => [name, [...new Set(all.map(({ source }) => source))]])),
    computing: sources.filter(computes),
    helpers: new Map([...byHelper].map(([source, all]) => [source, all.map(([name]) => name)])),
  };
}
