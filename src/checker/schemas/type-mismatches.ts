// Values of a wrong type, and what Photon 2 does with each.
import { isUnknown } from "../../lua/game-value.js";
import type { Value } from "../../lua/values.js";
import { ABOUT } from "../../photon/keys/component.js";
import { IGNORED } from "../../photon/keys/consequences.js";
import {
  worksAsIntended,
  type Consequence,
  type Key,
  nonFatal,
  type Coercion,
  ownValue,
} from "../../photon/keys/types.js";
import { asNumber, type ExpectedType, asIndexable } from "../../resolver/expected-types.js";
import type { WrittenKey } from "../../resolver/written-keys.js";
import { fits } from "./value-checks.js";

export interface TypeMismatch extends WrittenKey {
  described: Key;
}

export function typeMismatchesIn(keys: readonly WrittenKey[]): TypeMismatch[] {
  const mismatches: TypeMismatch[] = [];
  for (const written of keys) {
    const { key, field, shape } = written;
    const described = ownValue(shape.keys, key);
    if (!described || described.isLenient || isUnknown(field.value) || fits(field.value, described.type)) continue;
    mismatches.push({ ...written, described });
  }
  return mismatches;
}

export const AS_NUMBER = worksAsIntended("nothing fails, because Lua takes the text for a number");
export const AS_TEXT = worksAsIntended("nothing fails, because the number is taken for text");
export const AS_UNSET = worksAsIntended("nothing fails, because false counts as no value");
const AS_TRUE = worksAsIntended("nothing fails, because the value counts as true");

const COERCIONS: Record<Coercion, [ExpectedType, Consequence]> = {
  false: [(value) => value === false, AS_UNSET],
  numeral: [asNumber, AS_NUMBER],
  number: [(value) => typeof value === "number", AS_TEXT],
  indexable: [asIndexable, IGNORED],
};

/** The consequence of a wrong type in a value that Photon 2 only tests for truth, or does not use. */
export function withoutFailure({ described, field: { value } }: TypeMismatch): Consequence {
  if (described.type.is === "flag") {
    const meansTrue = value === 1 || (typeof value === "string" && /^(?:true|yes|on|1)$/i.test(value));
    return meansTrue ? AS_TRUE : nonFatal("it does not count as false, whatever it says");
  }
  const isLabel = described === ABOUT.Title || described === ABOUT.Author;
  return isLabel && typeof value === "number" ? AS_TEXT : nonFatal("the value has no effect here");
}

const coercedConsequence = (value: Value, { unless = [] }: Consequence): Consequence | undefined =>
  unless.map((coercion) => COERCIONS[coercion]).find(([applies]) => applies(value))?.[1];

/** The consequence that the schema in photon/keys gives for a mismatch. */
export function consequenceOf(mismatch: TypeMismatch): Consequence {
  const { ifWrong, ifMissing } = mismatch.described;
  if (!ifWrong) return withoutFailure(mismatch);
  const coerced = coercedConsequence(mismatch.field.value, ifWrong);
  return (coerced === AS_UNSET ? ifMissing : undefined) ?? coerced ?? ifWrong;
}
