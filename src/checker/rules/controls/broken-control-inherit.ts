import { spend } from "../../../base/budget.js";
import { quote } from "../../../base/text.js";
import type { Declaration } from "../../../loader/library-file.js";
import { resolveInputConfiguration } from "../../../resolver/controls.js";
import { unknownName } from "../../library-names.js";
import type { AddonView, Rule } from "../../rule.js";
import { configurationWith } from "./examples.js";

/** Whether following Inherit leads back to the configuration itself. */
function isInCycle(start: Declaration, addon: AddonView): boolean {
  const visited = new Set<Declaration>();
  for (let next: Declaration | undefined = start; next && !visited.has(next);) {
    spend(1);
    visited.add(next);
    const name: string | undefined = resolveInputConfiguration(next).inherit?.name;
    if (name === start.name) return true;
    next = name === undefined ? undefined : addon.find("InputConfiguration", name);
  }
  return false;
}

export const brokenControlInherit: Rule = {
  name: "broken-control-inherit",
  level: "error",
  summary: "The Inherit of an input configuration or a schema names nothing, or leads in a circle.",
  details: `A name that resembles no known one may come from another addon, so it is a warning. So is any in a schema,
    since Photon 2 does not follow it there.`,
  inGame: "the configuration fails to compile, so none of its keys work",
  bad: configurationWith('Inherit = "defualt", Binds = {}'),
  good: configurationWith('Inherit = "default", Binds = {}'),
  causedBy: {},
  *inputConfiguration({ declaration, inherit }, addon) {
    if (!inherit) return;
    for (const problem of unknownName("InputConfiguration", inherit, addon))
      yield { ...problem, tolerated: problem.meant === undefined };
    if (!isInCycle(declaration, addon)) return;
    yield {
      at: inherit.at,
      message: `through ${quote(inherit.name)}, this configuration inherits from itself`,
      help: 'inherit from another one, such as "default"',
      inGame: "the game freezes when the configuration is picked",
    };
  },
  schema: ({ inherit }, addon) =>
    (inherit ? unknownName("Schema", inherit, addon) : []).map((problem) => ({
      ...problem,
      tolerated: true,
      inGame: "nothing is inherited",
    })),
};
