// Typed views of Lua tables. A view reads a key only when it is asked for it, so making one costs next to nothing.
import type { Located } from "../base/source.js";
import type { Field } from "../lua/table.js";
import { asTable, type Value } from "../lua/values.js";
import { NO_INHERIT } from "../photon/classes.js";

/** A key that is set, and the place where its value is written. */
export interface Property<Type> extends Located {
  /** Absent when something of another type is written. */
  readonly value: Type | undefined;
  /** The field as written, whatever its type. */
  readonly field: Field;
}

/** Turns a Lua value into a type, or into undefined when it is not of that type. */
export type Conversion<Type> = (value: Value) => Type | undefined;

/** Photon 2's keys for one kind of table, each with its type. */
export type Conversions = Readonly<Record<string, Conversion<unknown>>>;

export type Converted<Keys extends Conversions, Key extends keyof Keys> = NonNullable<ReturnType<Keys[Key]>>;

/** A table's properties, under Photon 2's own keys. A key that is not set gives undefined. */
export type PropertyView<Keys extends Conversions> = {
  readonly [Key in keyof Keys]: Property<Converted<Keys, Key>> | undefined;
};

export const property = <Type>(field: Field | undefined, convert: Conversion<Type>): Property<Type> | undefined =>
  field && { value: convert(field.value), at: field.at, field };

/** Returns a factory of objects that have a getter for each of `keys`. The getters call `read`. */
export function defineGetters<Source, Result>(
  keys: Conversions,
  read: (source: Source, key: string, convert: Conversion<unknown>) => unknown,
): (source: Source) => Result {
  class Getters {
    constructor(readonly source: Source) {}
  }
  for (const [key, convert] of Object.entries(keys)) {
    Object.defineProperty(Getters.prototype, key, {
      get(this: Getters): unknown {
        return read(this.source, key, convert);
      },
    });
  }
  return (source) => new Getters(source) as Result;
}

/** Returns a factory of typed views. `find` looks a key up where Photon 2 does. */
export const defineView = <Source, Keys extends Conversions>(
  keys: Keys,
  find: (source: Source, key: string) => Field | undefined,
): ((source: Source) => PropertyView<Keys>) =>
  defineGetters(keys, (source: Source, key, convert) => property(find(source, key), convert));

/** A bone, a body group or a sub-material is given by its name or by its number. */
export const asNameOrIndex: Conversion<string | number> = (value) =>
  typeof value === "string" || typeof value === "number" ? value : undefined;

/** Leaves a value unconverted, for a key that is checked elsewhere or only has to be present. */
export const asWritten = (value: Value): Value => value;

/** The fields of a table, without the mark that Photon2.NoInherit leaves. */
export const asEntries = (value: Value): Field[] | undefined =>
  asTable(value)
    ?.fields()
    .filter(({ key }) => key !== NO_INHERIT);
