// Finds the differences between two values of plain data, and applies them, so that a page is sent only what changed.

type Key = string | number;

/** The path of keys to a part, and its new value. Without a value, the part is removed. */
export type Change = [path: Key[], value?: unknown];

type Container = Record<Key, unknown>;

/** An instance of a class, such as a map or a typed array, is not looked into, and equals only itself. */
const isContainer = (value: unknown): value is Container =>
  Array.isArray(value) ||
  (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype);

/** Lists of different lengths are replaced whole, since their items may have moved. */
const haveSameShape = (a: object, b: object): boolean =>
  Array.isArray(a) ? Array.isArray(b) && a.length === b.length : !Array.isArray(b);

/** The changes that turn `before` into `after`. A part that both share is not looked into. */
export function changesBetween(before: unknown, after: unknown): Change[] {
  const changes: Change[] = [];
  const path: Key[] = [];
  const compare = (a: unknown, b: unknown): void => {
    if (Object.is(a, b)) return;
    if (!isContainer(a) || !isContainer(b) || !haveSameShape(a, b))
      return void changes.push(b === undefined ? [[...path]] : [[...path], b]);
    for (const key of Array.isArray(b) ? b.keys() : Object.keys({ ...a, ...b })) {
      path.push(key);
      compare(a[key], b[key]);
      path.pop();
    }
  };
  compare(before, after);
  return changes;
}

export const isSameData = (a: unknown, b: unknown): boolean => changesBetween(a, b).length === 0;

/** Returns the changed value and leaves `data` as it is. The two share every part that has no change. */
export function withChanges<Data>(data: Data, changes: readonly Change[]): Data {
  const copies = new Set<unknown>();
  const root: Container = { data };
  for (const [path, value] of changes) {
    let [parent, key]: [Container, Key] = [root, "data"];
    for (const next of path) {
      const child = parent[key] as Container;
      if (!copies.has(child)) copies.add((parent[key] = Array.isArray(child) ? child.slice() : { ...child }));
      [parent, key] = [parent[key] as Container, next];
    }
    if (value === undefined) Reflect.deleteProperty(parent, key);
    else parent[key] = value;
  }
  return root.data as Data;
}
