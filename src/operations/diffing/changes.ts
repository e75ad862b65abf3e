// What a comparison reports, as plain data.
import type { Diagnostic } from "../../project/report.js";

/** A `material` is one that a file makes. A `file` holds code or errors that belong to no single declaration. */
export type ChangedKind =
  | "component"
  | "vehicle"
  | "siren"
  | "command"
  | "schema"
  | "interactionSound"
  | "inputConfiguration"
  | "material"
  | "file";

export interface ChangedName {
  kind: ChangedKind;
  name: string;
}

export type ChangeTopic = "lamps" | "requirements" | "patterns" | "inputs" | "equipment" | "sirens" | "other";

/** One cause, at the line where it is written. */
export interface ChangeDetail {
  topic: ChangeTopic;
  message: string;
  /** From the root of its side, with slashes. */
  file: string;
  line: number;
  /** What is gone has its line on the old side. */
  side: "old" | "new";
  breaking: boolean;
}

/** How some modes, each played alone, look different. */
export interface PlaybackChange {
  modes: { channel: string; mode: string }[];
  elements: number[];
  message: string;
}

export interface LibraryChange extends ChangedName {
  change: "added" | "removed" | "changed";
  /** Where it is declared: on the old side if it is removed. */
  file: string;
  line: number;
  /** Something is gone that other addons may name, such as a component, a sequence, a siren or a tone. */
  breaking: boolean;
  /** Its own causes. Those that it inherits are stated where they are written. */
  details: ChangeDetail[];
  /** Without what its base says already. */
  playback: PlaybackChange[];
  /** The components whose changes reach it. */
  through: string[];
  /** What its own changes reach: children and vehicles, or for a siren the vehicles that list it. */
  reaches: ChangedName[];
  /** Whether it has errors on each side, its bases' included. */
  hasErrors: { old: boolean; new: boolean };
  newErrors: Diagnostic[];
  fixedErrors: Diagnostic[];
}

export interface LibraryDiff {
  format: 1;
  /** The names of the two sides. */
  old: string;
  new: string;
  changes: LibraryChange[];
  summary: Record<"added" | "removed" | "changed" | "breaking" | "newErrors" | "fixedErrors", number>;
}

/** @internal */
export const emptyChange = (
  { kind, name }: ChangedName,
  change: LibraryChange["change"],
  place: Pick<LibraryChange, "file" | "line">,
): LibraryChange => ({
  kind,
  name,
  change,
  ...place,
  breaking: false,
  details: [],
  playback: [],
  through: [],
  reaches: [],
  hasErrors: { old: false, new: false },
  newErrors: [],
  fixedErrors: [],
});

/** False for what is only reached by the change of another. @internal */
export const hasOwnCause = ({ through, details, newErrors, fixedErrors }: LibraryChange): boolean =>
  through.length === 0 || details.length + newErrors.length + fixedErrors.length > 0;
