// The public documentation of a rule. It is kept out of rule.ts so that the package's types need no internal ones.

export type Level = "error" | "warning" | "note" | "off";

export interface Documentation {
  /** A rule is named after the mistake that it finds. */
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
