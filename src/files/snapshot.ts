// The dependency graph of one run, with its persistent results, and the compact JSON form in which it is saved.
import type { Cost } from "../base/budget.js";

/** An input, a persistent result, or an unnamed result of which only the dependencies are saved. */
export interface SnapshotNode {
  readonly name?: string | undefined;
  readonly key?: string | undefined;
  /** An input's fingerprint, or a result as JSON. An input without a fingerprint always counts as changed. */
  readonly text?: string | undefined;
  readonly cost?: Cost | undefined;
  readonly notices?: readonly string[] | undefined;
  /** In the order in which they were read. Undefined for an input. */
  readonly dependencies: readonly SnapshotNode[] | undefined;
}

/** A node as JSON. Names and dependencies are indexes, and each row comes after the rows of its dependencies. */
type Row = [
  dependencies: number[] | null,
  name?: number,
  key?: string,
  text?: string | null,
  extra?: Pick<SnapshotNode, "cost" | "notices">,
];

export interface SnapshotData {
  names: string[];
  rows: Row[];
}

export class Snapshot {
  readonly inputs: SnapshotNode[] = [];
  private readonly named = new Map<string, Map<string, SnapshotNode>>();

  constructor({ names, rows }: SnapshotData = { names: [], rows: [] }) {
    const tables = names.map((name) => this.named.set(name, new Map()).get(name));
    const nodes: SnapshotNode[] = [];
    for (const [dependencies, name = -1, key = "", text, extra] of rows) {
      const node = {
        name: names[name],
        key,
        text: text ?? undefined,
        cost: extra?.cost,
        notices: extra?.notices,
        dependencies: dependencies?.map((i) => nodes[i] as SnapshotNode),
      };
      nodes.push(node);
      tables[name]?.set(key, node);
      if (!dependencies) this.inputs.push(node);
    }
  }

  find(name: string, key: string): SnapshotNode | undefined {
    return this.named.get(name)?.get(key);
  }
}

/** Serialises the graph below `roots`. `latest` gives an item's current version, and `describe` its node. */
export function snapshotData<Item extends object>(
  roots: Iterable<Item>,
  latest: (item: Item) => Item,
  describe: (item: Item) => Omit<SnapshotNode, "dependencies"> & { dependencies: Iterable<Item> | undefined },
): SnapshotData {
  const names = new Map<string, number>();
  const rows: Row[] = [];
  const positions = new Map<Item, number>();
  const add = (given: Item): number => {
    const item = latest(given);
    let position = positions.get(item);
    if (position !== undefined) return position;
    const { name, key, text, cost, notices, dependencies } = describe(item);
    const indexes = dependencies ? Array.from(dependencies, add).filter((i) => i >= 0) : null;
    const isFree = !cost || cost.steps + cost.entries + cost.bytes === 0;
    const savedCost =
      isFree || name === undefined ? undefined : { steps: cost.steps, entries: cost.entries, bytes: cost.bytes };
    const extra = (savedCost ?? notices) && { cost: savedCost, notices };
    if (name !== undefined && !names.has(name)) names.set(name, names.size);
    // An unnamed node with at most one dependency adds nothing, so it is skipped.
    if (name === undefined && !extra && indexes && indexes.length < 2) position = indexes[0] ?? -1;
    else if (name === undefined && !extra) position = rows.push([indexes]) - 1;
    else {
      const row: Row = [indexes, names.get(name ?? "") ?? -1, key ?? "", text ?? null];
      position = rows.push(extra ? [row[0], row[1], row[2], row[3], extra] : row) - 1;
    }
    positions.set(item, position);
    return position;
  };
  for (const root of roots) add(root);
  return { names: [...names.keys()], rows };
}
