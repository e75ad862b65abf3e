import { spend } from "../../../base/budget.js";
import type { Problem } from "../../../diagnostics/problem.js";
import { nearest, suggest } from "../../../diagnostics/suggest.js";
import { quote } from "../../../base/text.js";
import { toText } from "../../../lua/values.js";
import type { EquipmentKind } from "../../../photon/equipment.js";
import type { Name } from "../../../resolver/component.js";
import { isMounted, type Vehicle } from "../../../resolver/vehicle.js";
import type { Rule } from "../../rule.js";

function namesOf({ named }: Vehicle, ...kinds: EquipmentKind[]): string[] {
  const names = kinds.flatMap((kind) => [...(named.get(kind)?.keys() ?? [])].flatMap((name) => toText(name) ?? []));
  spend(3 * names.length);
  return names;
}

const unknown = ({ name, at }: Name, names: string[]): Problem => ({
  at,
  message: `no entry has the Name ${quote(name)}`,
  ...suggest(name, names, "named entries", at),
});

export const unknownEntry: Rule = {
  name: "unknown-entry",
  level: "error",
  summary: "Inherit or Parent names an entry that the vehicle does not have.",
  details: `Inherit copies from the entry of the same kind that has this Name, and text in a list of components stands
    for that entry. Parent attaches a component to a named component or prop. An unknown Parent is silent
    and gives a warning.`,
  inGame: "the vehicle fails to load",
  bad: 'VEHICLE.Components = { { Name = "@bar", Component = "parent" }, { Inherit = "@bra" } }',
  good: 'VEHICLE.Components = { { Name = "@bar", Component = "parent" }, { Inherit = "@bar" } }',
  causedBy: { oddName: true, lostEntryName: true },
  groupsRepeats: true,
  *vehicle(vehicle) {
    for (const mention of vehicle.isPartial ? [] : vehicle.mentions) {
      const names = namesOf(vehicle, mention.kind);
      if (mention.kind !== "Components") {
        yield {
          at: mention.at,
          message: `an entry of ${mention.kind} cannot be given by its name alone`,
          help: `write { Inherit = ${quote(mention.name)} }`,
          inGame: "it fails when this option is chosen",
        };
      } else if (!names.includes(mention.name)) {
        const problem = unknown(mention, names);
        yield nearest(mention.name, names)
          ? problem
          : { ...problem, help: `to add a component, write { Component = ${quote(mention.name)} }` };
      }
    }
  },
  *entry({ entry, vehicle }) {
    if (vehicle.isPartial) return;
    const inherited = entry.inherit;
    if (inherited && entry.brokenInherit === "unknown") yield unknown(inherited, namesOf(vehicle, entry.kind));
    if (inherited && entry.brokenInherit === "circle") {
      yield {
        at: inherited.at,
        message: `this entry inherits from itself through ${quote(inherited.name)}`,
        help: "name another entry",
      };
    }
    const parent = isMounted(entry) ? entry.written.placement.parent : undefined;
    const parents = parent && namesOf(vehicle, "Components", "Props");
    if (parent && parents && !parents.includes(parent.value)) {
      const problem = unknown({ name: parent.value, at: parent.at }, parents);
      yield { ...problem, tolerated: true, inGame: "it waits for its parent and never starts" };
    }
  },
};
