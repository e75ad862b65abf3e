// One remembered result, and the table that it lies in.
import type { Cost } from "../base/budget.js";
import type { SnapshotStep } from "./snapshot.js";

/** It can give back `previous` when the result comes out the same, which spares all that was computed from it. */
export type Compute<Key, Result> = (key: Key, previous: Result | undefined) => Result;

/** The results of one function. */
export interface CellTable {
  readonly cells: Map<unknown, Cell>;
  readonly compute: Compute<unknown, unknown>;
  /** Under a name, its results outlast the run. Its keys are then text. */
  readonly name?: string | undefined;
  /** Only an input has this. Equal fingerprints mean equal values, and undefined means that nobody can tell. */
  readonly fingerprint?: (value: unknown) => string | undefined;
}

export interface Cell {
  key: unknown;
  readonly table: CellTable;
  value: unknown;
  cost: Cost;
  /** Goes up whenever the value or its cost changes. */
  version: number;
  /** What it read, with the version that it saw. */
  reads: Map<Cell, number> | undefined;
  /** What it told the user. */
  notices: string[] | undefined;
  /** The step of an earlier run that it was taken from. */
  takenFrom: SnapshotStep | undefined;
  /** The last revision in which it was known to be right. */
  revision: number;
  isOutdated: boolean;
}

export const FREE: Cost = { steps: 0, entries: 0, bytes: 0 };

export const isSameCost = (a: Cost, b: Cost): boolean =>
  a.steps === b.steps && a.entries === b.entries && a.bytes === b.bytes;

/** A list holds the result, since JSON has no undefined. */
export const jsonOf = (result: unknown): string => JSON.stringify([result]);
export const fromJson = (text: string): unknown => (JSON.parse(text) as unknown[])[0] ?? undefined;
