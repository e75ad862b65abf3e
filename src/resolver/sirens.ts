// Sirens, as their files define them, as vehicles list them and as components pick them.
import { memoized } from "../base/budget.js";
import type { Located } from "../base/source.js";
import { isUnknown } from "../lua/game-value.js";
import { type Field, LuaTable } from "../lua/table.js";
import { asTable } from "../lua/values.js";
import type { Declaration } from "../loader/library-file.js";
import { componentProperties } from "./component-properties.js";
import type { Component, Name } from "./component.js";
import { fieldsOf, firstOf, keyName, stringName } from "./reader.js";

/** A tone of a custom siren. Its name is written as "siren/tone", and `button` is its key, such as T1. */
export interface Tone extends Name {
  readonly button: Name;
}

export type VehicleSiren =
  | (Name & { readonly kind: "named" })
  | (Located & { readonly kind: "custom"; readonly tones: readonly Tone[] })
  /** "unknown" is a value that only the game has, and "invalid" is a value of a wrong type. */
  | (Located & { readonly kind: "unknown" | "invalid" });

function readSiren({ value, at }: Field): VehicleSiren {
  if (typeof value === "string") return { kind: "named", name: value, at };
  if (!(value instanceof LuaTable)) return { kind: isUnknown(value) ? "unknown" : "invalid", at };
  const tones = value.fields().flatMap((field) => {
    const name = stringName(field);
    return name ? { ...name, button: keyName(field) } : [];
  });
  return { kind: "custom", tones, at };
}

/** A vehicle's Siren is a list or one name. Photon 2 ignores anything else, and a list without a first item. */
export function readSirens(field: Field | undefined): VehicleSiren[] {
  if (field?.value instanceof LuaTable)
    return field.value.items().length > 0 ? field.value.fields().map(readSiren) : [];
  return field ? [readSiren(field)].filter(({ kind }) => kind !== "invalid") : [];
}

/** A sound under its key in the siren's file. */
export interface SirenSound extends Name {
  readonly file: Name | undefined;
  /** The button that the sound's Default names. */
  readonly button: Name | undefined;
  readonly label: Name | undefined;
  readonly icon: Name | undefined;
}

export interface Siren {
  readonly declaration: Declaration;
  readonly make: Name | undefined;
  readonly model: Name | undefined;
  readonly author: Name | undefined;
  readonly sounds: readonly SirenSound[];
  /** The siren has a Tones table, so the Default of each sound is ignored. */
  readonly listsTones: boolean;
  /** The sound that each button plays. */
  readonly tones: readonly { readonly button: Name; readonly sound: SirenSound }[];
}

function readSound(field: Field): SirenSound {
  const read = (key: string): Name | undefined => stringName(asTable(field.value)?.lookup(key));
  return { ...keyName(field), file: read("Sound"), button: read("Default"), label: read("Label"), icon: read("Icon") };
}

export const resolveSiren = memoized((declaration: Declaration): Siren => {
  const { table } = declaration;
  const sounds = fieldsOf(table.lookup("Sounds")).map(readSound);
  const listed = firstOf(table, "Tones");
  return {
    declaration,
    make: stringName(table.lookup("Make")),
    model: stringName(table.lookup("Model")),
    author: stringName(table.lookup("Author")),
    sounds,
    listsTones: listed !== undefined,
    tones: listed
      ? fieldsOf(listed).map((field) => ({ button: keyName(field), sound: readSound(field) }))
      : sounds.flatMap((sound) => (sound.button ? { button: sound.button, sound } : [])),
  };
});

/** The siren that a component names itself, leaving its bases aside. */
export const ownSirenOf = ({ declaration }: Component): Name | undefined =>
  stringName(declaration.table.field("Siren"));

/** Which of the vehicle's sirens a speaker plays, counted from 1. */
export function sirenNumberOf(component: Component): number | undefined {
  const { Class, Siren } = componentProperties(component);
  return Class?.value === "Siren" && typeof Siren?.value === "number" ? Siren.value : undefined;
}
