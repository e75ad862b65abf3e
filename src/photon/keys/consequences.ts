// What the player sees of a mistake in a vehicle, by the moment at which Photon 2 meets it.
import { type Consequence, failure, lapse, type Coercion } from "./types.js";

export const failsToLoad = (...unless: Coercion[]): Consequence => failure("the vehicle fails to load", ...unless);

export const failsToSpawn = (...unless: Coercion[]): Consequence =>
  failure("a Lua error interrupts the vehicle's setup when it spawns", ...unless);

export const failsWhenFitted = (...unless: Coercion[]): Consequence =>
  failure("a Lua error is raised when this is fitted, and the rest of its option is left off", ...unless);

export const EQUIPMENT_LOST = lapse("the vehicle has none of this equipment");

export const NO_EQUIPMENT = failure("the vehicle has no equipment, which raises a Lua error when it spawns");

export const IGNORED = lapse("the value is ignored");

/** The game takes anything but text as a request to undo the replacement. */
export const OWN_MATERIAL = lapse("the model shows its own material");
