// Converts fields to typed values. A value of a wrong type reads as absent, and the rule wrong-type reports it.
import type { Xyz } from "../geometry/geometry.js";
import { GameValue, gameName } from "../lua/game-value.js";
import { type Field, keyPlace } from "../lua/table.js";
import { asString, asTable, isAngle, isTruthy, isVector, toNumber, toText } from "../lua/values.js";
import { type Rgb, rgbOf } from "../loader/colors.js";
import { sourceImageOf } from "../loader/materials.js";
import { asNameOrIndex, type Conversion, type Property } from "./property.js";

/** A property whose value has the right type. */
export interface Setting<Type> extends Property<Type> {
  readonly value: Type;
}

/** How a part of a model is picked: by its name, or by its number from 0. */
export type NameOrIndex = string | number;

export interface MaterialName {
  /** A material that is made in the game starts with "!". */
  readonly name: string;
  /** The image file that the material is made from. */
  readonly picture: string | undefined;
}

export type Rgba = [...Rgb, number];

const settingOf =
  <Type>(convert: Conversion<Type>) =>
  (field: Field | undefined): Setting<Type> | undefined => {
    const value = field && convert(field.value);
    return field && value !== undefined ? { value, at: field.at, field } : undefined;
  };

export const textSetting = settingOf(toText);
/** A name that Photon 2 uses as a table key, so a number is not accepted as text. */
export const nameSetting = settingOf((value) => (typeof value === "number" ? undefined : toText(value)));
export const stringSetting = settingOf(asString);
export const numberSetting = settingOf((value) => (typeof value === "number" ? value : undefined));
export const flagSetting = settingOf<boolean>(isTruthy);
export const vectorSetting = settingOf((value) => (isVector(value) ? value.xyz : undefined));
export const angleSetting = settingOf((value) => (isAngle(value) ? value.xyz : undefined));

export const nameOrIndexSetting = settingOf<NameOrIndex>(asNameOrIndex);

export const scaleSetting = settingOf<number | Xyz>((value) =>
  typeof value === "number" ? value : isVector(value) ? value.xyz : undefined,
);

export const colorSetting = settingOf<Rgba>((value) => {
  const rgb = rgbOf(value);
  return rgb && [...rgb, toNumber(asTable(value)?.get("a")) ?? 255];
});

/** The render modes that do not blend, by the game's name and by number. */
const RENDER_MODES = new Map<string | number, "opaque" | "hidden">([
  ["RENDERMODE_NORMAL", "opaque"],
  [0, "opaque"],
  ["RENDERMODE_ENVIROMENTAL", "hidden"],
  ["RENDERMODE_ENVIRONMENTAL", "hidden"],
  [6, "hidden"],
  ["RENDERMODE_NONE", "hidden"],
  [10, "hidden"],
]);

export const renderModeSetting = settingOf<"opaque" | "blended" | "hidden">((value) => {
  const mode = value instanceof GameValue ? gameName(value) : toNumber(value);
  return mode === undefined ? undefined : (RENDER_MODES.get(mode) ?? "blended");
});

export const materialSetting = settingOf<MaterialName>((value) => {
  const name = typeof value === "number" ? undefined : toText(value);
  return name === undefined ? undefined : { name, picture: sourceImageOf(value) };
});

/** A field whose value is the key of `field`, for tables whose keys the author chooses. */
export const keyAsField = (field: Field): Field => ({ ...field, value: field.key, at: keyPlace(field) });
