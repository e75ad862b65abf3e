// The data that `Cache` holds for each query and for each of its results.
import type { Cost } from "../base/budget.js";
import type { SnapshotStep } from "./snapshot.js";

/** A query's function. Returning `previous` for an equal result keeps the results that depend on it valid. */
export type Compute<Key, Result> = (key: Key, previous: Result | undefined) => Result;

/** A query's function and its cached results, by key. */
export interface CellTable {
  readonly cells: Map<unknown, Cell>;
  readonly compute: Compute<unknown, unknown>;
  /** Only a named query is persisted between runs. Its keys are strings. */
  readonly name?: string | undefined;
  /** Set only for inputs. Equal fingerprints mean equal values, and undefined means that the value may have changed. */
  readonly fingerprint?: (value: unknown) => string | undefined;
}

/** One cached result. */
export interface Cell {
  key: unknown;
  readonly table: CellTable;
  value: unknown;
  cost: Cost;
  /** Goes up whenever the value or its cost changes. */
  version: number;
  /** The entries that the computation read, each with the version that it saw. */
  reads: Map<Cell, number> | undefined;
  /** The notices that the computation showed to the user. */
  notices: string[] | undefined;
  /** The node of an earlier run's snapshot from which the value was restored. */
  takenFrom: SnapshotStep | undefined;
  /** The last revision in which the value was verified. A cache's revision goes up with each changed input. */
  revision: number;
  isOutdated: boolean;
}

export const FREE: Cost = { steps: 0, entries: 0, bytes: 0 };

export const isSameCost = (a: Cost, b: Cost): boolean =>
  a.steps === b.steps && a.entries === b.entries && a.bytes === b.bytes;

/** Wraps the result in a list, since JSON has no undefined. */
export const jsonOf = (result: unknown): string => JSON.stringify([result]);
export const fromJson = (text: string): unknown => (JSON.parse(text) as unknown[])[0] ?? undefined;
