// Finds an option's argument that its Action passes on to a bone, where the game rejects its type.
import { contains } from "../../base/source.js";
import type { Field } from "../../lua/table.js";
import { describe } from "../../lua/values.js";
import { ENTITY_SETTINGS } from "../../photon/keys/entity.js";
import type { Component } from "../../resolver/component.js";
import { componentProperties, entryReplacesBones } from "../../resolver/component-properties.js";
import { followFieldOf } from "../../resolver/entity.js";
import type { ChosenOption } from "../../resolver/option-choices.js";
import { consequenceOf, type TypeMismatch, typeMismatchesIn } from "./type-mismatches.js";
import { ShapeWalk } from "./shape-walk.js";

export interface RejectedValue {
  given: Field;
  mismatch: TypeMismatch;
}

export function rejectedByBone(option: ChosenOption, component: Component): RejectedValue | undefined {
  const { data, isVirtual } = component;
  const action = option.definition?.Action;
  if (!action || isVirtual || entryReplacesBones(component) || !componentProperties(component).Bones) return undefined;
  const walk = new ShapeWalk();
  walk.record(data, { what: "a component", keys: ENTITY_SETTINGS }, ["Bones"]);
  for (const mismatch of typeMismatchesIn(walk.keys)) {
    const { value, at } = mismatch.field;
    if (followFieldOf(mismatch.table)) continue;
    // A string keeps the place where it was written. Other values get the place of their use in the Action, so they are
    // matched by value.
    const isInAction = contains(action.at, at);
    const given = option.values.find(
      (argument) => contains(argument.at, at) || (isInAction && describe(argument.value) === describe(value)),
    );
    if (given && consequenceOf(mismatch).fails) return { given, mismatch };
  }
  return undefined;
}
