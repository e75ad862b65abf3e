// Gives each shown part of a model its material: its own in the chosen skin, then SubMaterials, then Sub elements.
import { type EntityColour, type Paint, REPLACEABLE_SLOTS, type SceneMaterial } from "./material.js";
import type { SceneModel } from "./model.js";
import type { PreviewData } from "./preview-data.js";
import type { PosedBody, PosedLamp, PosedPart } from "./render-state.js";

/** The id of a material that did not fit in the page. */
const NO_MATERIAL = -1;

export const colourOf = (layers: readonly Paint[]): EntityColour | undefined =>
  layers.findLast(({ colour }) => colour)?.colour;

/** The parts that the body groups show. Later `layers` override earlier ones. */
export function partsOf(
  model: SceneModel | undefined,
  bodyGroups: ReadonlyMap<number, number>,
  layers: readonly Paint[],
): PosedPart[] {
  if (!model || colourOf(layers)?.[3] === 0) return [];
  const materials = new Map(layers.flatMap((layer) => layer.materials ?? []));
  const skin = model.skins[layers.findLast((layer) => layer.skin !== undefined)?.skin ?? 0] ?? model.skins[0];
  return model.parts.flatMap(({ bodyGroup, option, material }, part) => {
    if (option !== (bodyGroups.get(bodyGroup) ?? 0)) return [];
    const slot = skin?.[material] ?? material;
    const slotName = model.materials[slot]?.name ?? "";
    return { part, slot, slotName, material: materials.get(slot) ?? NO_MATERIAL };
  });
}

/** A material that could not be read may give light, and most that Sub elements use do. */
const givesLight = ({ isUnlit, selfIllumination, blending, isPlain }: SceneMaterial): boolean =>
  !!isUnlit || !!selfIllumination || blending === "additive" || !!isPlain;

/** Puts the material of each Sub element's state on its parts. An element glows only if that material gives light. */
export function applySubElements(data: PreviewData, lamps: PosedLamp[], bodies: PosedBody[]): void {
  for (const lamp of lamps) {
    const { form, appearance, isEnabled } = lamp;
    const { material } = appearance;
    if (form.kind !== "material" || !isEnabled || material === undefined) continue;
    const [body, replacement] = [bodies[form.body], data.materials[material]];
    const isReplaced = ({ slot }: PosedPart): boolean => slot < REPLACEABLE_SLOTS && form.materials.includes(slot);
    if (body) body.parts = body.parts.map((part) => (isReplaced(part) ? { ...part, material } : part));
    if (replacement && !givesLight(replacement)) lamp.appearance = { ...appearance, intensity: 0 };
  }
}
