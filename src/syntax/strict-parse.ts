// Runs luaparse once, without error recovery, and returns a tree or the first failure.
import luaparse from "luaparse";
import type { Expression, Statement } from "./ast.js";
import { translate } from "./dialect.js";
import { failureOf, type ParseFailure } from "./failure.js";

/** The identifier that a repair inserts for a value that cannot be read. No UTF-8 text contains these bytes. */
export const LOST = "\xff\xfe";

/** For a repaired text, `toWritten` maps its offsets back to the file. */
export function strictParse(text: string, toWritten?: (offset: number) => number): Statement[] | ParseFailure {
  const { code, toOriginal, faults } = translate(text);
  const [fault] = faults;
  const placed = new Set<Statement["range"]>();
  const moveBack = (created: object): void => {
    const node = created as Expression;
    const { range } = node;
    if (toOriginal) [range[0], range[1]] = [toOriginal(range[0]), toOriginal(range[1])];
    if (toWritten) placed.add(range);
    if (toWritten && node.type === "Identifier" && node.name === LOST) node.isLost = true;
  };
  try {
    // Strings stay undecoded: with a value, luaparse mistakes a string such as "end" for the keyword.
    const { body } = luaparse.parse(code, {
      luaVersion: "LuaJIT",
      // The type declarations of luaparse allow only false here.
      extendedIdentifiers: true as false,
      comments: false,
      ranges: true,
      ...((toOriginal ?? toWritten) && { onCreateNode: moveBack }),
    });
    if (fault) return fault;
    if (toWritten) for (const range of placed) [range[0], range[1]] = [toWritten(range[0]), toWritten(range[1])];
    return body as unknown as Statement[];
  } catch (error) {
    if (!(error instanceof SyntaxError)) {
      // luaparse throws a TypeError when the very first character is not Lua.
      if (error instanceof TypeError) return { kind: "unexpected", offset: Math.max(0, code.search(/\S/)) };
      throw error;
    }
    const index = "index" in error && typeof error.index === "number" ? error.index : 0;
    const offset = Math.min(toOriginal?.(index) ?? index, text.length);
    return fault && fault.offset <= offset ? fault : failureOf(error, offset);
  }
}
