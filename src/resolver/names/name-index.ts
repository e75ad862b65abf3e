// An index of every definition and use of a name in some components and vehicles, for navigation and rename.
import { addTo, groupBy } from "../../base/collections.js";
import { placeKey, type Source } from "../../base/source.js";
import type { Component } from "../component.js";
import { ancestry } from "../resolve.js";
import { namesOfComponent } from "./component-names.js";
import { isWritten, type Occurrence } from "./occurrence.js";
import { type EquippedVehicle, namesOfVehicle } from "./vehicle-names.js";

const sizeOf = ({ at }: Occurrence): number => at.end - at.start;

export class NameIndex {
  private readonly byId: Map<string, Occurrence[]>;
  private readonly byPath: Map<string, Occurrence[]>;
  private readonly byWrittenPlace = new Map<string, Occurrence[]>();

  /** The bases of all the components are indexed too. */
  constructor(components: Iterable<Component>, vehicles: readonly EquippedVehicle[] = []) {
    const entryBases = vehicles.flatMap((vehicle) => [...vehicle.components.values()].map(({ base }) => base));
    const all = new Set([...components, ...entryBases].flatMap((component) => [...ancestry(component)]));
    const occurrences = [...[...all].flatMap(namesOfComponent), ...vehicles.flatMap(namesOfVehicle)];
    this.byId = groupBy(occurrences, ({ id }) => id);
    this.byPath = groupBy(occurrences, ({ at }) => at.source.path);
    for (const occurrence of occurrences.filter(isWritten))
      addTo(this.byWrittenPlace, placeKey(occurrence.at), occurrence);
  }

  /** The occurrences that contain an offset or end there, the narrowest first. */
  at({ path }: Source, offset: number): Occurrence[] {
    return (this.byPath.get(path) ?? [])
      .filter(({ at }) => at.start <= offset && offset <= at.end)
      .sort((a, b) => sizeOf(a) - sizeOf(b));
  }

  /** Every definition and use of the same name. */
  sameName({ id }: Occurrence): readonly Occurrence[] {
    return this.byId.get(id) ?? [];
  }

  /** All that a rename has to change: the same name, and each other name that shares a written place with it. */
  renamedWith({ id }: Occurrence): Occurrence[] {
    const ids = new Set([id]);
    const places = new Set<string>();
    const found: Occurrence[] = [];
    for (const next of ids) {
      for (const occurrence of this.byId.get(next) ?? []) {
        found.push(occurrence);
        const place = placeKey(occurrence.at);
        if (!isWritten(occurrence) || places.has(place)) continue;
        places.add(place);
        for (const other of this.byWrittenPlace.get(place) ?? []) ids.add(other.id);
      }
    }
    return found;
  }

  /** Every occurrence, in the sets that `renamedWith` gives. */
  *renameSets(): Generator<Occurrence[]> {
    const done = new Set<string>();
    for (const [id, [first]] of this.byId) {
      if (done.has(id) || !first) continue;
      const set = this.renamedWith(first);
      for (const occurrence of set) done.add(occurrence.id);
      yield set;
    }
  }
}
