import { keyPlace } from "../../../lua/table.js";
import { entryProperties } from "../../../resolver/declared-keys.js";
import type { Rule } from "../../rule.js";
import { isNeverSpawned } from "../../vehicle-type-mismatches.js";

export const unreachableEquipment: Rule = {
  name: "unreachable-equipment",
  level: "error",
  summary: "Equipment stands where Photon 2 does not use it.",
  details: `An option that has Variants uses only those, and an entry that has InputActions uses it instead of Inputs.
    A prop cannot have a Parent: Photon 2 2.0.40 fails when it tries to attach one, which is the only error here.`,
  inGame: "it is ignored",
  bad: `VEHICLE.Equipment = { { Category = "Roof", Options = { {
  Option = "Bar", Components = { { Component = "parent" } }, Variants = { { Variant = "Plain" } },
} } } }`,
  good: `VEHICLE.Equipment = { { Category = "Roof", Options = { {
  Option = "Bar", Variants = { { Variant = "Plain", Components = { { Component = "parent" } } } },
} } } }`,
  causedBy: {},
  *vehicle({ categories }) {
    for (const { unusedLists } of categories.flatMap(({ options }) => options)) {
      for (const { name, at } of unusedLists)
        yield {
          at,
          message: `an option with Variants does not use its own ${name}`,
          help: "move them into each variant",
          tolerated: true,
        };
    }
  },
  *entry({ entry }) {
    const inputs = entry.kind === "Components" && entry.written.inputs;
    const older = entry.kind === "Components" && entry.inputActions;
    if (inputs && older) {
      yield {
        at: keyPlace(inputs),
        message: "this entry also has InputActions, which wins over Inputs",
        help: "join the two under one key",
        tolerated: true,
        related: [{ at: keyPlace(older), message: "its InputActions" }],
      };
    }
    const parent =
      entry.kind === "Props" && !isNeverSpawned(entry) ? entryProperties(entry.own).Parent?.field : undefined;
    if (parent)
      yield {
        at: keyPlace(parent),
        message: "Photon 2 cannot attach a prop to a Parent",
        help: "place the prop by its Position",
        inGame: "a Lua error is raised when this is fitted, and the prop is not placed",
      };
  },
};
