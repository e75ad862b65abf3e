// The light program that the timeline and `why` play: a component with the body groups that the page starts with.
import { valueOf } from "../base/result.js";
import { encode, lowerCase } from "../base/text.js";
import type { LightProgram } from "../playback/light-program.js";
import type { Unit } from "../project/analysis.js";
import type { FileResult } from "../project/results.js";
import type { Component } from "../resolver/component.js";
import { carChoices, componentChoices, type GroupChoice } from "../scene/body-groups.js";
import { buildLightProgram, type Locate } from "../scene/light-program.js";
import { previewInputOf } from "./preview-inputs.js";

export interface UnitProgram {
  program: LightProgram;
  /** True for a virtual component on a vehicle, whose requirements refer to the car's body groups. */
  isOnCar: boolean;
  /** For each body group of the program, the settings that choose its option. */
  choices: GroupChoice[][];
}

export function unitProgram(
  unit: Unit,
  component: Component,
  results: readonly FileResult[],
  locate?: Locate,
): UnitProgram {
  const input = previewInputOf(unit, results);
  const [entry] = [...(unit.vehicle?.components ?? [])].find(([, candidate]) => candidate === component) ?? [];
  const car = component.isVirtual && input?.kind === "vehicle" ? input : undefined;
  const path = component.isVirtual ? car?.carModel : component.model?.name;
  const model = path === undefined ? undefined : valueOf(input?.assets.model(path));
  const bodyGroups =
    car && entry
      ? carChoices(car.vehicle, entry, model)
      : componentChoices(component, entry?.kind === "Components" ? entry.entity : undefined, model);
  const program = buildLightProgram(component, model, { locate, bodyGroups });
  const choices = program.bodyGroups.map(({ index, name }) =>
    bodyGroups.filter(({ group }) => group === (index ?? lowerCase(encode(name)))),
  );
  return { program, isOnCar: car !== undefined, choices };
}
