import { joinWords } from "../../../base/text.js";
import { BONE_ACTIVITIES } from "../../../photon/classes.js";
import { ownStateProperties, stateProperties, type StateProperties } from "../../../resolver/state-properties.js";
import { parentOf } from "../../../resolver/states.js";
import type { Rule } from "../../rule.js";
import { noSuch } from "../../problems.js";

const ANGLES: Record<string, (keyof StateProperties)[]> = { Sweep: ["SweepStart", "SweepEnd"], Fixed: ["Target"] };

export const boneActivity: Rule = {
  name: "bone-activity",
  level: "warning",
  summary: "A bone's state has an unknown Activity, or lacks what its activity needs.",
  details: `The activities are Rotate, Sweep, Fixed and Spot. A Sweep needs SweepStart and SweepEnd, and Fixed needs a
    Target, in the state itself: Photon 2 does not take them from the element. Rotate and Sweep need a
    Direction other than 0.`,
  inGame: "the bone does not move as written",
  bad: 'COMPONENT.ElementStates = { ["Bone"] = { SPIN = { Activity = "Rotating" } } }',
  good: 'COMPONENT.ElementStates = { ["Bone"] = { SPIN = { Activity = "Rotate" } } }',
  searches: ["Templates/**", "ElementStates/**"],
  causedBy: {},
  reads: ["parts"],
  *component({ parts }) {
    const parents = new Set(parts.states.filter(({ scope }) => scope.className === "Bone").map(parentOf));
    for (const state of parts.states) {
      const activity = state.scope.className === "Bone" ? ownStateProperties(state).Activity : undefined;
      if (activity?.value === undefined) continue;
      const { value: name, at } = activity;
      if (!BONE_ACTIVITIES.includes(name)) {
        yield noSuch("activity", { name, at }, BONE_ACTIVITIES, "activities");
        continue;
      }
      const properties = stateProperties(state);
      // A state that others inherit from may leave its angles to them.
      const lacking = parents.has(state) ? [] : (ANGLES[name] ?? []).filter((key) => !properties[key]);
      if (lacking.length > 0)
        yield {
          at,
          message: `a ${name} state needs ${joinWords(lacking)}`,
          help: "set it in this state",
          inGame: "0 degrees is used",
        };
      const direction = properties.Direction?.field;
      if (direction?.value === 0 && (name === "Rotate" || name === "Sweep")) {
        yield {
          at: direction.at,
          message: `a bone does not ${name.toLowerCase()} with a Direction of 0`,
          help: "use 1 or -1. Only Fixed takes 0, for the shorter way round",
        };
      }
    }
  },
};
