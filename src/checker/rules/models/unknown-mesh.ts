import type { ModelMaterial } from "../../../assets/mdl.js";
import type { Problem } from "../../../diagnostics/problem.js";
import type { Span } from "../../../base/source.js";
import { count, quote } from "../../../base/text.js";
import { isUnknown } from "../../../lua/game-value.js";
import type { Field } from "../../../lua/table.js";
import { describe } from "../../../lua/values.js";
import { classProperties } from "../../../resolver/element-properties.js";
import { meshOf } from "../../../resolver/parts.js";
import { materialAdvice, materialPaths, materialsNamed, modelNamed } from "../../models.js";
import type { NamedModel, Rule } from "../../rule.js";

const DEFAULT_BODY = "Photon 2 gets only the meshes of skin 0 that lie in option 0 of each body group";

const total = (materials: ModelMaterial[], key: "meshes" | "defaultMeshes"): number =>
  materials.reduce((sum, material) => sum + material[key], 0);

function problemOf(model: NamedModel, name: string, at: Span, subIndex: Field | undefined): Problem | undefined {
  const materials = materialsNamed(model, name);
  // In a model without geometry, only the names of materials can be checked.
  const hasGeometry = model.materials.some(({ defaultMeshes }) => defaultMeshes > 0);
  if (materials.length === 0) {
    const offered = materialPaths(model, name).filter((_, i) => !hasGeometry || model.materials[i]?.defaultMeshes);
    const message = `${quote(model.path)} has no mesh ${quote(name)}`;
    return { at, message, ...materialAdvice(model, name, at, offered, "meshes") };
  }
  const written = total(materials, "meshes");
  const available = hasGeometry ? total(materials, "defaultMeshes") : Math.max(written, 1);
  if (available === 0) {
    return {
      at,
      message: `no mesh in the default body of ${quote(model.path)} has the material ${quote(name)}`,
      help: `${DEFAULT_BODY}. Move the mesh there, or into a model of its own`,
    };
  }
  const index = subIndex?.value;
  if (!subIndex || index === false || isUnknown(index)) return undefined;
  if (typeof index !== "number") {
    const message = `the number of a mesh part must be a number, not ${describe(index)}`;
    // Under the key MeshSubIndex, wrong-type reports it.
    return subIndex.key === 2 ? { at: subIndex.at, message, help: `write it like { ${quote(name)}, 1 }` } : undefined;
  }
  if (Number.isInteger(index) && index >= 1 && index <= available) return undefined;
  return {
    at: subIndex.at,
    message: `${quote(model.path)} has ${count(available, "mesh part")} with the material ${quote(name)}`,
    help: `they are counted from 1${written > available ? `. ${DEFAULT_BODY}` : ""}`,
  };
}

export const unknownMesh: Rule = {
  name: "unknown-mesh",
  level: "error",
  summary: "A Mesh element names a mesh that its model does not have.",
  details: `A mesh is named by its material: one of the model's material folders joined to a texture's name with a
    slash, with the same capital letters. Photon 2 gets only the meshes of skin 0 that lie in option 0 of each
    body group. In { "name", 2 }, the number picks among those that use this material.`,
  inGame: "the component fails when it spawns",
  bad: `COMPONENT.Templates.Mesh = { Glass = { Model = "models/example/bar.mdl" } }
COMPONENT.Elements[3] = { "Glass", Vector(), Angle(), "example/bar/glass" }`,
  good: `COMPONENT.Templates.Mesh = { Glass = { Model = "models/example/bar.mdl" } }
COMPONENT.Elements[3] = { "Glass", Vector(), Angle(), "example/bar/lens" }`,
  searches: [],
  causedBy: {},
  groupsRepeats: true,
  isAboutModels: true,
  reads: ["parts"],
  *component({ parts }, addon) {
    for (const element of parts.elements.values()) {
      if (element.className !== "Mesh") continue;
      const { name, subIndex } = meshOf(element);
      const model = modelNamed(classProperties(element, "Mesh")?.Model?.value, addon);
      if (!model || typeof name?.value !== "string") continue;
      const problem = problemOf(model, name.value, name.at, subIndex);
      if (problem) yield problem;
    }
  },
};
