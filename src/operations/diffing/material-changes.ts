// Changes to the materials that files make, such as liveries. What uses one holds only its name, and so stays the same.
import { memoized } from "../../base/budget.js";
import { groupBy } from "../../base/collections.js";
import { lineOf, type Span } from "../../diagnostics/source.js";
import { exactText } from "../../base/text.js";
import { toJson } from "../../emitter/json-values.js";
import { computedIn } from "../../emitter/lua/effects.js";
import { compareNames } from "../../emitter/order.js";
import { shownPath } from "../../files/paths.js";
import type { GameValue } from "../../lua/game-value.js";
import { asTable, toText, type Value } from "../../lua/values.js";
import type { Declaration } from "../../loader/library-file.js";
import { parametersOf } from "../../loader/materials.js";
import { emptyChange, type LibraryChange } from "./changes.js";
import { differences, onBoth, pairUp, type Sides } from "./differences.js";
import type { Definition } from "./definitions.js";
import { keyChange } from "./wording.js";

interface Recipe {
  name: string;
  made: GameValue;
  fields: Map<string, { value: Value; at: Span }>;
  /** What its file declares. */
  holdings: Definition[];
}

function recipesIn(holdings: Iterable<Definition>): Recipe[] {
  const byFile = groupBy([...holdings], ({ declaration }) => declaration?.file);
  return [...byFile].flatMap(([file, declared]) =>
    (file?.damage.length === 0 ? (file.machine?.log.resources ?? []) : []).flatMap((made) => {
      const name = made.type === "table" ? toText(made.index("Name", made.at)) : undefined;
      if (name === undefined) return [];
      const [first] = made.origin.kind === "call" ? made.origin.args : [];
      const settings = asTable(first)
        ?.fields()
        .filter(({ key }) => key !== "Name" && key !== "Parameters");
      const fields = [settings ?? { key: "Source", value: first, at: made.at }, parametersOf(made)]
        .flat()
        .map((field) => [exactText(toText(field.key) ?? ""), field] as const);
      return { name: exactText(name), made, fields: new Map(fields), holdings: declared };
    }),
  );
}

const formOf = ({ fields }: Recipe): Record<string, unknown> =>
  Object.fromEntries(
    [...fields].sort(([a], [b]) => compareNames(a, b)).map(([key, { value }]) => [key, toJson(value)]),
  );

const heldBy = memoized((declaration: Declaration) => computedIn([declaration]));

const usersOf = ({ made, holdings }: Recipe): Definition[] =>
  holdings.filter(({ declaration }) => declaration && heldBy(declaration).has(made));

const named = ({ name, made: { at } }: Recipe, change: LibraryChange["change"], root: string): LibraryChange =>
  emptyChange({ kind: "material", name }, change, { file: shownPath(root, at.source.path), line: lineOf(at) });

function changeOf(pair: Sides<Recipe>, roots: Sides<string>): LibraryChange[] {
  const details = differences(onBoth(pair, formOf)).map((difference) => {
    const [key = ""] = difference.path;
    const side = pair.new.fields.has(key) ? "new" : "old";
    const { at } = pair[side].fields.get(key) ?? pair[side].made;
    const place = { file: shownPath(roots[side], at.source.path), line: lineOf(at) };
    return { topic: "other", message: keyChange(difference), ...place, side, breaking: false } as const;
  });
  if (details.length === 0) return [];
  const reaches = usersOf(pair.new).map(({ kind, name }) => ({ kind, name }));
  return [{ ...named(pair.new, "changed", roots.new), details: details.sort((a, b) => a.line - b.line), reaches }];
}

/** One that only one side makes is told by what uses it, if anything does. */
export function materialChanges(holdings: Sides<Map<string, Definition>>, roots: Sides<string>): LibraryChange[] {
  const contentOf = (recipe: Recipe): string => JSON.stringify([recipe.name, formOf(recipe)]);
  const recipes = onBoth(holdings, (side) => recipesIn(side.values()));
  const contents = onBoth(recipes, (side) => new Set(side.map(contentOf)));
  const { pairs, added, removed } = pairUp(recipes, contentOf, ({ name }) => name);
  const unused = (list: Recipe[], other: Set<string>): Recipe[] =>
    list.filter((recipe) => !other.has(contentOf(recipe)) && usersOf(recipe).length === 0);
  // Several files may make one material, through a file that they include.
  const changes = [
    ...pairs.flatMap((pair) => changeOf(pair, roots)),
    ...unused(added, contents.old).map((recipe) => named(recipe, "added", roots.new)),
    ...unused(removed, contents.new).map((recipe) => named(recipe, "removed", roots.old)),
  ];
  return [...groupBy(changes, ({ name, details }) => JSON.stringify([name, details])).values()].map((alike) => ({
    ...(alike[0] as LibraryChange),
    reaches: alike.flatMap(({ reaches }) => reaches),
  }));
}
