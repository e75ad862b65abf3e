// What a Sound element plays: the siren that its component has, and the volume and pitch of each state.
import { lowerCase } from "../base/text.js";
import type { Declaration } from "../loader/library-file.js";
import { isTruthy, toNumber } from "../lua/values.js";
import { componentProperties } from "./component-properties.js";
import type { Component, Element, Name, State } from "./component.js";
import { propertyOf } from "./parts.js";
import { resolveSiren, sirenNumberOf, type SirenSound, type Tone, type VehicleSiren } from "./sirens.js";
import { stateProperties } from "./state-properties.js";
import { stateField } from "./states.js";
import { sirenTableOf, type Vehicle } from "./vehicle.js";

const SOUND_DEFAULTS = { Volume: 1, Pitch: 100, VolumeTransition: 0.1, PitchTransition: 0.01 };

export type SoundSettings = typeof SOUND_DEFAULTS & { isMuted: boolean };

/**
 * Undefined for a state that does not play. A value comes from the state, or else from the element. Photon 2 never
 * reads a state's Mute, so only the element's Muted silences it.
 */
export function soundSettingsOf(state: State, element: Element): SoundSettings | undefined {
  if (element.className !== "Sound" || !stateProperties(state).Play?.value) return undefined;
  const number = (key: keyof typeof SOUND_DEFAULTS): number => {
    const value = toNumber((stateField(state, key) ?? propertyOf(element, key))?.value);
    return value !== undefined && Number.isFinite(value) ? value : SOUND_DEFAULTS[key];
  };
  return {
    Volume: number("Volume"),
    Pitch: number("Pitch"),
    VolumeTransition: number("VolumeTransition"),
    PitchTransition: number("PitchTransition"),
    isMuted: isTruthy(propertyOf(element, "Muted")?.value),
  };
}

/** The vehicle's siren with this number, counted from 1. */
export function vehicleSiren(vehicle: Vehicle, number: number): VehicleSiren | undefined {
  const keys = sirenTableOf(vehicle)
    ?.fields()
    .map(({ key }) => key) ?? [1];
  return vehicle.sirens[keys.indexOf(number)];
}

/** The siren that a component names, or that it picks by number from the vehicle's list. */
export function sirenOf(component: Component, vehicle: Vehicle | undefined): VehicleSiren | undefined {
  const { Siren } = componentProperties(component);
  if (typeof Siren?.value === "string") return { kind: "named", name: Siren.value, at: Siren.at };
  const number = sirenNumberOf(component);
  return vehicle && number !== undefined ? vehicleSiren(vehicle, number) : undefined;
}

export interface SirenTones {
  /** The sound of each button, such as T1 or AIR. */
  readonly tones: ReadonlyMap<string, SirenSound>;
  /** The sirens that are named and not found. */
  readonly missing: readonly Name[];
}

export function tonesOf(siren: VehicleSiren, find: (name: string) => Declaration | undefined): SirenTones {
  const [tones, missing] = [new Map<string, SirenSound>(), new Map<string, Name>()];
  const resolve = (named: Name): ReturnType<typeof resolveSiren> | undefined => {
    const declaration = find(named.name);
    if (!declaration) missing.set(named.name, named);
    return declaration && resolveSiren(declaration);
  };
  const soundOf = ({ name, at }: Tone): SirenSound | undefined => {
    const [owner = ""] = name.split("/");
    return resolve({ name: owner, at })?.sounds.find((sound) => lowerCase(`${owner}/${sound.name}`) === name);
  };
  if (siren.kind === "named")
    for (const { button, sound } of resolve(siren)?.tones ?? []) tones.set(button.name, sound);
  for (const tone of siren.kind === "custom" ? siren.tones : []) {
    const sound = soundOf(tone);
    if (sound) tones.set(tone.button.name, sound);
  }
  return { tones, missing: [...missing.values()] };
}
