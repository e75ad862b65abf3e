import { lowerCase, quote } from "../../../base/text.js";
import { pathParts } from "../../../lua/stdlib/string.js";
import { LIBRARY_KINDS } from "../../../photon/kinds.js";
import { properName } from "../../placement.js";
import type { Rule } from "../../rule.js";

export const fragileFileName: Rule = {
  name: "fragile-file-name",
  level: "warning",
  summary: "A file's name has capital letters or a doubled extension, which changes the name of what it holds.",
  details: `A file that starts with Photon2.ReloadComponentFile() or one of its twins gives its own name to what it
    describes. The Workshop writes every path in lower case, so My_Bar.lua holds "My_Bar" on your computer
    and "my_bar" once it is published, and a reference can fit only one of them. my_bar.lua.lua holds "my_bar.lua".`,
  bad: "-- lua/photon-v2/library/components/My_Bar.lua",
  good: "-- lua/photon-v2/library/components/my_bar.lua",
  causedBy: {},
  *file({ source, declarations }, addon) {
    const named = declarations.find(({ form }) => form === "dedicated");
    if (!named || !addon.isLoaded(source)) return;
    const [, stem, extension] = pathParts(addon.pathInAddon(source) ?? "");
    const isDoubled = /\.lua$/i.test(stem);
    const right = lowerCase(isDoubled ? properName(stem) : stem + extension);
    if (right === stem + extension || (!isDoubled && lowerCase(stem) === stem)) return;
    const [noun, meant] = [LIBRARY_KINDS[named.kind].noun, quote(pathParts(right)[1])];
    yield {
      at: source.top,
      message: isDoubled
        ? `this file's name ends in .lua twice, so the ${noun} is called ${quote(stem)}`
        : `this file's name has capital letters, so the ${noun} is ${quote(stem)} here and ${meant} on the Workshop`,
      help: `rename the file to ${quote(right)}, and write ${meant} wherever it is named`,
      inGame: isDoubled ? `nothing finds it as ${meant}` : "what names it works either before or after publishing",
    };
  },
};
