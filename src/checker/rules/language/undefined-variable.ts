import { quote } from "../../../base/text.js";
import { guessGlobal } from "../../../lua/missing.js";
import { undefinedNames } from "../../../lua/undefined-names.js";
import type { Rule } from "../../rule.js";

export const undefinedVariable: Rule = {
  name: "undefined-variable",
  level: "warning",
  summary: "A name is used that nothing defines.",
  details: `Lua reads an unknown name as nil without a word, so a property falls back to its default and a list ends
    early. Functions that run later, such as an option's Action, are checked too. Each name is reported
    once in a file. A name that is only tested, as in "Other = Other or {}", is left alone.`,
  inGame: "its value is nil, and nothing says so",
  bad: "COMPONENT.Preview = { Zoom = zoom }",
  good: `local zoom = 2
COMPONENT.Preview = { Zoom = zoom }`,
  causedBy: { oddName: true },
  reportsCause: "nil",
  *file({ machine }) {
    if (!machine || machine.log.gameDependency) return;
    for (const { name, at, scope } of undefinedNames(machine)) {
      const { help } = guessGlobal(machine, name, scope, at);
      yield { at, message: `${quote(name)} is not defined`, help };
    }
  },
};
