import { quote } from "../../../base/text.js";
import { keyPlace } from "../../../lua/table.js";
import { keyName } from "../../../resolver/reader.js";
import type { Rule } from "../../rule.js";

export const duplicateKey: Rule = {
  name: "duplicate-key",
  level: "warning",
  summary: "A table has the same key twice.",
  details: `Lua keeps the last value and drops the first. This usually comes from copying a line and forgetting to
    change its number or name.`,
  inGame: "only the last one counts",
  bad: "COMPONENT.ElementGroups = { BOTH = { 1 }, BOTH = { 1, 2 } }",
  good: "COMPONENT.ElementGroups = { LEFT = { 1 }, BOTH = { 1, 2 } }",
  causedBy: {},
  ignoresOddCharacters: true,
  *file({ machine }) {
    for (const { inConstructor, first, value, at } of machine?.log.overwrites.values() ?? []) {
      if (!inConstructor) continue;
      const isSame = value === first.value;
      yield {
        at,
        message: `the key ${quote(typeof first.key === "number" ? first.key : keyName(first).name)} is written twice in this table`,
        help: isSame
          ? "both have the same value, so remove one"
          : "give this one another key, or remove one of the two",
        related: [{ at: keyPlace(first), message: isSame ? "the first one" : "the first one, which is lost" }],
      };
    }
  },
};
