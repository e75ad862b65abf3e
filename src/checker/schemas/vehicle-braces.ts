// Finds misplaced braces that leave the rest of a vehicle readable. resolver/vehicle/braces.ts finds the others.
import type { Problem } from "../../diagnostics/problem.js";
import { keyPlace, LuaTable } from "../../lua/table.js";
import { asTable } from "../../lua/values.js";
import { failsToLoad, IGNORED } from "../../photon/keys/consequences.js";
import { nonFatal } from "../../photon/keys/types.js";
import { LEVEL_SHAPES, MENU_SHAPES, SCHEMA_ROW } from "../../photon/keys/vehicle.js";
import { schemaTableOf, sirenTableOf, type Vehicle } from "../../resolver/vehicle.js";
import { bareList, faultOf, isBare, wrappedIn } from "../../resolver/vehicle/braces.js";
import { missingKeysOf } from "./missing-keys.js";
import type { ShapedTable } from "./shape-walk.js";
import { walkVehicle, walkWrittenEntry } from "./vehicle-tables.js";

function unreadTables(shaped: ShapedTable): Problem[] {
  const { table, shape } = shaped;
  if (wrappedIn(table, shape)) {
    const isCategory = shape === LEVEL_SHAPES.category || shape === MENU_SHAPES.category;
    const consequence = isCategory ? failsToLoad() : missingKeysOf(shaped)[0]?.consequence;
    const problem = { at: table.at, message: `${shape.what} has a pair of braces too many`, help: "remove this pair" };
    return [
      faultOf(problem, consequence?.fails ? consequence : nonFatal("what stands in the inner braces is ignored")),
    ];
  }
  // A table that lacks a required key is reported for that key instead.
  if (shape.inOrder || missingKeysOf(shaped)[0]?.consequence.fails) return [];
  const message = `Photon 2 does not read a table without a key in ${shape.what}`;
  const help = "look for a closing brace that comes too late, or give the table its key";
  return table
    .fields()
    .filter(({ key, value }) => typeof key === "number" && asTable(value)?.isEmpty === false)
    .map((field) => faultOf({ at: keyPlace(field), message, help }, IGNORED));
}

function* bareSettings(vehicle: Vehicle): Generator<Problem> {
  const sirens = sirenTableOf(vehicle);
  if (sirens?.isEmpty === false && !sirens.field(1))
    yield bareList(sirens, "Siren", nonFatal("the vehicle has no siren"));
  const schema = schemaTableOf(vehicle);
  if (schema?.field(1)) {
    const help = 'write it like { ["Emergency.Warning"] = { { Mode = "MODE1", Label = "1" } } }';
    yield faultOf({ at: schema.at, message: "Schema needs the name of a channel before each list", help }, IGNORED);
  }
  for (const { key, value } of schema?.fields() ?? []) {
    if (typeof key === "string" && value instanceof LuaTable && isBare(value, SCHEMA_ROW))
      yield bareList(value, "a channel of Schema", nonFatal("the channel has no modes to step through"));
  }
}

export function* misplacedBraces(vehicle: Vehicle): Generator<Problem> {
  yield* bareSettings(vehicle);
  for (const { tables } of [walkVehicle(vehicle), ...vehicle.equipment.map(walkWrittenEntry)])
    yield* tables.flatMap(unreadTables);
}
