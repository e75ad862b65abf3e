// Compares the materials that Lua files create, such as liveries. A vehicle holds only a material's name, so
// comparing vehicles does not find these changes.
import { memoized } from "../../base/budget.js";
import { groupBy } from "../../base/collections.js";
import type { Span } from "../../base/source.js";
import { exactText } from "../../base/text.js";
import { toJson } from "../../emitter/json-values.js";
import { valuesWithin } from "../../emitter/lua/effects.js";
import { compareNames } from "../../emitter/order.js";
import type { GameValue } from "../../lua/game-value.js";
import { toText, type Value } from "../../lua/values.js";
import type { Declaration } from "../../loader/library-file.js";
import { materialFieldsOf } from "../../resolver/material-fields.js";
import { detailOf } from "./causes.js";
import { emptyChange, type LibraryChange } from "./types.js";
import { differences, onBoth, pairUp, type Sides } from "./differences.js";
import { type Definition, nameOf, placeOf } from "./definitions.js";
import { keyChange } from "./wording.js";

interface Material {
  name: string;
  resource: GameValue;
  fields: Map<string, { value: Value; at: Span }>;
  /** The definitions in the file that creates the material. */
  definitions: Definition[];
}

function materialsIn(definitions: Iterable<Definition>): Material[] {
  const byFile = groupBy([...definitions], ({ declaration }) => declaration?.file);
  return [...byFile].flatMap(([file, declared]) =>
    (file?.damage.length === 0 ? (file.machine?.log.resources ?? []) : []).flatMap((resource) => {
      const material = materialFieldsOf(resource);
      if (!material) return [];
      const fields = new Map(material.fields.map((field) => [exactText(toText(field.key) ?? ""), field]));
      return { name: exactText(material.name), resource, fields, definitions: declared };
    }),
  );
}

const formOf = ({ fields }: Material): Record<string, unknown> =>
  Object.fromEntries(
    [...fields].sort(([a], [b]) => compareNames(a, b)).map(([key, { value }]) => [key, toJson(value)]),
  );

const gameValuesIn = memoized((declaration: Declaration) => valuesWithin([declaration]));

const usersOf = ({ resource, definitions }: Material): Definition[] =>
  definitions.filter(({ declaration }) => declaration && gameValuesIn(declaration).has(resource));

const changeFor = (
  { name, resource: { at } }: Material,
  change: LibraryChange["change"],
  root: string,
): LibraryChange => emptyChange({ kind: "material", name }, change, placeOf(at, root));

function changeOf(pair: Sides<Material>, roots: Sides<string>): LibraryChange[] {
  const details = differences(onBoth(pair, formOf)).map((difference) => {
    const [key = ""] = difference.path;
    const side = pair.new.fields.has(key) ? "new" : "old";
    const { at } = pair[side].fields.get(key) ?? pair[side].resource;
    return detailOf({ topic: "other", message: keyChange(difference), at, side }, roots);
  });
  if (details.length === 0) return [];
  const reaches = usersOf(pair.new).map(nameOf);
  return [{ ...changeFor(pair.new, "changed", roots.new), details: details.sort((a, b) => a.line - b.line), reaches }];
}

/** An added or removed material is reported only if nothing uses it. Otherwise its user's change shows it. */
export function materialChanges(definitions: Sides<Map<string, Definition>>, roots: Sides<string>): LibraryChange[] {
  const contentOf = (material: Material): string => JSON.stringify([material.name, formOf(material)]);
  const materials = onBoth(definitions, (side) => materialsIn(side.values()));
  const contents = onBoth(materials, (side) => new Set(side.map(contentOf)));
  const { pairs, added, removed } = pairUp(materials, contentOf, ({ name }) => name);
  const unused = (list: Material[], other: Set<string>): Material[] =>
    list.filter((material) => !other.has(contentOf(material)) && usersOf(material).length === 0);
  // Several files may create the same material through a shared include, so equal changes are merged.
  const changes = [
    ...pairs.flatMap((pair) => changeOf(pair, roots)),
    ...unused(added, contents.old).map((material) => changeFor(material, "added", roots.new)),
    ...unused(removed, contents.new).map((material) => changeFor(material, "removed", roots.old)),
  ];
  return [...groupBy(changes, ({ name, details }) => JSON.stringify([name, details])).values()].map((group) => ({
    ...(group[0] as LibraryChange),
    reaches: group.flatMap(({ reaches }) => reaches),
  }));
}
