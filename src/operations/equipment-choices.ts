// Finds the selections of a vehicle's equipment that a user names, as in `--equipment "Lightbar=Valor/Clear"`.
import { UsageError } from "../base/errors.js";
import { joinWords } from "../base/text.js";
import type { AssemblyOption } from "../playback/assembly.js";

/** For each category, `OPTION` or `OPTION/VARIANT`. */
export type EquipmentNames = Readonly<Record<string, string>>;

type SelectionNames = Pick<AssemblyOption, "option" | "variant">;

export interface CategoryNames {
  name: string;
  selections: readonly SelectionNames[];
}

interface Menu {
  categories: readonly CategoryNames[];
}

const nameOf = ({ option, variant }: SelectionNames): string =>
  variant === undefined ? option : `${option}/${variant}`;

/** Whole names are compared, since an option's own name may hold a slash. An option alone means its first variant. */
function selectionNamed({ selections }: CategoryNames, name: string): number | undefined {
  const matches = [
    selections.findIndex((selection) => nameOf(selection) === name),
    selections.findIndex(({ option }) => option === name),
  ];
  return matches.find((index) => index >= 0);
}

/** The chosen selection of each category. It is undefined, which means the default, where nothing fits. */
export function selectionsOf({ categories }: Menu, equipment: EquipmentNames): (number | undefined)[] {
  const wanted = new Map(Object.entries(equipment));
  return categories.map((category) => {
    const name = wanted.get(category.name);
    return name === undefined ? undefined : selectionNamed(category, name);
  });
}

const listed = (names: string[]): string =>
  joinWords(
    [...new Set(names)].map((name) => `"${name}"`),
    "or",
  );

/** Throws for a name that fits no vehicle. Returns a notice for each vehicle that has a category but not its option. */
export function checkEquipment(assemblies: readonly (Menu & { name: string })[], equipment: EquipmentNames): string[] {
  const all = assemblies.flatMap((assembly) => assembly.categories.map((category) => ({ assembly, category })));
  return Object.entries(equipment).flatMap(([name, option]) => {
    const named = all.filter(({ category }) => category.name === name);
    if (named.length === 0) {
      const known =
        all.length > 0 ? `Choose ${listed(all.map(({ category }) => category.name))}` : "Only a vehicle has any";
      throw new UsageError(`there is no equipment category "${name}". ${known}`);
    }
    const lacking = named.filter(({ category }) => selectionNamed(category, option) === undefined);
    if (lacking.length === named.length) {
      const known = listed(named.flatMap(({ category }) => category.selections.map(nameOf)));
      throw new UsageError(`the category "${name}" has no option "${option}". Choose ${known}`);
    }
    return lacking.map(
      ({ assembly }) => `"${name}" of ${assembly.name} has no option "${option}", so it keeps its default`,
    );
  });
}
