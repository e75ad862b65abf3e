// Works out which material goes in each slot of a model, and the colour of an entity.
import type { Model } from "../assets/mdl.js";
import { spend } from "../base/budget.js";
import { valueOf } from "../base/result.js";
import { LIVERY_SLOT } from "../photon/equipment.js";
import type { Assembly, BodySettings } from "../playback/assembly.js";
import { type EntityColour, type Paint, REPLACEABLE_SLOTS } from "../playback/material.js";
import type { MaterialName, NameOrIndex, Rgba } from "../resolver/settings.js";
import type { Mounted } from "../resolver/vehicle/entry-keys.js";
import type { SceneContext } from "./context.js";
import { addMaterial, materialNameAmong } from "./materials.js";
import type { LoadedModel } from "./model-assets.js";

type SlotMaterials = NonNullable<Paint["materials"]>;

/** Matches the name of the material that a car's livery replaces. */
const LIVERY_NAME = /\/skin[01]?$/;

/** The slot that a key of SubMaterials picks. Photon 2 takes a name on a component or prop, and SKIN on the car. */
export function slotOf(model: Model, key: NameOrIndex | undefined, isCar: boolean): number {
  if (typeof key !== "string") return Math.trunc(key ?? -1);
  spend(model.materials.length);
  if (!isCar) return model.materials.findLastIndex(({ paths }) => paths.includes(key));
  if (key !== LIVERY_SLOT) return -1;
  return model.materials.findIndex(({ paths }) => paths.some((path) => LIVERY_NAME.test(path)));
}

/** What one item of SubMaterials puts on a model. An empty or missing name puts the model's own material back. */
export function subMaterial(
  model: Model,
  context: SceneContext,
  { key, material, isCar }: { key: NameOrIndex | undefined; material: MaterialName | undefined; isCar: boolean },
): SlotMaterials {
  const slot = slotOf(model, key, isCar);
  const own = slot < REPLACEABLE_SLOTS ? model.materials[slot] : undefined;
  const id =
    own && addMaterial(context, material?.name ? material.name : materialNameAmong(context, own.paths)).material;
  return id === undefined ? [] : [[slot, id]];
}

const fractionOf = (part: number): number => Math.min(Math.max(part || 0, 0), 255) / 255;

/** The game uses a colour's alpha only in a render mode that blends. */
export function entityColour(
  [red, green, blue, alpha]: Rgba,
  renderMode: NonNullable<Mounted["renderMode"]>["value"] = "opaque",
): EntityColour {
  const opacity = { opaque: 1, blended: fractionOf(alpha), hidden: 0 }[renderMode];
  return [fractionOf(red), fractionOf(green), fractionOf(blue), opacity];
}

/** What an entry's Color and RenderMode give its model. */
export const entryColour = ({ color, renderMode }: Mounted): EntityColour | undefined =>
  (color ?? renderMode) && entityColour(color?.value ?? [255, 255, 255, 255], renderMode?.value);

/**
 * Adds the model's own materials to `settings`. Only those that can be seen are read, since each may bring a large
 * texture. `categories` are the vehicle's, when the model is its car.
 */
export function withOwnMaterials(
  context: SceneContext,
  { model, geometry }: LoadedModel,
  settings: BodySettings,
  isShown: (group: number, option: number) => boolean,
  categories: Assembly["categories"] = [],
): BodySettings {
  const { meshes = [], skins = [] } = valueOf(geometry) ?? {};
  const layers: Paint[][] = [[settings], ...categories.map(({ selections }) => selections.map(({ car }) => car))];
  const usedSkins = new Set([0, ...layers.flat().map(({ skin }) => (skins[skin ?? 0] ? (skin ?? 0) : 0))]);
  const shown = meshes.filter(({ bodyGroup, option, triangles }) => triangles > 0 && isShown(bodyGroup, option));
  spend(meshes.length * usedSkins.size);
  const slots = new Set(
    [...usedSkins].flatMap((skin) => shown.map(({ material }) => skins[skin]?.[material] ?? material)),
  );
  const isAlwaysReplaced = (slot: number): boolean =>
    slot < REPLACEABLE_SLOTS &&
    layers.some(
      (options) => options.length > 0 && options.every((one) => one.materials?.some(([other]) => other === slot)),
    );
  const own = [...slots].flatMap((slot): SlotMaterials => {
    const paths = isAlwaysReplaced(slot) ? undefined : model.materials[slot]?.paths;
    const id = paths && addMaterial(context, materialNameAmong(context, paths)).material;
    return id === undefined ? [] : [[slot, id]];
  });
  return { ...settings, materials: [...own, ...(settings.materials ?? [])] };
}
