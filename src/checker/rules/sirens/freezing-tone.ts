import { replaceWord } from "../../../diagnostics/suggest.js";
import { lowerCase, quote } from "../../../base/text.js";
import type { Rule } from "../../rule.js";
import { toneLookups } from "../../tones.js";

export const freezingTone: Rule = {
  name: "freezing-tone",
  level: "error",
  summary: "A vehicle asks for a tone in a spelling that freezes the game.",
  details: `A tone is written as "siren/sound" in small letters. When the siren has that sound and the spelling is another,
    Photon 2 looks for it again and again without end. So a siren whose own Name has a capital letter cannot
    lend its tones.`,
  inGame: "the game freezes when it loads the vehicle",
  bad: 'VEHICLE.Siren = { { T1 = "whelen_epsilon/YELP" } }',
  good: 'VEHICLE.Siren = { { T1 = "whelen_epsilon/yelp" } }',
  causedBy: {},
  *vehicle(vehicle, addon) {
    for (const { tone, siren, sound, outcome } of toneLookups(vehicle, addon)) {
      if (outcome !== "freezes") continue;
      const { name, at } = tone;
      const meant = lowerCase(`${siren}/${sound ?? ""}`);
      const advice =
        siren === lowerCase(siren)
          ? { help: `write ${quote(meant)}`, meant, fix: replaceWord(at, name, meant) }
          : { help: `rename the siren to ${quote(lowerCase(siren))}, and write ${quote(meant)}` };
      const fault = lowerCase(name) === meant ? "has capital letters" : "has a second slash";
      yield { at, message: `the tone ${quote(name)} ${fault}, which freezes the game`, ...advice };
    }
  },
};
