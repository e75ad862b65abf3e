// Lists the car's material slots, skins, body groups and sirens, with what the shown equipment sets and where.
import { type Model, optionName } from "../../assets/mdl.js";
import { decode, lowerCase } from "../../base/text.js";
import {
  bodyGroupSetting,
  carModelOf,
  type CarSetting,
  setterOf,
  SKIN_SETTING,
  subMaterialSetting,
} from "../../edits/vehicle/appearance/car-value.js";
import { localMaterialsOf } from "../../edits/vehicle/appearance/picture-material.js";
import { speakersOf } from "../../edits/vehicle/appearance/siren-handler.js";
import { LAST_SUB_MATERIAL, LIVERY_SLOT } from "../../photon/equipment.js";
import type { CarAppearance, CarSlot, CarValue, SirenChoice } from "../../playback/appearance-choices.js";
import { sirenNumberOf } from "../../resolver/sirens.js";
import { vehicleSiren } from "../../resolver/sound-elements.js";
import type { Entry, Selection, Vehicle } from "../../resolver/vehicle.js";
import { listOwnerOf } from "../../resolver/vehicle/appearance-keys.js";
import { slotOf } from "../../scene/paint.js";
import type { PreviewInput } from "../../scene/preview-input.js";
import { sirenChoice, speakerChoice } from "./entry-appearance.js";

type VehicleInput = PreviewInput & { kind: "vehicle" };

function placeOf(vehicle: Vehicle, selection: Selection): string {
  if (listOwnerOf(vehicle, selection) === vehicle.declaration.table) return "the vehicle itself";
  const { category, option, variant } = selection.choice;
  return decode([category, option, variant].filter(Boolean).join(" / "));
}

/** Without the model, these are the livery and the slots that any option replaces. */
function slotsOf(model: Model | undefined, { equipment }: Vehicle): Omit<CarSlot, "current">[] {
  if (model) {
    const livery = slotOf(model, LIVERY_SLOT, true);
    return model.materials.slice(0, LAST_SUB_MATERIAL + 1).map(({ paths }, index) => ({
      slot: index === livery ? LIVERY_SLOT : index,
      index,
      own: decode(paths[0] ?? ""),
    }));
  }
  const named = equipment.map((entry) => entry.kind === "SubMaterials" && entry.slot?.value);
  const numbers = [...new Set(named.filter((slot) => typeof slot === "number"))].sort((a, b) => a - b);
  return ([LIVERY_SLOT, ...numbers] as const).map((slot) => ({ slot, index: undefined, own: undefined }));
}

function groupsOf(model: Model | undefined, { equipment }: Vehicle): { group: string | number; options: string[] }[] {
  if (!model) {
    const named = equipment.flatMap((entry) => (entry.kind === "BodyGroups" ? (entry.group?.value ?? []) : []));
    const distinct = new Map(named.map((group) => [typeof group === "string" ? lowerCase(group) : group, group]));
    return [...distinct.values()].map((group) => ({ group, options: [] }));
  }
  const names = model.bodyGroups.map(({ name }) => lowerCase(name));
  return model.bodyGroups.flatMap(({ name, options }, index) => {
    // The game finds only the first group of a name.
    const group = name && names.indexOf(lowerCase(name)) === index ? name : index;
    return options.length > 1 ? { group, options: options.map((option) => decode(optionName(option))) } : [];
  });
}

/** Speakers that pick the same siren of the vehicle's list share one choice. */
function sirensOf({ vehicle, components }: VehicleInput, shown: readonly Selection[]): SirenChoice[] {
  const speakers = new Map(
    speakersOf(shown, components).map((one) => [sirenNumberOf(one.component) ?? one.entry, one]),
  );
  return speakers.size > 0
    ? [...speakers.values()].map(({ entry, component }) => speakerChoice(vehicle, entry, component))
    : [sirenChoice(vehicleSiren(vehicle, 1), 1)];
}

export function carAppearance(input: VehicleInput, selections: readonly number[]): CarAppearance {
  const { vehicle } = input;
  const model = carModelOf(input);
  const shown = vehicle.categories.flatMap((one, i) => one.selections[selections[i] ?? 0] ?? one.selections[0] ?? []);
  const current = <Value>(setting: CarSetting, read: (entry: Entry) => Value): CarValue<Value> | undefined => {
    const setter = setterOf(shown, setting);
    return setter && { value: read(setter.entry), place: placeOf(vehicle, setter.selection) };
  };
  const made = localMaterialsOf(vehicle.declaration.file);
  const materialOf = (entry: Entry): string => {
    const name = (entry.kind === "SubMaterials" && entry.material?.value.name) || "";
    return decode(made.findLast((one) => one.name === name)?.picture?.path ?? name);
  };
  return {
    hasModel: model !== undefined,
    slots: slotsOf(model, vehicle).map((one) => ({
      ...one,
      current: current(subMaterialSetting(model, one.slot), materialOf),
    })),
    skins: model?.skins,
    skin: current(SKIN_SETTING, (entry) => (entry.kind === "Properties" && entry.skin?.value) || 0),
    bodyGroups: groupsOf(model, vehicle).map(({ group, options }) => ({
      group: typeof group === "string" ? decode(group) : group,
      options,
      current: current(
        bodyGroupSetting(model, group),
        (entry) => (entry.kind === "BodyGroups" && Number(entry.option?.value)) || 0,
      ),
    })),
    sirens: sirensOf(input, shown),
  };
}
