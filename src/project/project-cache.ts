// A project's results that outlast the run.
import type { Cache } from "../files/cache.js";
import type { Addon } from "./addon.js";

/** Two parts of a key. The first holds no space. */
export const splitKey = (key: string): [string, string] => [
  key.slice(0, key.indexOf(" ")),
  key.slice(key.indexOf(" ") + 1),
];

/** All that an addon is made from. */
export const identityOf = ({ store, role, beside }: Addon): string =>
  JSON.stringify([store.root, store.isLoose, role, ...beside]);

export class ProjectCache {
  /** `id` stands for all that a project is made from: its configuration, its addons and their folders. */
  constructor(
    readonly cache: Cache,
    readonly addons: readonly Addon[],
    private readonly id: string,
  ) {}

  kept<Result>(name: string, compute: (key: string) => Result): (key: string) => Result {
    return this.cache.kept(`${this.id} ${name}`, compute);
  }

  /** Kept for each addon by itself, so that an edit in one does not make photonc read the others again. */
  perAddon<Result>(
    name: string,
    compute: (addon: Addon, key: string) => Result,
  ): (addon: Addon, key: string) => Result {
    const memo = this.kept(name, (whole) => {
      const [position, key] = splitKey(whole);
      return compute(this.addons[Number(position)] as Addon, key);
    });
    return (addon, key) => memo(`${addon.position} ${key}`);
  }

  /** For what rests on one addon's own files alone. It stays when the configuration changes, or other addons come and go. */
  ofAddonAlone<Result>(
    name: string,
    compute: (addon: Addon, key: string) => Result,
  ): (addon: Addon, key: string) => Result {
    const memos = this.addons.map((addon) =>
      this.cache.kept(`${name} ${identityOf(addon)}`, (key) => compute(addon, key)),
    );
    return (addon, key) => (memos[addon.position] as (key: string) => Result)(key);
  }
}
