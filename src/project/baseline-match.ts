// Decides which findings a baseline accepts.
import type { ReportedFinding } from "../checker/finding.js";
import { limitExceeded } from "../checker/rules/language/limit-exceeded.js";
import { groupBy } from "../base/collections.js";
import { lineOf, type Span } from "../base/source.js";
import type { Baseline, BaselineEntry } from "./baseline-file.js";
import { entryOf } from "./baseline.js";
import { SEVERITY_RANKS } from "./findings.js";

/** How many bytes before a finding are searched for the start of its old line. */
const LOOK_BACK = 2000;

/** Code without what a formatter changes: white space, separators, and the kind of quote. */
const withoutLayout = (code: string): string => code.replace(/[\s,;"']+/g, "");

/**
 * The part of an entry's text that is compared. A table or a call is cut at the end of its line, so only the text
 * before its bracket counts. An exceeded limit is about the whole file, so its text is ignored.
 */
const wordOf = ({ rule, text }: BaselineEntry): string =>
  rule === limitExceeded.name ? "" : withoutLayout(text).replace(/[{(].*/, "");

/** A byte that is not UTF-8, as `exactText` spells it. Entries without `about` hold a Windows-1252 letter instead. */
const ESCAPED_BYTE = /\\[12]\d\d/;
const asciiOnly = (text: string): string => text.replace(/[^\x00-\x7f]|\\[12]\d\d/g, "");

/** An entry, with the author's names and numbers that its message quotes. */
interface ParsedEntry {
  entry: BaselineEntry;
  names: string[];
  numbers: string[];
}

function parseEntry(entry: BaselineEntry): ParsedEntry {
  const quoted = /"[^"]*"/g;
  const prose = entry.message.replace(quoted, "").replace(/\b(?:lines?|Photon) \d+/g, "");
  return { entry, names: entry.message.match(quoted) ?? [], numbers: prose.match(/-?\d+(?:\.\d+)?/g) ?? [] };
}

const isSubset = (some: string[], all: string[]): boolean => some.every((item) => all.includes(item));

/**
 * Whether two messages quote the same names and numbers. One place in a helper function or a loop can be wrong about
 * many values. A reworded message may quote more or fewer names, but not different ones.
 */
const hasSameValues = (old: ParsedEntry, now: ParsedEntry): boolean =>
  (isSubset(now.names, old.names) || isSubset(old.names, now.names)) &&
  (old.numbers.length === 0 || isSubset(now.numbers, old.numbers));

/** Matches an old entry, which has no `about`: its line up to the reported word must still precede the finding. */
function followsSameCode(old: BaselineEntry, now: BaselineEntry, at: Span): boolean {
  const bare = (text: string): string => asciiOnly(withoutLayout(text));
  const [code, word] = [bare(old.code), asciiOnly(wordOf(old)) || bare(old.text)];
  if (code === bare(now.code)) return true;
  const { source, start } = at;
  const lead = bare(source.text.slice(Math.max(0, start - LOOK_BACK), start));
  const startsLine =
    start - source.lineStart(lineOf(at)) < LOOK_BACK &&
    bare(source.text.slice(source.lineStart(lineOf(at)), start)) === "";
  for (let i = 0; i < code.length; i++) {
    if (!code.startsWith(word, i)) continue;
    if (i === 0 ? startsLine : lead.endsWith(code.slice(0, i))) return true;
  }
  return false;
}

function accepts(old: ParsedEntry, now: ParsedEntry, at: Span): boolean {
  const { about, severity } = old.entry;
  if (SEVERITY_RANKS[now.entry.severity] < SEVERITY_RANKS[severity]) return false;
  if (about !== undefined && about !== now.entry.about) return false;
  const inAscii = (item: ParsedEntry): ParsedEntry => ({ ...item, names: item.names.map(asciiOnly) });
  const isAlike =
    about === undefined && ESCAPED_BYTE.test(now.entry.text + now.entry.message)
      ? hasSameValues(inAscii(old), inAscii(now))
      : wordOf(old.entry) === wordOf(now.entry) && hasSameValues(old, now);
  return isAlike && (about !== undefined || followsSameCode(old.entry, now.entry, at));
}

const wordKey = (entry: BaselineEntry): string => JSON.stringify([entry.file, entry.rule, asciiOnly(wordOf(entry))]);
const messageKey = (entry: BaselineEntry): string => JSON.stringify([wordKey(entry), entry.severity, entry.message]);
const lineKey = (entry: BaselineEntry): string => messageKey(entry) + entry.code;

/** Pairs each entry with at most one finding, trying exact matches before looser ones. */
export function matchBaseline(
  { path, entries }: Baseline,
  findings: readonly ReportedFinding[],
): { accepted: Set<ReportedFinding>; unmatched: BaselineEntry[] } {
  const accepted = new Set<ReportedFinding>();
  const parsed = findings.flatMap((finding) => {
    const entry = entryOf(finding, path);
    return entry ? [{ finding, now: parseEntry(entry) }] : [];
  });
  let unmatched = entries.map(parseEntry);
  for (const keyOf of [lineKey, messageKey, wordKey]) {
    const open = groupBy(unmatched, ({ entry }) => keyOf(entry));
    for (const { finding, now } of parsed) {
      const candidates = accepted.has(finding) ? [] : (open.get(keyOf(now.entry)) ?? []);
      const index = candidates.findIndex((old) => accepts(old, now, finding.at));
      if (index < 0) continue;
      candidates.splice(index, 1);
      accepted.add(finding);
    }
    unmatched = [...open.values()].flat();
  }
  return { accepted, unmatched: unmatched.map(({ entry }) => entry) };
}
