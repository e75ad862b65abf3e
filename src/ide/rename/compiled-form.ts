// What a component or a vehicle compiles to, in a form that a rename must leave the same.
import { stateUses } from "../../checker/usage.js";
import { metered } from "../../base/budget.js";
import { componentDocument } from "../../emitter/json.js";
import { vehicleDocument } from "../../emitter/vehicle-json.js";
import { OVERRIDES } from "../../photon/equipment.js";
import type { Unit } from "../../project/analysis.js";
import type { Component } from "../../resolver/component.js";
import { parentOf, resolveState } from "../../resolver/states.js";

const OVERRIDE_KEYS = new Set<string>(Object.values(OVERRIDES).flat());

/** Paths in a document, with `*` for one key and `**` for any number. Keys are joined by line feeds. */
function pathPattern(paths: string): RegExp {
  const each = paths.trim().split(/\s+/).join("|").replaceAll("/", "\n");
  return new RegExp(`^(?:${each.replace(/\*+/g, (stars) => (stars === "*" ? ".*" : "[^]*"))})$`);
}

/** Where names stand. The same word anywhere else is something else, such as a mode or a mesh, and must stay. */
const NAME_KEYS = pathPattern(`
  component/(elementStates/*|templates|(templates|elements)/*/states|elementGroups|patterns)/*
  component/(segments|segments/*/sequences|inputs/*/*)/*
  component/options/** vehicle/(selections|properties)/**`);
const NAME_VALUES = pathPattern(`
  component/(phase|(options|stateSlots|patterns|segments/*/frames)/**)
  component/elements/*/(template|slots/*) component/inputs/*/*/*/(sequence|pattern)
  component/**/(Inherit|DeactivationState|Off)
  vehicle/(selections|properties)/**
  vehicle/(equipment|props)/*/properties/(Name|Inherit|Parent)`);

/** Keys are sorted once the name is masked, since a new name moves its key. */
function masked(value: unknown, path: string, name: RegExp): string {
  const mask = (text: string, places: RegExp, at: string): string =>
    JSON.stringify(text.search(name) >= 0 && places.test(at) ? text.replace(name, "\0") : text);
  if (typeof value === "string") return mask(value, NAME_VALUES, path);
  if (typeof value !== "object" || value === null) return String(value);
  const fields = Object.entries(value).map(([key, item]) => {
    const inner = `${path}\n${key}`;
    return `${mask(key, NAME_KEYS, inner)}:${masked(item, inner, name)}`;
  });
  return `{${fields.sort().join()}}`;
}

/** A document holds the names of sequences and states whether or not they lead anywhere. */
function namesFound(component: Component): number[] {
  const bindings = component.inputs.channels.flatMap(({ modes }) => modes.flatMap((mode) => mode.bindings));
  return [
    bindings.filter(({ sequence }) => sequence).length,
    stateUses(component).filter(({ scope, name }) => resolveState(scope, name)).length,
    component.parts.states.filter(parentOf).length,
  ];
}

/** `name` matches the old name and the new one. The code of options is left out, since what they did is in the rest. */
export function compiledForm({ checked, vehicle }: Unit, name: RegExp): string {
  const forms = checked.map(({ component }) =>
    metered(() => {
      const document = { ...componentDocument(component), optionDefinitions: undefined, found: namesFound(component) };
      return masked(document, "component", name);
    }),
  );
  if (!vehicle) return forms.join();
  const document = metered(() => vehicleDocument(vehicle.resolved, new Map()));
  // An entry's overrides are in its component.
  const equipment = document.equipment.map((entry) => ({
    ...entry,
    properties: Object.fromEntries(Object.entries(entry.properties).filter(([key]) => !OVERRIDE_KEYS.has(key))),
  }));
  return [...forms, masked({ ...document, equipment }, "vehicle", name)].join();
}
