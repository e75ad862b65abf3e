// Takes results over from an earlier run, where all that they rest on is as it was.
import { type Cell, type CellTable, FREE, isSameCost, jsonOf } from "./cell.js";
import { type Snapshot, snapshotData, type SnapshotData, type SnapshotStep } from "./snapshot.js";

/** The run that asks. */
export interface PresentRun {
  /** A cell, up to date. */
  refreshed(table: CellTable, key: string): Cell;
  tell(notice: string): void;
}

export class PersistedCache {
  /** What the run read by itself, outside any remembered result. */
  readonly roots = new Map<Cell, number>();
  private readonly tables = new Map<string, CellTable>();
  private readonly standing = new Map<SnapshotStep, boolean>();
  private readonly unchanged = new Map<SnapshotStep, boolean>();
  private readonly texts = new Map<Cell, string | undefined>();

  constructor(
    private readonly earlier: Snapshot,
    /** Turns a long text into a short one that stands for it. */
    readonly digest: (text: string) => string,
  ) {}

  know(table: CellTable): void {
    if (table.name !== undefined) this.tables.set(table.name, table);
  }

  /** Whether each input that is known by now is as it was in the earlier run. */
  hasSameInputs(run: PresentRun): boolean {
    return this.earlier.inputs.every((step) => !this.tables.has(step.name ?? "") || this.isUnchanged(step, run));
  }

  /** The earlier run's step for a cell, if its result still stands. */
  stepFor({ table, key }: Cell, run: PresentRun): SnapshotStep | undefined {
    const step =
      table.name === undefined || table.fingerprint ? undefined : this.earlier.find(table.name, key as string);
    return step && this.stands(step, run) ? step : undefined;
  }

  /** This run, for the next one. */
  snapshot(): SnapshotData {
    const isCell = (thing: Cell | SnapshotStep): thing is Cell => "table" in thing;
    return snapshotData<Cell | SnapshotStep>(
      this.roots.keys(),
      (thing) => (isCell(thing) ? thing : (this.tables.get(thing.name ?? "")?.cells.get(thing.key) ?? thing)),
      (thing) => {
        if (!isCell(thing)) return thing;
        const { table, key, cost, notices, reads, takenFrom, isOutdated } = thing;
        if (takenFrom) return takenFrom;
        // What threw has no result to keep, and whoever asked for it rests on what it had read by then.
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

  /** In the order of reading, since a later read may make sense only while the earlier ones hold. */
  private stands(step: SnapshotStep, run: PresentRun): boolean {
    let stands = this.standing.get(step);
    if (stands === undefined) {
      stands = step.reads?.every((read) => this.isUnchanged(read, run)) ?? false;
      this.standing.set(step, stands);
      // This is where a fresh run would tell them. A step that no longer stands tells its own when it is redone.
      if (stands) for (const notice of step.notices ?? []) run.tell(notice);
    }
    return stands;
  }

  /** A result whose inputs have changed may still come out the same, and then what rests on it stands. */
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
        // Whoever rests on it meets the failure again, and may know what to do about it.
        isUnchanged = false;
      }
      this.unchanged.set(step, isUnchanged);
    }
    return isUnchanged;
  }
}
