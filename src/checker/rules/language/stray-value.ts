import { describe } from "../../../lua/values.js";
import type { Rule } from "../../rule.js";

const HELP = "if a comma stands in a number here, write it with a point, as in 1.5";

export const strayValue: Rule = {
  name: "stray-value",
  level: "warning",
  summary: "A number stands where nothing reads it, as after a decimal comma.",
  details: `Lua reads 1,5 as two values. A Vector or an Angle then has one too many, and those after the comma land on
    the wrong axis. In a template or a state, the part after the comma is lost.`,
  inGame: "the value is ignored, and the numbers before it may not be the ones that were meant",
  bad: 'COMPONENT.Elements = { { "Lamp", Vector( 0, 5,5, 0 ) }, { "Lamp" } }',
  good: 'COMPONENT.Elements = { { "Lamp", Vector( 0, 5.5, 0 ) }, { "Lamp" } }',
  searches: [],
  causedBy: {},
  groupsRepeats: true,
  *file({ machine }) {
    for (const { kind, at } of machine?.log.extraArguments.values() ?? []) {
      yield { at, message: `${kind} takes three numbers, and this is a fourth`, help: HELP };
    }
  },
  reads: ["parts"],
  *component({ parts }) {
    const tables = [...parts.templates.values(), ...parts.states.flatMap(({ written }) => written ?? [])];
    for (const { table } of tables) {
      const field = table.field(1);
      if (typeof field?.value === "number" && !field.keyAt) {
        yield { at: field.at, message: `${describe(field.value)} has no key`, help: HELP };
      }
    }
  },
};
