// Lists an entry's colours, phase, options and siren, with the choices that its component allows.
import { decode } from "../../base/text.js";
import { phaseNamesOf } from "../../edits/vehicle/appearance/entry-handlers.js";
import { isSpeaker } from "../../edits/vehicle/appearance/siren-handler.js";
import type { Value } from "../../lua/values.js";
import { OFF } from "../../photon/classes.js";
import type {
  ComponentOption,
  EntryAppearance,
  OptionArgument,
  PhaseChoices,
  SirenChoice,
  StateSlot,
} from "../../playback/appearance-choices.js";
import type { OptionValue } from "../../playback/appearance-requests.js";
import type { Component } from "../../resolver/component.js";
import { bindingsOf } from "../../resolver/inputs.js";
import {
  chosenOptionsOf,
  definedOptionsOf,
  type OptionDefinition,
  optionDefinitionOf,
} from "../../resolver/option-choices.js";
import { sirenNumberOf, type VehicleSiren } from "../../resolver/sirens.js";
import { sirenOf } from "../../resolver/sound-elements.js";
import { usedSlotsOf } from "../../resolver/state-slots.js";
import type { Entry, Vehicle } from "../../resolver/vehicle.js";
import { overridesIn } from "../../resolver/vehicle/appearance-keys.js";
import { colourOf } from "../../scene/state-styles.js";

const plain = (value: Value): OptionValue | null =>
  typeof value === "string" ? decode(value) : typeof value === "number" || typeof value === "boolean" ? value : null;

const slotsOf = (component: Component): StateSlot[] =>
  usedSlotsOf(component).map(({ slot, state, choices }) => {
    const own = component.base?.stateMap.defaults?.get(slot)?.state;
    return {
      slot,
      state: decode(state),
      own: own && decode(own),
      choices: choices.map((one) => ({ name: decode(one.name), colour: one.name === OFF ? undefined : colourOf(one) })),
    };
  });

function phaseOf(entry: Entry, component: Component): PhaseChoices | undefined {
  const value = overridesIn(component.inherited).Phase?.value;
  const names = phaseNamesOf(component).map(decode);
  const flashes = bindingsOf(component.inputs).some(({ sequence }) => (sequence?.steps.length ?? 0) > 1);
  if (!flashes && names.length === 0 && value === undefined) return undefined;
  const isSet = overridesIn(entry.table).Phase?.value !== undefined;
  return { value: typeof value === "string" ? decode(value) : value, isSet, names };
}

/** Without Arguments, the parameters of the Action say how many values the option takes. */
function argumentsOf(definition: OptionDefinition | undefined): OptionArgument[] {
  const declared = definition?.Arguments?.value ?? [];
  const parameters = definition?.Action?.value?.node.parameters.slice(1) ?? [];
  return Array.from({ length: Math.max(declared.length || parameters.length, 1) }, (_, i) => {
    const [argument, parameter] = [declared[i], parameters[i]];
    const [type, other] = argument?.types ?? [];
    const name = argument?.name ?? (parameter && "name" in parameter ? parameter.name : "value");
    const isSimple = other === undefined && (type === "number" || type === "boolean" || type === "string");
    return { name: decode(name), type: isSimple ? type : "other" };
  });
}

function optionsOf(entry: Entry, component: Component): ComponentOption[] {
  const chosen = chosenOptionsOf(component);
  return definedOptionsOf(component).map(({ name }) => {
    const definition = optionDefinitionOf(component, name);
    const description = definition?.Description?.value;
    return {
      name: decode(name),
      description: description && decode(description),
      arguments: argumentsOf(definition),
      values: chosen.find((one) => one.name === name)?.values.map(({ value }) => plain(value)) ?? [],
      isSet: overridesIn(entry.table).Options?.value?.get(name) !== undefined,
    };
  });
}

export const sirenChoice = (siren: VehicleSiren | undefined, number: number | undefined): SirenChoice => ({
  name: siren?.kind === "named" ? decode(siren.name) : undefined,
  isCustom: siren?.kind === "custom",
  place: number === undefined ? "the speaker's entry" : `siren ${number} of VEHICLE.Siren`,
});

export const speakerChoice = (vehicle: Vehicle, entry: Entry, component: Component): SirenChoice => ({
  ...sirenChoice(sirenOf(component, vehicle), sirenNumberOf(component)),
  entry: entry.index,
});

export const entryAppearance = (vehicle: Vehicle, entry: Entry, component: Component): EntryAppearance => ({
  slots: slotsOf(component),
  phase: isSpeaker(component) ? undefined : phaseOf(entry, component),
  options: optionsOf(entry, component),
  siren: isSpeaker(component) ? speakerChoice(vehicle, entry, component) : undefined,
});
