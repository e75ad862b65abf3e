import { memoized } from "../../../base/budget.js";
import { quote } from "../../../base/text.js";
import { isUnknown } from "../../../lua/game-value.js";
import { isTruthy } from "../../../lua/values.js";
import type { Declaration } from "../../../loader/library-file.js";
import { declarationProperties } from "../../../resolver/declared-keys.js";
import type { Rule } from "../../rule.js";

/** The spawn name of the car that a vehicle is the default for. */
function defaultCarOf(vehicle: Declaration): string | undefined {
  const { Default: flag, Vehicle: car } = declarationProperties(vehicle);
  return isTruthy(flag?.value) && !isUnknown(flag?.value) ? car?.value : undefined;
}

/** Maps each Default vehicle to the previous Default vehicle for the same car. */
const earlierDefaults = memoized((vehicles: readonly Declaration[]): Map<Declaration, Declaration> => {
  const earlierOf = new Map<Declaration, Declaration>();
  const latest = new Map<string, Declaration>();
  for (const vehicle of vehicles) {
    const car = defaultCarOf(vehicle);
    if (car === undefined) continue;
    const earlier = latest.get(car);
    // Two vehicles with one name are left to duplicate-name.
    if (earlier && earlier.name !== vehicle.name) earlierOf.set(vehicle, earlier);
    latest.set(car, vehicle);
  }
  return earlierOf;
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
    const earlier = isDefault?.value && earlierDefaults(addon.declared("Vehicle")).get(declaration);
    if (!earlier || !car) return;
    yield {
      at: isDefault.at,
      message: `${quote(earlier.name)} is also the Default for the car ${quote(car.value)}`,
      help: "remove Default from one of them, which gives it its own place in the spawn menu",
      related: [{ at: declarationProperties(earlier).Default?.at ?? earlier.at, message: "the other one" }],
    };
  },
};
