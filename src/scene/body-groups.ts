// The body groups that a component's requirements name.
import { type BodyGroup, type Model, optionName } from "../assets/mdl.js";
import { outputText } from "../base/budget.js";
import { lowerCase } from "../base/text.js";
import { toText, type Value } from "../lua/values.js";
import type { Light, ProgramBodyGroup } from "../playback/light-program.js";
import type { Element } from "../resolver/component.js";
import type { BodyGroupSetting } from "../resolver/entity.js";
import { requirementsOf } from "../resolver/parts.js";
import type { NameOrIndex } from "../resolver/settings.js";
import { finiteOr } from "./state-styles.js";

/** The index of a group, which is given by that or by its name in any letter case. Without one, the name in lower case. */
export function groupIdentity<Key extends Value>(model: Model | undefined, key: Key): Key | string | number {
  if (typeof key !== "string") return key;
  const index = model?.bodyGroups.findIndex(({ name }) => lowerCase(name) === lowerCase(key)) ?? -1;
  return index >= 0 ? index : lowerCase(key);
}

/** The number of an option, which is given by that or by its name. An unknown name stands for the first. */
export function optionNumber(group: BodyGroup | undefined, option: NameOrIndex | undefined): number {
  const number = typeof option === "string" ? group?.options.indexOf(option && `${option}.smd`) : option;
  return Math.max(0, Math.trunc(finiteOr(number, 0)));
}

export class BodyGroups {
  readonly all: ProgramBodyGroup[] = [];
  private readonly positions = new Map<Value, number>();

  constructor(
    /** Of two for one group, the later counts. */
    private readonly settings: readonly BodyGroupSetting[],
    private readonly model: Model | undefined,
  ) {}

  requiredBy(element: Element): Light["requires"] {
    return requirementsOf(element).map(({ field, options }) => {
      const numbers = options.flatMap(({ value }) =>
        typeof value === "number" && Number.isInteger(value) && value >= 0 ? [value] : [],
      );
      const position = this.positions.get(groupIdentity(this.model, field.key)) ?? this.add(field.key);
      const group = this.all[position];
      // Without the model, the options are those that are named, and one more to meet none of them.
      if (group && !this.model) {
        const known = [
          ...group.options.map(([option]) => option),
          ...numbers.flatMap((option) => [option, option + 1]),
        ];
        group.options = [...new Set(known)].sort((a, b) => a - b).map((option) => [option, ""]);
      }
      return [position, numbers];
    });
  }

  private add(key: Value): number {
    const identity = groupIdentity(this.model, key);
    const index = typeof identity === "number" ? identity : undefined;
    const real = this.model?.bodyGroups[index ?? -1];
    const chosen = this.settings.findLast(({ group }) => groupIdentity(this.model, group.value) === identity);
    const initial = optionNumber(real, chosen?.option.value);
    const options: ProgramBodyGroup["options"] =
      real?.options.map((name, option) => [option, outputText(optionName(name)) || "blank"]) ??
      [...new Set([0, initial])].map((option) => [option, ""]);
    this.positions.set(identity, this.all.length);
    return this.all.push({ name: outputText(real?.name ?? toText(key) ?? ""), index, options, initial }) - 1;
  }
}
