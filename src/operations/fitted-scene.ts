// The scene that the timeline and `why` play: a component with its body groups as the page has them.
import type { Model } from "../assets/mdl.js";
import { spend } from "../base/budget.js";
import { valueOf } from "../base/result.js";
import type { Span } from "../diagnostics/source.js";
import { encode, lowerCase } from "../base/text.js";
import type { LightProgram, ProgramBodyGroup } from "../playback/light-program.js";
import type { Unit } from "../project/analysis.js";
import type { FileResult } from "../project/results.js";
import type { Component } from "../resolver/component.js";
import { readEntitySettings } from "../resolver/entity.js";
import type { Entry, Selection, Vehicle } from "../resolver/vehicle.js";
import { groupIdentity, optionNumber } from "../scene/body-groups.js";
import { buildLightProgram, type Locate } from "../scene/light-program.js";
import { previewInputOf } from "./preview-inputs.js";

/** A place where a body group is given an option. */
export interface GroupChoice {
  /** The group's index, or without a model its name in lower case. */
  group: string | number | undefined;
  option: number;
  at: Span;
  /** For a group of the car: the equipment that sets it. */
  selection?: Selection;
  /** False when a player would have to pick other equipment. */
  applies: boolean;
}

export interface FittedScene {
  scene: LightProgram;
  /** Its requirements are met by the car's body groups. */
  isOnCar: boolean;
  /** For each of the scene's body groups. Of those that apply, the last counts. */
  choices: GroupChoice[][];
}

function choiceOf(
  model: Model | undefined,
  key: string | number | undefined,
  value: string | number | undefined,
): Pick<GroupChoice, "group" | "option"> & { exists: boolean } {
  spend(model?.bodyGroups.length ?? 0);
  const group = groupIdentity(model, key);
  const real = typeof group === "number" ? model?.bodyGroups[group] : undefined;
  const option = optionNumber(real, value);
  return { group, option, exists: !model || option < (real?.options.length ?? 0) };
}

/** The entry's own selection applies, and the first of every other category. */
function carChoices({ categories }: Vehicle, entry: Entry, model: Model | undefined): GroupChoice[] {
  const holdsEntry = ({ equipment }: Selection): boolean => equipment.includes(entry);
  const home = categories.find(({ selections }) => selections.some(holdsEntry));
  return categories.flatMap((category) => {
    const selections = category === home ? category.selections.filter(holdsEntry) : category.selections;
    return selections.flatMap((selection, i) => {
      spend(selection.equipment.length);
      return selection.equipment.flatMap((one) => {
        if (one.kind !== "BodyGroups") return [];
        const { exists, ...choice } = choiceOf(model, one.group?.value, one.option?.value);
        return exists ? { ...choice, at: one.at, selection, applies: i === 0 } : [];
      });
    });
  });
}

export function fittedScene(
  unit: Unit,
  component: Component,
  results: readonly FileResult[],
  locate?: Locate,
): FittedScene {
  const exhibit = previewInputOf(unit, results);
  const [entry] = [...(unit.vehicle?.components ?? [])].find(([, one]) => one === component) ?? [];
  const car = component.isVirtual && exhibit?.kind === "vehicle" ? exhibit : undefined;
  const path = component.isVirtual ? car?.carModel : component.model?.name;
  const model = path === undefined ? undefined : valueOf(exhibit?.assets.model(path));
  const own = [readEntitySettings(component.data), ...(entry?.kind === "Components" ? [entry.entity] : [])];
  const all: GroupChoice[] =
    car && entry
      ? carChoices(car.vehicle, entry, model)
      : own
          .flatMap(({ bodyGroups }) => bodyGroups)
          .map(({ group, option }) => ({ ...choiceOf(model, group.value, option.value), at: group.at, applies: true }));
  const scene = buildLightProgram(component, model, { locate });
  const choicesFor = ({ index, name }: ProgramBodyGroup): GroupChoice[] =>
    all.filter(({ group }) => group === (index ?? lowerCase(encode(name))));
  const choices = scene.bodyGroups.map(choicesFor);
  const bodyGroups = scene.bodyGroups.map((group, i) => ({
    ...group,
    initial: choices[i]?.findLast(({ applies }) => applies)?.option ?? 0,
  }));
  return { scene: { ...scene, bodyGroups }, isOnCar: car !== undefined, choices };
}
