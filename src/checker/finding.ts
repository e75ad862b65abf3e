import type { Problem, Severity } from "../diagnostics/finding.js";
import { placeKey, type Span } from "../diagnostics/source.js";
import type { LuaTable } from "../lua/table.js";
import type { Rule } from "./rule.js";

export interface Finding extends Problem {
  rule: Rule;
  /** Where it shows, when it is reported at the child that causes it. */
  shownAt?: Span;
  /** The vehicle's entry that it was found in, then those that this one inherits from. */
  lineage?: readonly LuaTable[];
}

/** Equal for repeats of one mistake. A helper function or a loop can make different mistakes at one place. */
export const mistakeKey = (at: Span, message: string): string => `${placeKey(at)}\0${message}`;

/** A finding that counts, at the level that the configuration gives it. */
export interface Rated extends Finding {
  severity: Severity;
}
