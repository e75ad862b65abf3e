import { suggest } from "../../../diagnostics/suggest.js";
import { quote } from "../../../base/text.js";
import { ACTIONS, QUERIES } from "../../../photon/controls.js";
import type { Rule } from "../../rule.js";
import { commandWith } from "./examples.js";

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
      if (verb && !facts) {
        const { name, at } = verb;
        yield { at, message: `there is no action ${quote(name)}`, ...suggest(name, ACTIONS.keys(), "actions", at) };
      }
      if (query && facts?.takesQuery && !QUERIES.includes(query.name)) {
        const { name, at } = query;
        const inGame = "the channel is switched off instead";
        yield { at, message: `there is no query ${quote(name)}`, ...suggest(name, QUERIES, "queries", at), inGame };
      }
    }
  },
};
