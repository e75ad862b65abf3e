// Converts a resolved vehicle to the JSON document that `photonc build` writes. schema.ts has the format.
import { outputText } from "../base/budget.js";
import { OVERRIDES } from "../photon/equipment.js";
import type { Component } from "../resolver/component.js";
import type { Entry, Vehicle } from "../resolver/vehicle.js";
import { ValueCounter } from "./value-counter.js";
import { propertiesOf, textOrNothing, toJson } from "./json-values.js";
import { componentDocument } from "./json.js";
import type { VehicleDocument } from "./schema.js";

/** `components` holds the entries whose component is known in full. */
export function vehicleDocument(
  { declaration: { name, table }, title, car, entries, categoriesField }: Vehicle,
  components: ReadonlyMap<Entry, Component>,
): VehicleDocument {
  const counter = new ValueCounter();
  const choiceJson = ({ index, choice }: Entry): Omit<VehicleDocument["props"][number], "properties"> => ({
    index,
    category: textOrNothing(choice.category),
    option: textOrNothing(choice.option),
    variant: textOrNothing(choice.variant),
  });
  const equipment = entries
    .filter((entry) => entry.kind === "Components")
    .map((entry) => {
      const component = components.get(entry);
      return {
        ...choiceJson(entry),
        componentName: textOrNothing(entry.component?.value),
        properties: propertiesOf(entry.table, ["Component", ...(component ? Object.values(OVERRIDES).flat() : [])]),
        component: component && componentDocument(component, counter),
      };
    });
  return {
    format: 1,
    kind: "vehicle",
    name: outputText(name),
    title: textOrNothing(title?.value),
    vehicle: textOrNothing(car?.value),
    equipment,
    props: entries
      .filter(({ kind }) => kind === "Props")
      .map((entry) => ({ ...choiceJson(entry), properties: propertiesOf(entry.table) })),
    selections: categoriesField && toJson(categoriesField.value),
    properties: propertiesOf(table, ["Name", "Title", "Vehicle", categoriesField?.key]),
  };
}
