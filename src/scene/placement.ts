// Works out the positions and rotations of a component's elements.
import type { Model } from "../assets/mdl.js";
import { outputText, spend } from "../base/budget.js";
import { lowerCase } from "../base/text.js";
import { axesOf, compose, normalizeAngle, type Xyz } from "../geometry/geometry.js";
import { ONE, ZERO } from "../geometry/pose.js";
import { anglePart } from "../lua/stdlib/triples.js";
import { toNumber, type Value } from "../lua/values.js";
import { BONE_DEFAULTS, LAMP_DEFAULTS } from "../photon/classes.js";
import type { LampPlacement, ProgramElement } from "../playback/light-program.js";
import type { Element } from "../resolver/component.js";
import { classProperties, elementProperties } from "../resolver/element-properties.js";
import { lampProperties } from "../resolver/lamp-properties.js";
import type { NameOrIndex } from "../resolver/settings.js";
import { finiteOr } from "./state-styles.js";

export const finiteXyz = (xyz: Xyz | undefined): Xyz => (xyz ?? ZERO).map((part) => finiteOr(part, 0)) as Xyz;

export const scaleXyz = (scale: number | Xyz | undefined): Xyz =>
  finiteXyz(typeof scale === "number" ? [scale, scale, scale] : (scale ?? ONE));

/** A bone's or an attachment's name in the lower-case form in which the page compares them. */
export const partName = (name: string): string => outputText(lowerCase(name));

export const partKey = (key: NameOrIndex): NameOrIndex => (typeof key === "string" ? partName(key) : finiteOr(key, -1));

export function boneIndex(model: Model | undefined, bone: Value): number | undefined {
  if (typeof bone === "string") spend(model?.bones.length ?? 0);
  const index =
    typeof bone === "string" ? model?.bones.findIndex(({ name }) => lowerCase(name) === lowerCase(bone)) : bone;
  return typeof index === "number" && model?.bones[index] ? index : undefined;
}

/** An element's place on its model. Undefined when its BoneParent needs a missing model, or is a number that the model lacks. */
export function placeOf(element: Element, model: Model | undefined): LampPlacement | undefined {
  const parent = elementProperties(element).BoneParent?.value;
  const hasParent = typeof parent === "string" || (typeof parent === "number" && parent >= 0);
  const bone = hasParent ? boneIndex(model, parent) : undefined;
  // For a name that the model lacks, Photon 2 logs an error and puts the lamp on the entity itself.
  if (hasParent && bone === undefined && !(model && typeof parent === "string")) return undefined;

  const angles = axesOf(finiteXyz(element.angles));
  const aimed = classProperties(element, "2D") ?? classProperties(element, "Projected");
  const axes = aimed ? compose(axesOf(finiteXyz(aimed.Rotation?.value ?? LAMP_DEFAULTS.Rotation)), angles) : angles;
  return { position: finiteXyz(element.position), axes, bone };
}

export function turnsOf(element: Element, model: Model | undefined): ProgramElement["turns"] {
  const { Bone, BoneId, Axis: written } = classProperties(element, "Bone") ?? {};
  // Photon 2 reads only a name from Bone, and only a number from BoneId.
  const key =
    typeof Bone?.value === "string" ? Bone.value : typeof BoneId?.value === "number" ? BoneId.value : undefined;
  const bone = boneIndex(model, key);
  const axis = written ? written.value : anglePart(BONE_DEFAULTS.Axis);
  return bone === undefined || axis === undefined ? undefined : { bone, axis };
}

/**
 * The arc of a rotator in which a reflector is lit. Mirror2 gives its middle and width; Mirror gives its ends and an
 * offset.
 */
export function mirrorsOf(element: Element): ProgramElement["mirrors"] {
  if (element.className !== "Mesh") return undefined;
  const proxy = elementProperties(element).Proxies?.value?.find(({ field }) => field.key === "R");
  const { Mirror, Mirror2 } = lampProperties(element);
  const [rotator, numbers] = [toNumber(proxy?.target?.value), (Mirror2 ?? Mirror)?.value];
  if (rotator === undefined || !numbers?.every(Number.isFinite)) return undefined;
  const [first = 0, second = 0, offset = 0] = numbers;
  return Mirror2
    ? { element: rotator, from: first - second / 2, arc: normalizeAngle(second) }
    : { element: rotator, from: first - offset, arc: second < first ? second - first + 360 : second - first };
}
