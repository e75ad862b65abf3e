import type { Rule } from "../../rule.js";
import { faultsOf } from "../../usage.js";

export const misplacedNoInherit: Rule = {
  name: "misplaced-no-inherit",
  level: "error",
  summary: "Photon2.NoInherit stands where the base has no table to keep out.",
  details: `NoInherit puts a mark into the table, and only a merge with the base takes it out again. Where there is no
    merge, Photon 2 reads the mark as an element, a template, a sequence or a segment's name. A mode of
    Inputs replaces its base's anyway.`,
  inGame: "the component fails to compile",
  bad: 'COMPONENT.Inputs = { ["Emergency.Warning"] = { MODE1 = Photon2.NoInherit( { Bar = "FLASH" } ) } }',
  good: 'COMPONENT.Inputs = { ["Emergency.Warning"] = { MODE1 = { Bar = "FLASH" } } }',
  searches: [],
  causedBy: {},
  component: (component) => faultsOf(component, "no-inherit"),
};
