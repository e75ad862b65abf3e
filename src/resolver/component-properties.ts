// Typed views of the keys of a component, its segments and its sequences. `Component` holds what Photon 2 compiles from
// them.
import type { Xyz } from "../geometry/geometry.js";
import { asString, asTable, toText } from "../lua/values.js";
import type { Component, Segment, Sequence } from "./component.js";
import { asEntries, asNameOrIndex, asWritten, defineView } from "./property.js";
import { angleSetting } from "./settings.js";

const COMPONENT_KEYS = {
  Base: toText,
  Bones: asTable,
  Class: toText,
  DefineOptions: asTable,
  ElementGroups: asTable,
  Elements: asTable,
  ElementStates: asEntries,
  InputPriorities: asEntries,
  Options: asEntries,
  /** Has a value only for a named phase. A phase in degrees is in `Binding.phase`. */
  Phase: asString,
  Siren: asNameOrIndex,
  StateMap: asWritten,
  States: asTable,
  VirtualOutputs: asTable,
};

/** A component's keys after inheritance, features and options. */
export const componentProperties = defineView(COMPONENT_KEYS, ({ data }: Component, key) => data.lookup(key));

/** The keys that a component's own file or entry sets. */
export const declaredProperties = defineView(COMPONENT_KEYS, ({ declaration }: Component, key) =>
  declaration.table.field(key),
);

/** The angles at which Photon 2's component browser shows the component. */
export const previewAnglesOf = ({ data }: Component): Xyz | undefined =>
  angleSetting(asTable(data.lookup("Preview")?.value)?.lookup("Angles"))?.value;

/** Whether a vehicle's entry, or an entry that it inherits from, sets Bones, which replace its component's. */
export const entryReplacesBones = ({ declaration }: Component): boolean =>
  declaration.lineage?.some((table) => table.field("Bones")) ?? false;

export const sequenceProperties = defineView({ VariableFrameDuration: asTable }, ({ table }: Sequence, key) =>
  table?.lookup(key),
);

export const segmentProperties = defineView(
  { Frames: asTable, Sequences: asTable, InputPriorities: asEntries },
  ({ table }: Segment, key) => table?.lookup(key),
);
