// The car under a vehicle, and the models that its equipment hangs on.
import { spend } from "../base/budget.js";
import type { Component } from "../resolver/component.js";
import { readEntitySettings } from "../resolver/entity.js";
import type { Entry, Vehicle } from "../resolver/vehicle.js";
import { modelNamed, ownModel } from "./models.js";
import type { AddonView, Mounting, NamedModel } from "./rule.js";

type MountedEntry = Entry<"Components" | "Props">;

/** The cars that come with Garry's Mod itself, by their spawn names. */
export const GAME_CARS: readonly string[] = ["Jeep", "Airboat", "Jalopy", "Pod"];

export const carModelOf = ({ car }: Vehicle, addon: AddonView): NamedModel | undefined =>
  car && modelNamed(addon.car(car.value)?.model, addon);

/** True when the vehicle's own lines name a part of the car's model. */
export const namesCarParts = ({ equipment }: Vehicle): boolean =>
  equipment.some((entry) => {
    if (entry.kind === "Components" || entry.kind === "Props")
      return entry.placement.followBone !== undefined && !entry.placement.parent;
    return entry.kind === "Properties" ? entry.skin !== undefined : entry.kind !== "InteractionSounds";
  });

/** `component` is that of the entry, where it is known in full. */
export const entryModel = (
  entry: MountedEntry,
  component: Component | undefined,
  addon: AddonView,
): NamedModel | undefined =>
  entry.kind === "Props" ? modelNamed(entry.model?.value, addon) : component && ownModel(component, addon);

/** The model of the equipment with a Name. Several options may each have one, and then they have to agree. */
export function modelOfNamed(
  name: string,
  models: ReadonlyMap<MountedEntry, NamedModel | undefined>,
): NamedModel | undefined {
  spend(models.size);
  const [first, ...others] = [...models].filter(([entry]) => entry.name?.name === name).map(([, model]) => model);
  return others.every((other) => other?.path === first?.path) ? first : undefined;
}

export function mountOf(entry: MountedEntry, component: Component | undefined, parent: NamedModel): Mounting {
  const bones = [...(component ? readEntitySettings(component.data).bones : []), ...entry.entity.bones];
  return { parent, followBone: entry.placement.followBone, follows: bones.flatMap(({ follow }) => follow ?? []) };
}
