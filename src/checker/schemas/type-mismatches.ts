// Values of a wrong type, and what Photon 2 does with each.
import { isUnknown } from "../../lua/game-value.js";
import type { Value } from "../../lua/values.js";
import { ABOUT } from "../../photon/keys/component.js";
import { IGNORED } from "../../photon/keys/consequences.js";
import { asMeant, type Consequence, type Key, lapse, type Coercion, ownValue } from "../../photon/keys/types.js";
import { calculated, type ExpectedType, indexed } from "./expected-types.js";
import type { WrittenKey } from "./described.js";
import { fits } from "./value-checks.js";

export interface TypeMismatch extends WrittenKey {
  described: Key;
}

export function typeMismatchesIn(keys: readonly WrittenKey[]): TypeMismatch[] {
  const misfits: TypeMismatch[] = [];
  for (const written of keys) {
    const { key, field, shape } = written;
    const described = ownValue(shape.keys, key);
    if (!described || described.isLenient || isUnknown(field.value) || fits(field.value, described.type)) continue;
    misfits.push({ ...written, described });
  }
  return misfits;
}

export const AS_NUMBER = asMeant("nothing fails, because Lua takes the text for a number");
export const AS_TEXT = asMeant("nothing fails, because the number is taken for text");
export const AS_UNSET = asMeant("nothing fails, because false counts as no value");
const AS_TRUE = asMeant("nothing fails, because the value counts as true");

const LEEWAYS: Record<Coercion, [ExpectedType, Consequence]> = {
  false: [(value) => value === false, AS_UNSET],
  numeral: [calculated, AS_NUMBER],
  number: [(value) => typeof value === "number", AS_TEXT],
  indexable: [indexed, IGNORED],
};

/** For a value that Photon 2 only tests, or does not use. */
export function withoutFailure({ described, field: { value } }: TypeMismatch): Consequence {
  if (described.type.is === "flag") {
    const meansTrue = value === 1 || (typeof value === "string" && /^(?:true|yes|on|1)$/i.test(value));
    return meansTrue ? AS_TRUE : lapse("it does not count as false, whatever it says");
  }
  const isLabel = described === ABOUT.Title || described === ABOUT.Author;
  return isLabel && typeof value === "number" ? AS_TEXT : lapse("the value has no effect here");
}

const sparing = (value: Value, { unless = [] }: Consequence): Consequence | undefined =>
  unless.map((leeway) => LEEWAYS[leeway]).find(([spares]) => spares(value))?.[1];

/** What the table of keys says of it. */
export function consequenceOf(misfit: TypeMismatch): Consequence {
  const { ifWrong, ifMissing } = misfit.described;
  if (!ifWrong) return withoutFailure(misfit);
  const spared = sparing(misfit.field.value, ifWrong);
  return (spared === AS_UNSET ? ifMissing : undefined) ?? spared ?? ifWrong;
}
