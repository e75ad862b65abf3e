// What `--fix` would do about one file or all of them, as edits for someone else to make.
import type { Edit } from "../../diagnostics/finding.js";
import { placeKey } from "../../diagnostics/source.js";
import { analysesOf, type FileResult } from "../../project/results.js";
import type { Workspace } from "../../project/workspace.js";
import { combined, shifted } from "./edits.js";
import { explainHarm } from "./guard.js";
import { Fixer } from "./fixer.js";

export interface FixPlan {
  /** The file's fixes, and those of the mistakes that they bring to light, which may lie in other files. */
  edits: Edit[];
  /** Why a fix is not among them. Undefined when it is. */
  objectionTo: (fix: Edit) => string | undefined;
}

/** Without `path`, the plan is for every file. `checkWith` is given only the texts that differ from those behind `results`. */
export async function planFixes(
  results: readonly FileResult[],
  path: string | undefined,
  checkWith: (texts: ReadonlyMap<string, string>) => Promise<FileResult[]>,
): Promise<FixPlan> {
  const sources = analysesOf(results).map(({ file }) => file.source);
  const texts = new Map(sources.map((source) => [source.path, source.text]));
  const check = (tried: ReadonlyMap<string, string>): Promise<FileResult[]> =>
    checkWith(new Map([...tried].filter(([other, text]) => text !== texts.get(other))));
  const mender = new Fixer({ texts, results }, check, path);
  await mender.settle();
  const stepsIn = (file: string): (readonly Edit[])[] => (mender.draft.steps ?? []).map((step) => step.get(file) ?? []);

  const objectionTo = ({ at, text }: Edit): string | undefined => {
    let { start, end } = at;
    for (const step of stepsIn(at.source.path)) {
      if (step.some((made) => made.at.start === start && made.text === text)) return undefined;
      [start, end] = [shifted(start, step), shifted(end, step)];
    }
    return explainHarm(mender.harms.get(placeKey({ ...at, start, end })));
  };
  return {
    get edits() {
      return sources.flatMap((source) => combined(source, stepsIn(source.path)));
    },
    objectionTo,
  };
}

/** The plan for every file of a workspace, which is left as it was. */
export async function planInWorkspace(workspace: Workspace): Promise<FixPlan> {
  const results = await workspace.run();
  const standIns = analysesOf(results).map(
    ({ file: { source } }) => [source.path, workspace.standIn(source.path)] as const,
  );
  try {
    return await planFixes(results, undefined, (texts) => {
      workspace.edit(standIns.map(([path, text]) => [path, texts.get(path) ?? text]));
      return workspace.run();
    });
  } finally {
    workspace.edit(standIns);
  }
}
