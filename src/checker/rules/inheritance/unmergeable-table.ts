import type { Rule } from "../../rule.js";
import { faultsOf } from "../../usage.js";

export const unmergeableTable: Rule = {
  name: "unmergeable-table",
  level: "error",
  summary: "A child overrides a table of its base with one that Photon 2 can merge only once.",
  details: `Photon 2 marks the metatable of every table that it merges, and fails when it meets that mark again. All
    built sequences share one metatable, as do the copies of a colour. So a child that overrides one such
    table fails the second time that it is used, which is a warning, and one that overrides two fails at
    once. A vehicle's entry is not affected.`,
  inGame: "the component fails to compile",
  bad: `COMPONENT.Base = "parent"
COMPONENT.Segments = { Bar = { Sequences = { FLASH = Photon2.SequenceBuilder.New():Flash( 1, 2, 2 ) } } }`,
  good: `COMPONENT.Base = "parent"
COMPONENT.Segments = {
  Bar = { Sequences = { FLASH = Photon2.NoInherit( Photon2.SequenceBuilder.New():Flash( 1, 2, 2 ) ) } },
}`,
  searches: [],
  causedBy: {},
  component: (component) => faultsOf(component, "shared-table"),
};
