// Code actions: the quick fixes for the findings at the cursor, and "fix all".
import { type CodeAction, CodeActionKind, type CodeActionParams, CodeActionRequest } from "vscode-languageserver";
import type { Finding } from "../../checker/finding.js";
import type { Edit } from "../../diagnostics/problem.js";
import { placeKey } from "../../base/source.js";
import { isUtf8 } from "../../base/text.js";
import type { LiveCheck } from "../../ide/live-check.js";
import { quickFixesFor } from "../../ide/quick-fixes.js";
import type { FixPlan } from "../../edits/fixes/plan.js";
import { distinct } from "../../project/findings.js";
import type { Feature } from "../session.js";
import { fixPlanner } from "../fix-plans.js";
import type { Places } from "../places.js";

const MOST_FINDINGS = 50;
const FIX_ALL = `${CodeActionKind.SourceFixAll}.photonc`;
const FIX_ALL_TITLE = "Make every safe fix in this file";
const ORDER = ["fix", "guess", "suppression"];

/** Whether an editor can make an edit. It cannot delete a byte order mark that it hides. */
const isApplicable = ({ at, text }: Edit, places: Places): boolean =>
  text !== "" || at.end > at.source.lineStart(1) || places.showsByteOrderMark(at.source.path);

function quickFixes(
  findings: readonly Finding[],
  plan: FixPlan | undefined,
  { context }: CodeActionParams,
  check: LiveCheck,
  places: Places,
): CodeAction[] {
  const offers = findings.flatMap((finding) => {
    const { start } = places.rangeOf(finding.at);
    const diagnostics = context.diagnostics.filter(
      ({ code, range: { start: other } }) =>
        code === finding.rule.name && other.line === start.line && other.character === start.character,
    );
    return quickFixesFor(finding, plan)
      .filter(({ edit }) => isUtf8(edit.text) && isApplicable(edit, places) && check.covers(edit.at.source.path))
      .map((offer) => ({ ...offer, diagnostics }));
  });
  return [...new Map(offers.map((offer) => [`${offer.title} ${placeKey(offer.edit.at)}`, offer])).values()]
    .sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind))
    .map(({ title, edit, kind, diagnostics }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics,
      isPreferred: kind === "fix",
      edit: places.workspaceEditOf([edit]),
    }));
}

export const codeAction: Feature = {
  capabilities: { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } },
  register(session) {
    const { places, checks } = session;
    const planOf = fixPlanner(session);
    const fixAll = ({ edits }: FixPlan, kind: string, fewest: number): CodeAction[] => {
      // Edits are sent as characters, so bytes that are not UTF-8 would be changed on the way.
      if (!edits.every(({ text }) => isUtf8(text))) return [];
      const applicable = edits.filter((edit) => isApplicable(edit, places));
      return applicable.length < fewest
        ? []
        : [{ title: FIX_ALL_TITLE, kind, edit: places.workspaceEditOf(applicable) }];
    };

    session.on(CodeActionRequest.type, async (params) => {
      const { textDocument, range, context } = params;
      const path = places.pathOf(textDocument.uri);
      const check = path === undefined ? undefined : checks.of(path);
      if (path === undefined || !check) return [];
      const isAskedFor = (kind: string): boolean | undefined =>
        context.only?.some((wanted) => wanted === "" || `${kind}.`.startsWith(`${wanted}.`));
      const sourceActions = isAskedFor(FIX_ALL) ? fixAll(await planOf(check, path), FIX_ALL, 1) : [];
      if (isAskedFor(CodeActionKind.QuickFix) === false) return sourceActions;

      const atCursor = distinct((await check.findingsIn(path)).findings)
        .filter(
          ({ at }) =>
            at.start <= places.offsetAt(at.source, range.end) && places.offsetAt(at.source, range.start) <= at.end,
        )
        .slice(0, MOST_FINDINGS);
      // Editors ask at each move of the cursor, so fixes are tried only when it stands on one.
      const plan = atCursor.some(({ fix }) => fix) ? await planOf(check, path) : undefined;
      const actions = quickFixes(atCursor, plan, params, check, places);
      const preferred = actions.filter(({ isPreferred }) => isPreferred).length;
      const fixAllActions = plan && preferred > 0 ? fixAll(plan, CodeActionKind.QuickFix, 2) : [];
      return [...actions.toSpliced(preferred, 0, ...fixAllActions), ...sourceActions];
    });
  },
};
