// Pairs each table of a vehicle with the shape that it should have.
import { memoized } from "../../base/budget.js";
import type { LuaTable } from "../../lua/table.js";
import { ENTRY_SHAPES } from "../../photon/keys/entries.js";
import { VEHICLE } from "../../photon/keys/vehicle.js";
import { type Entry, isMounted, type Vehicle } from "../../resolver/vehicle.js";
import type { WrittenKey } from "../../resolver/written-keys.js";
import { ShapeWalk } from "./shape-walk.js";

/** The vehicle's own table, its categories, options and variants, and its sirens, Schema and KeyValues. */
export const walkVehicle = memoized(({ declaration, levels }: Vehicle): ShapeWalk => {
  const walk = new ShapeWalk();
  walk.record(declaration.table, VEHICLE, ["Siren", "Schema", "KeyValues"]);
  for (const { table, shape } of levels) walk.record(table, shape, []);
  return walk;
});

/**
 * The keys of an equipment entry. Its overrides are checked with its component, and its BodyGroups by their own rule.
 */
export function walkEntry(entry: Entry, table: LuaTable): ShapeWalk {
  const walk = new ShapeWalk();
  walk.record(table, ENTRY_SHAPES[entry.kind], isMounted(entry) ? ["SubMaterials", "PoseParameters", "Bones"] : []);
  return walk;
}

export const walkWrittenEntry = memoized((entry: Entry): ShapeWalk => walkEntry(entry, entry.own));

export const vehicleKeys = (vehicle: Vehicle): WrittenKey[] =>
  [walkVehicle(vehicle), ...vehicle.equipment.map(walkWrittenEntry)].flatMap(({ keys }) => keys);
