// The shape of what a check reports. It is plain data, and the JSON format is this without `edit` and `excerpt`.
import type { Kind } from "../photon/kinds.js";

/** The keys of the summary that are there only when they are above 0. */
export const OTHER_KINDS = {
  sirens: "Siren",
  commands: "Command",
  inputConfigurations: "InputConfiguration",
  interactionSounds: "InteractionSound",
  schemas: "Schema",
} as const satisfies Record<string, Kind>;

/** Lines and columns start at 1, columns count UTF-16 units, and the end lies just past the last character. */
export interface Place {
  /** Relative to the current folder, with slashes. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Replaces the text at a place with `text`. */
export interface TextEdit extends Place {
  text: string;
}

/** A finding as it is reported to users and to programs. */
export interface Diagnostic extends Place {
  severity: "error" | "warning" | "note";
  rule: string;
  message: string;
  help?: string | undefined;
  /** What the player sees. */
  inGame?: string | undefined;
  related?: (Place & { message: string })[] | undefined;
  /** Whether --fix corrects the problem. */
  fixable?: true | undefined;
  /** The edit of --fix, or else the one that the help proposes. */
  edit?: TextEdit | undefined;
  /** The text of the line on which the finding starts. */
  excerpt: string;
}

export interface Report {
  format: 1;
  diagnostics: Diagnostic[];
  summary: Record<"files" | "components" | "vehicles" | "errors" | "warnings" | "notes", number> &
    Partial<Record<keyof typeof OTHER_KINDS, number>>;
  /** How many findings the summary counts and `diagnostics` leaves out, because their files have too many. */
  omitted?: number;
  /** The baselines that the files were checked under, if any. */
  baselines?: {
    file: string;
    /** How many findings the baseline keeps out of this report. */
    accepted: number;
    /** The baseline's entries that no longer match any finding. */
    stale: { file: string; rule: string; message: string }[];
  }[];
}
