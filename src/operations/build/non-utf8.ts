// Finds strings that are not valid UTF-8. JSON cannot hold them, so `build --format json` refuses their declaration.
import type { Finding } from "../../checker/finding.js";
import { firstGarbledString, legacyEncoding } from "../../checker/rules/language/legacy-encoding.js";
import { isUtf8, SAVE_AS_UTF8 } from "../../base/decode.js";
import { type Span, textOf } from "../../base/source.js";
import { GameValue } from "../../lua/game-value.js";
import { spanOf } from "../../lua/machine.js";
import { LuaTable } from "../../lua/table.js";
import { Closure } from "../../lua/values.js";
import type { Unit } from "../../project/analysis.js";

/** The span of the first invalid string among a unit's keys, values and functions. */
function firstNonUtf8In({ declaration, checked, vehicle }: Unit): Span | undefined {
  const roots = [
    declaration.name,
    ...(vehicle ? [declaration.table] : []),
    ...checked.map(({ component }) => component.data),
  ];
  const waiting = roots.map((value): [unknown, Span] => [value, declaration.at]);
  const seen = new Set<unknown>();
  for (const [value, at] of waiting) {
    if (seen.has(value)) continue;
    seen.add(value);
    if (typeof value === "string" && !isUtf8(value)) return at;
    if (value instanceof Closure) {
      const found = firstGarbledString(spanOf(value, value.node));
      if (found) return found;
    } else if (value instanceof GameValue) {
      for (const part of [value.text, ...Object.values(value.origin).flat()]) waiting.push([part, value.at]);
    } else if (value instanceof LuaTable) {
      for (const field of value.fields()) waiting.push([field.key, field.keyAt ?? field.at], [field.value, field.at]);
      waiting.push([value.meta?.get("__index"), at]);
    }
  }
  return undefined;
}

/** The error for a component or a vehicle that has such a string. */
export function nonUtf8Finding(unit: Unit): Finding | undefined {
  const at = firstNonUtf8In(unit);
  if (!at) return undefined;
  const isSavedWrong = !isUtf8(textOf(at)) || firstGarbledString(at.source.span(0, at.source.text.length));
  return {
    rule: legacyEncoding,
    at,
    message: "this text is not UTF-8, and JSON can hold no other",
    help: isSavedWrong
      ? `save the file as UTF-8: ${SAVE_AS_UTF8}`
      : "write the characters themselves in a file that is saved as UTF-8, and not their bytes. --format lua keeps any bytes",
  };
}
