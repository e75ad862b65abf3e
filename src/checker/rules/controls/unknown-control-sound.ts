import { nearest, suggest } from "../../../diagnostics/suggest.js";
import { quote } from "../../../base/text.js";
import { ranCompletely } from "../../../loader/library-file.js";
import { SOUND_CLASSES } from "../../../photon/controls.js";
import type { Rule } from "../../rule.js";
import { commandWith } from "./examples.js";

export const unknownControlSound: Rule = {
  name: "unknown-control-sound",
  level: "error",
  summary: "A command or a sound profile asks for a sound that is not there.",
  details: `The Sound of an action is a class, "Controller" or "Click", and not a file. A class of your own works only on
    vehicles that give it a profile, which is a warning. In a profile, text under Press and its twins names
    another of its keys.`,
  inGame: "an error is raised when the key is pressed",
  bad: commandWith('{ Action = "SOUND", Sound = "Controler" }'),
  good: commandWith('{ Action = "SOUND", Sound = "Controller" }'),
  causedBy: {},
  *command({ actions }, addon) {
    for (const { facts, soundClass } of actions) {
      if (!facts || facts.value || !soundClass) continue;
      const { name, at } = soundClass;
      if (SOUND_CLASSES.includes(name) || addon.isSupplied(name)) continue;
      const mayBeOwn = !nearest(name, SOUND_CLASSES) && !/[./]/.test(name);
      yield {
        at,
        message: `Photon 2 has no class of sound called ${quote(name)}`,
        ...suggest(name, SOUND_CLASSES, "classes", at),
        ...(mayBeOwn && {
          tolerated: true,
          inGame: "the key raises an error on a vehicle with no profile for this class",
        }),
      };
    }
  },
  *soundProfile({ declaration, clips, aliases }) {
    for (const { name, at } of ranCompletely(declaration.file) ? aliases : []) {
      if (declaration.table.lookup(name)) continue;
      const advice = name.includes(".")
        ? { help: `to play a file, write { Sound = ${quote(name)} }` }
        : suggest(name, clips.keys(), "sounds of this profile", at);
      yield {
        at,
        message: `this profile has no sound called ${quote(name)}`,
        ...advice,
        tolerated: true,
        inGame: "nothing plays",
      };
    }
  },
};
