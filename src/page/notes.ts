// The lists of parts that could not be drawn, and of errors that keep a file from being shown.
import { groupBy } from "../base/collections.js";
import type { Selection } from "../playback/selection.js";
import type { Mount } from "../playback/assembly.js";
import type { SourceLine } from "../playback/light-program.js";
import { html } from "./dom.js";
import type { PageProblem } from "../playback/updates.js";

const MOST_PROBLEMS = 100;

const placeText = ({ file, line }: SourceLine): string => (line > 0 ? `${file}:${line}` : file);

export const shortPlaceText = ({ file, line }: SourceLine): string =>
  placeText({ file: file.slice(file.lastIndexOf("/") + 1), line });

export const mountText = ({ entry, label }: Mount): string =>
  entry === undefined ? label : `Entry ${entry}: ${label}`;

/** An omission that several mounts share is listed once. */
export function omissionItems({ assembly, mounts }: Selection): HTMLElement[] {
  const all = [
    ...assembly.omissions.map((omission) => ({ ...omission, owner: undefined })),
    ...mounts.flatMap(
      (i) => assembly.mounts[i]?.omissions.map((omission) => ({ ...omission, owner: assembly.mounts[i]?.label })) ?? [],
    ),
  ];
  return [...groupBy(all, ({ what, why }) => JSON.stringify([what, why])).values()].map((alike) => {
    const [{ what = "", why = "", source = undefined } = {}] = alike;
    const owners = assembly.kind === "vehicle" ? [...new Set(alike.flatMap(({ owner }) => owner ?? []))] : [];
    const where = [...owners, ...(source ? [shortPlaceText(source)] : [])].join(", ");
    return html("li", {}, html("b", {}, what), html("div", {}, why), where && html("small", {}, where));
  });
}

export function problemNotice(problems: readonly PageProblem[]): HTMLElement[] {
  const items = problems
    .slice(0, MOST_PROBLEMS)
    .map((problem) =>
      html(
        "li",
        {},
        html("code", {}, placeText(problem)),
        html("div", {}, problem.message),
        problem.help && html("small", {}, problem.help),
      ),
    );
  const count = `${problems.length} ${problems.length === 1 ? "error" : "errors"}`;
  const title = html("h2", {}, `${count}, so the scene is not up to date`);
  return problems.length > 0 ? [title, html("ul", {}, items)] : [];
}
