import type { Failure } from "../../base/result.js";
import { lineOf, type Span } from "../../diagnostics/source.js";
import { quote } from "../../base/text.js";
import { basename } from "../../files/paths.js";
import type { NameKind, Sighting } from "../../resolver/names/occurrence.js";

export type RefusalCause =
  | "no-name"
  | "component"
  | "undefined"
  | "built-in"
  | "library"
  | "outside"
  | "computed"
  | "missing-base"
  | "damage"
  | "illegal"
  | "collision"
  | "changes"
  | "limit";

/** Why a name is not renamed. */
export interface Refusal extends Failure {
  readonly cause: RefusalCause;
}

export type Refusable<T> = { ok: true; value: T } | Refusal;

export const refusal = (cause: RefusalCause, reason: string): Refusal => ({ ok: false, cause, reason });

export const nounOf = (kind: NameKind): string => (kind === "entry" ? "named entry" : kind);

export const described = ({ kind, name }: Sighting): string => `the ${nounOf(kind)} ${quote(name)}`;

export const lineAndFile = (at: Span): string => `line ${lineOf(at)} of ${basename(at.source.path)}`;
