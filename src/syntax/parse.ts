// The entry point for parsing: a Lua file to a syntax tree, with its errors explained and repaired where possible.
import { LimitError, LIMITS } from "../base/limits.js";
import type { Source } from "../base/source.js";
import { count } from "../base/text.js";
import { compilerLimitError } from "./compiler-limits.js";
import { foreignFormat } from "./pasted-text.js";
import { type Parsed, recover } from "./recovery.js";
import { strictParse } from "./strict-parse.js";

export function parse(source: Source): Parsed {
  if (source.text.length > LIMITS.fileBytes) {
    throw new LimitError(`this file is larger than ${count(LIMITS.fileBytes, "byte")}`);
  }
  const format = foreignFormat(source);
  if (format) return { body: undefined, errors: [format], damage: [] };
  const outcome = strictParse(source.text);
  const parsed = Array.isArray(outcome) ? { body: outcome, errors: [], damage: [] } : recover(source, outcome);
  const limitError = parsed.body && compilerLimitError(source, parsed.body);
  return limitError ? { ...parsed, body: undefined, errors: [...parsed.errors, limitError] } : parsed;
}
