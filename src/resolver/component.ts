// The types of a component as Photon 2 compiles it. References that do not resolve are kept, so that rules can report
// them.
import type { Problem } from "../diagnostics/problem.js";
import type { Located } from "../base/source.js";
import type { Xyz } from "../geometry/geometry.js";
import type { Word } from "../lua/literals.js";
import type { GameDependency } from "../lua/run-log.js";
import type { Field, LuaTable } from "../lua/table.js";
import type { Value } from "../lua/values.js";
import type { Declaration } from "../loader/library-file.js";
import type { BuiltinState, ElementClass } from "../photon/classes.js";

/** A name and where it was written. */
export interface Name extends Located {
  readonly name: string;
}

/** A problem found while resolving, such as a table of the wrong shape, which the typed result cannot represent. */
export interface Fault extends Problem {
  kind: "structure" | "feature" | "option" | "no-inherit" | "shared-table";
  /** This fault is the reason why the component is partial. */
  causesPartial?: boolean;
}

export interface Component {
  readonly declaration: Declaration;
  readonly name: string;
  readonly title: string | undefined;
  readonly base: Component | undefined;
  /** The component's table merged with those of its bases. A child inherits from this table. */
  readonly inherited: LuaTable;
  /** `inherited` with features and options applied. */
  readonly data: LuaTable;
  readonly model: Name | undefined;
  /** The component has no entity of its own, and works on the vehicle's. */
  readonly isVirtual: boolean;
  readonly parts: Parts;
  readonly groups: ReadonlyMap<string, Group>;
  readonly stateMap: StateMap;
  readonly segments: ReadonlyMap<string, Segment>;
  readonly inputs: Inputs;
  /** The component's lists that are shorter than its base's, so that the base's extra items remain. */
  readonly tails: readonly InheritedTail[];
  readonly faults: readonly Fault[];
  /** A base or a whole section is missing, so that references cannot be checked. */
  readonly isPartial: boolean;
  /** A value in the component, or in a base, that only the running game can supply. */
  readonly gameDependency: GameDependency | undefined;
}

/** A child's list that is shorter than its base's. Photon 2 merges lists by index, so the base's last items remain. */
export interface InheritedTail {
  /** The keys that lead to the list. */
  path: Value[];
  own: LuaTable;
  inherited: LuaTable;
}

/** The templates, the elements, and the states that they can show. */
export interface Parts {
  readonly templates: ReadonlyMap<string, Template>;
  readonly elements: ReadonlyMap<number, Element>;
  /** Every state that the component defines, at any level. */
  readonly states: readonly State[];
  /** The keys of `Templates` and `ElementStates`. */
  readonly classNames: readonly Name[];
  /** Templates whose name is already taken by a template of an earlier class. */
  readonly duplicates: readonly Template[];
  readonly faults: readonly Fault[];
}

export interface Template extends Name {
  /** Absent when the template is listed under a name that is not an element class. */
  readonly className: ElementClass | undefined;
  readonly table: LuaTable;
  readonly states: StateScope | undefined;
}

export interface Element extends Located {
  readonly index: number;
  /** The element's table as written, after inheritance. */
  readonly written: LuaTable;
  /** The element's table after options. */
  readonly table: LuaTable;
  readonly templateName: Name | undefined;
  readonly template: Template | undefined;
  readonly className: ElementClass | undefined;
  readonly states: StateScope | undefined;
  readonly position: Xyz | undefined;
  readonly angles: Xyz | undefined;
}

/** One level of states: an element's, a template's, the component's for a class, or a class's own. */
export interface StateScope {
  readonly className: ElementClass;
  readonly own: Map<Value, State>;
  readonly outer: StateScope | undefined;
}

export interface State {
  readonly name: string;
  readonly scope: StateScope;
  /** Absent for a built-in state and for one that stands for a slot. */
  readonly written?: Located & { table: LuaTable };
  readonly builtin?: BuiltinState;
  readonly inherit?: Field | undefined;
}

export interface Group extends Name {
  /** Absent when the group is not a table. */
  readonly members: readonly Field[] | undefined;
  /** The members that are numbers. */
  readonly elements: readonly number[];
  /** The list of members contains a nil. */
  readonly hasHole: boolean;
  /** Photon 2's `#` counts past that nil, so its loop reaches the nil. */
  readonly reachesHole: boolean;
}

/**
 * The state in a slot. A slot is a number that a frame writes in place of a state, and that each element maps to its
 * own state.
 */
export interface SlotState {
  readonly state: string;
  readonly place: Located;
  /** The slot's value when that is not a name. `state` is then a description of the value. */
  readonly invalidValue?: Value;
}

export type Slots = ReadonlyMap<Value, SlotState>;

/** A word of a StateMap that names elements, or an entry of a StateMap table. */
export interface MapTarget {
  readonly target: number | string;
  readonly place: Located;
  readonly slots: Slots | undefined;
  /** The index of the string that holds the word, when a base's StateMap and its child's are joined. */
  readonly piece: number;
}

export interface StateMap {
  readonly isWritten: boolean;
  readonly byElement: ReadonlyMap<number, Slots>;
  /** The slots of `States`, used where the map has none. */
  readonly defaults: Slots | undefined;
  readonly targets: readonly MapTarget[];
  /** Numbers in brackets that `States` lacks. Photon 2 checks only the first number of a map. */
  readonly missingSlots: readonly { slot: number; word: Word; isChecked: boolean }[];
  /** Words that start with a bracket and do not end with one. */
  readonly brokenBrackets: readonly Word[];
}

/** One word of a frame: an element or a group, and the state or slot that it gets. */
export interface FrameItem {
  readonly target: number | string;
  readonly state: number | string | undefined;
  readonly targetPlace: Located;
  readonly statePlace: Located;
}

export interface Frame extends Located {
  readonly index: number;
  /** Absent for a frame 0 that Photon 2 generates. */
  readonly written: Value;
  readonly items: readonly FrameItem[];
  /** The item that decides each element's state. Elements that only frame 0 sets are not included. */
  readonly elements: ReadonlyMap<number, FrameItem>;
  readonly brokenBrackets: readonly Word[];
}

export interface Sequence extends Name {
  readonly table: LuaTable | undefined;
  readonly steps: readonly Field[];
  readonly isRepeating: boolean;
  readonly frameDuration: number | undefined;
  readonly variableDuration: { slow: number; fast: number; rate: number } | undefined;
}

export interface Segment extends Name {
  readonly table: LuaTable | undefined;
  /** Frame 0 and those that follow it without a gap. Absent when the segment has no `Frames`. */
  readonly frames: readonly Frame[] | undefined;
  readonly framesAfterGap: readonly Field[];
  /** Absent when the segment has no `Sequences`. */
  readonly sequences: ReadonlyMap<string, Sequence> | undefined;
  readonly faults: readonly Fault[];
}

/** A segment and a sequence, as a mode or a pattern names them. */
export interface Reference {
  readonly segmentName: Name;
  /** The sequence's name without degrees. `at` holds the whole value. */
  readonly sequenceName: Name;
  readonly segment: Segment | undefined;
  readonly sequence: Sequence | undefined;
}

export interface Binding extends Reference {
  /** How far the sequence is shifted, where 360 is its whole length. */
  readonly phase: number | undefined;
  readonly order: number;
  /** False when the order follows from how Lua happens to walk the table. */
  readonly hasOrder: boolean;
  readonly pattern: string | undefined;
}

export interface Mode extends Name {
  readonly bindings: readonly Binding[];
  readonly patternNames: readonly Name[];
}

export interface Channel extends Name {
  readonly priority: number | undefined;
  readonly modes: readonly Mode[];
}

export interface VirtualMode extends Located {
  readonly mode: Name | undefined;
  readonly conditions: readonly (Name & { modes: readonly Name[] })[];
}

export interface Inputs {
  readonly channels: readonly Channel[];
  /** Absent when the component has no `Patterns`. */
  readonly patterns: ReadonlyMap<string, readonly Reference[]> | undefined;
  readonly virtualOutputs: readonly (Name & { modes: readonly VirtualMode[] })[];
  /** The segments that an input names, each with the sequences that it plays. Photon 2 compiles no other segment. */
  readonly played: ReadonlyMap<Segment, ReadonlySet<Sequence>>;
  /** Whether `Phase` changed any binding. */
  readonly phaseApplies: boolean;
}
