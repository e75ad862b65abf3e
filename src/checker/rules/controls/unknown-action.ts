import { ACTIONS, QUERIES } from "../../../photon/controls.js";
import type { Rule } from "../../rule.js";
import { commandWith } from "./examples.js";
import { noSuch } from "../../problems.js";

export const unknownAction: Rule = {
  name: "unknown-action",
  level: "warning",
  summary: "A command has an Action or a Query that Photon 2 does not know.",
  details: `The actions are ${[...ACTIONS.keys()].join(", ")}.
    The queries are ${QUERIES.join(", ")}.`,
  inGame: "the action is skipped without a word",
  bad: commandWith('{ Action = "TOGLE", Channel = "Emergency.Marker", Value = "ON" }'),
  good: commandWith('{ Action = "TOGGLE", Channel = "Emergency.Marker", Value = "ON" }'),
  causedBy: {},
  *command({ actions }) {
    for (const { verb, facts, query } of actions) {
      if (verb && !facts) yield noSuch("action", verb, ACTIONS.keys());
      if (query && facts?.takesQuery && !QUERIES.includes(query.name))
        yield { ...noSuch("query", query, QUERIES, "queries"), inGame: "the channel is switched off instead" };
    }
  },
};
