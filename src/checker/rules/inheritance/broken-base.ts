import type { Rule } from "../../rule.js";

export const brokenBase: Rule = {
  name: "broken-base",
  level: "error",
  summary: "A component builds on one that has an error, in a file that is not being checked.",
  details: `Libraries are read and never reported on, but their errors stop what builds on them. Check the other file
    to see the error in full.`,
  inGame: "the component fails as its base does",
  bad: 'COMPONENT.Base = "broken_in_library"',
  good: 'COMPONENT.Base = "parent"',
  causedBy: {},
};
