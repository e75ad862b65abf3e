// The names of a vehicle: its named entries, and all that its entries say of their components.
import { memoized } from "../../base/budget.js";
import { addTo } from "../../base/collections.js";
import { placeKey } from "../../diagnostics/source.js";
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
import { sketchesOf } from "./reaches.js";

/** A vehicle with the components that its entries stand for. */
export interface EquippedVehicle {
  readonly resolved: Vehicle;
  readonly components: ReadonlyMap<Entry, Component>;
}

/** For each table of the vehicle, what code that reaches it from the vehicle's own table says of it. */
function sketchesByTable({ declaration: { file, table } }: Vehicle): Map<LuaTable, LuaTable[]> {
  const found = new Map<LuaTable, LuaTable[]>();
  const follow = (real: unknown, sketch: unknown): void => {
    if (!(real instanceof LuaTable && sketch instanceof LuaTable)) return;
    addTo(found, real, sketch);
    for (const { key, value } of sketch.fields()) follow(real.get(key), value);
  };
  for (const sketch of sketchesOf(file).of(table.at)) follow(table, sketch);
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
  const collector = new NameCollector([sketchesOf(declaration.file)]);
  const sketches = sketchesByTable(resolved);
  const walkers = each(EQUIPMENT_KINDS, (kind) => entryWalker(resolved, kind));
  const ofComponents = entries.flatMap((entry) => {
    const tables = [entry.own, ...(sketches.get(entry.own) ?? [])];
    for (const table of tables) collector.walk(table, walkers[entry.kind]);
    const component = components.get(entry);
    return component ? [...namesOfComponent(component), ...namesInEntry(component, tables)] : [];
  });
  for (const { name, at, kind } of mentions)
    collector.add("entry", collector.value({ key: 1, value: name, at, keyAt: undefined }), undefined, kind);

  const owner = JSON.stringify([declaration.file.source.path, declaration.name]);
  const own = [...collector.sightings.values()].map((sighting) => ({
    ...sighting,
    id: (sighting.kind === "entry" ? owner : "") + localKey(sighting),
    isBuiltIn: false,
  }));
  return [
    ...new Map([...own, ...ofComponents].map((one) => [`${one.id}${one.role}${placeKey(one.at)}`, one])).values(),
  ];
});
