import { memoized } from "../../../base/budget.js";
import { quote } from "../../../base/text.js";
import { isUnknown } from "../../../lua/game-value.js";
import { toText } from "../../../lua/values.js";
import type { Declaration } from "../../../loader/library-file.js";
import { firstOf } from "../../../resolver/reader.js";
import type { Rule } from "../../rule.js";

/** The spawn name of the car that a vehicle is the default for. */
function defaultCarOf({ table }: Declaration): string | undefined {
  const flag = firstOf(table, "Default");
  return flag && !isUnknown(flag.value) ? toText(table.lookup("Vehicle")?.value) : undefined;
}

/** For each default vehicle, the one before it that has the same car. */
const rivalsAmong = memoized((vehicles: readonly Declaration[]): Map<Declaration, Declaration> => {
  const rivals = new Map<Declaration, Declaration>();
  const latest = new Map<string, Declaration>();
  for (const vehicle of vehicles) {
    const car = defaultCarOf(vehicle);
    if (car === undefined) continue;
    const rival = latest.get(car);
    // Two vehicles of one name are reported as that.
    if (rival && rival.name !== vehicle.name) rivals.set(vehicle, rival);
    latest.set(car, vehicle);
  }
  return rivals;
});

export const duplicateDefault: Rule = {
  name: "duplicate-default",
  level: "warning",
  summary: "Two vehicles are the Default for one car.",
  details: `The plain car gets the equipment of the one that Photon 2 loads last. A Default vehicle has no place in the
    spawn menu, so nobody can spawn the other.`,
  inGame: "the car gets only one of them, and the other cannot be spawned",
  bad: `Photon2.RegisterVehicle( { Name = "patrol", Title = "Patrol", Vehicle = "Jeep", Default = true } )
VEHICLE.Default = true`,
  good: `Photon2.RegisterVehicle( { Name = "patrol", Title = "Patrol", Vehicle = "Jeep" } )
VEHICLE.Default = true`,
  causedBy: {},
  *vehicle({ declaration, car, isDefault }, addon) {
    const rival = isDefault?.value && rivalsAmong(addon.declared("Vehicle")).get(declaration);
    if (!rival || !car) return;
    yield {
      at: isDefault.at,
      message: `${quote(rival.name)} is also the Default for the car ${quote(car.value)}`,
      help: "remove Default from one of them, which gives it its own place in the spawn menu",
      related: [{ at: rival.table.lookup("Default")?.at ?? rival.at, message: "the other one" }],
    };
  },
};
