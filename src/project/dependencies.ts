// The Lua files that a file's result is made from.
import { memoized } from "../base/budget.js";
import type { LibraryFile } from "../loader/library-file.js";
import { ancestry } from "../resolver/resolve.js";
import type { Analysis } from "./analysis.js";
import type { FileResult } from "./results.js";

/** The analysed file, and the files that declare its components' bases and its vehicles' components. */
export const fileAndBases = memoized(({ file, units }: Analysis): LibraryFile[] => [
  ...new Set([
    file,
    ...units
      .flatMap(({ checked }) => checked)
      .flatMap(({ component }) => [...ancestry(component)].map(({ declaration }) => declaration.file)),
  ]),
]);

/** The paths of a file and of the files that it includes. */
export const sourcePathsOf = ({ source, includes }: LibraryFile): string[] =>
  [source, ...includes].map(({ path }) => path);

/** The paths of a checked file, of the files that it builds on, and of their includes. */
export const dependenciesOf = (result: FileResult): string[] =>
  result.status === "unreadable" ? [result.path] : fileAndBases(result.analysis).flatMap(sourcePathsOf);
