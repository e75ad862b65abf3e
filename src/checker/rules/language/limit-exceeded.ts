import type { Problem } from "../../../diagnostics/problem.js";
import type { Rule } from "../../rule.js";

export const limitProblem = ({ at, message }: Problem): Problem => ({
  at,
  message: `${message}, which is past photonc's limit`,
  help: "look for a loop without an end, or a number that is much too large",
});

export const limitExceeded: Rule = {
  name: "limit-exceeded",
  level: "error",
  summary: "The file needs more time or memory than photonc gives one file.",
  details: `The limits lie far above what real files use, so this nearly always means a loop without an end or a
    number that is much too large. The other files are still checked. docs/limits.md lists the limits.`,
  bad: "while true do end",
  good: "for i = 1, 8 do end",
  causedBy: {},
  ignoresOddCharacters: true,
  file: ({ limit }) => (limit ? [limitProblem(limit)] : []),
};
