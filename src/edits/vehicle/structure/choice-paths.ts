// Finds the category, option or variant that a request names, and writes those that are new.
import type { Span } from "../../../base/source.js";
import { encode, exactText, quote } from "../../../base/text.js";
import type { Edit } from "../../../diagnostics/problem.js";
import { suggest } from "../../../diagnostics/suggest.js";
import type { LuaTable } from "../../../lua/table.js";
import { toText } from "../../../lua/values.js";
import type { ChoicePath } from "../../../playback/structure-requests.js";
import type { Name } from "../../../resolver/component.js";
import type { Entry, Selection, Vehicle } from "../../../resolver/vehicle.js";
import { levelTableOf } from "../../../resolver/vehicle/levels.js";
import { type LuaData, list, record } from "../../lua-text/index.js";
import { type Refusable, type Refusal, refusal } from "../../refusal.js";
import { appendTo } from "./lists.js";

/** The three levels below a vehicle: the key of each one's name, and the key of the list that holds it. */
export const LEVELS = [
  { noun: "category", plural: "categories", nameKey: "Category", listKey: "Equipment" },
  { noun: "option", plural: "options", nameKey: "Option", listKey: "Options" },
  { noun: "variant", plural: "variants", nameKey: "Variant", listKey: "Variants" },
] as const;

type Level = (typeof LEVELS)[number];

/** The name of an option that is made without one being asked for. */
export const FIRST_OPTION = "Standard";

/** The vehicle itself, or one of its categories, options and variants. */
export interface Choice {
  /** 0 for the vehicle, up to 3 for a variant. */
  readonly depth: number;
  readonly name: Name | undefined;
  readonly at: Span;
  readonly table: LuaTable;
  readonly parent: Choice | undefined;
  readonly children: readonly Choice[];
  readonly selections: readonly Selection[];
}

export function choicesOf(vehicle: Vehicle): Choice {
  const node = (
    parent: Choice | undefined,
    { name, at, selections }: Pick<Choice, "name" | "at" | "selections">,
    childrenOf: (parent: Choice) => Choice[],
  ): Choice => {
    const children: Choice[] = [];
    const depth = parent ? parent.depth + 1 : 0;
    const choice = { depth, name, at, table: levelTableOf(vehicle, { at }), parent, children, selections };
    children.push(...childrenOf(choice));
    return choice;
  };
  const { categories, declaration } = vehicle;
  return node(undefined, { name: undefined, at: declaration.at, selections: [] }, (root) =>
    categories.map((category) =>
      node(root, category, (parent) =>
        category.options.map((option) =>
          node(parent, option, (owner) =>
            option.selections.flatMap((one) =>
              one.at === option.at ? [] : node(owner, { name: one.variant, at: one.at, selections: [one] }, () => []),
            ),
          ),
        ),
      ),
    ),
  );
}

export const levelOf = ({ depth }: Choice): Level => LEVELS[depth - 1] ?? LEVELS[0];
export const childLevelOf = ({ depth }: Choice): Level => LEVELS[depth] ?? LEVELS[2];

/** The key of the list that holds a choice's children. A vehicle may use the older key for its categories. */
export const listKeyOf = (vehicle: Vehicle, choice: Choice): string =>
  (choice.depth === 0 ? toText(vehicle.categoriesField?.key) : undefined) ?? childLevelOf(choice).listKey;

/** Photon 2 makes a hidden category of the lists on the vehicle itself. It has no text of its own. */
export const isHidden = (vehicle: Vehicle, { depth, table }: Choice): boolean =>
  depth > 0 && table === vehicle.declaration.table;

export const nameOfChoice = (choice: Choice): string =>
  choice.depth === 0 ? "the vehicle" : `the ${levelOf(choice).noun} ${quote(choice.name?.name ?? "")}`;

/** The entries that are written in a choice, without those that it only refers to by Name. */
export const entriesOf = ({ selections }: Choice): Entry[] => [
  ...new Set(selections.flatMap(({ choice, equipment }) => equipment.filter((entry) => entry.choice === choice))),
];

/** The names from the category down to a choice. */
export const namesOf = ({ parent, name }: Choice): string[] =>
  parent ? [...namesOf(parent), exactText(name?.name ?? "")] : [];

export const childNamed = ({ children }: Choice, wanted: string): Choice | undefined =>
  children.find(({ name }) => exactText(name?.name ?? "") === wanted);

function notFound(parent: Choice, step: string | number): Refusal {
  const { noun, plural } = childLevelOf(parent);
  const names = parent.children.flatMap(({ name }) => name?.name ?? []);
  const help =
    typeof step === "number" ? `it has only ${parent.children.length}` : suggest(encode(step), names, plural).help;
  const wanted = quote(typeof step === "number" ? step : encode(step));
  return refusal("not-found", `${nameOfChoice(parent)} has no ${noun} ${wanted}: ${help}`, parent.at);
}

/** Goes down a path as far as it exists. `missing` are the names that are left. */
export function follow(
  vehicle: Vehicle,
  path: ChoicePath | undefined,
): Refusable<{ found: Choice; missing: string[] }> {
  const steps = [path?.category, path?.option, path?.variant].filter((step) => step !== undefined);
  let found = choicesOf(vehicle);
  for (const [i, step] of steps.entries()) {
    const child = typeof step === "number" ? found.children[step - 1] : childNamed(found, step);
    if (!child) {
      const missing = steps.slice(i);
      return missing.every((name) => typeof name === "string")
        ? { ok: true, value: { found, missing } }
        : notFound(found, step);
    }
    found = child;
  }
  return { ok: true, value: { found, missing: [] } };
}

export function findChoice(vehicle: Vehicle, path: ChoicePath | undefined): Refusable<Choice> {
  const followed = follow(vehicle, path);
  if (!followed.ok) return followed;
  const {
    found,
    missing: [missing],
  } = followed.value;
  if (missing !== undefined) return notFound(found, missing);
  if (!isHidden(vehicle, found)) return { ok: true, value: found };
  return refusal(
    "built-in",
    "Photon 2 makes this category itself, of the equipment that is always on the car",
    found.at,
  );
}

/** The table of a new choice at a depth, with the new choices below it. `lists` go into the last of them. */
export function newChoice(
  depth: number,
  [name = FIRST_OPTION, ...below]: readonly string[],
  lists: Record<string, LuaData>,
): LuaData {
  const [level = LEVELS[2], next] = LEVELS.slice(depth - 1);
  const content =
    next && (below.length > 0 || depth === 1) ? { [next.listKey]: list([newChoice(depth + 1, below, lists)]) } : lists;
  return record({ [level.nameKey]: encode(name), ...content });
}

export const appendChoice = (
  vehicle: Vehicle,
  parent: Choice,
  names: readonly string[],
  lists: Record<string, LuaData>,
): Refusable<Edit[]> => appendTo(parent.table, listKeyOf(vehicle, parent), newChoice(parent.depth + 1, names, lists));
