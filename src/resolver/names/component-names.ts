// The names of one component, and which of them are its bases' names.
import { memoized } from "../../base/budget.js";
import { keyPlace, type LuaTable } from "../../lua/table.js";
import { asTable } from "../../lua/values.js";
import { BUILTIN_STATES, isElementClass, OFF, PASS } from "../../photon/classes.js";
import type { Component } from "../component.js";
import { ancestry } from "../resolve.js";
import { NameCollector, sightingKey } from "./collector.js";
import { localKey, type Occurrence, type Sighting } from "./occurrence.js";
import { sketchesOf } from "./reaches.js";
import { walkComponentField, walkEntryField } from "./schema-walker.js";

interface OwnNames {
  /** By `sightingKey`. */
  readonly occurrences: ReadonlyMap<string, Occurrence>;
  /** By `localKey`. */
  readonly ids: ReadonlyMap<string, string>;
}

function collectorFor(component: Component): NameCollector {
  const files = new Set([...ancestry(component)].map(({ declaration }) => declaration.file));
  return new NameCollector([...files].map(sketchesOf));
}

export function isBuiltInState(name: string, { parts }: Component): boolean {
  if (name === OFF || name === PASS) return true;
  return parts.classNames.some((one) => isElementClass(one.name) && Object.hasOwn(BUILTIN_STATES[one.name], name));
}

/** A name belongs to the furthest base that defines or uses it. What a base has at the same place is left to that base. */
function identify(sightings: Iterable<Sighting>, component: Component): OwnNames {
  const bases = [...ancestry(component.base)].map(ownNames);
  const owner = JSON.stringify([component.declaration.file.source.path, component.name]);
  const occurrences = new Map<string, Occurrence>();
  const ids = new Map<string, string>();
  for (const sighting of sightings) {
    const [key, local] = [sightingKey(sighting), localKey(sighting)];
    if (bases.some((base) => base.occurrences.has(key))) continue;
    const inBase = bases.find((base) => base.ids.has(local))?.ids.get(local);
    const id = sighting.kind === "component" ? local : (inBase ?? owner + local);
    const isBuiltIn = sighting.kind === "state" && isBuiltInState(sighting.name, component);
    occurrences.set(key, { ...sighting, id, isBuiltIn });
    ids.set(local, id);
  }
  return { occurrences, ids };
}

/** Merging, features and options join values that no one table of the text holds together. */
function walkChanges({ data, base, declaration }: Component, collector: NameCollector): void {
  for (const field of data.fields()) {
    const isWalked = [declaration.table, base?.data].some((table) => table?.get(field.key) === field.value);
    if (isWalked) continue;
    // An Action is handed the StateMap as a table, whose states have the places of words that are known already.
    const isHandedOut = field.key === "StateMap" && keyPlace(field) === asTable(data.get("Options"))?.at;
    if (!isHandedOut) walkComponentField(field, collector, undefined);
  }
}

const ownNames = memoized((component: Component): OwnNames => {
  const { declaration, name } = component;
  const collector = collectorFor(component);
  if (declaration.form === "registered")
    collector.add("component", collector.value(declaration.table.lookup("Name"), "definition"));
  collector.walk(declaration.table, declaration.form === "entry" ? walkEntryField : walkComponentField);
  walkChanges(component, collector);
  const sightings = [...collector.sightings.values()];
  if (declaration.form === "dedicated") {
    const { at } = declaration;
    sightings.push({ kind: "component", name, within: undefined, role: "definition", spelling: "file", at });
  }
  return identify(sightings, component);
});

/** What a component itself defines and uses, whether or not it plays. Its bases have lists of their own. */
export const namesOfComponent = memoized((component: Component): readonly Occurrence[] => [
  ...ownNames(component).occurrences.values(),
]);

/** The names in further tables that speak of the component which a vehicle's entry stands for. */
export function namesInEntry(component: Component, tables: readonly LuaTable[]): Occurrence[] {
  const collector = collectorFor(component);
  for (const table of tables) collector.walk(table, walkEntryField);
  return [...identify(collector.sightings.values(), component).occurrences.values()];
}
