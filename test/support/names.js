import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { stateUses } from "../../src/checker/usage.js";
import { Source } from "../../src/base/source.js";
import { componentDocument } from "../../src/emitter/json.js";
import { vehicleDocument } from "../../src/emitter/vehicle-json.js";
import { readLibraryFile } from "../../src/loader/read-file.js";
import { NameIndex } from "../../src/resolver/names/name-index.js";
import { isWritten } from "../../src/resolver/names/occurrence.js";
import { baseNameOf, resolveComponent } from "../../src/resolver/resolve.js";
import { parentOf, resolveState } from "../../src/resolver/states.js";
import { entryDeclaration, resolveVehicle } from "../../src/resolver/vehicle.js";

/** Resolves files, given as bytes by path, and indexes their names. */
export function indexed(texts) {
  const sources = Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, new Source(path, text)]));
  const declarations = Object.values(sources).flatMap((source) => readLibraryFile(source).declarations);
  const ofKind = (kind) => declarations.filter((declaration) => declaration.kind === kind);
  const byName = new Map(ofKind("Component").map((declaration) => [declaration.name, declaration]));
  const known = new Map();
  const resolve = (declaration) => {
    if (declaration && !known.has(declaration)) {
      known.set(declaration, undefined);
      known.set(declaration, resolveComponent(declaration, resolve(byName.get(baseNameOf(declaration)?.name))));
    }
    return known.get(declaration);
  };
  const components = ofKind("Component").map(resolve);
  const vehicles = ofKind("Vehicle").map((declaration) => {
    const resolved = resolveVehicle(declaration);
    const children = resolved.entries.map((entry) => [entry, resolve(entryDeclaration(resolved, entry))]);
    return { resolved, components: new Map(children.filter(([, child]) => child)) };
  });
  return { sources, components, vehicles, index: new NameIndex(components, vehicles) };
}

/** The mark that `renameAll` puts after a name. Each name gets a number of its own, so a missed place cannot match. */
const MARK = /Zq\d+qZ/g;

/** Renames, all at once, every name that is defined and is written wherever it occurs. */
export function renameAll(texts, index) {
  const sets = [...index.renameSets()].filter(
    (set) => set.some(({ role }) => role === "definition") && set.every((one) => isWritten(one) && !one.isBuiltIn),
  );
  const marks = new Map(Object.keys(texts).map((path) => [path, new Map()]));
  sets.forEach((set, i) => set.forEach(({ at }) => marks.get(at.source.path).set(at.end, `Zq${i}qZ`)));
  const renamed = Object.entries(texts).map(([path, text]) => [
    path,
    [...marks.get(path)]
      .sort(([a], [b]) => b - a)
      .reduce((result, [end, mark]) => result.slice(0, end) + mark + result.slice(end), text),
  ]);
  return { sets, texts: Object.fromEntries(renamed) };
}

/** The built JSON of all that can be built, with the marks taken out and the keys in any order. */
export function unmarkedDocuments({ components, vehicles }) {
  const documents = [
    ...components.map((component) => componentDocument(component)),
    ...vehicles.map(({ resolved, components }) => vehicleDocument(resolved, components)),
  ];
  return documents.map((document) => JSON.parse(JSON.stringify(document).replace(MARK, "")));
}

/** The `.lua` files under a folder, as bytes by path. */
export function textsIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".lua"));
  return Object.fromEntries(
    paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path), "latin1")]),
  );
}

/** For each state that a lamp is given, whether it exists. The JSON holds only the names. */
export const statesFound = ({ components, vehicles }) =>
  [...components, ...vehicles.flatMap((vehicle) => [...vehicle.components.values()])].map((component) => [
    stateUses(component).map(({ scope, name }) => resolveState(scope, name) !== undefined),
    component.parts.states.map((state) => parentOf(state) !== undefined),
  ]);
