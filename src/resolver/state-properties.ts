// The properties of states: fades, colours, proxies and the motion of bones.
import type { Located } from "../base/source.js";
import type { Field, LuaTable } from "../lua/table.js";
import { asTable, isTruthy, toNumber, toText, type Value } from "../lua/values.js";
import { isBlendColor, type Rgb, rgbOf } from "../loader/colors.js";
import type { State } from "./component.js";
import { asWritten, type Converted, defineGetters, defineView, type PropertyView } from "./property.js";
import { lineageOf, stateField } from "./states.js";

/** An entry of an AngleOutputMap: from this angle on, a Bone element outputs this state. */
export interface AngleOutput {
  readonly angle: number | undefined;
  readonly state: Field | undefined;
}

export const asAngleOutputs = (value: Value): AngleOutput[] | undefined =>
  asTable(value)
    ?.items()
    .map((item) => ({ angle: toNumber(asTable(item.value)?.get(1)), state: asTable(item.value)?.field(2) }));

const PROXY_KEYS = { Type: toText, Key: toNumber, Value: toText };
const proxyView = defineView(PROXY_KEYS, (table: LuaTable, key) => table.field(key));

/** A state's Proxy, which makes the state show whichever state another element outputs. */
export interface StateProxy extends Located {
  readonly properties: PropertyView<typeof PROXY_KEYS>;
}

function asProxy(value: Value): StateProxy | undefined {
  const table = asTable(value);
  return table && { at: table.at, properties: proxyView(table) };
}

/** Keys that an element has too, as defaults for the states that leave them out. */
export const FADE_KEYS = { IntensityGainFactor: toNumber, IntensityLossFactor: toNumber };
export const MOTION_KEYS = { Activity: toText, Speed: toNumber, Direction: toNumber, SweepPause: toNumber };

export const POSE_KEYS = { Target: toNumber, GainSpeed: toNumber, LossSpeed: toNumber };

const STATE_KEYS = {
  ...POSE_KEYS,
  ...FADE_KEYS,
  ...MOTION_KEYS,
  AngleOutputMap: asAngleOutputs,
  Intensity: toNumber,
  Play: isTruthy,
  Proxy: asProxy,
  Sequence: asWritten,
  SuppressInheritanceFailure: isTruthy,
  SweepEnd: toNumber,
  SweepStart: toNumber,
};

/** A state's property after inheritance. `field` is absent when the value comes from a built-in state. */
export interface StateProperty<Type> {
  readonly value: Type | undefined;
  readonly field: Field | undefined;
}

export type StateProperties = {
  readonly [Key in keyof typeof STATE_KEYS]: StateProperty<Converted<typeof STATE_KEYS, Key>> | undefined;
};

/** A state's own properties, and those of the states that it inherits from where it has none. */
export const stateProperties = defineGetters<State, StateProperties>(STATE_KEYS, (state, key, convert) => {
  const field = stateField(state, key);
  const value = field?.value ?? lineageOf(state)?.at(-1)?.builtin?.[key];
  return value === undefined ? undefined : { value: convert(value), field };
});

/** The properties that a state sets itself. */
export const ownStateProperties = defineView(STATE_KEYS, ({ written }: State, key) => written?.table.field(key));

/** The keys that can hold a state's colour, the most representative first. */
const COLOUR_KEYS = [
  "Blend",
  "Color",
  "BloomColor",
  "ShapeGlowColor",
  "InnerGlowColor",
  "GlowColor",
  "SourceFillColor",
  "DrawColor",
  "SourceDetailColor",
];

export interface StateColour extends Located {
  /** For a blend, the final colour. */
  readonly rgb: Rgb;
  readonly isInverted: boolean;
}

/** The colours that a state sets itself, the most representative first. */
export function coloursOf({ written }: State): StateColour[] {
  return COLOUR_KEYS.flatMap((key) => {
    const field = written?.table.field(key);
    const blend = isBlendColor(field?.value) ? asTable(field?.value) : undefined;
    const rgb = rgbOf(blend ? blend.get("To") : field?.value);
    return field && rgb ? [{ at: field.at, rgb, isInverted: blend?.get("Inverted") === true }] : [];
  });
}
