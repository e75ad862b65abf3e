// The words in which the keys of a library file are described.
import type { ElementClass } from "../classes.js";

/** The types that hold no keys to describe. */
export type PlainType =
  | "anything"
  | "number"
  | "text"
  | "name"
  | "flag"
  | "false"
  | "vector"
  | "angle"
  | "colour"
  | "material"
  | "function"
  | "table";

/** What the keys of a map stand for. */
export type MapKey =
  | "body group"
  | "bone"
  | "channel"
  | "element"
  | "frame"
  | "group"
  | "label"
  | "mode"
  | "option"
  | "pattern"
  | "pose parameter"
  | "segment"
  | "sequence"
  | "state"
  | "sub-material"
  | "template"
  | "tone"
  | "Workshop id";

/** What a value names. The name index, completion and rename all read this from the schema. */
export type ReferenceKind =
  // Parts of a component.
  | "group"
  | "pattern"
  | "phase"
  | "segment"
  | "sequence"
  | "template"
  // States: any of the component's, one for a frame, one of the surrounding element or template, or one for a Proxy.
  | "state"
  | "frame state"
  | "own state"
  | "proxy state"
  // Strings of several names: a frame, a StateMap, and one state for each letter.
  | "frame words"
  | "state map words"
  | "state letters"
  // Channels and their modes.
  | "channel"
  | "mode"
  | "stock mode"
  | "virtual mode"
  // The library, and the named entries of a vehicle.
  | "car"
  | "component"
  | "input configuration"
  | "siren"
  | "sound profile"
  | "tone"
  | "entry"
  | "parent entry"
  // Parts of a model. The parent is the model to which an entry is fixed.
  | "animation"
  | "body group"
  | "body group option"
  | "bone"
  | "mesh"
  | "pose parameter"
  | "parent attachment"
  | "parent bone"
  // Photon 2's fixed words.
  | "bone activity"
  | "sound class"
  | "tone button";

/** The names that a value defines or refers to. */
interface NameFacts {
  /** What a string or a number in this place names. */
  readonly refersTo?: ReferenceKind;
  /** What single fields of a table in this place name, where the fields' own types cannot say. */
  readonly fieldsReferTo?: Readonly<Record<string, ReferenceKind>>;
  /** The value, or each key of a map, defines its name. Otherwise the name is defined elsewhere. */
  readonly isDefinition?: boolean;
  /** The value is a function whose first parameter is the component. */
  readonly receivesComponent?: boolean;
}

export type ValueType = NameFacts &
  (
    | { readonly is: PlainType }
    | { readonly is: "oneOf"; readonly values: readonly (string | number)[] }
    | { readonly is: "either"; readonly types: readonly ValueType[] }
    /** With `plural`, which names the items, one wrong item makes the whole list wrong. */
    | { readonly is: "list"; readonly item: ValueType; readonly plural?: string }
    /** `unkeyed` is the type of the values under numbers, where that differs from `value`. */
    | { readonly is: "map"; readonly by: MapKey; readonly value: ValueType; readonly unkeyed?: ValueType }
    | { readonly is: "record"; readonly shape: Shape }
    /** Its keys depend on the class of the template that it names. */
    | { readonly is: "element"; readonly shapes: Readonly<Record<ElementClass, Shape>> }
  );

/** Values of a wrong type that Photon 2 may get past: false, a number in quotes, a number, or what has keys to look up. */
export type Coercion = "false" | "numeral" | "number" | "indexable";

/** What Photon 2 does about a mistake. */
export interface Consequence {
  /** It throws, hangs or logs an error. */
  readonly fails: boolean;
  /** What the player sees. */
  readonly inGame: string;
  /** The value works as its author meant. */
  readonly harmless?: boolean;
  /** The values that are spared it. */
  readonly unless?: readonly Coercion[];
}

/** About each value in a list or a map. */
export interface ItemFacts {
  /** What messages call one, as in "a tone". */
  readonly name: string;
  readonly ifWrong?: Consequence;
  readonly item?: ItemFacts;
}

export interface Key {
  readonly type: ValueType;
  /** One sentence, for a beginner. */
  readonly about: string;
  /** The type is not held against the value: the resolver or a rule of its own judges it, or any value will do. */
  readonly isLenient?: boolean;
  /** Its table is of no use without it. */
  readonly isRequired?: boolean;
  /** What leaving it out leads to. */
  readonly ifMissing?: Consequence;
  /** What a value of another type leads to, in it or among its items. Otherwise Photon 2 gets past such a value. */
  readonly ifWrong?: Consequence;
  /** Where its items differ from it in that. */
  readonly item?: ItemFacts;
  /** A right value, as Lua. */
  readonly example?: string;
  /** Photon 2 takes the value from this position in the table, and resets one that is written with the key. */
  readonly onlyAt?: 2 | 3;
}

export type Keys = Readonly<Record<string, Key>>;

/** A value that is written by its position. */
export interface Positional extends Key {
  /** The key that it stands for, or else what to call it. */
  readonly name: string;
}

/** One kind of table. */
export interface Shape {
  /** What the table is, as in "a 2D template". */
  readonly what: string;
  readonly keys: Keys;
  /** The first values without a key. */
  readonly inOrder?: readonly Positional[];
  /** Any further values without a key. */
  readonly items?: Key;
  /** The keys are the element classes. */
  readonly isByClass?: boolean;
  /** Old names and their replacements. */
  readonly renamed?: Readonly<Record<string, string>>;
  /** Keys that Photon 2 does not read here, each with what to do instead. */
  readonly ignored?: Readonly<Record<string, string>>;
}

export const key = (type: ValueType, about: string): Key => ({ type, about });
export const lenient = (type: ValueType, about: string): Key => ({ type, about, isLenient: true });
export const positional = (name: string, described: Key): Positional => ({ ...described, name });

export const failure = (inGame: string, ...unless: Coercion[]): Consequence => ({ fails: true, inGame, unless });
export const lapse = (inGame: string, ...unless: Coercion[]): Consequence => ({ fails: false, inGame, unless });
export const asMeant = (inGame: string): Consequence => ({ fails: false, inGame, harmless: true });

/** Adds what a value of another type leads to. */
export const strict = (described: Key, ifWrong: Consequence, item?: ItemFacts): Key => ({
  ...described,
  ifWrong,
  item,
});

/** Adds what leaving the key out leads to, which is also what a value of another type leads to. */
export const needed = (described: Key, consequence: Consequence, example: string): Key => ({
  ...described,
  ifMissing: consequence,
  ifWrong: consequence,
  example,
});

export const either = (...types: ValueType[]): ValueType => ({ is: "either", types });
export const oneOf = (...values: (string | number)[]): ValueType => ({ is: "oneOf", values });
export const listOf = (item: ValueType, plural?: string): ValueType => ({ is: "list", item, plural });
export const mapOf = (by: MapKey, value: ValueType): ValueType => ({ is: "map", by, value });
export const record = (shape: Shape): ValueType => ({ is: "record", shape });

export const anything: ValueType = { is: "anything" };
export const number: ValueType = { is: "number" };
export const text: ValueType = { is: "text" };
export const flag: ValueType = { is: "flag" };
export const off: ValueType = { is: "false" };
export const vector: ValueType = { is: "vector" };
export const angle: ValueType = { is: "angle" };
export const colour: ValueType = { is: "colour" };
export const material: ValueType = { is: "material" };
export const callback: ValueType = { is: "function" };
export const table: ValueType = { is: "table" };
export const nameOrNumber = either({ is: "name" }, number);

/** A value that names something. */
export const reference = (refersTo: ReferenceKind, type: ValueType = text): ValueType =>
  type.is === "either" ? either(...type.types.map((inner) => reference(refersTo, inner))) : { ...type, refersTo };

/** A table in which the given fields name something. */
export const withReferences = (type: ValueType, fieldsReferTo: Record<string, ReferenceKind>): ValueType => ({
  ...type,
  fieldsReferTo,
});

/** A map whose keys define names, or a reference whose value does. */
export const defining = (type: ValueType): ValueType => ({ ...type, isDefinition: true });

/** Gives each of the names one value. */
export const each = <Name extends string, T>(names: readonly Name[], valueOf: (name: Name) => T): Record<Name, T> =>
  Object.fromEntries(names.map((name) => [name, valueOf(name)])) as Record<Name, T>;

/** An author's word may be "constructor", which every object has. */
export const ownValue = <T>(values: Readonly<Record<string, T>> | undefined, name: string): T | undefined =>
  values && Object.hasOwn(values, name) ? values[name] : undefined;
