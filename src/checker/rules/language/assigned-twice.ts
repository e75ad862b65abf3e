import { quote } from "../../../base/text.js";
import { keyPlace } from "../../../lua/table.js";
import { asTable } from "../../../lua/values.js";
import { keyName } from "../../../resolver/reader.js";
import type { Rule } from "../../rule.js";

export const assignedTwice: Rule = {
  name: "assigned-twice",
  level: "warning",
  summary: "A section is assigned a second time before the first value was used.",
  details: "The second assignment replaces the first whole. It does not add to it.",
  inGame: "only the last one counts",
  bad: `COMPONENT.ElementGroups = { LEFT = { 1 } }
COMPONENT.ElementGroups = { BOTH = { 1, 2 } }`,
  good: "COMPONENT.ElementGroups = { LEFT = { 1 }, BOTH = { 1, 2 } }",
  causedBy: {},
  ignoresOddCharacters: true,
  *file({ machine }) {
    for (const { inConstructor, first, value, at } of machine?.log.overwrites.values() ?? []) {
      // Nothing is lost when the first value was the same, or an empty table to start from.
      if (inConstructor || value === first.value || asTable(first.value)?.isEmpty) continue;
      yield {
        at,
        message: `${quote(keyName(first).name)} is assigned again, and its first value is never used`,
        help: "join the two, or remove one",
        related: [{ at: keyPlace(first), message: "the first one, which is lost" }],
      };
    }
  },
};
