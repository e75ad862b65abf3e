// Finds stale outputs for `build --check` and `--clean`: the files of earlier builds whose sources are gone.
import { valueOf } from "../../base/result.js";
import { encode } from "../../base/text.js";
import type { FileSystem } from "../../files/file-system.js";
import type { Host } from "../../files/host.js";
import { basename, dirname, isInside, join, upwardsFrom } from "../../files/paths.js";
import { isLuaName } from "../../files/store.js";
import type { TrackedFiles } from "../../files/tracked-files.js";
import { ranCompletely } from "../../loader/library-file.js";
import { BUILT_HEADER } from "../../loader/intent.js";
import { isUnbuilt } from "../../photon/kinds.js";
import { addonRootOf } from "../../project/addon.js";
import { kindLoadedFrom, kindsMentionedIn } from "../../project/discover.js";
import type { Options } from "../../project/options.js";
import { type FileResult, pathsReadBy } from "../../project/results.js";
import { Workspace, type WorkspaceOptions } from "../../project/workspace.js";
import { addonsAmong } from "./addon-files.js";
import { fileNameOf } from "../outputs/file-names.js";
import type { OutputLayout } from "./layout.js";
import type { OutputFolder } from "../outputs/output-folder.js";

export interface BuildRun {
  host: Host;
  options: Options;
  use: WorkspaceOptions;
  files: TrackedFiles;
  results: readonly FileResult[];
  layout: OutputLayout;
  folder: OutputFolder;
  /** The group of this build's files in the folder's record. */
  group: string;
}

export interface StaleOutputs {
  /** The files below the output folder that photonc wrote, and whose source is gone. */
  stale: string[];
  /** The outputs whose source is gone, but which may hold a person's work. They are never removed. */
  doubtful: string[];
}

const COMPUTED_NAME = /\bName\s*=(?!\s*"[^"\n\\]*"(?!\s*\.\.))|\binclude\b|\0/;

const filesIn = (files: FileSystem, folder: string): string[] =>
  (files.list(folder) ?? []).filter(({ kind }) => kind === "file").map(({ name }) => join(folder, name));

/** The recorded outputs of this addon, format and layout, except those reached through a symbolic link. */
function earlierOutputs({ host: { files }, layout, folder, group }: BuildRun): string[] {
  const isOfLayout = (path: string): boolean =>
    layout.isAddon ? path.startsWith("lua/") : ["", layout.folderOf("Vehicle")].includes(dirname(path));
  const isLinked = (path: string): boolean =>
    [...upwardsFrom(join(folder.path, path))].some(
      (ancestor) => !isInside(ancestor, folder.path) && files.isLink(ancestor),
    );
  return folder.entries
    .filter((entry) => (entry.group ?? group) === group)
    .map(({ path }) => path)
    .filter((path) => path.toLowerCase().endsWith(`.${layout.format}`) && isOfLayout(path) && !isLinked(path))
    .sort();
}

/** Analyses the files beside the inputs or in their addons that this build was not given. Their outputs are not stale. */
async function othersOf({ host, options, use, files, results, folder }: BuildRun): Promise<FileResult[]> {
  const given = new Set(results.map(({ path }) => path));
  const homeOf = (path: string): string =>
    basename(dirname(path)) === "vehicles" ? dirname(dirname(path)) : dirname(path);
  const isLoose = (path: string): boolean => !kindLoadedFrom(dirname(path));
  const roots = [...given].flatMap((path) => (isLoose(path) ? [] : (addonRootOf(path) ?? [])));
  const beside = [...new Set([...given].filter(isLoose).map(homeOf))]
    .flatMap((home) => [home, join(home, "vehicles")])
    .flatMap((home) => filesIn(host.files, home))
    .filter((path) => {
      const source = isLuaName(path) && !given.has(path) ? valueOf(files.source(path)) : undefined;
      const isBuilt = isInside(folder.path, path) && source?.text.startsWith(BUILT_HEADER);
      return source && !isBuilt && kindsMentionedIn(source).length > 0;
    });
  const paths = [...new Set(roots), ...beside];
  if (paths.length === 0) return [];
  const skips: WorkspaceOptions["skips"] = (path, source) => given.has(path) || use.skips?.(path, source) === true;
  const quiet = { ...options, paths, onProgress: undefined, onNotice: undefined };
  return new Workspace(host, quiet, { skipsModels: true, skips }).run();
}

/** Returns a test of whether any file in `results` gives an output path, now or once its errors are fixed. */
function outputPredicate(
  results: readonly FileResult[],
  { host, layout, files, folder }: BuildRun,
): (path: string) => boolean {
  const keyOf = (path: string): string => (host.files.ignoresCase ? path.toLowerCase() : path);
  const addons = layout.isAddon ? addonsAmong(results, files, folder.path) : [];
  const claimed = new Set(addons.flatMap(({ code }) => [...code.keys()].map(keyOf)));
  const brokenNames: string[] = [];
  let hidesIncludes = false;
  for (const result of results) {
    if (result.status === "unreadable") return () => true;
    const { file } = result.analysis;
    const { text } = file.source;
    const isBroken = !ranCompletely(file) || file.unregistered.length > 0 || file.declarations.length === 0;
    const paths = file.declarations
      .filter(({ kind }) => !isUnbuilt(kind))
      .map((declaration) => layout.pathOf(declaration));
    if (isBroken || layout.copiesFile(file)) paths.push(layout.pathOfCopy(result.path, file));
    if (layout.isAddon) paths.push(...layout.includedBy(file, files).keys());
    for (const path of paths) claimed.add(keyOf(path));
    if (!isBroken) continue;
    hidesIncludes ||= layout.isAddon && !ranCompletely(file) && addonRootOf(result.path) === undefined;
    const registers = /Register(?:Component|Vehicle)|\binclude\b/.test(text.replaceAll("\0", ""));
    if (!ranCompletely(file) && registers && COMPUTED_NAME.test(text)) return () => true;
    const quoted = Array.from(text.matchAll(/\bName\s*=\s*["']([^"'\n]*)/g), ([, name = ""]) => name);
    brokenNames.push(...[encode(basename(result.path).replace(/\.lua.*$/i, "")), ...quoted].map(fileNameOf));
  }
  const meant = new Set(brokenNames.map(keyOf));
  const isInclude = (path: string): boolean => !kindLoadedFrom(dirname(path));
  return (path) =>
    (hidesIncludes && isInclude(path)) ||
    claimed.has(keyOf(path)) ||
    meant.has(keyOf(basename(path).replace(/\.\w+$/, "")));
}

export async function findStaleOutputs(run: BuildRun, outputs: readonly { path: string }[]): Promise<StaleOutputs> {
  const { host, folder, results } = run;
  const identityOf = (path: string): string | undefined => host.files.stat(path)?.identity;
  const current = new Set(outputs.map(({ path }) => identityOf(join(folder.path, path))));
  const unmatched = earlierOutputs(run).filter((path) => !current.has(identityOf(join(folder.path, path))));
  if (unmatched.length === 0) return { stale: [], doubtful: [] };
  const all = [...results, ...(await othersOf(run))];
  const inputs = new Set([...pathsReadBy(all), ...all.map(({ path }) => path)].map(identityOf));
  const isClaimed = outputPredicate(all, run);
  const staleOutputs: StaleOutputs = { stale: [], doubtful: [] };
  for (const path of unmatched) {
    if (isClaimed(path) || inputs.has(identityOf(join(folder.path, path)))) continue;
    const status = await folder.statusOf(path);
    if (status === "written") staleOutputs.stale.push(path);
    else if (status === "edited" || status === "unproven") staleOutputs.doubtful.push(path);
  }
  return staleOutputs;
}
