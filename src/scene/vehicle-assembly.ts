// Builds the assembly of a vehicle, with the equipment of all its options.
import { outputText, spend } from "../base/budget.js";
import { groupBy } from "../base/collections.js";
import { failure, type Result } from "../base/result.js";
import type { Mount, Omission, Assembly, AssemblyOption } from "../playback/assembly.js";
import { isMounted, type Selection, type Vehicle } from "../resolver/vehicle.js";
import { optionNumber } from "./body-groups.js";
import { carBodySettings, noSettings } from "./body-settings.js";
import type { PreviewInput } from "./preview-input.js";
import { bodyOf } from "./equipment-parts.js";
import { labelsOf } from "./labels.js";
import { partKey } from "./placement.js";
import { SharedVectors } from "./shared-vectors.js";
import { type LoadedModel, loadModel } from "./model-assets.js";
import { type MountedEntry, mountOf } from "./vehicle-mount.js";
import { wheelsOf } from "./wheels.js";
import type { SceneContext } from "./context.js";

function missingCar({ car }: Vehicle, notFoundAdvice: string): string {
  if (!car) return "The vehicle names no car.";
  return `The car "${outputText(car.value)}" is not found. ${notFoundAdvice}`;
}

/** Links each mount to its parents, and records an omission where it needs a parent's model that is missing. */
function attach(mounts: ReadonlyMap<MountedEntry, Mount>, car: Result<LoadedModel>): void {
  const all = [...mounts].map(([entry, mount], index) => ({ entry, mount, index }));
  const named = groupBy(
    all.filter(({ mount }) => !mount.isVirtual && !mount.isAbsent),
    ({ entry }) => entry.name?.name,
  );
  for (const { entry, mount } of all) {
    if (mount.isVirtual || mount.isAbsent) continue;
    const omit = (what: string, why: string): void => void mount.omissions.push({ what, why, source: mount.source });
    const name = entry.placement.parent?.value;
    const parents = name === undefined ? [] : (named.get(name) ?? []);
    spend(parents.length);
    if (name !== undefined) mount.parent = { name: outputText(name), mounts: parents.map(({ index }) => index) };
    if (mount.parent ? parents.every((one) => one.mount.body) : car.ok) continue;
    const missing = `${mount.parent ? "its parent" : "the car"}, whose model is not found`;
    if (mount.followBone !== undefined) omit("All of it", `It follows a bone of ${missing}.`);
    else if (mount.body?.settings.bones.some(({ follows }) => follows))
      omit("Its bones that have a Follow", `They move with ${missing}.`);
  }
}

export function vehicleAssembly(
  context: SceneContext,
  { vehicle, components, carModel, wheels, orientation }: PreviewInput & { kind: "vehicle" },
): Assembly {
  const { declaration } = vehicle;
  const car =
    carModel === undefined ? failure(missingCar(vehicle, context.notFoundAdvice)) : context.load(loadModel, carModel);
  const selections = vehicle.categories.flatMap((category) => category.selections);
  const chosen = new Set(selections.flatMap(({ equipment }) => equipment));
  const entries = vehicle.equipment.filter(isMounted).filter((entry) => chosen.has(entry));
  const shared = new SharedVectors(vehicle.equipment.flatMap((entry) => components.get(entry) ?? []));
  const mounts = new Map(entries.map((entry) => [entry, mountOf(context, entry, components.get(entry), car, shared)]));
  attach(mounts, car);
  const positions = new Map(entries.map((entry, i) => [entry, i]));

  const selectionOf = ({ choice: { option, variant }, equipment }: Selection): AssemblyOption => {
    spend(equipment.length);
    const groups = car.ok ? [] : equipment.filter((entry) => entry.kind === "BodyGroups");
    return {
      option: outputText(option ?? ""),
      variant: variant === undefined ? undefined : outputText(variant),
      mounts: equipment.filter(isMounted).flatMap((entry) => positions.get(entry) ?? []),
      car: car.ok ? carBodySettings(car.value.model, context, equipment) : noSettings(),
      unresolvedGroups: groups.flatMap(({ group, option: value }) =>
        group ? [[partKey(group.value), optionNumber(undefined, value?.value)]] : [],
      ),
    };
  };
  const categories = vehicle.categories.map(({ name, isVisible, selections: own }) => ({
    name: outputText(name?.name ?? ""),
    isVisible,
    selections: own.map(selectionOf),
  }));

  const omissions: Omission[] = [];
  const omit = (why: string, what = "The car"): void =>
    void omissions.push({ what, why, source: context.locate((vehicle.car ?? declaration).at) });
  if (!car.ok) omit(car.reason);
  const choices = categories.flatMap((category) => category.selections.flatMap((one) => one.car.bodyGroups));
  return {
    kind: "vehicle",
    name: outputText(declaration.name),
    title: outputText(vehicle.title?.value ?? declaration.name),
    ...orientation,
    car: car.ok ? bodyOf(context, car.value, noSettings(), choices, omit, categories) : undefined,
    wheels: car.ok ? wheelsOf(context, wheels(), (why) => omit(why, "The car's wheels")) : undefined,
    mounts: [...mounts.values()],
    categories,
    labels: labelsOf(vehicle.schema),
    omissions,
  };
}
