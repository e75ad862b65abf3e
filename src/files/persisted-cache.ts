// Reuses the results of an earlier run whose dependencies are unchanged, and makes this run's snapshot for the next.
import { type Cell, type CellTable, FREE, isSameCost, jsonOf } from "./cell.js";
import { type Snapshot, snapshotData, type SnapshotData, type SnapshotStep } from "./snapshot.js";

/** What validation needs from the current run's `Cache`. */
export interface PresentRun {
  /** The entry for a key, recomputed if necessary. */
  refreshed(table: CellTable, key: string): Cell;
  tell(notice: string): void;
}

export class PersistedCache {
  /** The entries that were read outside any query. A snapshot holds everything that they depend on. */
  readonly roots = new Map<Cell, number>();
  private readonly tables = new Map<string, CellTable>();
  private readonly standing = new Map<SnapshotStep, boolean>();
  private readonly unchanged = new Map<SnapshotStep, boolean>();
  private readonly texts = new Map<Cell, string | undefined>();

  constructor(
    private readonly earlier: Snapshot,
    /** Hashes a text. */
    readonly digest: (text: string) => string,
  ) {}

  know(table: CellTable): void {
    if (table.name !== undefined) this.tables.set(table.name, table);
  }

  /** Whether the inputs of every query registered so far are the same as in the earlier run. */
  hasSameInputs(run: PresentRun): boolean {
    return this.earlier.inputs.every((step) => !this.tables.has(step.name ?? "") || this.isUnchanged(step, run));
  }

  /** The earlier run's node for an entry, if its result is still valid. */
  stepFor({ table, key }: Cell, run: PresentRun): SnapshotStep | undefined {
    const step =
      table.name === undefined || table.fingerprint ? undefined : this.earlier.find(table.name, key as string);
    return step && this.stands(step, run) ? step : undefined;
  }

  /** The dependency graph of this run, to be saved. */
  snapshot(): SnapshotData {
    const isCell = (thing: Cell | SnapshotStep): thing is Cell => "table" in thing;
    return snapshotData<Cell | SnapshotStep>(
      this.roots.keys(),
      (thing) => (isCell(thing) ? thing : (this.tables.get(thing.name ?? "")?.cells.get(thing.key) ?? thing)),
      (thing) => {
        if (!isCell(thing)) return thing;
        const { table, key, cost, notices, reads, takenFrom, isOutdated } = thing;
        if (takenFrom) return takenFrom;
        // A query that threw has no result to save, but its callers still depend on what it had read.
        if (table.name === undefined || isOutdated) return { notices, reads: reads?.keys() ?? [] };
        const step = { name: table.name, key: key as string, text: this.textOf(thing), cost, notices };
        return { ...step, reads: table.fingerprint ? undefined : (reads?.keys() ?? []) };
      },
    );
  }

  private textOf(cell: Cell): string | undefined {
    if (!this.texts.has(cell)) this.texts.set(cell, (cell.table.fingerprint ?? jsonOf)(cell.value));
    return this.texts.get(cell);
  }

  /**
   * Checks dependencies in the order in which they were read, since a later read may be valid only if the earlier ones
   * are.
   */
  private stands(step: SnapshotStep, run: PresentRun): boolean {
    let stands = this.standing.get(step);
    if (stands === undefined) {
      stands = step.reads?.every((read) => this.isUnchanged(read, run)) ?? false;
      this.standing.set(step, stands);
      // Replay the notices where a fresh run would show them. An invalid node shows its own when it is recomputed.
      if (stands) for (const notice of step.notices ?? []) run.tell(notice);
    }
    return stands;
  }

  /** A result whose inputs have changed may be recomputed to the same value, which keeps its dependents valid. */
  private isUnchanged(step: SnapshotStep, run: PresentRun): boolean {
    if (this.stands(step, run)) return true;
    const table = this.tables.get(step.name ?? "");
    if (!table || step.text === undefined) return false;
    let isUnchanged = this.unchanged.get(step);
    if (isUnchanged === undefined) {
      try {
        const cell = run.refreshed(table, step.key ?? "");
        isUnchanged = this.textOf(cell) === step.text && isSameCost(cell.cost, step.cost ?? FREE);
      } catch {
        // The dependent query hits the same error when it is recomputed, and may handle it.
        isUnchanged = false;
      }
      this.unchanged.set(step, isUnchanged);
    }
    return isUnchanged;
  }
}
