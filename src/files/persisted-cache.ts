// Reuses the results of an earlier run whose dependencies are unchanged, and makes this run's snapshot for the next.
import { type CacheEntry, type QueryTable, NO_COST, isSameCost, jsonOf } from "./cache-entry.js";
import { type Snapshot, snapshotData, type SnapshotData, type SnapshotNode } from "./snapshot.js";

/** What validation needs from the current run's `Cache`. */
export interface CurrentRun {
  /** The entry for a key, recomputed if necessary. */
  refreshed(table: QueryTable, key: string): CacheEntry;
  showNotice(notice: string): void;
}

export class PersistedCache {
  /** The entries that were read outside any query. A snapshot holds everything that they depend on. */
  readonly roots = new Map<CacheEntry, number>();
  private readonly tables = new Map<string, QueryTable>();
  private readonly validity = new Map<SnapshotNode, boolean>();
  private readonly unchanged = new Map<SnapshotNode, boolean>();
  private readonly texts = new Map<CacheEntry, string | undefined>();

  constructor(
    private readonly earlier: Snapshot,
    /** Hashes a text. */
    readonly digest: (text: string) => string,
  ) {}

  register(table: QueryTable): void {
    if (table.name !== undefined) this.tables.set(table.name, table);
  }

  /** Whether the inputs of every query registered so far are the same as in the earlier run. */
  hasSameInputs(run: CurrentRun): boolean {
    return this.earlier.inputs.every((node) => !this.tables.has(node.name ?? "") || this.isUnchanged(node, run));
  }

  /** The earlier run's node for an entry, if its result is still valid. */
  nodeFor({ table, key }: CacheEntry, run: CurrentRun): SnapshotNode | undefined {
    const node =
      table.name === undefined || table.fingerprint ? undefined : this.earlier.find(table.name, key as string);
    return node && this.isValid(node, run) ? node : undefined;
  }

  /** The dependency graph of this run, to be saved. */
  snapshot(): SnapshotData {
    const isEntry = (item: CacheEntry | SnapshotNode): item is CacheEntry => "table" in item;
    return snapshotData<CacheEntry | SnapshotNode>(
      this.roots.keys(),
      (item) => (isEntry(item) ? item : (this.tables.get(item.name ?? "")?.entries.get(item.key) ?? item)),
      (item) => {
        if (!isEntry(item)) return item;
        const { table, key, cost, notices, dependencies, restoredFrom, isDirty } = item;
        if (restoredFrom) return restoredFrom;
        // A query that threw has no result to save, but its callers still depend on what it had read.
        if (table.name === undefined || isDirty) return { notices, dependencies: dependencies?.keys() ?? [] };
        const node = { name: table.name, key: key as string, text: this.textOf(item), cost, notices };
        return { ...node, dependencies: table.fingerprint ? undefined : (dependencies?.keys() ?? []) };
      },
    );
  }

  private textOf(entry: CacheEntry): string | undefined {
    if (!this.texts.has(entry)) this.texts.set(entry, (entry.table.fingerprint ?? jsonOf)(entry.value));
    return this.texts.get(entry);
  }

  /** Checks in the order of reading, since a later dependency may be valid only if the earlier ones are. */
  private isValid(node: SnapshotNode, run: CurrentRun): boolean {
    let isValid = this.validity.get(node);
    if (isValid === undefined) {
      isValid = node.dependencies?.every((dependency) => this.isUnchanged(dependency, run)) ?? false;
      this.validity.set(node, isValid);
      // Replay the notices where a fresh run would show them. An invalid node shows its own when it is recomputed.
      if (isValid) for (const notice of node.notices ?? []) run.showNotice(notice);
    }
    return isValid;
  }

  /** A result whose inputs have changed may be recomputed to the same value, which keeps its dependents valid. */
  private isUnchanged(node: SnapshotNode, run: CurrentRun): boolean {
    if (this.isValid(node, run)) return true;
    const table = this.tables.get(node.name ?? "");
    if (!table || node.text === undefined) return false;
    let isUnchanged = this.unchanged.get(node);
    if (isUnchanged === undefined) {
      try {
        const entry = run.refreshed(table, node.key ?? "");
        isUnchanged = this.textOf(entry) === node.text && isSameCost(entry.cost, node.cost ?? NO_COST);
      } catch {
        // The dependent query hits the same error when it is recomputed, and may handle it.
        isUnchanged = false;
      }
      this.unchanged.set(node, isUnchanged);
    }
    return isUnchanged;
  }
}
