// The `why` command: says which binding sets an element, which ones lost, or why the element shows nothing.
import { withBudget } from "../../base/budget.js";
import { UsageError, withFileContext } from "../../base/errors.js";
import { LimitError, LIMITS } from "../../base/limits.js";
import { count, quote } from "../../base/text.js";
import type { Host } from "../../files/host.js";
import { shownPath } from "../../files/paths.js";
import { currentModes } from "../../playback/player.js";
import { toDiagnostics } from "../../project/reporting.js";
import type { Diagnostic } from "../../project/report.js";
import { Workspace } from "../../project/workspace.js";
import { locator } from "../../scene/light-program.js";
import { limitRefusal, partitionBuildable, onlyBuildableKinds } from "../buildable.js";
import { unitProgram } from "../unit-program.js";
import { playerSettings } from "../timelines.js";
import type { WhyAnswer, WhyOptions } from "./types.js";
import { ElementPlayer } from "./element-player.js";
import { StaticReasons, unknownBodyGroupNotices, unusedModeReasons } from "./reasons.js";
import { noteAt } from "./steps.js";
import { chooseCandidate, findElement, quoted, type WhyCandidate, type WhySubject } from "./subject.js";

/** The file has errors, so there is nothing to play. */
export class UnplayableError extends UsageError {
  constructor(
    file: string,
    readonly diagnostics: Diagnostic[],
  ) {
    super(
      `${file} cannot be played until its errors, or those of what it builds on, are mended. photonc check lists them`,
    );
  }
}

function checkTick(tick: number | undefined): void {
  if (tick !== undefined && !(Number.isInteger(tick) && tick >= 0 && tick <= LIMITS.steps))
    throw new UsageError(
      `the tick must be a whole number from 0 to ${LIMITS.steps}. Leave it out to see the whole cycle`,
    );
}

function aboutOf(subject: WhySubject, { entry, unit }: WhyCandidate): WhyAnswer["about"] {
  const { element, light } = subject;
  const template = quote(element.template?.name ?? "");
  const note = noteAt(subject, "element", `${light.className}, from the template ${template}`, element);
  if (!entry) return [note];
  return [noteAt(subject, "entry", `entry ${entry.index} of ${quote(unit.declaration.name)}`, entry), note];
}

function answer(subject: WhySubject, candidate: WhyCandidate, options: WhyOptions): WhyAnswer {
  const { program } = subject;
  const { element, tick, bodyGroups = {}, onNotice } = options;
  const settings = playerSettings(program, options);
  const staticReasons = new StaticReasons(subject, settings);
  // If no active mode lights the element, unused modes are listed as reasons instead of as notices.
  if (staticReasons.isAskedFor)
    for (const { message } of unusedModeReasons(program, settings.modes)) onNotice?.(message);
  for (const message of unknownBodyGroupNotices(program, bodyGroups)) onNotice?.(message);
  const moment = new ElementPlayer(subject, settings).at(tick ?? 0);
  const reasons = staticReasons.reasons();
  if (tick !== undefined && !moment.winner && moment.lost.length + reasons.length === 0)
    reasons.push({
      kind: "no-frame",
      message: `no frame that has been shown by tick ${tick} names element ${element}`,
    });
  return {
    format: 1,
    component: candidate.name,
    ...(candidate.entry && { entry: candidate.number }),
    element,
    about: aboutOf(subject, candidate),
    modes: Object.fromEntries(currentModes(program, settings.modes)),
    tick: tick ?? 0,
    ...moment,
    reasons,
    litBy: staticReasons.litBy,
    ...(tick === undefined && { cycle: new ElementPlayer(subject, settings).cycle() }),
  };
}

export async function why(host: Host, options: WhyOptions): Promise<WhyAnswer> {
  const { file } = options;
  if (!file) throw new UsageError("name the file of a component or a vehicle");
  checkTick(options.tick);
  const workspace = new Workspace(host, { ...options, paths: [file] }, { skipsModels: true });
  if (/^[\w-]+$/.test(file) && !workspace.files.kindOf(workspace.resolve(file)))
    throw new UsageError(`${file} does not exist. why takes a file, and "photonc show ${file}" says which one that is`);
  const results = onlyBuildableKinds(await workspace.run(), "played");
  if (results.length > 1) throw new UsageError(`${file} holds ${count(results.length, "file")}. Name one of them`);
  const { ready, refused, errors } = partitionBuildable(results);
  if (refused.length + errors.length > 0) throw new UnplayableError(file, toDiagnostics(errors, workspace.cwd));

  const locate = locator((path) => shownPath(workspace.cwd, path));
  const candidate = chooseCandidate(ready, file, options.entry, locate);
  const { unit, component, name, number } = candidate;
  if (!component || component.isPartial)
    throw new UsageError(
      `entry ${number} of ${quote(unit.declaration.name)} needs the component ${quoted(name)}, which was not found in full. Pass the addon that has it with --library`,
    );
  try {
    return withFileContext(unit.declaration.file.source.path, () => {
      const built = withBudget(() => unitProgram(unit, component, results, locate));
      const found = findElement(candidate, component, built.program, options.element);
      const subject = { component, locate, ...built, ...found };
      return withBudget(() => answer(subject, candidate, options));
    });
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new UnplayableError(file, toDiagnostics([limitRefusal(error, unit.declaration)], workspace.cwd));
  }
}
