// The dependency graph of one run, with its persistent results, and the compact JSON form in which it is saved.
import type { Cost } from "../base/budget.js";

/**
 * A node of the graph: an input, a persistent result, or an unnamed result of which only the dependencies are saved.
 */
export interface SnapshotStep {
  readonly name?: string | undefined;
  readonly key?: string | undefined;
  /** An input's fingerprint, or a result as JSON. An input without a fingerprint always counts as changed. */
  readonly text?: string | undefined;
  readonly cost?: Cost | undefined;
  readonly notices?: readonly string[] | undefined;
  /** In the order in which they were read. Undefined for an input. */
  readonly reads: readonly SnapshotStep[] | undefined;
}

/** A node as JSON. Names and dependencies are indexes, and each row comes after the rows of its dependencies. */
type Row = [
  reads: number[] | null,
  name?: number,
  key?: string,
  text?: string | null,
  more?: Pick<SnapshotStep, "cost" | "notices">,
];

export interface SnapshotData {
  names: string[];
  rows: Row[];
}

export class Snapshot {
  readonly inputs: SnapshotStep[] = [];
  private readonly named = new Map<string, Map<string, SnapshotStep>>();

  constructor({ names, rows }: SnapshotData = { names: [], rows: [] }) {
    const tables = names.map((name) => this.named.set(name, new Map()).get(name));
    const steps: SnapshotStep[] = [];
    for (const [reads, name = -1, key = "", text, more] of rows) {
      const step = {
        name: names[name],
        key,
        text: text ?? undefined,
        cost: more?.cost,
        notices: more?.notices,
        reads: reads?.map((i) => steps[i] as SnapshotStep),
      };
      steps.push(step);
      tables[name]?.set(key, step);
      if (!reads) this.inputs.push(step);
    }
  }

  find(name: string, key: string): SnapshotStep | undefined {
    return this.named.get(name)?.get(key);
  }
}

/**
 * Serialises the graph that is reachable from `roots`. `latest` gives the current version of an item, and `describe`
 * its node.
 */
export function snapshotData<Thing extends object>(
  roots: Iterable<Thing>,
  latest: (thing: Thing) => Thing,
  describe: (thing: Thing) => Omit<SnapshotStep, "reads"> & { reads: Iterable<Thing> | undefined },
): SnapshotData {
  const names = new Map<string, number>();
  const rows: Row[] = [];
  const positions = new Map<Thing, number>();
  const add = (given: Thing): number => {
    const thing = latest(given);
    let position = positions.get(thing);
    if (position !== undefined) return position;
    const { name, key, text, cost, notices, reads } = describe(thing);
    const read = reads ? Array.from(reads, add).filter((i) => i >= 0) : null;
    const isFree = !cost || cost.steps + cost.entries + cost.bytes === 0;
    const price =
      isFree || name === undefined ? undefined : { steps: cost.steps, entries: cost.entries, bytes: cost.bytes };
    const more = (price ?? notices) && { cost: price, notices };
    if (name !== undefined && !names.has(name)) names.set(name, names.size);
    // An unnamed node with at most one dependency adds nothing, so it is skipped.
    if (name === undefined && !more && read && read.length < 2) position = read[0] ?? -1;
    else if (name === undefined && !more) position = rows.push([read]) - 1;
    else {
      const row: Row = [read, names.get(name ?? "") ?? -1, key ?? "", text ?? null];
      position = rows.push(more ? [row[0], row[1], row[2], row[3], more] : row) - 1;
    }
    positions.set(thing, position);
    return position;
  };
  for (const root of roots) add(root);
  return { names: [...names.keys()], rows };
}
