// What a run gives for each file.
import type { Analysis } from "./analysis.js";
import type { Baseline } from "./baseline-file.js";
import type { Project } from "./project.js";

/** One file of a run. A stray is one that Photon 2 never loads, so it was not run. */
export type FileResult = { path: string; project: Project; baseline: Baseline | undefined } & (
  { status: "checked" | "stray"; analysis: Analysis } | { status: "unreadable"; reason: string }
);

export const analysesOf = (results: readonly FileResult[]): Analysis[] =>
  results.flatMap((result) => (result.status === "unreadable" ? [] : result.analysis));

/** Every Lua file that was run or included. */
export const pathsReadBy = (results: readonly FileResult[]): string[] =>
  [...new Set(results.map(({ project }) => project))].flatMap(({ catalogue }) => [...catalogue.loadedPaths]);
