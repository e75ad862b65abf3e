// Finds the model of a vehicle's car, and the models that its equipment is attached to.
import { spend } from "../base/budget.js";
import type { Component } from "../resolver/component.js";
import { readEntitySettings } from "../resolver/entity.js";
import type { Entry, Vehicle } from "../resolver/vehicle.js";
import { modelNamed, ownModel } from "./models.js";
import type { AddonView, Mount, NamedModel } from "./rule.js";

type MountedEntry = Entry<"Components" | "Props">;

/** The cars that come with Garry's Mod itself, by their spawn names. */
export const GAME_CARS: readonly string[] = ["Jeep", "Airboat", "Jalopy", "Pod"];

export const carModelOf = ({ car }: Vehicle, addon: AddonView): NamedModel | undefined =>
  car && modelNamed(addon.car(car.value)?.model, addon);

/** True when the vehicle's own lines name a part of the car's model. */
export const refersToCarParts = ({ equipment }: Vehicle): boolean =>
  equipment.some((entry) => {
    if (entry.kind === "Components" || entry.kind === "Props")
      return entry.placement.followBone !== undefined && !entry.placement.parent;
    return entry.kind === "Properties" ? entry.skin !== undefined : entry.kind !== "InteractionSounds";
  });

/** The model of a prop, or of a component entry. `component` is the entry's component, if it is fully known. */
export const entryModel = (
  entry: MountedEntry,
  component: Component | undefined,
  addon: AddonView,
): NamedModel | undefined =>
  entry.kind === "Props" ? modelNamed(entry.model?.value, addon) : component && ownModel(component, addon);

/** The model of the entry with this Name. Undefined when several entries have the Name and their models differ. */
export function modelOfNamed(
  name: string,
  models: ReadonlyMap<MountedEntry, NamedModel | undefined>,
): NamedModel | undefined {
  spend(models.size);
  const [first, ...others] = [...models].filter(([entry]) => entry.name?.name === name).map(([, model]) => model);
  return others.every((other) => other?.path === first?.path) ? first : undefined;
}

export function mountOf(entry: MountedEntry, component: Component | undefined, parent: NamedModel): Mount {
  const bones = [...(component ? readEntitySettings(component.data).bones : []), ...entry.entity.bones];
  return { parent, followBone: entry.placement.followBone, follows: bones.flatMap(({ follow }) => follow ?? []) };
}
