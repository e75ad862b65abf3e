import type { Problem } from "../../../diagnostics/problem.js";
import type { BareList } from "../../../resolver/controls.js";
import type { Rule } from "../../rule.js";
import { commandWith } from "./examples.js";

const EXAMPLES = { action: '{ { Action = "SOUND", Sound = "Click" } }', binding: '{ { Command = "airhorn" } }' };

const bare = ({ bareLists }: { bareLists: readonly BareList[] }): Problem[] =>
  bareLists.map(({ of, at }) => ({
    at,
    message: `this must be a list of ${of}s, and each ${of} needs braces of its own`,
    help: `write it like ${EXAMPLES[of]}`,
    ...(of === "binding" && { tolerated: true, inGame: "the key does nothing" }),
  }));

export const bareControl: Rule = {
  name: "bare-control",
  level: "error",
  summary: "An action or a binding stands in its list without braces of its own.",
  details: "OnPress, OnHold, OnRelease and each key of Binds hold a list, even when there is only one thing in it.",
  inGame: "every input configuration that binds the command fails to compile",
  bad: commandWith('Action = "SOUND", Sound = "Click"'),
  good: commandWith('{ Action = "SOUND", Sound = "Click" }'),
  causedBy: {},
  command: bare,
  inputConfiguration: bare,
};
