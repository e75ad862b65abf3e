// Tries a rename on the workspace and takes it back, to see that nothing but the name changes.
import type { Finding } from "../../checker/finding.js";
import { groupBy } from "../../base/collections.js";
import type { Edit } from "../../diagnostics/finding.js";
import { basename } from "../../files/paths.js";
import { allFindings, type Analysis } from "../../project/analysis.js";
import type { OpenFile } from "../open-file.js";
import { withTexts } from "../with-texts.js";
import { compiledForm } from "./compiled-form.js";
import { lineAndFile } from "./refusal.js";

/** The edited text of each file, by its path. */
export function editedTexts(edits: readonly Edit[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { at, text } of edits.toSorted((a, b) => b.at.start - a.at.start)) {
    const before = texts.get(at.source.path) ?? at.source.text;
    texts.set(at.source.path, before.slice(0, at.start) + text + before.slice(at.end));
  }
  return texts;
}

/** Messages hold the name and columns move, so findings are counted by rule. */
function newFinding(before: Analysis, after: Analysis): Finding | undefined {
  const byRule = (analysis: Analysis): Map<string, Finding[]> =>
    groupBy(allFindings(analysis), ({ rule }) => rule.name);
  const known = byRule(before);
  for (const [rule, findings] of byRule(after)) {
    const old = known.get(rule) ?? [];
    const lines = new Set(old.map(({ at }) => lineAndFile(at)));
    if (findings.length > old.length) return findings.find(({ at }) => !lines.has(lineAndFile(at))) ?? findings[0];
  }
  return undefined;
}

function difference(before: Analysis, after: Analysis, name: RegExp): string | undefined {
  const finding = newFinding(before, after);
  if (finding) return `it would cause a problem on ${lineAndFile(finding.at)} (${finding.message})`;
  const formOf = ({ units }: Analysis): string => units.map((unit) => compiledForm(unit, name)).join();
  if (formOf(before) === formOf(after)) return undefined;
  return `more than the name would change in ${basename(before.file.source.path)}, which depends on how it is spelt`;
}

/** What else the edits would change, in words. `name` matches the old name and the new one. */
export function sideEffectOf(file: OpenFile, edits: readonly Edit[], name: RegExp): string | undefined {
  const { workspace } = file;
  const results = file.everything();
  return withTexts(workspace, editedTexts(edits), () => {
    for (const before of results) {
      if (before.status !== "checked") continue;
      const after = workspace.resultOf({ ...before, found: { path: before.path, isStray: false, fault: undefined } });
      if (after.status === "unreadable") return `${basename(after.path)} could not be read (${after.reason})`;
      const effect = after.analysis === before.analysis ? undefined : difference(before.analysis, after.analysis, name);
      if (effect !== undefined) return effect;
    }
    return undefined;
  });
}
