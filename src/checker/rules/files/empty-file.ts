import type { Rule } from "../../rule.js";

export const emptyFile: Rule = {
  name: "empty-file",
  level: "error",
  summary: "A file that the game loads is empty.",
  details: `The game cannot include a file without a single byte, and logs an error. This is what is left of a file that
    was never saved. A file of nothing but white space loads and describes nothing, which is a warning.`,
  inGame: "an error says that the file could not be included",
  bad: "-- my_bar.lua has no content",
  good: "-- my_bar.lua describes a component",
  causedBy: {},
  *file({ source, inclusions }) {
    const help = "save its content, or delete it";
    if (source.text === "") yield { at: source.top, message: "this file is empty", help };
    else if (/^(?:\xef\xbb\xbf)?\s*$/.test(source.text))
      yield { at: source.top, message: "this file is empty", help, tolerated: true, inGame: "it describes nothing" };
    for (const { at, included } of inclusions)
      if (included?.text === "") yield { at, message: "the file that is included here is empty", help };
  },
};
