// The properties that decide the look of a lamp, which is an element that gives light.
import type { Xyz } from "../geometry/geometry.js";
import { asTable, isTruthy, isVector, toNumber, toText, type Value } from "../lua/values.js";
import type { State } from "./component.js";
import { propertyOf } from "./parts.js";
import { asWritten, defineView } from "./property.js";
import { stateValue } from "./states.js";

const asNumbers = (value: Value): number[] | undefined =>
  asTable(value)
    ?.fields()
    .flatMap((field) => toNumber(field.value) ?? []);

const asVectors = (value: Value): Xyz[] | undefined =>
  asTable(value)
    ?.items()
    .flatMap((field) => (isVector(field.value) ? [field.value.xyz] : []));

const LAMP_KEYS = {
  Detail: asWritten,
  FarZ: toNumber,
  FlipHorizontal: isTruthy,
  FlipVertical: isTruthy,
  ForwardBloomOffset: toNumber,
  FOV: toNumber,
  HorizontalFOV: toNumber,
  Indexes: asNumbers,
  LightMatrix: asVectors,
  LightMatrixScaleMultiplier: toNumber,
  Mirror: asNumbers,
  Mirror2: asNumbers,
  Scale: asWritten,
  Shape: asWritten,
  Size: toNumber,
  VerticalFOV: toNumber,
};

/** An element's own properties, and its template's where it has none. */
export const lampProperties = defineView(LAMP_KEYS, propertyOf);

/** The material that a Sub element shows in a state. */
export const materialOf = (state: State): string | undefined => toText(stateValue(state, "Material"));
