import type { Rule } from "../../rule.js";

export const unreadableFile: Rule = {
  name: "unreadable-file",
  level: "error",
  summary: "A file cannot be opened.",
  details: `The file may lack read permission, or be a link that is broken or leads out of its addon. photonc does not
    follow such links, so that a pull request cannot make it read other files of the machine. The other
    files are still checked.`,
  bad: "-- my_bar.lua is a link to a file outside the addon",
  good: "-- my_bar.lua is a file of the addon",
  causedBy: {},
};
