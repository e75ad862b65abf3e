import { didYouMean, nearest } from "../../../diagnostics/suggest.js";
import { quote } from "../../../base/text.js";
import { GAME_CARS } from "../../cars.js";
import type { Rule } from "../../rule.js";

const ELSEWHERE = 'you can list the car under "externals" in photonc.json';

export const unknownCar: Rule = {
  name: "unknown-car",
  level: "note",
  summary: "No file of the addon or its libraries lists the car that a vehicle stands on.",
  details: `VEHICLE.Vehicle is a spawn name, which the car's addon gives in list.Set( "Vehicles", NAME, ... ). Capital
    letters matter. Most cars belong to another addon, so a run gives one note for all of them. Nothing is checked against
    a car that is not found.`,
  inGame: "the vehicle fails to load, unless the player has an addon with this car",
  lacks: "addon",
  bad: 'VEHICLE.Vehicle = "example_vna"',
  good: 'VEHICLE.Vehicle = "example_van"',
  causedBy: {},
  onceARun: "other car",
  isAboutModels: true,
  *vehicle({ car }, addon) {
    if (!car || addon.isSupplied(car.value) || GAME_CARS.includes(car.value) || addon.car(car.value)) return;
    const meant = nearest(car.value, [...addon.carNames(), ...GAME_CARS]);
    // The nearest name is in the message too, because these findings are merged and only the first one's help is shown.
    const near = meant === undefined ? "" : ` (the nearest is ${quote(meant)})`;
    yield {
      at: car.at,
      message: `the car ${quote(car.value)} is not in this addon or its libraries${near}`,
      lacks: "addon",
      ...(meant === undefined
        ? { help: `nothing is checked against its model. If another addon supplies it, ${ELSEWHERE}` }
        : didYouMean(car.value, meant, car.at, `If not, ${ELSEWHERE}`)),
    };
  },
};
