// Builds the two parts of a piece of equipment for the page: its body (the model) and its lights.
import { outputText } from "../base/budget.js";
import { type Result, valueOf } from "../base/result.js";
import type { LightProgram } from "../playback/light-program.js";
import type { Body, BodySettings, Omission } from "../playback/assembly.js";
import type { Component } from "../resolver/component.js";
import type { EntitySettings } from "../resolver/entity.js";
import { buildLightProgram } from "./light-program.js";
import { LampShapes } from "./lamp-shapes.js";
import type { LoadedModel } from "./asset-table.js";
import { componentChoices } from "./body-groups.js";
import type { SceneContext } from "./context.js";

/**
 * Adds a model to the page, and calls `omit` with the reason for any part of it that cannot be drawn.
 * `alternatives` are the body group options that the user can choose on the page, besides those in `settings`.
 */
export function bodyOf(
  { table, materials }: SceneContext,
  loaded: LoadedModel,
  settings: BodySettings,
  alternatives: BodySettings["bodyGroups"],
  omit: (why: string) => void,
): Body {
  const [set, others] = [new Map(settings.bodyGroups), new Set(alternatives.map(String))];
  const isShown = (group: number, option: number): boolean =>
    option === (set.get(group) ?? 0) || others.has(String([group, option]));
  const { model, isComplete } = table.show(loaded, materials, isShown);
  if (!loaded.geometry.ok) omit(loaded.geometry.reason);
  if (!isComplete) omit(table.meshes.refusal);
  return { model, settings };
}

export interface Lights {
  program: LightProgram;
  /** The program's index in the page's data. Undefined when the page is full. */
  position: number | undefined;
  omissions: Omission[];
}

/** Adds a component's light program to the page. `entry` is what a vehicle's entry sets on the component's model. */
export function lightsOf(
  context: SceneContext,
  component: Component,
  lampModel: Result<LoadedModel>,
  entry?: EntitySettings,
): Lights {
  const { table, materials, locate } = context;
  const shapes = new LampShapes(context, lampModel);
  const model = valueOf(lampModel)?.model;
  const built = buildLightProgram(component, model, {
    locate,
    bodyGroups: componentChoices(component, entry, model),
    shapeOf: (element) => shapes.of(element),
    materialStyle: materials.styleOf,
  });
  // An entry takes its component's name, so that identical entries share one program.
  const { name, title } = (entry && component.base) ?? component;
  const program = { ...built, name: outputText(name), title: outputText(title ?? name) };
  const position = table.programs.add(program);
  const { omissions } = shapes;
  if (position === undefined) omissions.push({ what: "Its lights", why: table.programs.refusal });
  if (component.isVirtual && omissions.length === 0 && !program.lights.some(({ shape, turns }) => shape ?? turns))
    omissions.push({
      what: "All of it",
      why: "It has no model and no lamps. It only works the HUD, sounds or other inputs.",
      source: locate(component.declaration.at),
    });
  return { program, position, omissions };
}
