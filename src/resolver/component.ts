// A component as Photon 2 compiles it. Names that lead nowhere stay visible here, for the rules to report.
import type { Problem } from "../diagnostics/finding.js";
import type { Located } from "../diagnostics/source.js";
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

/** Something that stops Photon 2 before there is anything typed to hold it. */
export interface Fault extends Problem {
  kind: "structure" | "feature" | "option" | "no-inherit" | "shared-table";
  /** It is the reason why the component is only partly known. */
  hidesRest?: boolean;
}

export interface Component {
  readonly declaration: Declaration;
  readonly name: string;
  readonly title: string | undefined;
  readonly base: Component | undefined;
  /** Its table merged with its bases: what a child inherits. */
  readonly inherited: LuaTable;
  /** That table with features and options applied. */
  readonly data: LuaTable;
  readonly model: Name | undefined;
  /** It has no entity of its own, and works on the vehicle's. */
  readonly isVirtual: boolean;
  readonly parts: Parts;
  readonly groups: ReadonlyMap<string, Group>;
  readonly stateMap: StateMap;
  readonly segments: ReadonlyMap<string, Segment>;
  readonly inputs: Inputs;
  /** Lists of its own that are shorter than the inherited ones, whose tails therefore stay. */
  readonly tails: readonly Tail[];
  readonly faults: readonly Fault[];
  /** A base or a whole section is missing, so that references cannot be checked. */
  readonly isPartial: boolean;
  /** Something in it, or in a base, that only the game has. */
  readonly gameDependency: GameDependency | undefined;
}

export interface Tail {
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
  /** Templates whose name an earlier class has taken. */
  readonly duplicates: readonly Template[];
  readonly faults: readonly Fault[];
}

export interface Template extends Name {
  /** Absent when it stands under a name that is no class. */
  readonly className: ElementClass | undefined;
  readonly table: LuaTable;
  readonly states: StateScope | undefined;
}

export interface Element extends Located {
  readonly index: number;
  /** Its table as written, after inheritance. */
  readonly written: LuaTable;
  /** Its table after options. */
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
  /** Absent when it is not a table. */
  readonly members: readonly Field[] | undefined;
  /** The members that are numbers. */
  readonly elements: readonly number[];
  /** A nil stands among its members. */
  readonly hasHole: boolean;
  /** Photon 2 counts past that nil, and so reaches it. */
  readonly reachesHole: boolean;
}

/** What a slot holds. */
export interface SlotState {
  readonly state: string;
  readonly place: Located;
  /** What the slot holds instead of a name. `state` then describes it. */
  readonly misfit?: Value;
}

export type Slots = ReadonlyMap<Value, SlotState>;

/** A word of a StateMap that names elements, or an entry of a StateMap table. */
export interface MapTarget {
  readonly target: number | string;
  readonly place: Located;
  readonly slots: Slots | undefined;
  /** Which of two joined strings it is in. */
  readonly piece: number;
}

export interface StateMap {
  readonly isWritten: boolean;
  readonly byElement: ReadonlyMap<number, Slots>;
  /** `States`, which fills what the map leaves out. */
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
  /** Absent for a frame 0 that Photon 2 works out. */
  readonly written: Value;
  readonly items: readonly FrameItem[];
  /** The item that decides each element's state. Frame 0 is not laid under it here. */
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
  /** Degrees of the sequence's length by which it is shifted. */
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
  /** The segments that an input names, which are the only ones that Photon 2 compiles, and what they play. */
  readonly played: ReadonlyMap<Segment, ReadonlySet<Sequence>>;
  /** Whether `Phase` changed any binding. */
  readonly phaseApplies: boolean;
}
