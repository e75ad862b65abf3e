// Parses the comments that turn rules off and on, such as photonc-disable-next-line.
import { memoized } from "../base/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import { type Source, type Span, textOf } from "../base/source.js";
import { didYouMean, nearest } from "../diagnostics/suggest.js";
import { joinWords, quote } from "../base/text.js";
import { scan } from "../syntax/dialect.js";

/** One rule that a comment names. */
interface RuleMention {
  at: Span;
  /** Undefined when the comment names no rule, and so applies to all of them. */
  rule: string | undefined;
}

export interface Suppression extends RuleMention {
  /** A range lasts until a photonc-enable for the finding's rule, or else to the end of the file. */
  scope: "line" | "range" | "file";
  /** The suppressed line, when the scope is "line". */
  line: number | undefined;
}

/** The directives of one file. Each list is in source order. */
export interface Directives {
  suppressions: Suppression[];
  enables: RuleMention[];
  /** Misspelt directives, and each photonc-enable that has nothing to end. */
  problems: Problem[];
}

const NAMES = [
  "photonc-disable-next-line",
  "photonc-disable-line",
  "photonc-disable-file",
  "photonc-disable",
  "photonc-enable",
];
/** Matches the start of a directive, but not a comment that begins with a file name such as photonc-baseline.json. */
const DIRECTIVE = /^((?:--\[=*\[|--+|\/\/|\/\*)\s*)(photonc-[\w-]*)(?![\w-]|\.json)/i;

/** The rules after a directive's name. A reason may follow them, after two dashes. */
function rulesAfter(name: Span, commentEnd: number): RuleMention[] {
  const { source, end } = name;
  const [list = ""] = source.text.slice(end, commentEnd).split(/--|\]|\*\//, 1);
  const rules = Array.from(list.matchAll(/[^\s,]+/g), ({ 0: rule, index }) => ({
    rule,
    at: source.span(end + index, end + index + rule.length),
  }));
  return rules.length > 0 ? rules : [{ rule: undefined, at: name }];
}

function unknownDirective(at: Span): Problem {
  const name = textOf(at);
  const meant = nearest(name, NAMES);
  return {
    at,
    message: `photonc does not know the comment ${quote(name)}`,
    ...(meant ? didYouMean(name, meant, at) : { help: `the comments are ${joinWords(NAMES)}` }),
  };
}

const unmatchedEnable = ({ at, rule }: RuleMention): Problem => ({
  at,
  message: `no photonc-disable above this turns off ${rule === undefined ? "a rule" : quote(rule)}`,
  help: "a photonc-enable ends a plain photonc-disable, not one for a line or a file. Check its spelling, or remove it",
});

/** Tracks which rules the photonc-disable comments so far still turn off. */
class OpenRanges {
  /** The comments that no photonc-enable has ended yet, by the rules that they name. */
  private readonly unpaired = new Map<string | undefined, Set<Suppression[]>>();
  private readonly disabled = new Set<string | undefined>();

  disable(comment: Suppression[]): void {
    for (const { rule } of comment) {
      this.disabled.add(rule);
      this.unpaired.set(rule, (this.unpaired.get(rule) ?? new Set()).add(comment));
    }
  }

  /**
   * Handles a photonc-enable: each comment that disabled the rule becomes a range. False when there is no such comment.
   */
  enable(rule: string | undefined): boolean {
    for (const name of rule === undefined ? [...this.unpaired.keys()] : [rule, undefined]) {
      for (const comment of this.unpaired.get(name) ?? [])
        if (comment[0]?.scope === "file") for (const suppression of comment) suppression.scope = "range";
      this.unpaired.delete(name);
    }
    if (rule !== undefined) return this.disabled.delete(rule) || this.disabled.has(undefined);
    const wasOpen = this.disabled.size > 0;
    this.disabled.clear();
    return wasOpen;
  }
}

export const directivesOf = memoized((source: Source): Directives => {
  const directives: Directives = { suppressions: [], enables: [], problems: [] };
  if (!/photonc-/i.test(source.text)) return directives;
  const ranges = new OpenRanges();
  scan(source.text, (kind, start, end) => {
    const [whole, lead = "", name = ""] = (kind === "comment" && DIRECTIVE.exec(source.text.slice(start, end))) || [];
    if (whole === undefined) return;
    const at = source.span(start + lead.length, start + whole.length);
    if (!NAMES.includes(name)) {
      directives.problems.push(unknownDirective(at));
    } else if (name === "photonc-enable") {
      for (const mention of rulesAfter(at, end)) {
        directives.enables.push(mention);
        if (!ranges.enable(mention.rule)) directives.problems.push(unmatchedEnable(mention));
      }
    } else {
      const ownLine = name === "photonc-disable-line" ? source.lineOf(start) : undefined;
      const line = name === "photonc-disable-next-line" ? source.lineOf(end) + 1 : ownLine;
      const scope = line === undefined ? "file" : "line";
      const comment = rulesAfter(at, end).map((mention): Suppression => ({ ...mention, scope, line }));
      for (const suppression of comment) directives.suppressions.push(suppression);
      if (name === "photonc-disable") ranges.disable(comment);
    }
  });
  return directives;
});
