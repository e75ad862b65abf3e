// Finds a vehicle's car, and the angles at which the vehicles of an addon and its libraries mount a component.
import { withBudget } from "../base/budget.js";
import { LimitError } from "../base/limits.js";
import { valueOf } from "../base/result.js";
import { GAME_CARS } from "../checker/cars.js";
import type { AddonView } from "../checker/rule.js";
import { ZERO } from "../geometry/pose.js";
import type { Declaration } from "../loader/library-file.js";
import type { Project } from "../project/project.js";
import type { Component } from "../resolver/component.js";
import { ancestry } from "../resolver/resolve.js";
import { type Entry, resolveVehicle, type Vehicle } from "../resolver/vehicle.js";
import { carOrientation, type Orientation } from "../scene/orientation.js";
import type { Mounting } from "../scene/preview-input.js";

export function orientationOf(
  vehicle: Vehicle,
  components: ReadonlyMap<Entry, Component>,
  view: AddonView,
): Orientation {
  const name = vehicle.car?.value;
  const car = name === undefined ? undefined : view.car(name);
  const kind = car?.kind ?? (GAME_CARS.includes(name ?? "") ? "source" : undefined);
  const model = kind || car?.model === undefined ? undefined : valueOf(view.model(car.model));
  return carOrientation(vehicle, components, kind, model?.attachments);
}

/** A vehicle that exceeds a limit gives none. `check` reports it. */
function mountingsIn(declaration: Declaration, component: Component, project: Project): Mounting[] {
  try {
    return withBudget(() => {
      const vehicle = resolveVehicle(declaration);
      const angles = vehicle.equipment.flatMap((entry) => {
        if (entry.kind !== "Components" || entry.component?.value !== component.name || entry.model) return [];
        if (component.isVirtual) return [ZERO];
        const { parent, followBone, angles: written } = entry.placement;
        return parent || followBone ? [] : [written?.value ?? ZERO];
      });
      const nose = angles.length > 0 && orientationOf(vehicle, new Map(), project.viewFrom(declaration.file)).nose;
      return nose ? angles.map((one) => ({ vehicle: declaration.name, angles: one, nose })) : [];
    });
  } catch (error) {
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** The entries that mount a component directly on a car. Without any, those of its nearest base with the same model. */
export function mountingsOf(component: Component, project: Project): Mounting[] {
  for (const ancestor of ancestry(component)) {
    if (ancestor.model?.name !== component.model?.name) break;
    const mountings = project.addons
      .flatMap((addon) =>
        addon.sourcesWith("Vehicle", ancestor.name).map((source) => project.catalogue.load(addon, source)),
      )
      .flatMap(({ declarations }) => declarations.filter(({ kind }) => kind === "Vehicle"))
      .flatMap((declaration) => mountingsIn(declaration, ancestor, project));
    if (mountings.length > 0) return mountings;
  }
  return [];
}
