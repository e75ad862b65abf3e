import { type Problem, type Severity, adviceOf } from "../diagnostics/problem.js";
import { placeKey, type Span } from "../base/source.js";
import type { LuaTable } from "../lua/table.js";
import type { Rule } from "./rule.js";

/** A problem together with the rule that reports it. */
export interface Finding extends Problem {
  rule: Rule;
  /** For a finding that was moved to the child component that causes it: its original place in the base. */
  shownAt?: Span;
  /** The vehicle entry in which the problem was found, then the entries that it inherits from. */
  lineage?: readonly LuaTable[];
}

/** A key for repeats of one mistake. A helper function or a loop can make different mistakes at one place. */
export const mistakeKey = (at: Span, message: string): string => `${placeKey(at)}\0${message}`;

/** Moves an effect to the place of its cause, with the cause's advice. `reason` names the cause in the message. */
export const atCause = (effect: Finding, cause: Finding, reason = cause.message): Finding => ({
  ...effect,
  ...adviceOf(cause),
  at: cause.at,
  message: `${reason}, so ${effect.message}`,
});

/** A finding that is neither turned off nor suppressed, with the severity that the configuration gives it. */
export interface ReportedFinding extends Finding {
  severity: Severity;
}
