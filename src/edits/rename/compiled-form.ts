// The compiled JSON of a component or a vehicle, with a name blanked out. A safe rename leaves this text unchanged.
import { stateUses } from "../../checker/usage.js";
import { withBudget } from "../../base/budget.js";
import { rejectErrorPlaceholder } from "../../emitter/json-values.js";
import { componentDocument, PLAIN_SECTIONS } from "../../emitter/json.js";
import { vehicleDocument } from "../../emitter/vehicle-json.js";
import { OVERRIDES } from "../../photon/equipment.js";
import { type KeyPath, matchesPath } from "../../photon/key-path.js";
import { mapKeyAt, referenceAt } from "../../photon/keys/index.js";
import { ownValue } from "../../photon/keys/types.js";
import type { Unit } from "../../project/analysis.js";
import type { Component } from "../../resolver/component.js";
import { KEY_READERS, VALUE_READERS } from "../../resolver/names/readers.js";
import { parentOf, resolveState } from "../../resolver/states.js";
import { numberOrText } from "../../resolver/words.js";

const OVERRIDE_KEYS = new Set<string>(Object.values(OVERRIDES).flat());

/** Fields of a component's document that hold resolved names, and so have no one key in the Lua file. */
const RESOLVED_NAMES = [
  "elements/*/template",
  "elements/*/slots/*",
  "segments/*/frames/**",
  "inputs/*/*/*/sequence|pattern",
];

/** Parts of a document in which any word may be a name: options' values, and a vehicle's raw tables. */
const FREE_FORM = { Component: "options/**", Vehicle: "selections|properties/**" };

type DocumentKind = keyof typeof FREE_FORM;

/** The keys in the Lua file from which a field of a document comes. */
function sourcePath(kind: DocumentKind, [section = "", ...inner]: KeyPath): KeyPath {
  if (kind === "Vehicle") return [section === "props" ? "Props" : "Components", 1, ...inner.slice(2)];
  if (section === "properties") return inner;
  const name = ownValue(PLAIN_SECTIONS, String(section)) ?? capitalized(section);
  // The Bone class stands for all, since it has names wherever another class has, and in AngleOutputMap too.
  if (name === "ElementStates") return [name, "Bone", ...inner.slice(1)];
  const [item, part, ...rest] = inner;
  if (item === undefined || !["Templates", "Elements", "Segments"].includes(name)) return [name, ...inner];
  const parts = part === undefined || part === "properties" ? [] : [capitalized(part)];
  return [name, ...(name === "Templates" ? ["Bone"] : []), item, ...parts, ...rest];
}

const capitalized = (key: string | number): string => String(key).replace(/^./, (letter) => letter.toUpperCase());

function isNameKey(kind: DocumentKind, path: KeyPath): boolean {
  const mapKey = mapKeyAt(kind, sourcePath(kind, path));
  return matchesPath(path, FREE_FORM[kind]) || (mapKey !== undefined && mapKey in KEY_READERS);
}

function isNameValue(kind: DocumentKind, path: KeyPath): boolean {
  if (matchesPath(path, FREE_FORM[kind], ...RESOLVED_NAMES)) return true;
  const reference = referenceAt(kind, sourcePath(kind, path));
  // Components are not renamed, so their names have to stay.
  if (reference === undefined || reference === "component") return false;
  return reference in VALUE_READERS || reference === "entry" || reference === "parent entry";
}

/**
 * A document as text, with `name` blanked out wherever the schema has a name. The same word elsewhere is something
 * else, such as a mode or a mesh, and must stay. Keys are sorted after blanking, since a new name moves its key.
 */
function masked(kind: DocumentKind, value: unknown, name: RegExp, path: KeyPath = []): string {
  const mask = (text: string, isName: typeof isNameKey, at: KeyPath): string =>
    JSON.stringify(text.search(name) >= 0 && isName(kind, at) ? text.replace(name, "\0") : text);
  if (typeof value === "string") return mask(value, isNameValue, path);
  if (typeof value !== "object" || value === null) return String(value);
  rejectErrorPlaceholder(value);
  const fields = Object.entries(value).map(([key, item]) => {
    // Lua counts from 1, and JSON turns the numbers among a table's keys into text.
    const inner = [...path, Array.isArray(value) ? Number(key) + 1 : numberOrText(key)];
    return `${mask(key, isNameKey, inner)}:${masked(kind, item, name, inner)}`;
  });
  return `{${fields.sort().join()}}`;
}

/** Counts the sequences and states that resolve, since a document holds their names whether or not they do. */
function resolvedCounts(component: Component): number[] {
  const bindings = component.inputs.channels.flatMap(({ modes }) => modes.flatMap((mode) => mode.bindings));
  return [
    bindings.filter(({ sequence }) => sequence).length,
    stateUses(component).filter(({ scope, name }) => resolveState(scope, name)).length,
    component.parts.states.filter(parentOf).length,
  ];
}

/** `name` matches the old name and the new one. Option definitions are left out, since their effects are compared. */
export function compiledForm({ checked, vehicle }: Unit, name: RegExp): string {
  const forms = checked.map(({ component }) =>
    withBudget(() => {
      const document = {
        ...componentDocument(component),
        optionDefinitions: undefined,
        found: resolvedCounts(component),
      };
      return masked("Component", document, name);
    }),
  );
  if (!vehicle) return forms.join();
  const document = withBudget(() => vehicleDocument(vehicle.resolved, new Map()));
  // An entry's overrides are in its component.
  const equipment = document.equipment.map((entry) => ({
    ...entry,
    properties: Object.fromEntries(Object.entries(entry.properties).filter(([key]) => !OVERRIDE_KEYS.has(key))),
  }));
  return [...forms, masked("Vehicle", { ...document, equipment }, name)].join();
}
