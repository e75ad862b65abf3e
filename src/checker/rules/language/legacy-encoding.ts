import { isUtf8, SAVE_AS_UTF8 } from "../../../base/decode.js";
import { type Span, textOf } from "../../../base/source.js";
import { scan } from "../../../syntax/dialect.js";
import type { Rule } from "../../rule.js";

/** The first string in a stretch of code that is not UTF-8. */
export function firstGarbledString(code: Span): Span | undefined {
  const text = textOf(code);
  let found: Span | undefined;
  if (isUtf8(text)) return found;
  scan(text, (kind, start, end) => {
    if (kind === "string" && !found && !isUtf8(text.slice(start, end)))
      found = code.source.span(code.start + start, code.start + end);
  });
  return found;
}

export const legacyEncoding: Rule = {
  name: "legacy-encoding",
  level: "warning",
  summary: "A string holds text that is not saved as UTF-8.",
  details: `Garry's Mod reads text as UTF-8. Older editors save it as "ANSI", which is Windows-1252, Windows-1251,
    Shift JIS, GBK, Big5 or EUC-KR, depending on the language of Windows. A file is reported once, and not at all
    when only its comments are affected. JSON cannot hold such a string, so build refuses to write it as JSON.`,
  inGame: "the text is garbled",
  bad: 'COMPONENT.Title = "Gyrophare doré" -- saved as Windows-1252',
  good: 'COMPONENT.Title = "Gyrophare doré" -- saved as UTF-8',
  causedBy: {},
  ignoresOddCharacters: true,
  *file({ source, includes, syntaxErrors }) {
    if (syntaxErrors.length > 0) return;
    for (const file of [source, ...includes]) {
      const at = firstGarbledString(file.span(0, file.text.length));
      if (at) yield { at, message: "this file is not saved as UTF-8, so this text is garbled", help: SAVE_AS_UTF8 };
    }
  },
};
