// Chooses the files that a dry run of some fixes needs, from the reports of a check that has already run.
import { groupBy } from "../../base/collections.js";
import { valueOf } from "../../base/result.js";
import type { Edit } from "../../diagnostics/problem.js";
import { textOf } from "../../base/source.js";
import { dirname } from "../../files/paths.js";
import type { TrackedFiles } from "../../files/tracked-files.js";
import type { FileReport } from "../../project/file-report.js";

/** Searching every file for more words than this would cost more than it can save. */
const MOST_WORDS = 200;

/**
 * The files that the fixes can affect, and the files that those build on. A file is affected if it builds on a fixed
 * file or includes one, or if it spells a word that a fix replaces, as when it listens for a mode of that name.
 */
export function pathsToTry(fixes: readonly Edit[], reports: readonly FileReport[], files: TrackedFiles): Set<string> {
  const fixedPaths = new Set(fixes.map(({ at }) => at.source.path));
  const oldWords = [...new Set(fixes.map(({ at }) => textOf(at)))];
  const spellsOldWord = (path: string): boolean => {
    const text = valueOf(files.source(path))?.text ?? "";
    return oldWords.length > MOST_WORDS || oldWords.some((word) => text.includes(word));
  };
  const affected = reports.filter(
    ({ path, includes, dependencies }) =>
      dependencies.some((dependency) => fixedPaths.has(dependency)) || [path, ...includes].some(spellsOldWord),
  );
  // One file of each folder keeps every addon in the run, so that names are looked up as they were in the check.
  const byFolder = groupBy(reports, ({ path }) => dirname(path));
  const firstOfFolders = [...byFolder.values()].flatMap(([first]) => first?.path ?? []);
  return new Set([...affected.flatMap(({ dependencies }) => dependencies), ...firstOfFolders]);
}
