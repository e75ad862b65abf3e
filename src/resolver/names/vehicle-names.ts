// Finds the names in a vehicle: those of its entries, and those of component parts that its entries mention.
import { memoized } from "../../base/budget.js";
import { addTo } from "../../base/collections.js";
import { placeKey } from "../../base/source.js";
import { LuaTable } from "../../lua/table.js";
import { EQUIPMENT_KINDS, type EquipmentKind } from "../../photon/equipment.js";
import { ENTRY_SHAPES } from "../../photon/keys/entries.js";
import { alternatives, keyIn } from "../../photon/keys/index.js";
import { each } from "../../photon/keys/types.js";
import type { Component } from "../component.js";
import type { Entry, Vehicle } from "../vehicle.js";
import { NameCollector, type NameWalker } from "./collector.js";
import { namesInEntry, namesOfComponent } from "./component-names.js";
import { localKey, type Occurrence } from "./occurrence.js";
import { staticTablesOf } from "./static-analysis.js";

/** A vehicle with the components that its entries stand for. */
export interface EquippedVehicle {
  readonly resolved: Vehicle;
  readonly components: ReadonlyMap<Entry, Component>;
}

/** For each table nested in the vehicle, the static tables from code such as `VEHICLE.Components[1].Phase = "B"`. */
function staticTablesByTable({ declaration: { file, table } }: Vehicle): Map<LuaTable, LuaTable[]> {
  const found = new Map<LuaTable, LuaTable[]>();
  const follow = (real: unknown, staticTable: unknown): void => {
    if (!(real instanceof LuaTable && staticTable instanceof LuaTable)) return;
    addTo(found, real, staticTable);
    for (const { key, value } of staticTable.fields()) follow(real.get(key), value);
  };
  for (const staticTable of staticTablesOf(file).of(table.at)) follow(table, staticTable);
  return found;
}

/** Finds the names of entries and components that an entry's own keys define or use. */
const entryWalker =
  ({ named }: Vehicle, kind: EquipmentKind): NameWalker =>
  (field, collector) => {
    const type = typeof field.key === "string" ? keyIn(ENTRY_SHAPES[kind], field.key)?.type : undefined;
    const [{ refersTo, isDefinition } = {}] = type ? alternatives(type) : [];
    const text = refersTo && collector.value(field, isDefinition ? "definition" : "use");
    if (refersTo === "entry") collector.add("entry", text, undefined, kind);
    else if (refersTo === "component") collector.add("component", text);
    else if (refersTo === "parent entry") {
      // Photon 2 looks for a parent among the components and the props alike.
      const kinds = (["Components", "Props"] as const).filter((other) => named.get(other)?.has(field.value));
      for (const other of kinds.length > 0 ? kinds : ["Components"]) collector.add("entry", text, undefined, other);
    }
  };

export const namesOfVehicle = memoized(({ resolved, components }: EquippedVehicle): readonly Occurrence[] => {
  const { declaration, entries, mentions } = resolved;
  const collector = new NameCollector([staticTablesOf(declaration.file)]);
  const staticTables = staticTablesByTable(resolved);
  const walkers = each(EQUIPMENT_KINDS, (kind) => entryWalker(resolved, kind));
  const ofComponents = entries.flatMap((entry) => {
    const tables = [entry.own, ...(staticTables.get(entry.own) ?? [])];
    for (const table of tables) collector.walk(table, walkers[entry.kind]);
    const component = components.get(entry);
    return component ? [...namesOfComponent(component), ...namesInEntry(component, tables)] : [];
  });
  for (const { name, at, kind } of mentions)
    collector.add("entry", collector.value({ key: 1, value: name, at, keyAt: undefined }), undefined, kind);

  const owner = JSON.stringify([declaration.file.source.path, declaration.name]);
  const own = [...collector.found.values()].map((occurrence) => ({
    ...occurrence,
    id: (occurrence.kind === "entry" ? owner : "") + localKey(occurrence),
    isBuiltIn: false,
  }));
  return [
    ...new Map([...own, ...ofComponents].map((name) => [`${name.id}${name.role}${placeKey(name.at)}`, name])).values(),
  ];
});
