import { unknownName } from "../../library-names.js";
import type { Rule } from "../../rule.js";
import { configurationWith } from "./examples.js";

export const unknownCommand: Rule = {
  name: "unknown-command",
  level: "warning",
  summary: "An input configuration binds a command that does not exist.",
  details: 'If another addon supplies the command, you can list the name under "externals" in photonc.json.',
  inGame: "the binding is skipped",
  lacks: "addon",
  bad: configurationWith('Binds = { [KEY_G] = { { Command = "air_horn" } } }'),
  good: configurationWith('Binds = { [KEY_G] = { { Command = "airhorn" } } }'),
  causedBy: { oddName: true },
  groupsRepeats: true,
  *inputConfiguration({ binds }, addon) {
    for (const { command } of binds.flatMap(({ bindings }) => bindings))
      if (command) yield* unknownName("Command", command, addon);
  },
};
