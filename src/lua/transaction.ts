// Runs more code, such as an option's Action, on files that have finished, and then rolls back its changes. Any state that
// Lua code can change must be passed to `beforeChange` or `record` first.
import { spend } from "../base/budget.js";

type Undo = () => void;

export class Transaction {
  /** The objects that have changed, each with the function that restores it. */
  readonly changed = new Map<object, Undo>();

  /** Tables from `firstSerial` on are created inside the transaction, and need no rollback. */
  constructor(readonly firstSerial: number) {}

  /** Calls `save` before the first change to `subject`. The function that it returns is called at the rollback. */
  record(subject: object, save: () => Undo): void {
    if (!this.changed.has(subject)) this.changed.set(subject, save());
  }

  run<T>(work: () => T): T {
    try {
      return within(this, work);
    } finally {
      for (const undo of this.changed.values()) undo();
    }
  }
}

let current: Transaction | undefined;

export const currentTransaction = (): Transaction | undefined => current;

function within<T>(transaction: Transaction | undefined, work: () => T): T {
  const outer = current;
  current = transaction;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** Runs work whose changes are never rolled back, such as loading a file that a transaction needs. */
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

/** Call this before changing an object, so that the current transaction can restore it. Nested objects are not saved. */
export function beforeChange<T extends object>(subject: T): T {
  current?.record(subject, () => saveContents(subject));
  return subject;
}

/** The position of a Lua iterator. A file can keep an iterator in a local, so a transaction must be able to restore it. */
export class IteratorPosition {
  private readonly createdIn = current;
  private reached = 0;

  get position(): number {
    return this.reached;
  }

  set position(position: number) {
    if (this.createdIn !== current) beforeChange(this);
    this.reached = position;
  }
}
