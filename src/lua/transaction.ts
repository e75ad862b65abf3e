// Runs more code on files that have been run, and then takes back all that it changed in them.
// Whatever a finished run keeps, and Lua code can change, is announced here before it changes.
import { spend } from "../base/budget.js";

type Undo = () => void;

export class Transaction {
  private readonly undos = new Map<object, Undo>();

  /** Tables from `firstSerial` on are made by the trial itself, so there is nothing to take back in them. */
  constructor(readonly firstSerial: number) {}

  /** All that will be put back. */
  get changed(): ReadonlyMap<object, unknown> {
    return this.undos;
  }

  /** Calls `save` before the first change to `subject`, and what it returns at the end. */
  record(subject: object, save: () => Undo): void {
    if (!this.undos.has(subject)) this.undos.set(subject, save());
  }

  run<T>(work: () => T): T {
    try {
      return within(this, work);
    } finally {
      for (const undo of this.undos.values()) undo();
    }
  }
}

let running: Transaction | undefined;

export const currentTransaction = (): Transaction | undefined => running;

function within<T>(trial: Transaction | undefined, work: () => T): T {
  const outer = running;
  running = trial;
  try {
    return work();
  } finally {
    running = outer;
  }
}

/** Runs work whose changes stay, even when a trial is what asked for it. */
export const outsideTransactions = <T>(work: () => T): T => within(undefined, work);

/** Saves the items of a collection, or the properties of any other object. */
function saveContents(subject: object): Undo {
  if (subject instanceof Map) {
    const entries = [...(subject as Map<unknown, unknown>)];
    spend(entries.length);
    return () => {
      subject.clear();
      for (const [key, value] of entries) subject.set(key, value);
    };
  }
  if (subject instanceof Set) {
    const items = [...(subject as Set<unknown>)];
    spend(items.length);
    return () => {
      subject.clear();
      for (const item of items) subject.add(item);
    };
  }
  if (Array.isArray(subject)) {
    const items = [...(subject as unknown[])];
    spend(items.length);
    return () => {
      subject.length = 0;
      for (const item of items) subject.push(item);
    };
  }
  const properties = { ...subject };
  return () => Object.assign(subject, properties);
}

/** Announces a change to an object itself, not to those that it holds. */
export function beforeChange<T extends object>(subject: T): T {
  running?.record(subject, () => saveContents(subject));
  return subject;
}

/** How far an iterator has come. A file can keep one in a local, where later code finds it. */
export class RunProgress {
  private readonly madeIn = running;

  constructor(private reached = 0) {}

  get position(): number {
    return this.reached;
  }

  set position(position: number) {
    if (this.madeIn !== running) beforeChange(this);
    this.reached = position;
  }
}
