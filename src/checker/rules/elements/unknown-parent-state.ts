import { suggest } from "../../../diagnostics/suggest.js";
import { quote } from "../../../base/text.js";
import type { State } from "../../../resolver/component.js";
import { valueName } from "../../../resolver/reader.js";
import { ownStateProperties } from "../../../resolver/state-properties.js";
import { findState, lineageOf, parentOf, parseGeneratedState, stateNames } from "../../../resolver/states.js";
import type { Rule } from "../../rule.js";

export const unknownParentState: Rule = {
  name: "unknown-parent-state",
  level: "error",
  summary: "A state inherits from one that does not exist.",
  details: `Inherit names a state of the same table, of a level further out, or of the class. A generated state such
    as "~R" does not exist yet when states are compiled. States cannot inherit from each other in a
    circle.`,
  inGame: "the component fails to compile",
  bad: 'COMPONENT.ElementStates = { ["2D"] = { DIM = { Inherit = "RED", Intensity = 0.5 } } }',
  good: 'COMPONENT.ElementStates = { ["2D"] = { DIM = { Inherit = "R", Intensity = 0.5 } } }',
  searches: ["ElementStates/*", "Templates/*/*/States", "Elements/*/States"],
  causedBy: { misspeltSections: ["ElementStates"], misspeltKeys: ["States"], oddName: true },
  reads: ["parts"],
  *component({ parts }) {
    const inCycle = new Set<State>();
    for (const state of parts.states) {
      const wanted = valueName(state.inherit);
      if (!wanted || inCycle.has(state)) continue;
      const { name, at } = wanted;
      if (!lineageOf(state)) {
        for (let next: State | undefined = state; next && !inCycle.has(next); next = parentOf(next)) inCycle.add(next);
        yield {
          at,
          message: `${quote(state.name)} and the states that it inherits from run in a circle`,
          help: "let one of them inherit from a built-in state",
          inGame: "it fails when the state is shown",
        };
      } else if (!parentOf(state) && !ownStateProperties(state).SuppressInheritanceFailure?.field.value) {
        const base = parseGeneratedState(name)?.base;
        const others = stateNames(state.scope).filter((other) => other !== state.name);
        const advice =
          base !== undefined && findState(state.scope, base)
            ? {
                help: `${quote(name)} is generated later. Inherit from ${quote(base)}, and set IntensityTransitions or Intensity here`,
              }
            : suggest(name, others, `${state.scope.className} states here`, at);
        yield { at, message: `there is no state ${quote(name)} to inherit from`, ...advice };
      }
    }
  },
};
