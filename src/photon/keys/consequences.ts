// What happens in the game after a mistake in a vehicle. The error depends on when Photon 2 first reads the value.
import { type Consequence, failure, nonFatal, type Coercion } from "./types.js";

export const failsToLoad = (...unless: Coercion[]): Consequence => failure("the vehicle fails to load", ...unless);

export const failsToSpawn = (...unless: Coercion[]): Consequence =>
  failure("a Lua error interrupts the vehicle's setup when it spawns", ...unless);

export const failsWhenEquipped = (...unless: Coercion[]): Consequence =>
  failure("a Lua error is raised when this is fitted, and the rest of its option is left off", ...unless);

export const EQUIPMENT_LOST = nonFatal("the vehicle has none of this equipment");

export const NO_EQUIPMENT = failure("the vehicle has no equipment, which raises a Lua error when it spawns");

export const IGNORED = nonFatal("the value is ignored");

/** The game's SetSubMaterial restores the model's own material when it is given anything but text. */
export const OWN_MATERIAL = nonFatal("the model shows its own material");
