import { quote } from "../../../base/text.js";
import type { Rule } from "../../rule.js";

export const duplicateEntry: Rule = {
  name: "duplicate-entry",
  level: "error",
  summary: "Two entries of a vehicle have the same Name.",
  details: `A Name is how other entries refer to this one, so it must be unique among the vehicle's entries of that
    kind. To copy an entry, use Inherit.`,
  inGame: "the vehicle fails to load",
  bad: 'VEHICLE.Components = { { Name = "@bar", Component = "parent" }, { Name = "@bar", Component = "parent" } }',
  good: 'VEHICLE.Components = { { Name = "@bar", Component = "parent" }, { Inherit = "@bar" } }',
  causedBy: {},
  *entry({ entry: { name, nameTakenAt } }) {
    if (!name || !nameTakenAt) return;
    yield {
      at: name.at,
      message: `another entry has the Name ${quote(name.name)}`,
      help: "rename it, or write Inherit instead of Name to copy the other one",
      related: [{ at: nameTakenAt, message: "the first one" }],
    };
  },
};
