// Shared by the two formats that GitHub reads: annotations and SARIF.
import { givenPath } from "../../files/given-paths.js";
import { isInside, shownPath } from "../../files/paths.js";
import { NODE_HOST } from "../../host/node-host.js";
import type { Diagnostic } from "../../project/report.js";

const absolute = (path: string): string => givenPath(NODE_HOST.files, NODE_HOST.cwd, path);

/**
 * GitHub counts paths from the root of the checkout, also when a step runs in a folder below it. `otherRoot` serves
 * outside GitHub Actions. A file that is in neither keeps its path.
 */
export function fromRoot(file: string, otherRoot?: string): string {
  const path = absolute(file);
  const root = [process.env.GITHUB_WORKSPACE, otherRoot]
    .flatMap((folder) => (folder ? absolute(folder) : []))
    .find((folder) => isInside(folder, path));
  return root === undefined ? file : shownPath(root, path);
}

/** Sorts errors, then warnings, then notes, since GitHub shows only a limited number. */
export const worstFirst = (diagnostics: Diagnostic[]): Diagnostic[] =>
  ["error", "warning", "note"].flatMap((wanted) => diagnostics.filter(({ severity }) => severity === wanted));
