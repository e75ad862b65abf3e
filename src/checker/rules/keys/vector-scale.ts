import type { Rule } from "../../rule.js";

export const vectorScale: Rule = {
  name: "vector-scale",
  level: "warning",
  summary: "An entry scales a component that has 2D lights by a Vector.",
  details: `A Vector stretches the model, but Photon 2 multiplies a 2D light's width and height by it as if it were a
    number.`,
  inGame: "the lights are drawn wrongly or not at all",
  bad: 'VEHICLE.Components = { { Component = "parent", Scale = Vector( 1, 2, 1 ) } }',
  good: 'VEHICLE.Components = { { Component = "parent", Scale = 1.5 } }',
  causedBy: {},
  *entry({ entry, component }) {
    const scale = entry.kind === "Components" ? entry.placement.scale : undefined;
    if (!component || component.isVirtual || !scale || typeof scale.value === "number") return;
    if ([...component.parts.elements.values()].some(({ className }) => className === "2D")) {
      yield {
        at: scale.at,
        message: "a component with 2D lights cannot be scaled by a Vector",
        help: "scale it by one number",
      };
    }
  },
};
