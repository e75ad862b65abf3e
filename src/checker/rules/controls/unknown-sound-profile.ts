import { unknownName } from "../../library-names.js";
import type { Rule } from "../../rule.js";

export const unknownSoundProfile: Rule = {
  name: "unknown-sound-profile",
  level: "warning",
  summary: "A vehicle names a profile of interaction sounds that does not exist.",
  details: 'If another addon supplies the profile, you can list the name under "externals" in photonc.json.',
  inGame: "each press of a button raises an error, and the rest of its command does not run",
  lacks: "addon",
  bad: 'VEHICLE.InteractionSounds = { { Class = "Controller", Profile = "clik" } }',
  good: 'VEHICLE.InteractionSounds = { { Class = "Controller", Profile = "click" } }',
  causedBy: {},
  groupsRepeats: true,
  *vehicle({ equipment }, addon) {
    for (const entry of equipment) {
      const profile = entry.kind === "InteractionSounds" ? entry.written.profile : undefined;
      if (profile) yield* unknownName("InteractionSound", { name: profile.value, at: profile.at }, addon);
    }
  },
};
