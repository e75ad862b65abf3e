import type { Rule } from "../../rule.js";

export const keptGroup: Rule = {
  name: "kept-group",
  level: "note",
  summary: "build --format lua keeps a group's name in frames, because something redefines the group.",
  details: `Only the build command reports this. An expanded frame would no longer follow a child or a vehicle's entry
    that gives the group other members. For a component that other addons build on, --keep-groups keeps
    every name.`,
  bad: `COMPONENT.Base = "parent"
COMPONENT.ElementGroups = { BOTH = Photon2.NoInherit( { 2 } ) }`,
  good: 'COMPONENT.Base = "parent"',
  causedBy: {},
};
