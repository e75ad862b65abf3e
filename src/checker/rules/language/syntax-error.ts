import type { Rule } from "../../rule.js";

export const syntaxError: Rule = {
  name: "syntax-error",
  level: "error",
  summary: "The file is not valid Lua.",
  details: `Garry's Mod refuses the whole file. The usual causes are a missing comma between two entries, a brace that
    is never closed, and what comes along with pasted text: curly quotes, no-break spaces, Markdown
    fences and the markers of a merge conflict. A file saved as UTF-16 cannot be loaded either, nor one that
    passes a limit of LuaJIT, such as 200 locals in one function. photonc reads on after the error, and
    reports the other mistakes that do not depend on the broken line.`,
  inGame: "the file fails to load",
  bad: 'COMPONENT.States = { "R" "B" }',
  good: 'COMPONENT.States = { "R", "B" }',
  causedBy: {},
  ignoresOddCharacters: true,
  file: ({ syntaxErrors }) => syntaxErrors,
};
