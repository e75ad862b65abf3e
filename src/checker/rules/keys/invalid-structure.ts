import type { Rule } from "../../rule.js";
import { misplacedBraces } from "../../schemas/vehicle-braces.js";
import { faultsOf } from "../../usage.js";

export const invalidStructure: Rule = {
  name: "invalid-structure",
  level: "error",
  summary: "A section, or an entry in one, has a shape that Photon 2 cannot read.",
  details: `Photon 2 expects tables in certain places, a template's name at the start of each element, and Conditions
    in each virtual output. UNSET causes this too where the base has nothing to remove, because it then
    stays in the table as text. In a vehicle, each entry of a list has its own braces, and Properties has only one pair.
    It is a warning where Photon 2 passes over what is misplaced.`,
  inGame: "the component fails to compile",
  bad: 'COMPONENT.VirtualOutputs = { ["Virtual.Fast"] = { { Mode = "ON" } } }',
  good: `COMPONENT.VirtualOutputs = {
  ["Virtual.Fast"] = { { Mode = "ON", Conditions = { ["Emergency.Warning"] = { "MODE3" } } } },
}`,
  searches: [],
  causedBy: { misspeltKeys: ["Conditions"], nil: true },
  groupsRepeats: true,
  anyComponent: ({ faults }) => faults.filter(({ causesPartial }) => causesPartial),
  component: (component) => faultsOf(component, "structure"),
  *vehicle(vehicle) {
    for (const fault of vehicle.faults) yield { inGame: "the vehicle fails to load", ...fault };
    yield* misplacedBraces(vehicle);
  },
};
