// Works out the edits that `--fix` would make, without making them. Editors and the report of a check use this.
import type { Edit } from "../../diagnostics/problem.js";
import { analysesOf, type FileResult } from "../../project/results.js";
import type { Texts } from "../dry-run.js";
import type { Refusal } from "../refusal.js";
import { composeEdits, shiftOffset } from "../text-edits.js";
import { Fixer } from "./fixer.js";

export interface FixPlan {
  /** The safe fixes, with their follow-up fixes, which may lie in other files. */
  edits: Edit[];
  /** Why a fix is not among `edits`. Undefined when it is. */
  refusalOf: (fix: Edit) => Refusal | undefined;
}

/** Plans the fixes of the file at `path`, or of every file. `dryRun` is given only the texts that have changed. */
export async function planFixes(
  results: readonly FileResult[],
  path: string | undefined,
  dryRun: (texts: Texts) => Promise<FileResult[]>,
): Promise<FixPlan> {
  const sources = analysesOf(results).map(({ file }) => file.source);
  const texts = new Map(sources.map((source) => [source.path, source.text]));
  const dryRunChanged = (tried: Texts): Promise<FileResult[]> =>
    dryRun(new Map([...tried].filter(([other, text]) => text !== texts.get(other))));
  const fixer = new Fixer({ texts, results }, dryRunChanged, path);
  await fixer.applySafeFixes();
  const stepsIn = (file: string): (readonly Edit[])[] =>
    (fixer.current.steps ?? []).map((step) => step.get(file) ?? []);

  const refusalOf = ({ at, text }: Edit): Refusal | undefined => {
    let { start, end } = at;
    for (const step of stepsIn(at.source.path)) {
      if (step.some((edit) => edit.at.start === start && edit.text === text)) return undefined;
      [start, end] = [shiftOffset(start, step), shiftOffset(end, step)];
    }
    return fixer.refusalAt({ ...at, start, end });
  };
  return {
    get edits() {
      return sources.flatMap((source) => composeEdits(source, stepsIn(source.path)));
    },
    refusalOf,
  };
}
