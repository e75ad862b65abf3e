import { didYouMean, nearest } from "../../../diagnostics/suggest.js";
import { quote } from "../../../base/text.js";
import { VEHICLE_MATERIAL_FOLDER, VEHICLE_MATERIALS } from "../../../photon/stock.js";
import { classProperties } from "../../../resolver/element-properties.js";
import { meshOf } from "../../../resolver/parts.js";
import { valueName } from "../../../resolver/reader.js";
import { assetPath } from "../../../assets/paths.js";
import { modelNamed } from "../../models.js";
import type { Rule } from "../../rule.js";

/** Matches a position such as "rl". A standard prefix with such a position is taken for a model's own material. */
const PLACES = /^(?:[fr][lrcbu]?|[lr]\d?|c)\d?$/;

export const unknownVehicleMaterial: Rule = {
  name: "unknown-vehicle-material",
  level: "warning",
  summary: "A mesh's name is a near miss of a standard vehicle material.",
  details: `Photon 2 has placeholder materials under photon/vehicle/ for a vehicle's own lights, such as bra_rl for
    the left brake light. When the mesh's model is there, it is checked instead and has the last word.`,
  inGame: "the component fails when it spawns, unless the model really has this material",
  bad: `COMPONENT.Templates.Mesh = { Glass = { Model = "models/elsewhere/car.mdl" } }
COMPONENT.Elements[3] = { "Glass", Vector(), Angle(), "photon/vehicle/brake_rl" }`,
  good: `COMPONENT.Templates.Mesh = { Glass = { Model = "models/elsewhere/car.mdl" } }
COMPONENT.Elements[3] = { "Glass", Vector(), Angle(), "photon/vehicle/bra_rl" }`,
  searches: [],
  causedBy: {},
  groupsRepeats: true,
  isAboutModels: true,
  reads: ["parts"],
  *component({ parts }, addon) {
    for (const element of parts.elements.values()) {
      const mesh = element.className === "Mesh" ? valueName(meshOf(element).name) : undefined;
      if (
        !mesh?.name.startsWith(VEHICLE_MATERIAL_FOLDER) ||
        modelNamed(classProperties(element, "Mesh")?.Model?.value, addon)
      )
        continue;
      const name = mesh.name.slice(VEHICLE_MATERIAL_FOLDER.length);
      const [purpose, place = ""] = name.split("_");
      const isOwn = PLACES.test(place) && VEHICLE_MATERIALS.some((standard) => standard.startsWith(`${purpose}_`));
      if (isOwn || VEHICLE_MATERIALS.includes(name) || addon.hasAsset(`materials/${assetPath(mesh.name)}.vmt`))
        continue;
      const meant = nearest(name, VEHICLE_MATERIALS, name.length > 4 ? 2 : 1);
      if (meant === undefined) continue;
      yield {
        at: mesh.at,
        message: `${quote(mesh.name)} is not a standard vehicle material`,
        ...didYouMean(mesh.name, VEHICLE_MATERIAL_FOLDER + meant, mesh.at),
      };
    }
  },
};
