// The quick fixes that an editor offers for a finding: a correction, and comments that suppress it.
import type { Finding } from "../checker/finding.js";
import { unusedSuppression } from "../checker/rules/files/unused-suppression.js";
import { suppressionsOf } from "../checker/suppressions.js";
import type { Edit } from "../diagnostics/problem.js";
import { contains, lineOf, type Source, textOf } from "../base/source.js";
import { nearest, replaceWord } from "../diagnostics/suggest.js";
import { quote } from "../base/text.js";
import type { FixPlan } from "../edits/fixes/plan.js";
import { scan } from "../syntax/dialect.js";

export interface QuickFix {
  title: string;
  edit: Edit;
  /** `fix` is an edit that `--fix` makes, and `guess` one that a person has to judge. */
  kind: "fix" | "guess" | "suppression";
}

const LONGEST_SEARCH = 400;

function titleOf({ at, text }: Edit): string {
  if (text === "") return `Remove ${quote(textOf(at))}`;
  return at.start === at.end ? `Insert ${quote(text)}` : `Change ${quote(textOf(at))} to ${quote(text)}`;
}

/** Builds the edit for a finding that knows the intended word, but whose span covers more than the misspelt word. */
function respelling({ at, meant }: Finding): Edit | undefined {
  if (meant === undefined || at.end - at.start > LONGEST_SEARCH) return undefined;
  const words = [/(?<=["'])[^"']+(?=["'])/g, /\w+/g].flatMap((word) => [...textOf(at).matchAll(word)]);
  const wrong = words.find(([word]) => nearest(word, [meant]) !== undefined);
  const start = at.start + (wrong?.index ?? 0);
  return wrong && replaceWord(at.source.span(start, start + wrong[0].length), wrong[0], meant);
}

function commentAbove(source: Source, line: number, comment: string): Edit {
  const start = source.lineStart(line);
  const [indent] = /^[ \t]*/.exec(source.lineBytes(line)) ?? [""];
  const [lineEnd] = /\r\n?|\n/.exec(source.text) ?? ["\n"];
  return { at: source.span(start, start), text: `${indent}-- ${comment}${lineEnd}` };
}

/**
 * The edit that suppresses a finding on its line. Undefined inside a long string, or for a finding about the whole
 * file.
 */
function lineSuppression({ at, rule }: Finding): Edit | undefined {
  const { source } = at;
  if (contains(at, source.top)) return undefined;
  const line = lineOf(at);
  // An existing comment is extended, since a second one would come between the first and its line.
  const earlier = suppressionsOf(source).findLast(
    (suppression) => suppression.line === line && suppression.rule !== undefined,
  );
  if (earlier) return { at: source.span(earlier.at.end, earlier.at.end), text: `, ${rule.name}` };
  const lineStart = source.lineStart(line);
  const enclosing: number[] = [];
  scan(source.text, (_kind, start, end) => {
    if (start < lineStart && lineStart < end) enclosing.push(start);
  });
  return enclosing.length > 0 ? undefined : commentAbove(source, line, `photonc-disable-next-line ${rule.name}`);
}

function correctionsFor(finding: Finding, plan: FixPlan | undefined): QuickFix[] {
  const { fix, suggestion } = finding;
  const edit = fix ?? suggestion ?? respelling(finding);
  if (!edit) return [];
  const objection = fix && plan?.refusalOf(fix)?.reason;
  if (objection !== undefined) return [{ title: `${titleOf(edit)} (${objection})`, edit, kind: "guess" }];
  return [{ title: titleOf(edit), edit, kind: fix ? "fix" : "guess" }];
}

export function quickFixesFor(finding: Finding, plan: FixPlan | undefined): QuickFix[] {
  const { at, rule } = finding;
  const corrections = correctionsFor(finding, plan);
  if (rule === unusedSuppression) return corrections;
  const suppression = (where: string, edit: Edit | undefined): QuickFix[] =>
    edit ? [{ title: `Suppress ${rule.name} ${where}`, edit, kind: "suppression" }] : [];
  return [
    ...corrections,
    ...suppression("on this line", lineSuppression(finding)),
    ...suppression("in this file", commentAbove(at.source, 1, `photonc-disable-file ${rule.name}`)),
  ];
}
