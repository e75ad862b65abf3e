import type { Rule } from "../../rule.js";

export const runtimeError: Rule = {
  name: "runtime-error",
  level: "error",
  summary: "The file stops with a Lua error while it runs.",
  details: `A component file is a program. It fails when it calls something that does not exist, looks inside nil, or
    calculates with something that is not a number. If the name comes from another addon, you can
    list the name under "globals" in photonc.json.`,
  inGame: "the file fails to load",
  lacks: "addon",
  bad: "COMPONENT.Preview = { Position = Vectr( 0, 0, 4 ) }",
  good: "COMPONENT.Preview = { Position = Vector( 0, 0, 4 ) }",
  causedBy: { nil: true, oddName: true },
  groupsRepeats: true,
  file: ({ machine }) => machine?.log.errors ?? [],
};
