// A vehicle's categories, options and variants as a tree, and the actions that add, copy, rename and remove them.
import type { Assembly } from "../../playback/assembly.js";
import type { ChoicePath } from "../../playback/structure-requests.js";
import { settings } from "../state.js";
import { showOption } from "./state.js";
import { submit } from "./submit.js";

export interface Choice {
  kind: "category" | "option" | "variant";
  name: string;
  path: ChoicePath;
  category: number;
  /** The indexes of the category's selections that it covers. */
  selections: number[];
  children: Choice[];
}

/** A name says best what is meant, but one that is empty or used twice needs the number. */
function keyAmong(names: readonly string[], i: number): string | number {
  const name = names[i] ?? "";
  return name !== "" && names.indexOf(name) === names.lastIndexOf(name) ? name : i + 1;
}

export function choicesOf({ categories }: Assembly): Choice[] {
  const names = categories.map(({ name }) => name);
  return categories.map(({ name, selections }, category): Choice => {
    const options: { name: string; selections: number[]; variants: string[] }[] = [];
    selections.forEach(({ option, variant }, i) => {
      const last = options.at(-1);
      if (variant === undefined || last?.name !== option || last.variants.length === 0)
        options.push({ name: option, selections: [], variants: [] });
      options.at(-1)?.selections.push(i);
      if (variant !== undefined) options.at(-1)?.variants.push(variant);
    });
    const path = { category: keyAmong(names, category) };
    const optionNames = options.map((one) => one.name);
    const children = options.map(({ variants, ...option }, i): Choice => {
      const optionPath = { ...path, option: keyAmong(optionNames, i) };
      const children = variants.map((variant, j): Choice => ({
        kind: "variant",
        name: variant,
        path: { ...optionPath, variant: keyAmong(variants, j) },
        category,
        selections: option.selections.slice(j, j + 1),
        children: [],
      }));
      return { kind: "option", ...option, path: optionPath, category, children };
    });
    return { kind: "category", name, path, category, selections: [...selections.keys()], children };
  });
}

const shownIn = ({ category }: Choice): number => settings.value.selections[category] ?? 0;
export const isShown = (choice: Choice): boolean => choice.selections.includes(shownIn(choice));

export function showChoice(choice: Choice): void {
  showOption(choice.category, isShown(choice) ? shownIn(choice) : (choice.selections[0] ?? 0));
}

/** Adds a category, or else an option or a variant to `parent`. */
export const addChoice = (parent: Choice | undefined, name: string): void =>
  void submit([{ kind: "add-choice", to: parent?.path, name }], { done: `Add ${name}` });

export const duplicateChoice = ({ path, name }: Choice): void =>
  void submit([{ kind: "duplicate-choice", choice: path }], { done: `Duplicate ${name}` });

export function renameChoice(choice: Choice, name: string): void {
  // The view knows the shown option by its name, and would fall back to the first.
  const shown = shownIn(choice);
  void submit([{ kind: "rename-choice", choice: choice.path, name }], {
    done: `Rename ${choice.name} to ${name}`,
    then: () => showOption(choice.category, shown),
  });
}

export const removeChoice = ({ path, name }: Choice): void =>
  void submit([{ kind: "remove-choice", choice: path }], { done: `Remove ${name}` });
