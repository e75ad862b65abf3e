// Finds the names in one component, and links each to the same name in the component's bases.
import { memoized } from "../../base/budget.js";
import { keyPlace, type LuaTable } from "../../lua/table.js";
import { asTable } from "../../lua/values.js";
import { BUILTIN_STATES, isElementClass, OFF, PASS } from "../../photon/classes.js";
import type { Component } from "../component.js";
import { ancestry } from "../resolve.js";
import { NameCollector, occurrenceKey } from "./collector.js";
import { localKey, type Occurrence, type RawOccurrence } from "./occurrence.js";
import { staticTablesOf } from "./static-analysis.js";
import { walkComponentField, walkEntryField } from "./schema-walker.js";

interface OwnNames {
  /** By `occurrenceKey`. */
  readonly occurrences: ReadonlyMap<string, Occurrence>;
  /** By `localKey`. */
  readonly ids: ReadonlyMap<string, string>;
}

function collectorFor(component: Component): NameCollector {
  const files = new Set([...ancestry(component)].map(({ declaration }) => declaration.file));
  return new NameCollector([...files].map(staticTablesOf));
}

export function isBuiltInState(name: string, { parts }: Component): boolean {
  if (name === OFF || name === PASS) return true;
  return parts.classNames.some(
    ({ name: className }) => isElementClass(className) && Object.hasOwn(BUILTIN_STATES[className], name),
  );
}

/** Gives each name the id that it has in a base, or else a new one. Occurrences that a base lists are skipped. */
function identify(found: Iterable<RawOccurrence>, component: Component): OwnNames {
  const bases = [...ancestry(component.base)].map(ownNames);
  const owner = JSON.stringify([component.declaration.file.source.path, component.name]);
  const occurrences = new Map<string, Occurrence>();
  const ids = new Map<string, string>();
  for (const occurrence of found) {
    const [key, local] = [occurrenceKey(occurrence), localKey(occurrence)];
    if (bases.some((base) => base.occurrences.has(key))) continue;
    const inBase = bases.find((base) => base.ids.has(local))?.ids.get(local);
    const id = occurrence.kind === "component" ? local : (inBase ?? owner + local);
    const isBuiltIn = occurrence.kind === "state" && isBuiltInState(occurrence.name, component);
    occurrences.set(key, { ...occurrence, id, isBuiltIn });
    ids.set(local, id);
  }
  return { occurrences, ids };
}

/** Walks the sections that inheritance, features or options have changed, which no written table holds as a whole. */
function walkChanges({ data, base, declaration }: Component, collector: NameCollector): void {
  for (const field of data.fields()) {
    const isWalked = [declaration.table, base?.data].some((table) => table?.get(field.key) === field.value);
    if (isWalked) continue;
    // An Action gets the StateMap converted to a table. Its states were already found in the StateMap's string.
    const isConvertedMap = field.key === "StateMap" && keyPlace(field) === asTable(data.get("Options"))?.at;
    if (!isConvertedMap) walkComponentField(field, collector, undefined);
  }
}

const ownNames = memoized((component: Component): OwnNames => {
  const { declaration, name } = component;
  const collector = collectorFor(component);
  if (declaration.form === "registered")
    collector.add("component", collector.value(declaration.table.lookup("Name"), "definition"));
  collector.walk(declaration.table, declaration.form === "entry" ? walkEntryField : walkComponentField);
  walkChanges(component, collector);
  const found = [...collector.found.values()];
  if (declaration.form === "dedicated") {
    const { at } = declaration;
    found.push({ kind: "component", name, within: undefined, role: "definition", spelling: "file", at });
  }
  return identify(found, component);
});

/** The names that a component itself defines and uses, played or not. Those of its bases are not included. */
export const namesOfComponent = memoized((component: Component): readonly Occurrence[] => [
  ...ownNames(component).occurrences.values(),
]);

/** The names in the tables of a vehicle's entry. `component` is the component that the entry resolves to. */
export function namesInEntry(component: Component, tables: readonly LuaTable[]): Occurrence[] {
  const collector = collectorFor(component);
  for (const table of tables) collector.walk(table, walkEntryField);
  return [...identify(collector.found.values(), component).occurrences.values()];
}
