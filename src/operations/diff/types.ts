// The result of `diff`, as plain data.
import type { Diagnostic } from "../../project/report.js";

/** A `material` is created by a Lua file. A `file` holds code or errors that belong to no single declaration. */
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

/** One reason for a change, at the line where it is written. */
export interface ChangeDetail {
  topic: ChangeTopic;
  message: string;
  /** Relative to the root of its side, with slashes. */
  file: string;
  line: number;
  /** "old" for something that was removed, since only the old side has its line. */
  side: "old" | "new";
  breaking: boolean;
}

/** A visible difference in some modes, each played alone. */
export interface PlaybackChange {
  modes: { channel: string; mode: string }[];
  elements: number[];
  message: string;
}

export interface LibraryChange extends ChangedName {
  change: "added" | "removed" | "changed";
  /** The file of the declaration, on the old side if it was removed. */
  file: string;
  line: number;
  /** Something is gone that other addons may name, such as a component, a sequence, a siren or a tone. */
  breaking: boolean;
  /** The causes in this declaration. Inherited causes are listed under the base that has them. */
  details: ChangeDetail[];
  /** Leaves out the playback changes that a base already reports. */
  playback: PlaybackChange[];
  /** The components from which this declaration inherits changes. */
  through: string[];
  /** The children and vehicles that its changes affect, or for a siren the vehicles that list it. */
  reaches: ChangedName[];
  /** Whether the declaration or one of its bases has errors, on each side. */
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

/** False for a declaration that changes only because a component that it uses does. @internal */
export const hasOwnCause = ({ through, details, newErrors, fixedErrors }: LibraryChange): boolean =>
  through.length === 0 || details.length + newErrors.length + fixedErrors.length > 0;
