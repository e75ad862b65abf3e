// The result of a request for an edit that photonc declines to make.
import type { Failure } from "../base/result.js";
import type { Span } from "../base/source.js";

/** What the dry run of an edit can reveal. */
export type SideEffect =
  /** A file gains an error or a warning. */
  | "new-finding"
  /** More changes than was asked for. */
  | "other-change"
  /** Code that runs only in the game may read what changes. */
  | "read-later"
  /** No dry run could be made, so the edit is not known to be safe. */
  | "untried";

export type RefusalCause =
  | SideEffect
  /** No name of Photon's stands at the cursor. */
  | "no-name"
  /** Other addons may use a component's name. */
  | "component"
  /** The name is used but never defined. */
  | "undefined"
  /** Photon 2 defines the name. */
  | "built-in"
  /** The edit would reach into a library. */
  | "library"
  /** The edit would reach a file that is ignored or not in the workspace. */
  | "outside"
  /** The value is computed, so it has no text to change. */
  | "computed"
  /** A base that may be affected was not found. */
  | "missing-base"
  /** An error keeps an affected file from being read in full. */
  | "damage"
  /** Photon 2 could not read the new name. */
  | "illegal"
  /** The new name is taken. */
  | "collision"
  /** Checking the edit passed one of photonc's limits. */
  | "limit"
  /** The request is malformed, or asks for a value that Photon 2 does not accept. */
  | "invalid"
  /** The request names an entry, an option or a component that does not exist. */
  | "not-found"
  /** The entry has no model, so it has no place. */
  | "virtual"
  /** Something else relies on the text that would change. */
  | "shared"
  /** The edit depends on a model that is not installed. */
  | "missing-model"
  /** The file changed after it was read. */
  | "changed"
  /** The file is read-only, or the system refused to write it. */
  | "unwritable";

/** Code branches on `cause`, and `reason` is for the author. */
export interface Refusal<Cause extends RefusalCause = RefusalCause> extends Failure {
  readonly cause: Cause;
  /** The text that stands in the way. */
  readonly at?: Span;
}

export type Refusable<T> = { ok: true; value: T } | Refusal;

export function refusal<Cause extends RefusalCause>(cause: Cause, reason: string, at?: Span): Refusal<Cause> {
  return { ok: false, cause, reason, ...(at && { at }) };
}
