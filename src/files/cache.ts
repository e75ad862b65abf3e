// Remembers results together with the results that they were computed from. After a change, a result is computed again
// only if one of those has changed.
import { pay, priced } from "../base/budget.js";
import { type Cell, type CellTable, type Compute, FREE, fromJson, isSameCost, jsonOf } from "./cell.js";
import type { PresentRun, PersistedCache } from "./persisted-cache.js";

export interface Memo<Key, Result> {
  (key: Key): Result;
  has(key: Key): boolean;
  /** The keys for which a result is remembered. */
  keys(): Key[];
  /** Says that the world outside has changed for a key. */
  outdate(key: Key): void;
}

export interface CacheUse {
  /** The files change while it lives, and it is asked again. */
  repeats?: boolean | undefined;
  /** An earlier run to take results from. */
  recall?: PersistedCache | undefined;
  onNotice?: ((message: string) => void) | undefined;
}

/** How much Lua a single run holds the trees and tables of. They take about forty times the room of their text. */
const MOST_HEAVY_BYTES = 2 * 1024 * 1024;

export class Cache {
  /** Off for a single run that is not kept, which needs the results and not what they came from. */
  readonly tracks: boolean;
  private readonly cells = new Set<Cell>();
  private readonly heavyTables: CellTable[] = [];
  private heavyBytes = 0;
  private readonly noticed = new Set<string>();
  private revision = 0;
  private running: Cell | undefined;

  constructor(private readonly use: CacheUse = {}) {
    this.tracks = use.repeats === true || use.recall !== undefined;
  }

  /** A function whose results are remembered. Whoever uses one pays for it, whether it was remembered or not. */
  memo<Key, Result>(compute: Compute<Key, Result>): Memo<Key, Result> {
    return this.memoOf({ cells: new Map(), compute: compute as CellTable["compute"] });
  }

  /** One result that is remembered. */
  value<Result>(compute: () => Result): () => Result {
    const memo = this.memo(compute);
    return () => memo(undefined);
  }

  /** A memo for lists. One that comes out with the same items keeps its identity. */
  listMemo<Key, Item>(compute: (key: Key) => readonly Item[]): Memo<Key, readonly Item[]> {
    return this.memo((key, previous) => {
      const list = compute(key);
      return previous?.length === list.length && previous.every((item, i) => item === list[i]) ? previous : list;
    });
  }

  list<Item>(compute: () => readonly Item[]): () => readonly Item[] {
    const memo = this.listMemo(compute);
    return () => memo(undefined);
  }

  /** A memo for what is read from outside. `fingerprint` lets a later run tell whether a value is the same. */
  input<Result>(
    name: string,
    read: Compute<string, Result>,
    fingerprint: (value: Result) => string | undefined = jsonOf,
  ): Memo<string, Result> {
    return this.memoOf({ cells: new Map(), name, compute: read, fingerprint } as CellTable);
  }

  /** A memo for plain data, which outlasts the run. The name stands for all that `compute` uses besides its key and other memos. */
  kept<Result>(name: string, compute: (key: string) => Result): Memo<string, Result> {
    const unlessSame: Compute<string, Result> = (key, previous) => {
      const result = compute(key);
      return previous !== undefined && jsonOf(previous) === jsonOf(result) ? previous : result;
    };
    return this.memoOf({ cells: new Map(), name, compute: unlessSame as CellTable["compute"] });
  }

  /** A memo whose keys or results hold a file's tables, which `relieve` lets go of. */
  heavy<Key, Result>(compute: (key: Key) => Result, bytesOf?: (key: Key) => number): Memo<Key, Result> {
    const weighed = (key: Key): Result => ((this.heavyBytes += bytesOf?.(key) ?? 0), compute(key));
    const table = { cells: new Map<unknown, Cell>(), compute: weighed as CellTable["compute"] };
    if (!this.use.repeats) this.heavyTables.push(table);
    return this.memoOf(table);
  }

  /** Forgets the heavy results once there are many. Call it where nobody holds one, since they come back as other objects. */
  relieve(): void {
    if (this.heavyBytes < MOST_HEAVY_BYTES) return;
    this.heavyBytes = 0;
    for (const { cells } of this.heavyTables) {
      for (const cell of cells.values()) cell.key = cell.value = undefined;
      cells.clear();
    }
  }

  /** A short name for a long text, to name results that are kept. */
  nameFor(text: () => string): string {
    return this.use.recall?.digest(text()) ?? "";
  }

  /** Tells the user something once, and again in each later run that uses the result which told it. */
  readonly notify = (message: string): void => {
    if (this.running) (this.running.notices ??= []).push(message);
    this.tell(message);
  };

  /** Whether nothing that the earlier run read has changed. */
  hasSameInputs(): boolean {
    return this.use.recall?.hasSameInputs(this.present) ?? false;
  }

  /** Forgets what has not been used since the last change. Call it when everything that is still wanted has been asked for. */
  sweep(): void {
    for (const cell of this.cells) {
      if (cell.revision === this.revision) continue;
      cell.table.cells.delete(cell.key);
      this.cells.delete(cell);
    }
  }

  private tell(message: string): void {
    if (!this.noticed.has(message)) this.use.onNotice?.(message);
    this.noticed.add(message);
  }

  private memoOf<Key, Result>(table: CellTable): Memo<Key, Result> {
    this.use.recall?.know(table);
    const get = (key: Key): Result => this.get(table, key) as Result;
    get.has = (key: Key): boolean => table.cells.has(key);
    get.keys = (): Key[] => [...table.cells.keys()] as Key[];
    get.outdate = (key: Key): void => {
      const cell = table.cells.get(key);
      if (!cell) return;
      cell.isOutdated = true;
      this.revision++;
    };
    return get;
  }

  private cellAt(table: CellTable, key: unknown): Cell {
    let cell = table.cells.get(key);
    if (cell) return cell;
    cell = {
      key,
      table,
      value: undefined,
      cost: FREE,
      version: 0,
      reads: undefined,
      notices: undefined,
      takenFrom: undefined,
      revision: -1,
      isOutdated: true,
    };
    table.cells.set(key, cell);
    if (this.use.repeats) this.cells.add(cell);
    return cell;
  }

  private readonly present: PresentRun = {
    refreshed: (table, key) => {
      const cell = this.cellAt(table, key);
      this.refresh(cell);
      return cell;
    },
    tell: (notice) => this.tell(notice),
  };

  private get(table: CellTable, key: unknown): unknown {
    const cell = this.cellAt(table, key);
    try {
      this.refresh(cell);
    } finally {
      (this.running ? this.running.reads : this.use.recall?.roots)?.set(cell, cell.version);
    }
    pay(cell.cost);
    return cell.value;
  }

  private refresh(cell: Cell): void {
    if (cell.revision === this.revision && !cell.isOutdated) return;
    const isStale = cell.isOutdated || this.hasChangedRead(cell);
    cell.revision = this.revision;
    if (isStale && !this.takeOver(cell)) this.run(cell);
  }

  /** In the order of reading, since a later read may make sense only while the earlier ones hold. */
  private hasChangedRead({ reads }: Cell): boolean {
    try {
      for (const [read, seen] of reads ?? []) {
        this.refresh(read);
        if (read.version !== seen) return true;
      }
      return false;
    } catch {
      // The cell meets the failure again when it runs, and may know what to do about it.
      return true;
    }
  }

  private takeOver(cell: Cell): boolean {
    const step = this.use.recall?.stepFor(cell, this.present);
    if (step?.text === undefined) return false;
    Object.assign(cell, { value: fromJson(step.text), cost: step.cost ?? FREE, takenFrom: step, isOutdated: false });
    return true;
  }

  /** A cell whose computation throws stays outdated, so that whoever asks next meets the same failure. */
  private run(cell: Cell): void {
    const outer = this.running;
    const { version } = cell;
    this.running = cell;
    cell.reads = this.tracks && !cell.table.fingerprint ? new Map() : undefined;
    cell.notices = undefined;
    cell.isOutdated = true;
    cell.version++;
    try {
      const { value, cost } = priced(() => cell.table.compute(cell.key, cell.value));
      if (version > 0 && value === cell.value && isSameCost(cost, cell.cost)) cell.version = version;
      else [cell.value, cell.cost] = [value, cost];
      cell.isOutdated = false;
    } finally {
      this.running = outer;
    }
  }
}
