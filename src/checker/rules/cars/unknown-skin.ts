import { count, quote } from "../../../base/text.js";
import type { Rule } from "../../rule.js";

export const unknownSkin: Rule = {
  name: "unknown-skin",
  level: "warning",
  summary: "The car's model has no skin of this number.",
  details: "The Skin in a vehicle's Properties picks one of the skins of the car's model. They count from 0.",
  inGame: "the car shows its first skin",
  bad: 'VEHICLE.Vehicle = "example_van"\nVEHICLE.Properties = { Skin = 2 }',
  good: 'VEHICLE.Vehicle = "example_van"\nVEHICLE.Properties = { Skin = 1 }',
  causedBy: {},
  groupsRepeats: true,
  isAboutModels: true,
  *car({ equipment }, { path, skins }) {
    for (const entry of equipment) {
      const skin = entry.kind === "Properties" ? entry.skin : undefined;
      // A model that records no skin at all tells us nothing.
      if (!skin || skins === 0 || (skin.value >= 0 && skin.value < skins)) continue;
      yield {
        at: skin.at,
        message: `${quote(path)} has no skin ${skin.value}`,
        help: `it has ${count(skins, "skin")}, counted from 0`,
      };
    }
  },
};
