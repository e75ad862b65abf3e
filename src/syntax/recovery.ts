// Reads on after a syntax error: tries repairs on a copy of the text, and keeps the one with which luaparse gets furthest.
import { spend } from "../base/budget.js";
import type { Problem } from "../diagnostics/finding.js";
import { LIMITS } from "../base/limits.js";
import { contains, type Source, type Span, textOf } from "../diagnostics/source.js";
import type { Statement } from "./ast.js";
import { mask } from "./dialect.js";
import { Draft } from "./draft.js";
import { codeLineAt, type Explanation, type FailureSite, type Patch, statementAt } from "./failure-site.js";
import { expects, type ParseFailure } from "./failure.js";
import { oddWords, pastedCause } from "./pasted-text.js";
import { nearRepairs, wideRepairs } from "./repairs.js";
import { strictParse } from "./strict-parse.js";
import { explainSyntaxError } from "./syntax-errors.js";

/** A place that was read by a guess, or not at all. */
export interface Damage {
  /** What the repair changed. It is empty where something was only put in. */
  at: Span;
  /** The code of the lines around it. */
  lines: Span;
  /** More than punctuation is missing or was given up, so what stands around it may lack something. */
  losesText: boolean;
  /** It is in a function or a loop, and `lines` is all of that. */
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
  draft: Draft;
  outcome: Statement[] | ParseFailure;
  /** How far into the file luaparse got. */
  reach: number;
}

const PUNCTUATION = /^(?:[^\w"'=[\x80-\xff]|end|then|do)*$/;
const BYTES_PER_STEP = 2;
/** What an attempt weighs however short the text is, in bytes. */
const ATTEMPT_BYTES = 500;

class Recovery {
  private readonly parsed: Parsed = { body: undefined, errors: [], damage: [] };
  private draft: Draft;
  private bytesLeft = 2 * LIMITS.fileBytes;
  /** Up to here, a failure may come from the last repair and not from the author. */
  private doubt = { any: -1, imbalance: -1 };

  constructor(private readonly source: Source) {
    this.draft = new Draft(source);
  }

  run(first: ParseFailure): Parsed {
    const pasted = pastedCause(this.source, first.offset, (text) => Array.isArray(strictParse(text)));
    let outcome = pasted ? this.retype(pasted) : first;
    while (outcome && !Array.isArray(outcome)) outcome = this.repair(outcome);
    const last = this.parsed.errors.at(-1);
    if (last && !outcome && this.bytesLeft < 0) {
      const message = "the file is not checked further until the errors up to here are mended";
      last.related = [...(last.related ?? []), { at: last.at, message }];
    }
    // Only the tree that is kept needs its places in the file.
    const body = Array.isArray(outcome) && strictParse(this.draft.source.text, this.draft.toWritten);
    return { ...this.parsed, body: Array.isArray(body) ? body : undefined };
  }

  /** Pasted characters are one mistake, however many there are. */
  private retype(problem: Problem): Attempt["outcome"] | undefined {
    this.parsed.errors.push(problem);
    const patches = [...oddWords(this.source)].flatMap(({ at, odd }) =>
      odd.map(({ start, end, plain }) => ({ start: at.start + start, end: at.start + end, text: plain })),
    );
    if (patches.length === 0) return undefined;
    this.draft = this.draft.patched(patches);
    const outcome = strictParse(this.draft.source.text);
    if (!Array.isArray(outcome)) return undefined;
    this.parsed.damage.push({ at: problem.at, lines: problem.at, losesText: false });
    return outcome;
  }

  private repair(failure: ParseFailure): Attempt["outcome"] | undefined {
    const { draft } = this;
    const site = { source: draft.source, code: mask(draft.source.text), offset: failure.offset, failure };
    const explanation = explainSyntaxError(site);
    const { problem, comma, isImbalance } = explanation;
    const [noticed, blamed] = [draft.toWritten(failure.offset), draft.toWritten(problem.at.start)];
    if (comma === "certain" || blamed > (isImbalance ? this.doubt.imbalance : this.doubt.any))
      this.parsed.errors.push(draft.writtenProblem(problem));

    const lineEnd = draft.toWritten(codeLineAt(site, failure.offset).end);
    const best =
      this.best(nearRepairs(site, explanation), explanation, noticed, lineEnd) ??
      this.best(wideRepairs(site, explanation), { problem }, noticed, lineEnd);
    if (!best) return undefined;
    const { patch } = best;
    if (!comma || patch !== explanation.patch) this.noteDamage(site, patch, lineEnd);
    else if (comma === "guessed")
      this.noteDamage(
        site,
        patch,
        lineEnd,
        /^\w+ *\(|^\d+ *\}/.test(site.code.slice(failure.offset, failure.offset + 80)) ? failure.offset : patch.end,
        true,
      );
    this.draft = best.draft;
    return best.outcome;
  }

  private noteDamage(site: FailureSite, patch: Patch, lineEnd: number, last = patch.end, isGuess = false): void {
    const start = Math.min(patch.start, codeLineAt(site, patch.start).start);
    const lines = this.draft.writtenSpan({ start, end: Math.max(patch.end, codeLineAt(site, last).end) });
    const losesText = isGuess || !PUNCTUATION.test(site.code.slice(patch.start, patch.end) + patch.text);
    const statement = this.draft.writtenSpan(statementAt(site, patch.end));
    // The lines of a function or a loop work together, so a guess in one puts them all in doubt.
    const isBlock = /^(?:(?:local +)?function|for|while)\b/.test(textOf(statement)) && contains(statement, lines);
    this.parsed.damage.push({
      at: this.draft.writtenSpan(patch),
      lines: isBlock ? statement : lines,
      losesText,
      isBlock,
    });
    this.doubt = { any: Math.min(lines.end, lineEnd), imbalance: statement.end };
  }

  /** The first repair that gets furthest, if one gets past the line of the failure. */
  private best(
    patches: Iterable<Patch>,
    { patch: asked, comma }: Explanation,
    noticed: number,
    lineEnd: number,
  ): Attempt | undefined {
    let best: Attempt | undefined;
    let commaOnly: Attempt | undefined;
    for (const patch of patches) {
      const attempt = this.attempt(patch);
      if (!attempt) break;
      if (attempt.reach === Infinity) return attempt;
      if (attempt.reach > (best?.reach ?? lineEnd)) best = attempt;
      if (comma && patch === asked && attempt.reach > noticed) commaOnly = attempt;
      // A repair that leads to the next missing comma is right, however far another one gets by giving up more.
      const from = attempt === commaOnly ? noticed : lineEnd;
      if ((attempt === best || attempt === commaOnly) && this.nextComma(attempt) >= from) return attempt;
    }
    return best ?? commaOnly;
  }

  /** The missing comma at which an attempt stops, if that is why it does. */
  private nextComma({ draft, outcome }: Attempt): number {
    if (Array.isArray(outcome) || !expects(outcome, "}", ")")) return -1;
    const { source } = draft;
    const site = { source, code: mask(source.text), offset: outcome.offset, failure: outcome };
    const { comma, problem } = explainSyntaxError(site);
    return comma ? draft.toWritten(problem.at.start) : -1;
  }

  private attempt(patch: Patch): Attempt | undefined {
    const bytes = this.draft.source.text.length + ATTEMPT_BYTES;
    if ((this.bytesLeft -= bytes) < 0) return undefined;
    spend(Math.floor(bytes / BYTES_PER_STEP));
    const draft = this.draft.patched([patch]);
    const outcome = strictParse(draft.source.text);
    return { patch, draft, outcome, reach: Array.isArray(outcome) ? Infinity : draft.toWritten(outcome.offset) };
  }
}

export const recover = (source: Source, failure: ParseFailure): Parsed => new Recovery(source).run(failure);
