import { intentOf } from "../../../loader/intent.js";
import { misplacementOf } from "../../placement.js";
import type { Rule } from "../../rule.js";

export const misplacedFile: Rule = {
  name: "misplaced-file",
  level: "warning",
  summary: "A file lies where Photon 2 does not look for it, or its name does not end in .lua.",
  details: `Photon 2 loads the .lua files that lie directly in lua/photon-v2/library/components, in
    lua/photon-v2/library/vehicles and in the library's other folders, and each folder for its own kind only.
    It does not read subfolders. Files that another file includes, backups such as bar.lua.bak, and files
    outside an addon's lua folder are left alone. To keep drafts in a subfolder, list it under "ignore" in photonc.json.`,
  inGame: "what the file describes does not exist",
  bad: "-- lua/photon-v2/library/components/police/my_bar.lua",
  good: "-- lua/photon-v2/library/components/my_bar.lua",
  causedBy: {},
  *file({ source, declarations }, addon) {
    const path = addon.pathInAddon(source);
    const intent = intentOf(source);
    const found = path === undefined ? undefined : misplacementOf(path, intent);
    const registersItself = declarations.some(({ kind, form }) => kind === intent.call?.kind && form === "registered");
    if (!found || (registersItself && addon.isLoaded(source)) || addon.isIncluded(source)) return;
    yield { at: found.at, message: `Photon 2 does not take this file in, because ${found.cause}`, help: found.remedy };
  },
};
