// The types for one definition or use of a name, such as a group's or a segment's.
import type { Located } from "../../base/source.js";

/** A phase is the `B` of the sequence `FLASH:B`, and of `Phase = "B"`. An entry is a vehicle's entry with a Name. */
export type NameKind =
  "group" | "segment" | "sequence" | "phase" | "template" | "state" | "pattern" | "component" | "entry";

/**
 * How a name is written. For `string` and `identifier` the span is the name alone, without quotes. A `computed`
 * name has the span of the code that made it. A component that is named by its `file` has that of its declaration.
 */
export type NameSpelling = "string" | "identifier" | "computed" | "file";

/** A definition or a use of a name, before it is linked to the same name in other components. */
export interface RawOccurrence extends Located {
  readonly kind: NameKind;
  readonly name: string;
  /** The segment of a sequence, or the kind of equipment of an entry. */
  readonly within: string | undefined;
  readonly role: "definition" | "use";
  readonly spelling: NameSpelling;
}

export interface Occurrence extends RawOccurrence {
  /** Equal for all occurrences of one name, across inheritance. It holds no offsets, so edits do not change it. */
  readonly id: string;
  /** Photon 2 has a state of this name, even if the component also defines one. */
  readonly isBuiltIn: boolean;
}

/** Whether the name can be changed by replacing the text of its span. */
export const isWritten = ({ spelling }: RawOccurrence): boolean => spelling === "string" || spelling === "identifier";

/** A key that identifies a name within one component or vehicle. */
export const localKey = ({ kind, within, name }: RawOccurrence): string => JSON.stringify([kind, within, name]);
