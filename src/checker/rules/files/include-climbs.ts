import { quote } from "../../../base/text.js";
import type { Rule } from "../../rule.js";

export const includeClimbs: Rule = {
  name: "include-climbs",
  level: "warning",
  summary: "The path of an include goes up a folder with two dots.",
  details: `Such a path works while the addon is a folder, and fails inside the archive that the Workshop makes of it. A
    path that starts below the lua folder works in both.`,
  inGame: "it works on your computer, and fails for everyone who gets the addon from the Workshop",
  bad: 'include( "../../../my_addon/shared.lua" )',
  good: 'include( "my_addon/shared.lua" )',
  causedBy: {},
  *file({ inclusions }, addon) {
    for (const { path, at, included } of inclusions) {
      if (!path.split(/[\\/]/).includes("..")) continue;
      const direct = included && /^lua\/(.+)/i.exec(addon.pathInAddon(included) ?? "")?.[1];
      yield {
        at,
        message: 'a path with ".." cannot be included from a Workshop addon',
        help: direct ? `write it from the lua folder: ${quote(direct)}` : "write the path from the lua folder",
      };
    }
  },
};
