// Whose fault a finding is, among a vehicle's entries that copy from one another through Inherit.
import { spend } from "../base/budget.js";
import { contains, type Span } from "../diagnostics/source.js";
import { quote } from "../base/text.js";
import { keyPlace, LuaTable } from "../lua/table.js";
import { valueName } from "../resolver/reader.js";
import { type Finding, mistakeKey } from "./finding.js";

/** Whether a place lies in a table, or in one that it holds, which may be written elsewhere. */
function isWrittenIn(outer: LuaTable, at: Span): boolean {
  const tables = new Set([outer]);
  for (const table of tables) {
    if (contains(table.at, at)) return true;
    for (const field of table.fields()) {
      spend(1);
      if (contains(field.at, at) || contains(keyPlace(field), at)) return true;
      if (field.value instanceof LuaTable) tables.add(field.value);
    }
  }
  return false;
}

/** Moves a finding from the lines that an entry inherits to the entry itself. */
export function reportAtHeir(finding: Finding, lineage: readonly LuaTable[] | undefined): Finding {
  if (!lineage) return finding;
  const [own, ...ancestors] = lineage;
  const inherit = valueName(own?.field("Inherit"));
  const giver =
    own && inherit && !isWrittenIn(own, finding.at) && ancestors.find((one) => isWrittenIn(one, finding.at));
  if (!giver) return { ...finding, lineage };
  const name = valueName(giver.field("Name")) ?? inherit;
  const related = [
    { at: finding.at, message: `it inherits this from the entry ${quote(name.name)}` },
    ...(finding.related ?? []),
  ];
  const shownAt = finding.shownAt ?? finding.at;
  return { ...finding, at: inherit.at, related, shownAt, lineage, fix: undefined, suggestion: undefined };
}

/** A fault that an entry has by itself is reported there, and not again for each entry that inherits it. */
export function withoutInheritedRepeats(findings: Finding[]): Finding[] {
  const faultOf = ({ rule, at, shownAt, message }: Finding): string =>
    `${rule.name} ${mistakeKey(shownAt ?? at, message)}`;
  const byEntry = new Map<LuaTable, Map<string, Finding>>();
  for (const finding of findings) {
    const [entry] = finding.lineage ?? [];
    if (!entry) continue;
    const faults = byEntry.get(entry) ?? new Map<string, Finding>();
    if (!finding.tolerated || !faults.has(faultOf(finding))) faults.set(faultOf(finding), finding);
    byEntry.set(entry, faults);
  }
  const isRepeat = (finding: Finding): boolean =>
    (finding.lineage ?? []).slice(1).some((ancestor) => {
      const first = byEntry.get(ancestor)?.get(faultOf(finding));
      return first !== undefined && (finding.tolerated === true || !first.tolerated);
    });
  return findings.filter((finding) => !isRepeat(finding));
}
