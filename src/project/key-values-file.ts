// Reads the KeyValues files of Steam and the game, each of which holds one top-level block.
import { type KeyValue, type KeyValuesSyntax, readKeyValues } from "../assets/key-values.js";
import { LIMITS } from "../base/limits.js";
import { decode } from "../base/text.js";
import type { TrackedFiles } from "../files/tracked-files.js";

const LONGEST_PATH = 1024;
const FAULTS = {
  "not-text": "it is not plain text. Save it as UTF-8",
  "cut-short": "a closing brace is missing",
  "too-deep": "its blocks are nested too deeply",
};

export const STEAM_SYNTAX: KeyValuesSyntax = { hasEscapes: true };

export interface KeyValuesFile {
  /** Undefined when the file is missing or empty, or cannot be read. */
  block: KeyValue | undefined;
  /** False when entries may be lost. */
  isWhole: boolean;
}

/** Shows a notice when the file exists and cannot be read in full. */
export function readKeyValuesFile(files: TrackedFiles, path: string, syntax?: KeyValuesSyntax): KeyValuesFile {
  const damaged = (reason: string, block?: KeyValue): KeyValuesFile => {
    files.cache.notify(`cannot read ${block ? "all of " : ""}${path}: ${reason}`);
    return { block, isWhole: false };
  };
  // Asking for a missing file too lets a watcher see it appear.
  const source = files.source(path);
  if (files.kindOf(path) !== "file") return { block: undefined, isWhole: true };
  if (!source.ok) return damaged(source.reason);
  if (source.value.text.length > LIMITS.fileBytes) return damaged("it is too large");
  const { entries, fault } = readKeyValues(source.value.text, syntax);
  return fault
    ? damaged(FAULTS[fault], fault === "not-text" ? undefined : entries[0])
    : { block: entries[0], isWhole: true };
}

/** The values that can be paths, as text with slashes. */
export const asPaths = (values: readonly (string | undefined)[]): string[] =>
  values.flatMap((value) => (value && value.length <= LONGEST_PATH ? decode(value).replaceAll("\\", "/") : []));
