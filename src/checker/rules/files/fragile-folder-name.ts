import { lowerCase, quote } from "../../../base/text.js";
import type { Rule } from "../../rule.js";

export const fragileFolderName: Rule = {
  name: "fragile-folder-name",
  level: "note",
  summary:
    "An addon in the game's addons folder has capital letters in a folder's name, so Linux servers do not load it.",
  details: `On Linux the game looks for an addon's folder, and each folder inside it, in lower case only. The addon works
    on Windows, and from the Workshop, which writes every path in lower case.`,
  inGame: "it works on Windows, and is not loaded from this folder on Linux",
  bad: "-- garrysmod/addons/My_Addon/lua/photon-v2/library/components/my_bar.lua",
  good: "-- garrysmod/addons/my_addon/lua/photon-v2/library/components/my_bar.lua",
  causedBy: {},
  onceARun: "other folder",
  *file({ source }, addon) {
    const addonFolder = addon.foldersInGame()?.at(-1);
    const path = addon.pathInAddon(source);
    if (addonFolder === undefined || path === undefined) return;
    const folders = [addonFolder, ...path.split("/").slice(0, -1)];
    for (const [i, name] of folders.entries()) {
      if (name === lowerCase(name)) continue;
      yield {
        at: source.top,
        message: `a Linux server does not load the folder ${quote(folders.slice(0, i + 1).join("/"))}, because its name has capital letters`,
        help: `rename the folder to ${quote(lowerCase(name))}`,
      };
    }
  },
};
