// Turns luaparse's error messages into tagged failures. No other code reads their wording.

/** Mistakes that the game refuses and luaparse would accept. */
export type DialectFault = "open-comment" | "leading-comma" | "malformed-number";

type Cause =
  | { kind: DialectFault | "open-string" | "bad-escape" | "no-loop" | "ambiguous-call" | "unexpected" }
  | { kind: "open-long-bracket"; line: number }
  /** `wanted` is a token, or `<name>` or `<expression>`. */
  | { kind: "expected"; wanted: string }
  /** `text` is only for showing. */
  | { kind: "other"; text: string };

export type ParseFailure = Cause & { offset: number };

const PLAIN_CAUSES = [
  [/^unfinished string/, "open-string"],
  [/^(?:decimal escape|invalid escape|hexadecimal digit|UTF-8 value|missing '[{}]')/, "bad-escape"],
  [/^malformed number/, "malformed-number"],
  [/^no loop/, "no-loop"],
  [/^ambiguous/, "ambiguous-call"],
  [/^unexpected/, "unexpected"],
] as const;

export function failureOf({ message }: SyntaxError, offset: number): ParseFailure {
  const text = message.replace(/^\[\d+:\d+\] /, "");
  const kind = PLAIN_CAUSES.find(([wording]) => wording.test(text))?.[1];
  if (kind) return { kind, offset };
  const line = /^unfinished long \w+ \(starting at line (\d+)/.exec(text)?.[1];
  if (line) return { kind: "open-long-bracket", line: Number(line), offset };
  const [, token, category] = /^(?:'(\S+)'|(<\w+>)) expected/.exec(text) ?? [];
  const wanted = token ?? category;
  return wanted ? { kind: "expected", wanted, offset } : { kind: "other", text, offset };
}

export const expects = (failure: ParseFailure, ...tokens: string[]): boolean =>
  failure.kind === "expected" && tokens.includes(failure.wanted);
