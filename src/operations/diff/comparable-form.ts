// The form in which `diff` compares components: the built JSON, without the parts that do not affect the game.
import { addTo } from "../../base/collections.js";
import { componentDocument } from "../../emitter/json.js";
import type { ComponentDocument } from "../../emitter/schema.js";
import { matchesPath } from "../../photon/key-path.js";
import type { Component } from "../../resolver/component.js";
import type { Granularity } from "./differences.js";

const mapValues = <From, To>(
  record: Record<string, From>,
  convert: (item: From, key: string) => To,
): Record<string, To> => Object.fromEntries(Object.entries(record).map(([key, item]) => [key, convert(item, key)]));

/** The played segments that share an element with another. The default Order matters only between those. */
function overlappingSegments({ segments }: ComponentDocument): Set<string> {
  const users = new Map<string, string[]>();
  for (const [name, { used, frames }] of Object.entries(segments)) {
    const elements = new Set(used ? frames.flatMap(({ states }) => Object.keys(states)) : []);
    for (const element of elements) addTo(users, element, name);
  }
  return new Set([...users.values()].filter((names) => names.length > 1).flat());
}

export function comparableForm(component: Component): Record<string, unknown> {
  const document = componentDocument(component);
  const { elements, elementGroups, segments, inputs } = document;
  const overlapping = overlappingSegments(document);
  return {
    ...document,
    name: undefined,
    base: undefined,
    elements: Object.fromEntries(
      elements.map((element) => [
        element.index,
        { ...element, properties: { ...element.properties, RequiredBodyGroups: undefined } },
      ]),
    ),
    elementGroups: mapValues(elementGroups, (members) =>
      Array.isArray(members) ? [...new Set(members)].sort((a, b) => Number(a) - Number(b)) : members,
    ),
    segments: mapValues(segments, ({ frames, sequences, properties }) => ({
      frames: Object.fromEntries(frames.map(({ index, states }) => [index, states])),
      sequences,
      properties,
    })),
    inputs: mapValues(inputs, (modes) =>
      mapValues(modes, (bindings) =>
        mapValues(bindings, (binding, segment) => ({
          ...binding,
          order: binding.explicitOrder || overlapping.has(segment) ? binding.order : undefined,
        })),
      ),
    ),
  };
}

const WHOLE = [
  "elements/*/requiredBodyGroups|slots",
  "elementGroups|patterns|virtualOutputs/*",
  "inputs/*/*",
  "segments/*/frames/*",
  "segments/*/sequences/*/frames",
];
const COLLECTIONS = [
  "patterns|virtualOutputs|inputPriorities|options|optionDefinitions|bodyGroups|stateSlots|elementGroups|elementStates",
  "inputs|elementStates/*",
  "elements|templates/*/states",
  "segments/*/sequences/*/properties",
];

export const componentGranularity: Granularity = (path) =>
  matchesPath(path, ...WHOLE) ? "whole" : matchesPath(path, ...COLLECTIONS) ? "collection" : undefined;
