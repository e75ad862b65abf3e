// Values that an option's Action passes on to a bone, where the game rejects them.
import { contains } from "../../diagnostics/source.js";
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
  misfit: TypeMismatch;
}

export function rejectedByBone(option: ChosenOption, component: Component): RejectedValue | undefined {
  const { data, isVirtual } = component;
  const action = option.definition?.Action;
  if (!action || isVirtual || entryReplacesBones(component) || !componentProperties(component).Bones) return undefined;
  const walk = new ShapeWalk();
  walk.record(data, { what: "a component", keys: ENTITY_SETTINGS }, ["Bones"]);
  for (const misfit of typeMismatchesIn(walk.keys)) {
    const { value, at } = misfit.field;
    if (followFieldOf(misfit.table)) continue;
    // Text keeps the place where it was written. Other values have that of their use, and tables are copies.
    const isInAction = contains(action.at, at);
    const given = option.values.find(
      (one) => contains(one.at, at) || (isInAction && describe(one.value) === describe(value)),
    );
    if (given && consequenceOf(misfit).fails) return { given, misfit };
  }
  return undefined;
}
