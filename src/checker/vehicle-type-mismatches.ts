// The consequence of a wrong type in a vehicle, for the cases that depend on more than the key.
import { memoized } from "../base/budget.js";
import type { Field } from "../lua/table.js";
import { asTable, isTruthy } from "../lua/values.js";
import { DEFAULT_SCHEMA } from "../photon/channels.js";
import { OVERRIDES } from "../photon/equipment.js";
import { failsWhenEquipped, IGNORED, NO_EQUIPMENT } from "../photon/keys/consequences.js";
import { ENTRY_SHAPES, PLACEMENT } from "../photon/keys/entries.js";
import { type Consequence, failure, nonFatal } from "../photon/keys/types.js";
import type { Component } from "../resolver/component.js";
import { followFieldOf } from "../resolver/entity.js";
import { sirenNumberOf } from "../resolver/sirens.js";
import { type Entry, isMounted, schemaTableOf, sirenTableOf, type Vehicle } from "../resolver/vehicle.js";
import { fatalValues } from "./fatal-values.js";
import type { VehicleWithComponents } from "./rule.js";
import { asNumber } from "../resolver/expected-types.js";
import { consequenceOf, type TypeMismatch } from "./schemas/type-mismatches.js";

export const isNeverSpawned = (entry: Entry): boolean => isMounted(entry) && entry.onServer?.value === true;

/**
 * The consequence for an entry's entity settings when Photon 2 creates no entity for the entry. Otherwise undefined.
 */
export function consequenceWithoutEntity(entry: Entry, component: Component | undefined): Consequence | undefined {
  if (component?.isVirtual && !component.isPartial)
    return nonFatal("the value is ignored, because this component has no model of its own");
  return isNeverSpawned(entry) ? nonFatal("the value is ignored, because nothing is spawned with OnServer") : undefined;
}

const hasScaledLights = ({ parts }: Component): boolean =>
  [...parts.elements.values()].some(({ className }) => className === "2D" || className === "Mesh");

export function consequenceInEntry(
  mismatch: TypeMismatch,
  entry: Entry,
  component: Component | undefined,
): Consequence {
  const { key, field, shape } = mismatch;
  if (!isMounted(entry)) return consequenceOf(mismatch);
  const isDirect = shape === ENTRY_SHAPES[entry.kind];
  if (isDirect && !mismatch.described.ifWrong) {
    const consequence = component ? fatalValues(component).consequenceOf(mismatch) : consequenceOf(mismatch);
    const hides = field.value === false && Object.hasOwn(OVERRIDES, key) && component?.base?.data.lookup(key);
    return hides && !consequence.fails && !consequence.harmless
      ? nonFatal(`the component loses its own ${key}`)
      : consequence;
  }
  const isForEntity = !isDirect || key === "Model" || Object.hasOwn(PLACEMENT, key);
  const unused = isForEntity && consequenceWithoutEntity(entry, component);
  if (unused) return unused;
  // A bone that follows something is never scaled, and its position goes through Vector( ), which takes anything.
  const follows = !isDirect && followFieldOf(mismatch.table);
  if (follows && key === "Scale") return IGNORED;
  if (follows && key === "Position") return nonFatal("the bone is not moved as was meant");
  // The model ignores a Scale of a wrong type, but the sizes of the lamps are multiplied by it.
  const isMultiplied = isDirect && key === "Scale" && component && hasScaledLights(component);
  return isMultiplied && !asNumber(field.value) ? failsWhenEquipped() : consequenceOf(mismatch);
}

/** The channels that the vehicle's components listen to, as far as they are known. */
export const inputChannelsOf = memoized(
  ({ components }: VehicleWithComponents): Set<string> =>
    new Set([...components.values()].flatMap(({ inputs }) => inputs.channels.map(({ name }) => name))),
);

export const knowsEveryComponent = ({ vehicle, components }: VehicleWithComponents): boolean =>
  !vehicle.isPartial &&
  vehicle.entries.every((entry) => entry.kind !== "Components" || components.get(entry)?.isPartial === false);

/** The channel of the vehicle's Schema that is, or contains, the mismatched value. */
function channelOf({ field, table }: TypeMismatch, vehicle: Vehicle): Field | undefined {
  const schema = schemaTableOf(vehicle);
  return table === schema ? field : schema?.fields().find(({ value }) => asTable(value) === table);
}

/** True for a siren that is false, and that a speaker asks for. */
const isMissedSiren = ({ field, table }: TypeMismatch, { vehicle, components }: VehicleWithComponents): boolean =>
  field.value === false &&
  table === sirenTableOf(vehicle) &&
  [...components.values()].some((component) => sirenNumberOf(component) === field.key);

export function consequenceInVehicle(mismatch: TypeMismatch, withComponents: VehicleWithComponents): Consequence {
  if (isMissedSiren(mismatch, withComponents)) return failure("an error is logged when its speaker spawns");
  const consequence = consequenceOf(mismatch);
  const { isUnequipped, declaration } = withComponents.vehicle;
  const isEquipment = mismatch.table === declaration.table && mismatch.key === "Equipment";
  if (isEquipment && isUnequipped && !consequence.fails) return NO_EQUIPMENT;
  const channel = consequence.fails ? channelOf(mismatch, withComponents.vehicle) : undefined;
  if (!channel) return consequence;
  const name = typeof channel.key === "string" ? channel.key : "";
  if (!isTruthy(channel.value) && DEFAULT_SCHEMA.has(name)) return IGNORED;
  return inputChannelsOf(withComponents).has(name)
    ? consequence
    : nonFatal(`${consequence.inGame} once a component that listens to this channel is fitted`);
}
