// Decides which components and vehicles can be built or played, and gives the errors for the others.
import type { ReportedFinding, Finding } from "../checker/finding.js";
import { unknownComponent } from "../checker/rules/inheritance/unknown-component.js";
import { limitProblem, limitExceeded } from "../checker/rules/language/limit-exceeded.js";
import { gameDependencyProblem, notChecked } from "../checker/rules/language/not-checked.js";
import { UsageError } from "../base/errors.js";
import type { LimitError } from "../base/limits.js";
import { joinWords, quote } from "../base/text.js";
import { dirname } from "../files/paths.js";
import type { Declaration } from "../loader/library-file.js";
import { isUnbuilt, type Kind, LIBRARY_KINDS } from "../photon/kinds.js";
import type { Analysis, Unit } from "../project/analysis.js";
import { kindLoadedFrom, kindsMentionedIn } from "../project/discover.js";
import { baseFailure, errorsAmong, findingsOf, inheritedErrors } from "../project/findings.js";
import type { Project } from "../project/project.js";
import type { FileResult } from "../project/results.js";
import { ancestry, baseNameOf } from "../resolver/resolve.js";

export const refusal = (finding: Finding, { name }: Declaration): ReportedFinding => ({
  ...finding,
  severity: "error",
  message: `cannot build ${quote(name)}: ${finding.message}`,
  inGame: finding.inGame ?? "",
});

/** For a unit without errors: a missing base, unread text, or a value that only the game knows. */
function missingPartOf({ declaration, checked, vehicle }: Unit, needsValues: boolean): Finding | undefined {
  const component = vehicle ? undefined : checked[0]?.component;
  const gameDependency = component
    ? component.gameDependency
    : (declaration.file.machine?.log.gameDependency ?? declaration.gameDependency);
  if (gameDependency && needsValues) {
    const problem = gameDependencyProblem(gameDependency, "");
    const isHere = gameDependency.at.source === declaration.file.source;
    return {
      ...problem,
      at: isHere ? problem.at : declaration.at,
      related: isHere ? [] : [{ at: problem.at, message: "here" }],
      rule: notChecked,
    };
  }
  if (!component?.isPartial && declaration.file.damage.length === 0) return undefined;
  const missing = component && baseNameOf([...ancestry(component)].at(-1)?.declaration ?? declaration);
  const at = baseNameOf(declaration)?.at ?? declaration.at;
  if (!missing)
    return {
      rule: notChecked,
      at,
      message: "an error kept part of it from being read",
      help: "run photonc check without suppressions to see it",
    };
  return {
    rule: unknownComponent,
    at,
    message: `it builds on ${quote(missing.name)}, which cannot be used`,
    lacks: "addon",
  };
}

/** `undefined` when the unit can be built. Otherwise the findings to show besides the file's own errors. */
function obstacles(
  unit: Unit,
  analysis: Analysis,
  project: Project,
  needsValues: boolean,
): ReportedFinding[] | undefined {
  if (errorsAmong([...analysis.findings, ...unit.findings], project).length > 0) return [];
  for (const checked of unit.checked) {
    const [cause] = inheritedErrors(checked, project);
    if (cause)
      return project.isGiven(cause.at.source.path) ? [refusal(baseFailure(checked, cause), unit.declaration)] : [];
  }
  const missingPart = missingPartOf(unit, needsValues);
  return missingPart && [refusal(missingPart, unit.declaration)];
}

/** The kinds that a file declares or, if it is broken, seems meant to declare. */
export function kindsIn(result: FileResult): Kind[] {
  const file = result.status === "unreadable" ? undefined : result.analysis.file;
  return [
    kindLoadedFrom(dirname(result.path)) ?? [],
    file ? [...kindsMentionedIn(file.source), ...file.declarations.map(({ kind }) => kind)] : [],
  ].flat();
}

/** Drops the files of sirens, commands and the like. `done` is the verb for the error if none is left: "built". */
export function onlyBuildableKinds(results: readonly FileResult[], done: string): FileResult[] {
  const buildable = results.filter((result) => {
    const kinds = kindsIn(result);
    return kinds.length === 0 || !kinds.every(isUnbuilt);
  });
  if (buildable.length > 0 || results.length === 0) return buildable;
  const nouns = [...new Set(results.flatMap(kindsIn))].map((kind) => `${LIBRARY_KINDS[kind].noun}s`);
  throw new UsageError(
    `only components and vehicles can be ${done}, and these files hold only ${joinWords(nouns)}. To check them, run photonc check`,
  );
}

export interface BuildablePartition {
  ready: Unit[];
  /** The names of what cannot be built. */
  refused: string[];
  errors: ReportedFinding[];
}

/** `needsValues` is false for a unit that is copied as it is, so that values from the game do not matter. */
export function partitionBuildable(
  results: readonly FileResult[],
  needsValues: (unit: Unit) => boolean = () => true,
): BuildablePartition {
  const partition: BuildablePartition = { ready: [], refused: [], errors: [] };
  for (const result of results) {
    const relevant =
      result.status === "unreadable" ? result : { ...result, analysis: { ...result.analysis, unbuilt: [] } };
    partition.errors.push(...findingsOf(relevant).filter(({ severity }) => severity === "error"));
    if (result.status === "unreadable") continue;
    const { analysis, project } = result;
    if (analysis.units.length === 0)
      partition.refused.push(
        ...analysis.file.declarations.filter(({ kind }) => !isUnbuilt(kind)).map(({ name }) => name),
      );
    for (const unit of analysis.units) {
      const reasons = obstacles(unit, analysis, project, needsValues(unit));
      if (reasons) partition.refused.push(unit.declaration.name);
      else partition.ready.push(unit);
      partition.errors.push(...(reasons ?? []));
    }
  }
  return partition;
}

export const limitRefusal = ({ message }: LimitError, declaration: Declaration): ReportedFinding =>
  refusal({ ...limitProblem({ at: declaration.at, message }), rule: limitExceeded }, declaration);
