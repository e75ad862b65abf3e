import { CONTENT_FOLDER, EMPTY_LISTING, type Store } from "./store.js";

/** A store's models, materials and sounds, without its Lua. */
export const assetsOnly = (store: Store): Store => ({
  root: store.root,
  isLoose: false,
  list: (folder) => (folder === "" || CONTENT_FOLDER.test(folder) ? store.list(folder) : EMPTY_LISTING),
  locate: (path) => (CONTENT_FOLDER.test(path) ? store.locate(path) : undefined),
  source: () => undefined,
  sourceAt: () => undefined,
  bytes: (path, most) => (CONTENT_FOLDER.test(path) ? store.bytes(path, most) : undefined),
});
