// The body and the lights of a component or a prop.
import { outputText } from "../base/budget.js";
import { type Result, valueOf } from "../base/result.js";
import type { LightProgram } from "../playback/light-program.js";
import type { Body, BodySettings, Omission } from "../playback/preview-data.js";
import type { Component } from "../resolver/component.js";
import type { EntitySettings } from "../resolver/entity.js";
import { buildLightProgram } from "./light-program.js";
import { LampShapes } from "./lamp-shapes.js";
import type { LoadedModel } from "./asset-table.js";
import type { SceneContext } from "./context.js";

/**
 * Puts a model into the page, and adds to `omissions` what is lacking of it.
 * `alternatives` are the options of its body groups that can be chosen besides those of `settings`.
 */
export function bodyOf(
  { table: stockroom, materials }: SceneContext,
  stocked: LoadedModel,
  settings: BodySettings,
  alternatives: BodySettings["bodyGroups"],
  omit: (why: string) => void,
): Body {
  const [set, others] = [new Map(settings.bodyGroups), new Set(alternatives.map(String))];
  const isShown = (group: number, option: number): boolean =>
    option === (set.get(group) ?? 0) || others.has(String([group, option]));
  const { model, isWhole } = stockroom.show(stocked, materials, isShown);
  if (!stocked.geometry.ok) omit(stocked.geometry.reason);
  if (!isWhole) omit(stockroom.meshes.refusal);
  return { model, settings };
}

export interface Lights {
  scene: LightProgram;
  /** The scene's position in the page. Absent when the page is full. */
  position: number | undefined;
  omissions: Omission[];
}

/** `carrier` is the model that the lamps are on. `entry` is what a vehicle's entry sets on that. */
export function lightsOf(
  workshop: SceneContext,
  component: Component,
  carrier: Result<LoadedModel>,
  entry?: EntitySettings,
): Lights {
  const { table: stockroom, materials, locate } = workshop;
  const shapes = new LampShapes(workshop, carrier);
  const built = buildLightProgram(component, valueOf(carrier)?.model, {
    locate,
    bodyGroups: entry?.bodyGroups,
    shapeOf: (element) => shapes.of(element),
    materialLook: materials.lookOf,
  });
  // An entry goes by the name of its component, so that entries which come out alike share a scene.
  const { name, title } = (entry && component.base) ?? component;
  const scene = { ...built, name: outputText(name), title: outputText(title ?? name) };
  const position = stockroom.programs.add(scene);
  const { omissions } = shapes;
  if (position === undefined) omissions.push({ what: "Its lights", why: stockroom.programs.refusal });
  if (component.isVirtual && omissions.length === 0 && !scene.lights.some(({ shape, turns }) => shape ?? turns))
    omissions.push({
      what: "All of it",
      why: "It has no model and no lamps. It only works the HUD, sounds or other inputs.",
      source: locate(component.declaration.at),
    });
  return { scene, position, omissions };
}
