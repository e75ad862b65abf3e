// Paths as the core holds them: absolute, with slashes on every system, as in /home/me, C:/Games and //server/share.
// Node's own module would tie the core to the system that it runs on.

const ROOT = /^(?:[A-Za-z]:\/?|\/\/[^/]+\/[^/]+\/?|\/)/;

/** A path's root with its closing slash, or empty for a relative path. */
const rootOf = (path: string): string => ROOT.exec(path)?.[0].replace(/[^/]$/, "$&/") ?? "";

const partsOf = (path: string): string[] => path.slice(rootOf(path).length).split("/").filter(Boolean);

/** A path below a folder. `name` holds no "." or "..". */
export const join = (folder: string, name: string): string =>
  folder === "" || name === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;

/** The parent folder. A root is its own parent. */
export function dirname(path: string): string {
  const root = rootOf(path);
  const slash = path.lastIndexOf("/");
  return slash < root.length ? root : path.slice(0, slash);
}

export const basename = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** Resolves `path` against a folder. If the folder is relative, a ".." that climbs above it is kept. */
export function resolve(folder: string, path: string): string {
  const pathRoot = rootOf(path.replace(/^([A-Za-z]:)(?!\/)/, "./$1"));
  const root = pathRoot === "" || (pathRoot === "/" && rootOf(folder) !== "") ? rootOf(folder) : pathRoot;
  const parts = pathRoot === "" ? partsOf(folder) : [];
  for (const part of path.slice(pathRoot.length).split("/")) {
    if (part === ".." && (root !== "" || (parts.length > 0 && parts.at(-1) !== ".."))) parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return root.replace(/^[a-z]:/, (drive) => drive.toUpperCase()) + parts.join("/");
}

export const isInside = (folder: string, path: string): boolean =>
  path.startsWith(folder) && (path.length === folder.length || folder.endsWith("/") || path[folder.length] === "/");

/** The relative path from a folder to a path. A path on another drive stays absolute. */
export function relative(folder: string, path: string): string {
  if (isInside(folder, path)) return path.slice(folder.length).replace(/^\//, "");
  if (rootOf(folder).toLowerCase() !== rootOf(path).toLowerCase()) return path;
  const [from, to] = [partsOf(folder), partsOf(path)];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}

/** A path as messages show it: relative to the current folder. */
export const shownPath = (cwd: string, path: string): string => relative(cwd, path) || ".";

/** The path itself, then each folder above it. */
export function* upwardsFrom(path: string): Generator<string> {
  yield path;
  if (dirname(path) !== path) yield* upwardsFrom(dirname(path));
}
