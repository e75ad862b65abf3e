// Checks a workspace as if some files had other texts, without writing anything. The workspace's cache analyses again
// only the files that depend on those texts, and every other file keeps the very same `Analysis` object.
import type { FileResult } from "../project/results.js";
import type { ProjectFile, Workspace } from "../project/workspace.js";

/** The texts of files as bytes, by path. */
export type Texts = ReadonlyMap<string, string>;

/** Puts the texts in place of the files, and returns the function that undoes this. */
function overlay(workspace: Workspace, texts: Texts): () => void {
  const previous = [...texts.keys()].map((path) => [path, workspace.overlayAt(path)] as const);
  workspace.edit(texts);
  return () => workspace.edit(previous);
}

/** The results of `members` with the given texts. It is synchronous, so no other user of the workspace sees the texts. */
export function dryRun(workspace: Workspace, members: readonly ProjectFile[], texts: Texts): FileResult[] {
  const restore = overlay(workspace, texts);
  try {
    return members.map((member) => workspace.resultOf(member));
  } finally {
    restore();
  }
}

/**
 * A dry run of every file, for a workspace that nothing else uses meanwhile. It also frees the results of earlier dry
 * runs, so that hundreds in a row take no more memory than one.
 */
export async function exclusiveDryRun(workspace: Workspace, texts: Texts): Promise<FileResult[]> {
  const restore = overlay(workspace, texts);
  try {
    return await workspace.run();
  } finally {
    restore();
  }
}

type AnalysedResult = Exclude<FileResult, { status: "unreadable" }>;

/** One file's results before a dry run and in it. */
export interface AffectedFile {
  before: AnalysedResult;
  after: AnalysedResult;
}

/** The files that a dry run had to analyse again. No other file needs comparing. */
export function affectedFiles(original: readonly FileResult[], edited: readonly FileResult[]): AffectedFile[] {
  const originalByPath = new Map(original.map((result) => [result.path, result]));
  return edited.flatMap((after) => {
    const before = originalByPath.get(after.path);
    if (!before || before.status === "unreadable" || after.status === "unreadable") return [];
    return before.analysis === after.analysis ? [] : [{ before, after }];
  });
}
