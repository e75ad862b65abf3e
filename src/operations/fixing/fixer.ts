// Finds the fixes that the guard lets stand. Every file tries a batch in the same run, and a batch that does harm is
// halved until the fix at fault is alone. So good fixes cost one run, however many there are.
import { groupBy } from "../../base/collections.js";
import type { Edit } from "../../diagnostics/finding.js";
import { placeKey } from "../../diagnostics/source.js";
import type { FileResult } from "../../project/results.js";
import { applied, compatible } from "./edits.js";
import { type Edits, findingsIn, type Harm, type Objection, objectionsTo } from "./guard.js";

/** The text of each file that may change, by path, and the check of the addon with those texts. */
export interface FixedAddon {
  texts: ReadonlyMap<string, string>;
  results: readonly FileResult[];
  /** The fixes that led here, each step in the texts that the one before it left. */
  steps?: readonly Edits[];
}

/** One fix can bring the next mistake to light, which must then be mended too. */
const LONGEST_CHAIN = 50;
/** How often one file is tried, and how much of its text that may come to. */
const MOST_TRIES = 500;
const MOST_BYTES_TRIED = 16 * 1024 * 1024;

const byFile = (fixes: readonly Edit[]): Map<string, Edit[]> =>
  new Map([...groupBy(fixes, ({ at }) => at.source.path)].map(([path, all]) => [path, compatible(all)]));

const fixFor = ({ harm }: Objection): Edit | undefined => (harm.kind === "new-finding" ? harm.finding.fix : undefined);

export class Fixer {
  /** Why each fix that is left in `draft` was withheld, by its `placeKey`. */
  readonly harms = new Map<string, Harm>();
  private readonly tries = new Map<string, number>();
  private readonly batchSizes = new Map<string, number>();

  /** With `only`, other files change just where a fix in that one brings a mistake to light. */
  constructor(
    public draft: FixedAddon,
    private readonly check: (texts: FixedAddon["texts"]) => Promise<FileResult[]>,
    private readonly only?: string,
  ) {}

  /** A withheld fix may be sound once others are made, so it is tried again until nothing changes. */
  async settle(): Promise<void> {
    for (let start: FixedAddon | undefined; start !== this.draft;) {
      start = this.draft;
      this.harms.clear();
      for (let batches = this.nextBatches(); batches.size > 0; batches = this.nextBatches()) await this.sift(batches);
    }
  }

  private nextBatches(): Map<string, Edit[]> {
    const { texts, results } = this.draft;
    const batches = new Map<string, Edit[]>();
    for (const [path, fixes] of byFile(results.flatMap(findingsIn).flatMap(({ fix }) => fix ?? []))) {
      if (this.only !== undefined && path !== this.only) continue;
      const [text, tries] = [texts.get(path), this.tries.get(path) ?? 0];
      if (text === undefined || tries >= Math.min(MOST_TRIES, MOST_BYTES_TRIED / text.length)) continue;
      const open = fixes.filter(({ at }) => !this.harms.has(placeKey(at)));
      const batch = open.slice(0, this.batchSizes.get(path));
      if (batch.length > 0) batches.set(path, batch);
    }
    return batches;
  }

  /** Drops batches until the rest do no harm, and keeps those. Only a draft that was checked as a whole is kept. */
  private async sift(batches: Map<string, Edit[]>): Promise<void> {
    while (batches.size > 0) {
      const outcome = await this.attempt(batches);
      if (!Array.isArray(outcome)) {
        this.draft = outcome;
        for (const path of batches.keys()) this.tried(path, 2 * (this.batchSizes.get(path) ?? Infinity));
        return;
      }
      const cases = outcome.map(({ harm, inputs }) => {
        const known = [...inputs].filter((path) => batches.has(path));
        return { harm, suspects: known.length > 0 ? known : [...batches.keys()] };
      });
      for (const { harm, suspects } of cases.sort((a, b) => a.suspects.length - b.suspects.length)) {
        if (!suspects.every((path) => batches.has(path))) continue;
        // Of several suspects, half wait for a later turn.
        for (const path of suspects.slice(suspects.length >> 1)) {
          if (suspects.length === 1) this.blame(path, batches.get(path) ?? [], harm);
          batches.delete(path);
        }
      }
    }
  }

  private blame(path: string, [first, ...rest]: Edit[], harm: Harm): void {
    if (first && rest.length === 0) this.harms.set(placeKey(first.at), harm);
    this.tried(path, Math.ceil((rest.length + 1) / 2));
  }

  private tried(path: string, nextSize: number): void {
    this.tries.set(path, (this.tries.get(path) ?? 0) + 1);
    this.batchSizes.set(path, nextSize);
  }

  /** Makes the fixes, then those of the mistakes that they bring to light. */
  private async attempt(batches: Edits): Promise<FixedAddon | Objection[]> {
    let { draft } = this;
    for (let edits = batches, length = 1; ; length++) {
      const texts = new Map([...draft.texts].map(([path, text]) => [path, applied(text, edits.get(path) ?? [])]));
      const results = await this.check(texts);
      const objections = objectionsTo(draft.results, results, edits);
      draft = { texts, results, steps: [...(draft.steps ?? []), edits] };
      if (objections.length === 0) return draft;
      const next = byFile(objections.flatMap((objection) => fixFor(objection) ?? []));
      const canMake = ({ at }: Edit): boolean =>
        texts.has(at.source.path) && next.get(at.source.path)?.some((one) => one.at.start === at.start) === true;
      const lasting = objections.filter((objection) => {
        const fix = fixFor(objection);
        return !fix || !canMake(fix) || length === LONGEST_CHAIN;
      });
      if (lasting.length > 0) return lasting;
      edits = next;
    }
  }
}
