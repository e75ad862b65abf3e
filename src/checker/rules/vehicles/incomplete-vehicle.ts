import type { Problem } from "../../../diagnostics/problem.js";
import { keyPlace } from "../../../lua/table.js";
import { ranCompletely } from "../../../loader/library-file.js";
import { EQUIPMENT_LOST, NO_EQUIPMENT } from "../../../photon/keys/consequences.js";
import { ENTRY_SHAPES } from "../../../photon/keys/entries.js";
import { ownValue } from "../../../photon/keys/types.js";
import { VEHICLE } from "../../../photon/keys/vehicle.js";
import { keyName, misspeltKey } from "../../../resolver/reader.js";
import type { Vehicle } from "../../../resolver/vehicle.js";
import { wrappedIn } from "../../../resolver/vehicle/braces.js";
import { isCategoryList } from "../../../resolver/declared-keys.js";
import type { Rule } from "../../rule.js";
import { missingKeys } from "../../schemas/missing-keys.js";
import { isNeverSpawned } from "../../vehicle-type-mismatches.js";

/** Reports equipment that is written under another key. An old name of Equipment is left to unknown-key. */
function misplacedEquipment({ declaration: { table }, categoriesField, isUnequipped }: Vehicle): Problem[] {
  if (categoriesField) return [];
  const misnamed = table
    .fields()
    .find((field) => isCategoryList(field.value) && !ownValue(VEHICLE.renamed, keyName(field).name));
  const place =
    misspeltKey(table, "Equipment") ??
    (misnamed && { at: keyPlace(misnamed), help: 'this holds categories, so rename it to "Equipment"' });
  const { fails, inGame } = isUnequipped ? NO_EQUIPMENT : EQUIPMENT_LOST;
  return place ? [{ message: "this vehicle has no Equipment", inGame, tolerated: !fails, ...place }] : [];
}

export const incompleteVehicle: Rule = {
  name: "incomplete-vehicle",
  level: "error",
  summary: "A vehicle, or a part of its equipment, lacks a key that it needs.",
  details: `A vehicle needs its Vehicle and its Title, a component entry its Component, and a prop its Model. A body group entry needs
    BodyGroup and Value, an interaction sound Class and Profile, and a bone entry Bone, Position, Angles and Scale. An
    entry can also take these from another one through Inherit. A category with several options needs its name for the
    equipment menu, and so do its variants and the options that hold them. Equipment under a wrong key is an error where
    that leaves the vehicle with none. It is a warning where a sub-material entry lacks its Id, or a plain option its name.`,
  inGame: "the vehicle fails to load",
  bad: "VEHICLE.Components = { { Position = Vector( 0, 0, 60 ) } }",
  good: 'VEHICLE.Components = { { Component = "parent", Position = Vector( 0, 0, 60 ) } }',
  causedBy: { nil: true },
  *vehicle(vehicle) {
    const { declaration, car, levels, equipment } = vehicle;
    if (ranCompletely(declaration.file)) {
      yield* missingKeys({ table: declaration.table, shape: VEHICLE });
      yield* misplacedEquipment(vehicle);
    }
    if (car?.value.trim() === "")
      yield { at: car.at, message: "the name of the car is empty", help: 'write the car\'s spawn name, as in "Jeep"' };
    for (const level of levels) if (!wrappedIn(level.table, level.shape)) yield* missingKeys(level);
    for (const entry of equipment) {
      const shape = ENTRY_SHAPES[entry.kind];
      // What a broken Inherit would have supplied is not known.
      if (entry.brokenInherit || wrappedIn(entry.own, shape) || (entry.kind === "Props" && isNeverSpawned(entry)))
        continue;
      yield* missingKeys({ table: entry.table, shape });
    }
  },
};
