import { nameOf, remedyFor, replaceOddCharacters } from "../../../base/odd-characters.js";
import { textOf } from "../../../base/source.js";
import { quote } from "../../../base/text.js";
import { oddWords } from "../../../syntax/pasted-text.js";
import type { Rule } from "../../rule.js";

/** Replacements that are safe as a fix: a name, a new local, a number, a string or nothing. */
const ONE_VALUE = /^ *(?:local +\w+|-?\w+|"\w*"|'\w*')? *$/;

export const oddCharacter: Rule = {
  name: "odd-character",
  level: "warning",
  summary: "A name holds an invisible character, or one that only looks like a plain one.",
  details: `Text from a web page, a chat or a word processor brings no-break and zero-width spaces, dashes and curly
    quotes, and another keyboard layout brings full-width signs and Cyrillic or Greek letters. Lua takes them all
    for letters of a name. Every finding spells them out, as in "LEFT<no-break space>RIGHT". Titles, comments and
    names that are wholly in another alphabet are left alone.`,
  inGame: "the name is another one than it seems to be",
  bad: "COMPONENT.ElementGroups = { BOTH = { 1, 2 }, L\u0415FT = { 1 } } -- with a Cyrillic \u0415",
  good: "COMPONENT.ElementGroups = { BOTH = { 1, 2 }, LEFT = { 1 } }",
  causedBy: {},
  reportsCause: "odd-name",
  ignoresOddCharacters: true,
  *file({ source, includes, syntaxErrors }) {
    if (syntaxErrors.length > 0) return;
    for (const { at, odd } of [source, ...includes].flatMap((file) => [...oddWords(file)])) {
      const [first] = odd;
      const written = textOf(at);
      const isForeignName = !/[a-z]/i.test(written) && odd.every(({ kind }) => kind === "letter");
      if (!first || isForeignName) continue;
      const text = replaceOddCharacters(written, odd);
      yield {
        at,
        message: `the name ${quote(written)} holds ${nameOf(first)}`,
        help: remedyFor(first),
        fix: ONE_VALUE.test(text) ? { at, text } : undefined,
      };
    }
  },
};
