// What users see of a rule. It stands apart from rule.ts so that the package's types need nothing of the compiler's.

export type Level = "error" | "warning" | "note" | "off";

export interface Documentation {
  /** Named after the mistake. */
  name: string;
  level: Level;
  summary: string;
  details: string;
  /** What the player sees, unless a finding says otherwise. */
  inGame?: string | undefined;
  /** Lines of a file with the mistake, and the same lines without it. */
  bad: string;
  good: string;
}
