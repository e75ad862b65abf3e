// Recovers from syntax errors: tries repairs on a copy of the text, and keeps the one with which luaparse gets furthest.
import { spend } from "../base/budget.js";
import type { Problem } from "../diagnostics/problem.js";
import { LIMITS } from "../base/limits.js";
import { contains, type Source, type Span, textOf } from "../base/source.js";
import type { Statement } from "./ast.js";
import { mask } from "./dialect.js";
import { PatchedSource } from "./patched-source.js";
import { codeLineAt, type Explanation, type FailureSite, type Patch, statementAt } from "./failure-site.js";
import { expects, type ParseFailure } from "./failure.js";
import { oddCharactersInCode, pastedCause } from "./pasted-text.js";
import { nearRepairs, wideRepairs } from "./repairs.js";
import { strictParse } from "./strict-parse.js";
import { explainSyntaxError } from "./syntax-errors.js";

/** A part of a file that error recovery guessed or skipped. Findings there may only follow from the syntax error. */
export interface Damage {
  /** The text that the repair replaced. Empty for an insertion. */
  at: Span;
  /** The code of the lines around the repair. */
  lines: Span;
  /** More than punctuation was inserted or dropped, so the tables around it may lack something. */
  losesText: boolean;
  /** The repair is in a function or a loop, and `lines` covers all of that. */
  isBlock?: boolean;
}

export interface Parsed {
  /** Absent when the file could not be read past an error. */
  body: Statement[] | undefined;
  errors: Problem[];
  damage: Damage[];
}

interface Attempt {
  patch: Patch;
  patchedSource: PatchedSource;
  outcome: Statement[] | ParseFailure;
  /** How far into the file luaparse got. */
  parsedUntil: number;
}

const PUNCTUATION = /^(?:[^\w"'=[\x80-\xff]|end|then|do)*$/;
const BYTES_PER_STEP = 2;
/** The fixed cost of an attempt, counted in bytes on top of the text's length. */
const ATTEMPT_BYTES = 500;

function siteOf({ source }: PatchedSource, failure: ParseFailure): FailureSite {
  return { source, code: mask(source.text), offset: failure.offset, failure };
}

class Recovery {
  private readonly parsed: Parsed = { body: undefined, errors: [], damage: [] };
  private patchedSource: PatchedSource;
  private bytesLeft = 2 * LIMITS.fileBytes;
  /** Failures up to these offsets are not reported, since the last repair may have caused them. */
  private unreliableUntil = { any: -1, imbalance: -1 };

  constructor(private readonly source: Source) {
    this.patchedSource = new PatchedSource(source);
  }

  run(first: ParseFailure): Parsed {
    const pasted = pastedCause(this.source, first.offset, (text) => Array.isArray(strictParse(text)));
    let outcome = pasted ? this.replaceLookAlikes(pasted) : first;
    while (outcome && !Array.isArray(outcome)) outcome = this.repair(outcome);
    const last = this.parsed.errors.at(-1);
    if (last && !outcome && this.bytesLeft < 0) {
      const message = "the file is not checked further until the errors up to here are mended";
      last.related = [...(last.related ?? []), { at: last.at, message }];
    }
    // Parse once more to map the tree's offsets to the file, which the attempts skip.
    const body = Array.isArray(outcome) && strictParse(this.patchedSource.source.text, this.patchedSource.toWritten);
    return { ...this.parsed, body: Array.isArray(body) ? body : undefined };
  }

  /** Replaces all look-alike characters with ASCII. They are reported as one mistake, however many there are. */
  private replaceLookAlikes(problem: Problem): Attempt["outcome"] | undefined {
    this.parsed.errors.push(problem);
    const patches = oddCharactersInCode(this.source).map(({ start, end, plain }) => ({ start, end, text: plain }));
    if (patches.length === 0) return undefined;
    this.patchedSource = this.patchedSource.patched(patches);
    const outcome = strictParse(this.patchedSource.source.text);
    if (!Array.isArray(outcome)) return undefined;
    this.parsed.damage.push({ at: problem.at, lines: problem.at, losesText: false });
    return outcome;
  }

  private repair(failure: ParseFailure): Attempt["outcome"] | undefined {
    const { patchedSource } = this;
    const site = siteOf(patchedSource, failure);
    const explanation = explainSyntaxError(site);
    const { problem, comma, isImbalance } = explanation;
    const [noticed, blamed] = [patchedSource.toWritten(failure.offset), patchedSource.toWritten(problem.at.start)];
    if (comma === "certain" || blamed > (isImbalance ? this.unreliableUntil.imbalance : this.unreliableUntil.any))
      this.parsed.errors.push(patchedSource.writtenProblem(problem));

    const lineEnd = patchedSource.toWritten(codeLineAt(site, failure.offset).end);
    const best =
      this.best(nearRepairs(site, explanation), explanation, noticed, lineEnd) ??
      this.best(wideRepairs(site, explanation), { problem }, noticed, lineEnd);
    if (!best) return undefined;
    const { patch } = best;
    if (!comma || patch !== explanation.patch) this.noteDamage(site, patch, lineEnd);
    else if (comma === "guessed") {
      const mayContinueName = /^\w+ *\(|^\d+ *\}/.test(site.code.slice(failure.offset, failure.offset + 80));
      this.noteDamage(site, patch, lineEnd, mayContinueName ? failure.offset : patch.end, true);
    }
    this.patchedSource = best.patchedSource;
    return best.outcome;
  }

  private noteDamage(site: FailureSite, patch: Patch, lineEnd: number, last = patch.end, isGuess = false): void {
    const start = Math.min(patch.start, codeLineAt(site, patch.start).start);
    const lines = this.patchedSource.writtenSpan({ start, end: Math.max(patch.end, codeLineAt(site, last).end) });
    const losesText = isGuess || !PUNCTUATION.test(site.code.slice(patch.start, patch.end) + patch.text);
    const statement = this.patchedSource.writtenSpan(statementAt(site, patch.end));
    // The lines of a function or a loop work together, so a guess in one puts them all in doubt.
    const isBlock = /^(?:(?:local +)?function|for|while)\b/.test(textOf(statement)) && contains(statement, lines);
    const at = this.patchedSource.writtenSpan(patch);
    this.parsed.damage.push({ at, lines: isBlock ? statement : lines, losesText, isBlock });
    this.unreliableUntil = { any: Math.min(lines.end, lineEnd), imbalance: statement.end };
  }

  /** The first repair that gets furthest, if one gets past the line of the failure. */
  private best(
    patches: Iterable<Patch>,
    { patch: suggested, comma }: Explanation,
    noticed: number,
    lineEnd: number,
  ): Attempt | undefined {
    let best: Attempt | undefined;
    let commaOnly: Attempt | undefined;
    for (const patch of patches) {
      const attempt = this.attempt(patch);
      if (!attempt) break;
      if (attempt.parsedUntil === Infinity) return attempt;
      if (attempt.parsedUntil > (best?.parsedUntil ?? lineEnd)) best = attempt;
      if (comma && patch === suggested && attempt.parsedUntil > noticed) commaOnly = attempt;
      // Prefer a repair that leads to the next missing comma, even if another gets further by dropping more code.
      const from = attempt === commaOnly ? noticed : lineEnd;
      if ((attempt === best || attempt === commaOnly) && this.nextComma(attempt) >= from) return attempt;
    }
    return best ?? commaOnly;
  }

  /** The offset of the missing comma that stops an attempt, or -1 if something else does. */
  private nextComma({ patchedSource, outcome }: Attempt): number {
    if (Array.isArray(outcome) || !expects(outcome, "}", ")")) return -1;
    const { comma, problem } = explainSyntaxError(siteOf(patchedSource, outcome));
    return comma ? patchedSource.toWritten(problem.at.start) : -1;
  }

  private attempt(patch: Patch): Attempt | undefined {
    const bytes = this.patchedSource.source.text.length + ATTEMPT_BYTES;
    if ((this.bytesLeft -= bytes) < 0) return undefined;
    spend(Math.floor(bytes / BYTES_PER_STEP));
    const patchedSource = this.patchedSource.patched([patch]);
    const outcome = strictParse(patchedSource.source.text);
    const parsedUntil = Array.isArray(outcome) ? Infinity : patchedSource.toWritten(outcome.offset);
    return { patch, patchedSource, outcome, parsedUntil };
  }
}

export const recover = (source: Source, failure: ParseFailure): Parsed => new Recovery(source).run(failure);
