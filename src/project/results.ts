// The full result of checking a file, with its Lua tables, for the operations that go on to build, preview or fix it.
import type { Analysis } from "./analysis.js";
import type { Baseline } from "./baseline-file.js";
import type { Project } from "./project.js";

/** A "misplaced" file is one that Photon 2 never loads, so it was not run. */
export type FileResult = { path: string; project: Project; baseline: Baseline | undefined } & (
  { status: "checked" | "misplaced"; analysis: Analysis } | { status: "unreadable"; reason: string }
);

export const analysesOf = (results: readonly FileResult[]): Analysis[] =>
  results.flatMap((result) => (result.status === "unreadable" ? [] : result.analysis));

/** Every Lua file that was run or included. */
export const pathsReadBy = (results: readonly FileResult[]): string[] =>
  [...new Set(results.map(({ project }) => project))].flatMap(({ catalogue }) => [...catalogue.loadedPaths]);
