import type { Component } from "../resolver/component.js";
import { type Entry, isMounted, inheritedTablesOf, type Vehicle } from "../resolver/vehicle.js";
import { carModelOf, entryModel, modelOfNamed, mountOf } from "./cars.js";
import { collect, reportAtChild } from "./check.js";
import type { Finding } from "./finding.js";
import { reportAtHeir } from "./inherited-findings.js";
import type { AddonView, Mounting, NamedModel, Rule } from "./rule.js";
import { unplaced } from "./vehicle-type-mismatches.js";

/** Checks a vehicle, the own keys of its entries, and what they ask of the car. Each entry's component is checked as a component. */
export function checkVehicle(
  vehicle: Vehicle,
  components: ReadonlyMap<Entry, Component>,
  rules: readonly Rule[],
  addon: AddonView,
): Finding[] {
  const findings: Finding[] = [];
  const car = rules.some((rule) => rule.car ?? rule.mount ?? rule.virtual) ? carModelOf(vehicle, addon) : undefined;
  const componentOf = (entry: Entry): Component | undefined =>
    components.get(entry)?.isPartial ? undefined : components.get(entry);
  const models = new Map(
    vehicle.entries.filter(isMounted).map((entry) => [entry, entryModel(entry, componentOf(entry), addon)]),
  );
  const outfit = { vehicle, components };
  for (const rule of rules) {
    if (rule.equipment) collect(rule, rule.equipment(outfit, addon), findings);
    if (rule.vehicle) collect(rule, rule.vehicle(vehicle, addon), findings);
    if (rule.car && car) collect(rule, rule.car(vehicle, car), findings);
  }
  for (const entry of vehicle.entries) {
    const component = componentOf(entry);
    const entity = isMounted(entry) && {
      ...entry.entity,
      model: models.get(entry),
      isSpawned: !unplaced(entry, component),
    };
    const mount = spawnedMount(entry, component, (name) => (name === undefined ? car : modelOfNamed(name, models)));
    const found: Finding[] = [];
    const ofComponent: Finding[] = [];
    for (const rule of rules) {
      if (rule.entry) collect(rule, rule.entry({ entry, component, vehicle }, addon), findings);
      if (rule.entity && entity) collect(rule, rule.entity(entity, addon), found);
      if (rule.mount && mount) collect(rule, rule.mount(mount, addon), ofComponent);
      if (rule.virtual && car && component?.isVirtual) collect(rule, rule.virtual(component, car), ofComponent);
    }
    // The lines of a component, or of the entry that this one inherits, may be right for another model.
    const lineage = inheritedTablesOf(vehicle, entry);
    findings.push(
      ...found.map((finding) => reportAtHeir(finding, lineage)),
      ...ofComponent.map((finding) => (component ? reportAtChild(finding, component) : reportAtHeir(finding, lineage))),
    );
  }
  return findings;
}

/** Absent where Photon 2 places nothing, or the parent's model is not known. A prop never reaches its Parent. */
function spawnedMount(
  entry: Entry,
  component: Component | undefined,
  modelOfParent: (name: string | undefined) => NamedModel | undefined,
): Mounting | undefined {
  if (!isMounted(entry) || entry.onServer?.value || component?.isVirtual) return undefined;
  const name = entry.placement.parent?.value;
  const parent = entry.kind === "Props" && name !== undefined ? undefined : modelOfParent(name);
  return parent && mountOf(entry, component, parent);
}
