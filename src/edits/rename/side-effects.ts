// Decides from a dry run whether a rename changes anything but the name.
import type { Finding } from "../../checker/finding.js";
import { groupBy } from "../../base/collections.js";
import type { AffectedFile } from "../dry-run.js";
import { type Refusal, refusal } from "../refusal.js";
import { basename } from "../../files/paths.js";
import { allFindings, type Analysis } from "../../project/analysis.js";
import { compiledForm } from "./compiled-form.js";
import { lineAndFile } from "./wording.js";

/** A finding that the rename causes. Findings are counted by rule, since a rename changes messages and columns. */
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

/** The first thing besides the name that a rename changes. `name` matches the old name and the new one. */
export function sideEffectOfRename(affected: readonly AffectedFile[], name: RegExp): Refusal | undefined {
  const formOf = ({ units }: Analysis): string => units.map((unit) => compiledForm(unit, name)).join();
  for (const { before, after } of affected) {
    if (before.status !== "checked") continue;
    const finding = newFinding(before.analysis, after.analysis);
    if (finding)
      return refusal("new-finding", `it would cause a problem on ${lineAndFile(finding.at)} (${finding.message})`);
    if (formOf(before.analysis) !== formOf(after.analysis)) {
      const file = basename(before.path);
      return refusal("other-change", `more than the name would change in ${file}, which depends on how it is spelt`);
    }
  }
  return undefined;
}
