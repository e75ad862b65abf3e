import { quote } from "../../../base/text.js";
import { describe } from "../../../lua/values.js";
import { typeName } from "../../../photon/keys/type-names.js";
import { chosenOptionsOf } from "../../../resolver/option-choices.js";
import type { Rule } from "../../rule.js";
import { rejectedByBone } from "../../schemas/option-bones.js";
import { faultsOf } from "../../usage.js";

export const failingOption: Rule = {
  name: "failing-option",
  level: "error",
  summary: "The Action of a chosen option stops with an error, or gives a bone a value that the game rejects.",
  details: `photonc runs each chosen option as Photon 2 does. Most failures come from a missing argument or one of the
    wrong type.`,
  inGame: "the component fails to compile",
  bad: `COMPONENT.Base = "parent"
COMPONENT.Options = { Width = "wide" }`,
  good: `COMPONENT.Base = "parent"
COMPONENT.Options = { Width = 2 }`,
  searches: ["**"],
  causedBy: {},
  *component(component) {
    yield* faultsOf(component, "option");
    for (const option of chosenOptionsOf(component)) {
      const rejected = rejectedByBone(option, component);
      if (!rejected) continue;
      const { given, mismatch } = rejected;
      yield {
        at: given.at,
        message: `the option ${quote(option.name)} makes this the ${mismatch.key} of a bone, which must be ${typeName(mismatch.described.type)}, not ${describe(given.value)}`,
        help: "compare the value with the option's Arguments",
        inGame: "a Lua error is raised when the component spawns",
      };
    }
  },
};
