import { quote } from "../../../base/text.js";
import { assetPath } from "../../../assets/paths.js";
import { GAME_CARS, refersToCarParts } from "../../cars.js";
import type { AddonView, Rule } from "../../rule.js";

/** Why a car's model is unavailable. Undefined when it can be read, or the configuration lists it as external. */
function whyUnavailable(path: string | undefined, addon: AddonView): string | undefined {
  if (path === undefined) return "is not known without the game";
  if (addon.isSupplied(assetPath(path))) return undefined;
  const model = addon.model(path);
  if (!model) return `is ${quote(path)}, which is not in this addon or its libraries`;
  return model.ok ? undefined : `is ${quote(path)}, which cannot be read: ${model.reason}`;
}

export const missingCarModel: Rule = {
  name: "missing-car-model",
  level: "note",
  summary: "A vehicle's car is found, and its model is missing or cannot be read.",
  details: `The body groups, bones, sub-materials and skins that the vehicle sets are then not checked. A run gives one
    note for all such cars.`,
  lacks: "addon",
  bad: 'VEHICLE.Vehicle = "example_truck"\nVEHICLE.Properties = { Skin = 1 }',
  good: 'VEHICLE.Vehicle = "example_van"\nVEHICLE.Properties = { Skin = 1 }',
  causedBy: {},
  onceARun: "other car",
  isAboutModels: true,
  *vehicle(vehicle, addon) {
    const { car } = vehicle;
    if (!car || addon.isSupplied(car.value) || !refersToCarParts(vehicle)) return;
    const listed = addon.car(car.value);
    const reason = (listed ?? GAME_CARS.includes(car.value)) && whyUnavailable(listed?.model, addon);
    if (!reason) return;
    yield {
      at: car.at,
      message: `the model of the car ${quote(car.value)} ${reason}`,
      help: 'nothing is checked against it. You can list the car under "externals" in photonc.json',
      lacks: "addon",
      related: listed && [{ at: listed.at, message: "the car is listed here" }],
    };
  },
};
