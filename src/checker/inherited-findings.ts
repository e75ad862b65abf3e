// Decides which entry of a vehicle a finding belongs to, when entries copy from one another through Inherit.
import { spend } from "../base/budget.js";
import { contains, type Span } from "../base/source.js";
import { quote } from "../base/text.js";
import { keyPlace, LuaTable } from "../lua/table.js";
import { entryNamesIn } from "../resolver/declared-keys.js";
import { type Finding, mistakeKey } from "./finding.js";

/** Whether a span lies in a table or in one of its nested tables, which may be written elsewhere in the file. */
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

/**
 * Moves a finding from the lines that an entry inherits to its Inherit key. `lineage` is the entry's table, then its
 * ancestors'.
 */
export function reportAtInheritingEntry(finding: Finding, lineage: readonly LuaTable[] | undefined): Finding {
  if (!lineage) return finding;
  const [entry, ...ancestors] = lineage;
  const inherit = entry && entryNamesIn(entry).inherit;
  const ancestor =
    inherit && !isWrittenIn(entry, finding.at) && ancestors.find((table) => isWrittenIn(table, finding.at));
  if (!ancestor) return { ...finding, lineage };
  const name = entryNamesIn(ancestor).name ?? inherit;
  const related = [
    { at: finding.at, message: `it inherits this from the entry ${quote(name.name)}` },
    ...(finding.related ?? []),
  ];
  const shownAt = finding.shownAt ?? finding.at;
  return { ...finding, at: inherit.at, related, shownAt, lineage, fix: undefined, suggestion: undefined };
}

/** Drops a finding of an entry when an entry that it inherits from has the same finding, at least as severely. */
export function withoutInheritedRepeats(findings: Finding[]): Finding[] {
  const findingKey = ({ rule, at, shownAt, message }: Finding): string =>
    `${rule.name} ${mistakeKey(shownAt ?? at, message)}`;
  const byEntry = new Map<LuaTable, Map<string, Finding>>();
  for (const finding of findings) {
    const [entry] = finding.lineage ?? [];
    if (!entry) continue;
    const byKey = byEntry.get(entry) ?? new Map<string, Finding>();
    if (!finding.tolerated || !byKey.has(findingKey(finding))) byKey.set(findingKey(finding), finding);
    byEntry.set(entry, byKey);
  }
  const isRepeat = (finding: Finding): boolean =>
    (finding.lineage ?? []).slice(1).some((ancestor) => {
      const first = byEntry.get(ancestor)?.get(findingKey(finding));
      return first !== undefined && (finding.tolerated === true || !first.tolerated);
    });
  return findings.filter((finding) => !isRepeat(finding));
}
