// Problems that several rules report in the same words.
import type { Span } from "../base/source.js";
import { quote } from "../base/text.js";
import type { Problem } from "../diagnostics/problem.js";
import { suggest } from "../diagnostics/suggest.js";
import type { Name } from "../resolver/component.js";

/** Reports a name that is not among the known ones, and suggests the nearest or lists them under `plural`. */
export const noSuch = (noun: string, { name, at }: Name, known: Iterable<string>, plural = `${noun}s`): Problem => ({
  at,
  message: `there is no ${noun} ${quote(name)}`,
  ...suggest(name, known, plural, at),
});

export const unused = (at: Span, message: string): Problem => ({ at, message, help: "use it or remove it" });
