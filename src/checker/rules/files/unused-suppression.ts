import type { Rule } from "../../rule.js";

export const unusedSuppression: Rule = {
  name: "unused-suppression",
  level: "warning",
  summary: "A photonc- comment does nothing.",
  details: `The mistake has been fixed, the comment has moved away from its line, or it names a rule that does not
    exist. Left in place, it would hide the next real mistake. A misspelt comment, such as photonc-disable-nextline,
    and a photonc-enable with no photonc-disable above it are reported too.`,
  bad: `-- photonc-disable-next-line unknown-group
COMPONENT.Title = "My lightbar"`,
  good: 'COMPONENT.Title = "My lightbar"',
  causedBy: {},
};
