// A tagged result, for reads that are expected to fail at times.

/** `reason` completes the sentence "cannot read FILE: ...". */
export interface Failure {
  ok: false;
  reason: string;
}

export type Result<T> = { ok: true; value: T } | Failure;

export const success = <T>(value: T): { ok: true; value: T } => ({ ok: true, value });
export const failure = (reason: string): Failure => ({ ok: false, reason });
export const valueOf = <T>(outcome: Result<T> | undefined): T | undefined => (outcome?.ok ? outcome.value : undefined);
