// Incremental computation. A query is a function whose results are cached, each with the results that it depended on.
// After an input changes, a result is computed again only if one of its dependencies has changed.
import { pay, priced } from "../base/budget.js";
import { type Cell, type CellTable, type Compute, FREE, fromJson, isSameCost, jsonOf } from "./cell.js";
import type { PresentRun, PersistedCache } from "./persisted-cache.js";

/** A query: call it with a key to get the cached or newly computed result. */
export interface Memo<Key, Result> {
  (key: Key): Result;
  has(key: Key): boolean;
  /** The keys that have a cached result. */
  keys(): Key[];
  /** Marks the result for a key as out of date, because something outside the cache has changed. */
  outdate(key: Key): void;
}

export interface CacheUse {
  /** The cache serves several runs, and files may change between them. */
  repeats?: boolean | undefined;
  /** The results of an earlier process, which are reused where their inputs are unchanged. */
  recall?: PersistedCache | undefined;
  onNotice?: ((message: string) => void) | undefined;
}

/**
 * How many bytes of Lua a single run loads before it evicts. Trees and tables take about forty times their text's size.
 */
const MOST_HEAVY_BYTES = 2 * 1024 * 1024;

export class Cache {
  /** False for a single run that is not persisted, which never has to validate a result. */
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

  /** Makes a query. Each call charges the result's cost to the current budget, even when the result was cached. */
  memo<Key, Result>(compute: Compute<Key, Result>): Memo<Key, Result> {
    return this.memoOf({ cells: new Map(), compute: compute as CellTable["compute"] });
  }

  /** A query without a key. */
  value<Result>(compute: () => Result): () => Result {
    const memo = this.memo(compute);
    return () => memo(undefined);
  }

  /** A query for lists. A new list with the same items keeps the old identity, so its dependents stay valid. */
  listMemo<Key, Item>(compute: (key: Key) => readonly Item[]): Memo<Key, readonly Item[]> {
    return this.memo((key, previous) => {
      const list = compute(key);
      return previous?.length === list.length && previous.every((item, i) => item === list[i]) ? previous : list;
    });
  }

  /** A list query without a key. */
  list<Item>(compute: () => readonly Item[]): () => readonly Item[] {
    const memo = this.listMemo(compute);
    return () => memo(undefined);
  }

  /**
   * A query that reads from outside, such as a file. `fingerprint` lets a later run tell whether the value has changed.
   */
  input<Result>(
    name: string,
    read: Compute<string, Result>,
    fingerprint: (value: Result) => string | undefined = jsonOf,
  ): Memo<string, Result> {
    return this.memoOf({ cells: new Map(), name, compute: read, fingerprint } as CellTable);
  }

  /**
   * A query whose results are JSON and are saved for later runs. `name` must identify everything that `compute` uses
   * besides its key and other queries.
   */
  kept<Result>(name: string, compute: (key: string) => Result): Memo<string, Result> {
    const unlessSame: Compute<string, Result> = (key, previous) => {
      const result = compute(key);
      return previous !== undefined && jsonOf(previous) === jsonOf(result) ? previous : result;
    };
    return this.memoOf({ cells: new Map(), name, compute: unlessSame as CellTable["compute"] });
  }

  /** A query whose keys or results hold a file's Lua tables, so that `evict` may drop them to save memory. */
  heavy<Key, Result>(compute: (key: Key) => Result, bytesOf?: (key: Key) => number): Memo<Key, Result> {
    const weighed = (key: Key): Result => ((this.heavyBytes += bytesOf?.(key) ?? 0), compute(key));
    const table = { cells: new Map<unknown, Cell>(), compute: weighed as CellTable["compute"] };
    if (!this.use.repeats) this.heavyTables.push(table);
    return this.memoOf(table);
  }

  /**
   * Drops all evictable results once they are large. They are recomputed as new objects, so no caller may still hold
   * one.
   */
  relieve(): void {
    if (this.heavyBytes < MOST_HEAVY_BYTES) return;
    this.heavyBytes = 0;
    for (const { cells } of this.heavyTables) {
      for (const cell of cells.values()) cell.key = cell.value = undefined;
      cells.clear();
    }
  }

  /** A hash of a long text, for query names and fingerprints. Empty when nothing is persisted. */
  nameFor(text: () => string): string {
    return this.use.recall?.digest(text()) ?? "";
  }

  /** Shows a notice once. The running query records the notice, so a later run that reuses its result shows it too. */
  readonly notify = (message: string): void => {
    if (this.running) (this.running.notices ??= []).push(message);
    this.tell(message);
  };

  /** Whether every input of the persisted run is unchanged. */
  hasSameInputs(): boolean {
    return this.use.recall?.hasSameInputs(this.present) ?? false;
  }

  /** Drops the results that were not used in this revision. Call it at the end of a run. */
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

  /**
   * Checks dependencies in the order in which they were read, since a later read may be valid only if the earlier ones
   * are.
   */
  private hasChangedRead({ reads }: Cell): boolean {
    try {
      for (const [read, seen] of reads ?? []) {
        this.refresh(read);
        if (read.version !== seen) return true;
      }
      return false;
    } catch {
      // The query hits the same error when it is recomputed, and may handle it.
      return true;
    }
  }

  /** Takes the result from the persisted run, if it is still valid. */
  private takeOver(cell: Cell): boolean {
    const step = this.use.recall?.stepFor(cell, this.present);
    if (step?.text === undefined) return false;
    Object.assign(cell, { value: fromJson(step.text), cost: step.cost ?? FREE, takenFrom: step, isOutdated: false });
    return true;
  }

  /** An entry whose computation throws stays dirty, so the next caller gets the same error. */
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
