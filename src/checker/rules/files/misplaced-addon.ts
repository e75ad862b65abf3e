import { quote } from "../../../base/text.js";
import type { Rule } from "../../rule.js";

export const misplacedAddon: Rule = {
  name: "misplaced-addon",
  level: "warning",
  summary: "An addon lies in the game's addons folder, but not directly, so the game does not load it.",
  details: `The game mounts each folder that lies directly in garrysmod/addons, and looks for lua, models and materials
    directly in that. Unpacking a ZIP file often leaves an addon one folder deeper. A folder inside a working addon, or one
    that a link or mount.cfg leads to, is left alone.`,
  inGame: "nothing of the addon exists",
  bad: "-- garrysmod/addons/download/my_addon/lua/photon-v2/library/components/my_bar.lua",
  good: "-- garrysmod/addons/my_addon/lua/photon-v2/library/components/my_bar.lua",
  causedBy: {},
  onceARun: "other addon",
  *file({ source }, addon) {
    const folders = addon.pathInAddon(source) === undefined ? undefined : addon.foldersInGame();
    if (!folders || folders.length === 1) return;
    const innermost = folders.at(-1);
    yield innermost === undefined
      ? {
          at: source.top,
          message: "the game does not load a lua folder that lies directly in garrysmod/addons",
          help: "move it into a folder of its own, as in garrysmod/addons/my_addon/lua",
        }
      : {
          at: source.top,
          message: `the game does not load the addon ${quote(folders.join("/"))}, because it lies too deep in garrysmod/addons`,
          help: `move what the inner folder ${quote(innermost)} holds, so that lua lies directly in a folder of garrysmod/addons`,
        };
  },
};
