// Builds the assembly that previews a component by itself, without a vehicle.
import { outputText } from "../base/budget.js";
import { failure } from "../base/result.js";
import { normalizeAngle } from "../geometry/geometry.js";
import { AT_ORIGIN } from "../playback/entity.js";
import type { Body, BodySettings, Assembly } from "../playback/assembly.js";
import { previewAnglesOf } from "../resolver/component-properties.js";
import type { Component } from "../resolver/component.js";
import { readEntitySettings } from "../resolver/entity.js";
import { entityBodySettings } from "./body-settings.js";
import { bodyOf, lightsOf } from "./equipment-parts.js";
import { labelsOf } from "./labels.js";
import { finiteXyz } from "./placement.js";
import type { SceneContext } from "./context.js";

const NO_CAR = "It works on the model of a car. Preview a vehicle that uses it.";
/** Photon 2's own preview looks along +x. This yaw turns the side that it shows to photonc's front, which is +y. */
const PREVIEW_TO_FRONT = -90;

/** Models have no agreed front, so the component is turned as it is in Photon 2's own preview. */
function orientationOf(component: Component): { yaw: number; sentence: string } {
  if (component.isVirtual) return { yaw: 0, sentence: "Its lamps stand where they are on the car." };
  const written = previewAnglesOf(component);
  const yaw = 180 - normalizeAngle(180 - finiteXyz(written)[1] - PREVIEW_TO_FRONT);
  const cause = written ? "by its Preview.Angles" : "while it has no Preview.Angles";
  const sentence = `Front is the side that Photon 2's own preview shows ${cause}. An entry with Angle( 0, ${yaw}, 0 ) mounts it this way.`;
  return { yaw, sentence };
}

export function componentAssembly(context: SceneContext, component: Component): Assembly {
  const { model, isVirtual, declaration, data } = component;
  const lampModel = model ? context.model(model.name) : failure(NO_CAR);
  const { program, position, omissions } = lightsOf(context, component, lampModel);
  const omit = (why: string): void =>
    void omissions.unshift({ what: "Its model", why, source: model && context.locate(model.at) });

  let body: Body | undefined;
  if (lampModel.ok) {
    const settings = entityBodySettings(lampModel.value.model, context.materials, [readEntitySettings(data)]);
    const choices = program.bodyGroups.flatMap(({ index, options }): BodySettings["bodyGroups"] =>
      index === undefined ? [] : options.map(([option]) => [index, option]),
    );
    body = bodyOf(context, lampModel.value, settings, choices, omit);
  } else if (model) omit(lampModel.reason);

  const { yaw, sentence } = orientationOf(component);
  const source = context.locate(declaration.at);
  return {
    kind: "component",
    name: outputText(component.name),
    title: program.title,
    orientation: sentence,
    car: isVirtual ? body : undefined,
    mounts: [
      {
        ...AT_ORIGIN,
        angles: [0, yaw, 0],
        label: program.title,
        source,
        program: position,
        body: isVirtual ? undefined : body,
        isVirtual,
        parents: [],
        omissions,
      },
    ],
    categories: [],
    labels: labelsOf([]),
    omissions: [],
  };
}
