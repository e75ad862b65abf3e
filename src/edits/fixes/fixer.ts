// Makes, in memory, every fix that `objectionsTo` accepts. Each file tries a batch of fixes in the same dry run, and a
// refused batch is halved until the fix at fault is alone. So safe fixes cost one dry run, however many there are.
import type { Edit } from "../../diagnostics/problem.js";
import { placeKey, type Span } from "../../base/source.js";
import type { FileResult } from "../../project/results.js";
import type { Texts } from "../dry-run.js";
import { type Refusal, refusal, type SideEffect } from "../refusal.js";
import { applyEdits, type EditsByFile, editsByFile } from "../text-edits.js";
import { findingsIn, type Objection, objectionsTo } from "./guard.js";

/** The text of each file that may change, by path, and the check of the addon with those texts. */
export interface FixedAddon {
  texts: Texts;
  results: readonly FileResult[];
  /** The fixes that led here, each step in the texts that the one before it left. */
  steps?: readonly EditsByFile[];
}

/** A fix can reveal another fixable mistake. This limits how many such follow-up fixes are made in a row. */
const LONGEST_CHAIN = 50;
/** Limits on the dry runs of one file: their number, and their number times the file's size. */
const MOST_TRIES = 500;
const MOST_BYTES_TRIED = 16 * 1024 * 1024;

export class Fixer {
  /** Why each fix that remains in `current` was withheld, by the `placeKey` of its span. */
  private readonly refusals = new Map<string, Refusal<SideEffect>>();
  private readonly tries = new Map<string, number>();
  private readonly batchSizes = new Map<string, number>();

  /** With `onlyPath`, only that file's fixes are made, and the follow-up fixes that they need in other files. */
  constructor(
    public current: FixedAddon,
    private readonly dryRun: (texts: Texts) => Promise<FileResult[]>,
    private readonly onlyPath?: string,
  ) {}

  /** Repeats until nothing changes, since a withheld fix may become safe once others are made. */
  async applySafeFixes(): Promise<void> {
    for (let start: FixedAddon | undefined; start !== this.current;) {
      start = this.current;
      this.refusals.clear();
      for (let batches = this.nextBatches(); batches.size > 0; batches = this.nextBatches())
        await this.applySafeBatches(batches);
    }
  }

  /** Why the fix at a place in the current texts was not made. */
  refusalAt(at: Span): Refusal<SideEffect> {
    return this.refusals.get(placeKey(at)) ?? refusal("untried", "could not be tried out");
  }

  private nextBatches(): Map<string, Edit[]> {
    const { texts, results } = this.current;
    const batches = new Map<string, Edit[]>();
    for (const [path, fixes] of editsByFile(results.flatMap(findingsIn).flatMap(({ fix }) => fix ?? []))) {
      if (this.onlyPath !== undefined && path !== this.onlyPath) continue;
      const [text, tries] = [texts.get(path), this.tries.get(path) ?? 0];
      if (text === undefined || tries >= Math.min(MOST_TRIES, MOST_BYTES_TRIED / text.length)) continue;
      const pending = fixes.filter(({ at }) => !this.refusals.has(placeKey(at)));
      const batch = pending.slice(0, this.batchSizes.get(path));
      if (batch.length > 0) batches.set(path, batch);
    }
    return batches;
  }

  /** Drops batches until a dry run of the remaining ones meets no objection, and keeps the result of that run. */
  private async applySafeBatches(batches: Map<string, Edit[]>): Promise<void> {
    while (batches.size > 0) {
      const outcome = await this.attempt(batches);
      if (!Array.isArray(outcome)) {
        this.current = outcome;
        for (const path of batches.keys()) this.countTry(path, 2 * (this.batchSizes.get(path) ?? Infinity));
        return;
      }
      const cases = outcome.map((objection) => {
        const known = [...objection.dependencies].filter((path) => batches.has(path));
        return { objection, suspects: known.length > 0 ? known : [...batches.keys()] };
      });
      for (const { objection, suspects } of cases.sort((a, b) => a.suspects.length - b.suspects.length)) {
        if (!suspects.every((path) => batches.has(path))) continue;
        // When several files may be at fault, half of them are put off to a later round.
        for (const path of suspects.slice(suspects.length >> 1)) {
          if (suspects.length === 1) this.rejectBatch(path, batches.get(path) ?? [], objection);
          batches.delete(path);
        }
      }
    }
  }

  private rejectBatch(path: string, [first, ...rest]: Edit[], objection: Objection): void {
    if (first && rest.length === 0) this.refusals.set(placeKey(first.at), objection.refusal);
    this.countTry(path, Math.ceil((rest.length + 1) / 2));
  }

  private countTry(path: string, nextSize: number): void {
    this.tries.set(path, (this.tries.get(path) ?? 0) + 1);
    this.batchSizes.set(path, nextSize);
  }

  /** Tries the batches, and then the fixes of any mistakes that they reveal. */
  private async attempt(batches: EditsByFile): Promise<FixedAddon | Objection[]> {
    let { current } = this;
    for (let edits = batches, length = 1; ; length++) {
      const texts = new Map([...current.texts].map(([path, text]) => [path, applyEdits(text, edits.get(path) ?? [])]));
      const results = await this.dryRun(texts);
      const objections = objectionsTo(current.results, results, edits);
      current = { texts, results, steps: [...(current.steps ?? []), edits] };
      if (objections.length === 0) return current;
      const next = editsByFile(objections.flatMap(({ followUp }) => followUp ?? []));
      const canMake = ({ at }: Edit): boolean =>
        texts.has(at.source.path) && next.get(at.source.path)?.some((edit) => edit.at.start === at.start) === true;
      const unresolved = objections.filter(
        ({ followUp }) => !followUp || !canMake(followUp) || length === LONGEST_CHAIN,
      );
      if (unresolved.length > 0) return unresolved;
      edits = next;
    }
  }
}
