import { quote } from "../../../base/text.js";
import { isTruthy } from "../../../lua/values.js";
import { OFF } from "../../../photon/classes.js";
import { classProperties, elementProperties, restingStateName } from "../../../resolver/element-properties.js";
import { soundFileOf } from "../../../resolver/parts.js";
import { ownStateProperties, stateProperties } from "../../../resolver/state-properties.js";
import { findState } from "../../../resolver/states.js";
import type { Rule } from "../../rule.js";

export const soundNeverRests: Rule = {
  name: "sound-never-rests",
  level: "error",
  summary: "A Sound element rests in a state that plays.",
  details: `An element rests in OFF, or in its DeactivationState. Photon 2 does not load a sound for the state OFF, so
    it fails when that state has Play = true. Any other resting state that plays is heard from the moment the
    component spawns, which is a warning.`,
  inGame: "the component fails when it spawns",
  bad: `COMPONENT.Templates.Sound = { Horn = { States = { OFF = { Play = true } } } }
COMPONENT.Elements[3] = { "Horn", "example_horn" }`,
  good: `COMPONENT.Templates.Sound = { Horn = { States = { OFF = { Play = false } } } }
COMPONENT.Elements[3] = { "Horn", "example_horn" }`,
  searches: ["Templates/**", "ElementStates/**"],
  causedBy: {},
  groupsRepeats: true,
  reads: ["parts"],
  *component({ parts }) {
    for (const element of parts.elements.values()) {
      const sound = classProperties(element, "Sound");
      if (!sound) continue;
      const hasFile = isTruthy(soundFileOf(element)?.value);
      const state = findState(element.states, restingStateName(element));
      if (!state || !stateProperties(state).Play?.value || !(hasFile || sound.Tone)) continue;
      const message = `this sound rests in the state ${quote(state.name)}, which has Play = true`;
      if (state.name !== OFF) {
        yield {
          at: elementProperties(element).DeactivationState?.at ?? element.at,
          message,
          help: "remove DeactivationState, and play the sound from an input",
          inGame: "it plays while no mode is on",
          tolerated: true,
        };
        continue;
      }
      yield {
        at: (ownStateProperties(state).Play ?? state.inherit ?? element).at,
        message,
        help: "give OFF Play = false, and play the sound with another state",
        ...(!hasFile && { tolerated: true, inGame: "the component fails when it spawns, if its siren has this tone" }),
      };
    }
  },
};
