import type { Problem } from "../../../diagnostics/problem.js";
import { decode } from "../../../base/text.js";
import type { GameDependency } from "../../../lua/run-log.js";
import type { Rule } from "../../rule.js";

export const gameDependencyProblem = (
  { at, what, isPhrase }: GameDependency,
  consequence = ", so it is not checked",
): Problem => ({
  at,
  message: `this depends on ${isPhrase ? what : `${decode(what)}, which only the game can work out`}${consequence}`,
  help: "write the value out to have it checked and built",
});

export const notChecked: Rule = {
  name: "not-checked",
  level: "note",
  summary: "Something depends on the running game, so photonc cannot check it.",
  details: `photonc never guesses. Where a value or a branch comes from a game function, a console variable or a file
    that is not there, it says so once and leaves out the checks that depend on it. The build command
    refuses such a component.`,
  bad: 'COMPONENT.Title = GetConVar( "bar_title" ):GetString()',
  good: 'COMPONENT.Title = "My lightbar"',
  causedBy: {},
  ignoresOddCharacters: true,
  groupsRepeats: true,
  *file({ machine, declarations }) {
    const gameDependency =
      machine?.log.gameDependency ?? declarations.find((declaration) => declaration.gameDependency)?.gameDependency;
    if (gameDependency) yield gameDependencyProblem(gameDependency);
  },
  *anyComponent({ gameDependency, declaration }) {
    if (gameDependency && !declaration.file.machine?.log.gameDependency && !declaration.gameDependency)
      yield gameDependencyProblem(gameDependency);
  },
};
