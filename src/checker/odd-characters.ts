// Traces findings back to an odd character: an invisible or look-alike one, such as a no-break space or a Cyrillic
// letter.
import { spend, spendScan } from "../base/budget.js";
import { nameOf, oddCharactersIn, plainName, remedyFor, replaceOddCharacters } from "../base/odd-characters.js";
import { contains, lineOf, type Span, textOf } from "../base/source.js";
import { type Finding, atCause } from "./finding.js";

/** Matches one word or one string. In a longer span, an odd character may be unrelated to the finding. */
const ONE_NAME = /^(?:"[^"]*"|'[^']*'|[^"'{( \t\r\n]+)$/;
const MAX_NAME_LENGTH = 400;

function isInString(at: Span): boolean {
  const before = at.source.text.slice(at.source.lineStart(lineOf(at)), at.start);
  spendScan(before.length);
  return before.split('"').length % 2 === 0;
}

/** When a finding points at a name with an odd character, replaces its help with how to correct that character. */
export function withOddCharacter(finding: Finding): Finding {
  const { at, rule } = finding;
  if (rule.ignoresOddCharacters || at.end - at.start > MAX_NAME_LENGTH) return finding;
  const written = textOf(at);
  const all = ONE_NAME.test(written) ? oddCharactersIn(written) : [];
  const [odd] = all;
  if (!odd) return finding;
  spend(all.length * 10);
  const text = replaceOddCharacters(written, all);
  // Inside a string, spaces and full-width signs have one plain form. Other characters need a known name to confirm a
  // fix.
  const isCertain =
    isInString(at) &&
    all.every(({ kind, plain }) => ["space", "invisible", "full-width"].includes(kind) && !/["'\\]/.test(plain));
  const fix = finding.fix ?? (isCertain ? { at, text } : undefined);
  return { ...finding, help: `this holds ${nameOf(odd)}: ${remedyFor(odd)}`, fix };
}

const unquoted = (at: Span): string => textOf(at).replace(/^["']|["']$/g, "");

/**
 * Merges each odd-character finding into its effects: findings at the same name, or about the name's plain spelling.
 */
export function foldOddNames(findings: Finding[]): Finding[] {
  const isOddName = ({ rule }: Finding): boolean => rule.reportsCause === "odd-name";
  const names = findings.filter(isOddName);
  if (names.length === 0) return findings;
  const folded = new Set<Finding>();
  const others = findings.flatMap((finding): Finding[] => {
    if (isOddName(finding)) return [];
    if (finding.rule.ignoresOddCharacters) return [finding];
    const enclosing = names.find(({ at }) => contains(at, finding.at));
    if (enclosing) {
      folded.add(enclosing);
      return [{ ...finding, fix: enclosing.fix ?? finding.fix }];
    }
    const lookAlike = finding.rule.causedBy.oddName
      ? names.find(({ at }) => plainName(textOf(at)).replace(/^local +/, "") === unquoted(finding.at))
      : undefined;
    if (!lookAlike) return [finding];
    folded.add(lookAlike);
    return [{ ...atCause(finding, lookAlike), related: [{ at: finding.at, message: "it is needed here" }] }];
  });
  return [...others, ...names.filter((name) => !folded.has(name))];
}

/** Drops a finding whose span ends inside a multi-byte odd character, if another finding covers the whole word. */
export function withoutFragments(findings: Finding[]): Finding[] {
  const cuts = (whole: Span, { end }: Span): boolean =>
    oddCharactersIn(textOf(whole)).some((odd) => whole.start + odd.start < end && end < whole.start + odd.end);
  const isFragment = ({ at }: Finding): boolean =>
    /[\x80-\xbf]/.test(at.source.text.charAt(at.end)) &&
    findings.some((other) => contains(other.at, at) && cuts(other.at, at));
  return findings.filter((finding) => !isFragment(finding));
}
