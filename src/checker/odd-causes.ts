// Traces a finding of any rule back to an invisible or look-alike character.
import { spend, spendScan } from "../base/budget.js";
import { adviceOf } from "../diagnostics/finding.js";
import { nameOf, oddCharactersIn, plainName, remedyFor, retype } from "../base/odd-characters.js";
import { contains, lineOf, type Span, textOf } from "../diagnostics/source.js";
import type { Finding } from "./finding.js";

/** One word or one string. In more code than that, the character may have nothing to do with the finding. */
const ONE_NAME = /^(?:"[^"]*"|'[^']*'|[^"'{( \t\r\n]+)$/;
const LONGEST_NAME = 400;

function isInString(at: Span): boolean {
  const before = at.source.text.slice(at.source.lineStart(lineOf(at)), at.start);
  spendScan(before.length);
  return before.split('"').length % 2 === 0;
}

/** Where a finding points at a name with an odd character, its help becomes that character's remedy. */
export function withOddCharacter(finding: Finding): Finding {
  const { at, rule } = finding;
  if (rule.ignoresOddCharacters || at.end - at.start > LONGEST_NAME) return finding;
  const written = textOf(at);
  const all = ONE_NAME.test(written) ? oddCharactersIn(written) : [];
  const [odd] = all;
  if (!odd) return finding;
  spend(all.length * 10);
  const text = retype(written, all);
  // In a frame, words are meant to be apart. Elsewhere it takes a known name to tell what was meant.
  const isCertain =
    isInString(at) &&
    all.every(({ kind, plain }) => ["space", "invisible", "full-width"].includes(kind) && !/["'\\]/.test(plain));
  const fix = finding.fix ?? (isCertain ? { at, text } : undefined);
  return { ...finding, help: `this holds ${nameOf(odd)}: ${remedyFor(odd)}`, fix };
}

const bare = (at: Span): string => textOf(at).replace(/^["']|["']$/g, "");

/** Folds each odd name into what it causes: a finding at the name, or one that misses the name as it looks. */
export function foldOddNames(findings: Finding[]): Finding[] {
  const isOddName = ({ rule }: Finding): boolean => rule.reportsCause === "odd-name";
  const names = findings.filter(isOddName);
  if (names.length === 0) return findings;
  const folded = new Set<Finding>();
  const others = findings.flatMap((finding): Finding[] => {
    if (isOddName(finding)) return [];
    if (finding.rule.ignoresOddCharacters) return [finding];
    const here = names.find(({ at }) => contains(at, finding.at));
    if (here) {
      folded.add(here);
      return [{ ...finding, fix: here.fix ?? finding.fix }];
    }
    const twin = finding.rule.causedBy.oddName
      ? names.find(({ at }) => plainName(textOf(at)).replace(/^local +/, "") === bare(finding.at))
      : undefined;
    if (!twin) return [finding];
    folded.add(twin);
    const related = [{ at: finding.at, message: "it is needed here" }];
    return [{ ...finding, ...adviceOf(twin), at: twin.at, message: `${twin.message}, so ${finding.message}`, related }];
  });
  return [...others, ...names.filter((name) => !folded.has(name))];
}

/** Drops a finding about a word that was cut inside an odd character, where another one points at the whole word. */
export function withoutFragments(findings: Finding[]): Finding[] {
  const cuts = (whole: Span, { end }: Span): boolean =>
    oddCharactersIn(textOf(whole)).some((odd) => whole.start + odd.start < end && end < whole.start + odd.end);
  const isFragment = ({ at }: Finding): boolean =>
    /[\x80-\xbf]/.test(at.source.text.charAt(at.end)) &&
    findings.some((other) => contains(other.at, at) && cuts(other.at, at));
  return findings.filter((finding) => !isFragment(finding));
}
