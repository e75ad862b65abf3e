// Converts a resolved component to the JSON document that `photonc build` writes. schema.ts has the format.
import { memoized, outputText } from "../base/budget.js";
import { isListKey, type LuaTable } from "../lua/table.js";
import { asTable, type Value } from "../lua/values.js";
import { type ElementClass, PLACED_CLASSES } from "../photon/classes.js";
import { componentProperties } from "../resolver/component-properties.js";
import type { Component, Element, Segment, Sequence, Template } from "../resolver/component.js";
import { ownProperties } from "../resolver/element-properties.js";
import { featuresIn } from "../resolver/features.js";
import { playedStates } from "../resolver/frames.js";
import { isInverse, meshOf, poseParameterOf, requirementsOf, soundFileOf } from "../resolver/parts.js";
import { keyName, valueName } from "../resolver/reader.js";
import { hasFeaturesKey, sectionOf } from "../resolver/sections.js";
import { slotsOf } from "../resolver/state-map.js";
import { ValueCounter } from "./value-counter.js";
import { frameText } from "./frame-text.js";
import { finite, propertiesAmong, propertiesOf, sortedObject, textOrNothing, toJson, tripleOf } from "./json-values.js";
import { inKeyOrder } from "./order.js";
import type { ComponentDocument, Json } from "./schema.js";

type SegmentJson = ComponentDocument["segments"][string];

/** The sections that are copied unchanged: each key of the document, with Photon's key for it. */
export const PLAIN_SECTIONS = {
  author: "Author",
  category: "Category",
  credits: "Credits",
  phase: "Phase",
  options: "Options",
  optionDefinitions: "DefineOptions",
  bodyGroups: "BodyGroups",
  stateSlots: "States",
  patterns: "Patterns",
  inputPriorities: "InputPriorities",
};
const CONVERTED_SECTIONS =
  "Name Title Base Model Class IsVirtual Features ElementStates Templates Elements ElementGroups StateMap Segments VirtualOutputs Inputs";
const KNOWN_SECTIONS = [...Object.values(PLAIN_SECTIONS), ...CONVERTED_SECTIONS.split(" ")];

const optional = (value: Value): Json | undefined => (value === undefined ? undefined : toJson(value));

function byName<Item>(table: Value, convert: (table: LuaTable | undefined) => Item): Record<string, Item> | undefined {
  const fields = asTable(table)?.fields();
  return fields && sortedObject(fields.map((field) => [keyName(field).name, convert(asTable(field.value))]));
}

const statesIn = (table: Value): Record<string, Record<string, Json>> | undefined => byName(table, propertiesOf);

/** The list items of an element, such as its template and position, that get named keys in the document. */
function positionalKeys(className: ElementClass): Value[] {
  if (PLACED_CLASSES.includes(className)) return className === "Mesh" ? [1, 2, 3, 4] : [1, 2, 3];
  return className === "Sound" || className === "Pose" ? [1, 2] : [1];
}

// Children and vehicle entries share most of their parts with their base, so each part is converted once.
const ownJson = memoized((part: Element | Template) => {
  const positional = "index" in part && part.className ? positionalKeys(part.className) : [];
  return {
    states: statesIn(ownProperties(part).States?.value),
    properties: propertiesOf(part.table, ["States", ...positional]),
  };
});

function elementJson(element: Element, { stateMap }: Component): ComponentDocument["elements"] {
  const { index, template, className, position, angles } = element;
  if (!template || !className) return [];
  const mesh = className === "Mesh" ? meshOf(element) : undefined;
  const requirements = new Map(requirementsOf(element).map((requirement) => [requirement.field, requirement]));
  const ordered = inKeyOrder([...requirements.keys()]).flatMap((field) => requirements.get(field) ?? []);
  const slots = slotsOf(stateMap, index);
  return [
    {
      index: finite(index),
      template: outputText(template.name),
      class: className,
      inverse: isInverse(element) || undefined,
      position: position && tripleOf(position),
      angles: angles && tripleOf(angles),
      mesh: textOrNothing(valueName(mesh?.name)?.name),
      meshIndex: optional(mesh?.subIndex?.value),
      file: className === "Sound" ? textOrNothing(valueName(soundFileOf(element))?.name) : undefined,
      parameter: className === "Pose" ? textOrNothing(valueName(poseParameterOf(element))?.name) : undefined,
      requiredBodyGroups:
        ordered.length === 0
          ? undefined
          : ordered.map(({ field, options }) => ({
              group: typeof field.key === "number" ? field.key : outputText(keyName(field).name),
              options: options.map(({ value }) => toJson(value)),
            })),
      slots:
        slots.length > 0 ? Object.fromEntries(slots.map(([slot, { state }]) => [slot, outputText(state)])) : undefined,
      ...ownJson(element),
    },
  ];
}

function sequenceJson(sequence: Sequence): SegmentJson["sequences"][string] {
  const { steps, isRepeating, frameDuration, variableDuration, table } = sequence;
  const named = (table?.fields() ?? []).filter(({ key }) => !isListKey(key, steps.length));
  const properties = propertiesAmong(named, ["IsRepeating", "FrameDuration", "VariableFrameDuration"]);
  return {
    frames: steps.map(({ value }) => toJson(value)),
    repeating: isRepeating,
    frameDuration: frameDuration === undefined ? undefined : finite(frameDuration),
    variableFrameDuration: variableDuration && {
      slow: finite(variableDuration.slow),
      fast: finite(variableDuration.fast),
      rate: finite(variableDuration.rate),
    },
    properties: Object.keys(properties).length > 0 ? properties : undefined,
  };
}

/** The part of a segment's JSON that is the same in every component that inherits the segment. */
const sharedSegmentJson = memoized(({ frames = [], sequences = new Map<string, Sequence>(), table }: Segment) => ({
  texts: frames.map((frame) => outputText(frameText(frame))),
  sequences: sortedObject([...sequences].map(([name, sequence]) => [name, sequenceJson(sequence)])),
  properties: propertiesOf(table, ["Frames", "Sequences"]),
}));

function segmentJson(segment: Segment, { stateMap, inputs }: Component, counter: ValueCounter): SegmentJson {
  const { frames = [] } = segment;
  counter.add(
    frames.reduce((total, { elements }) => total + Math.max(elements.size, frames[0]?.elements.size ?? 0), 0),
  );
  const { texts, sequences, properties } = sharedSegmentJson(segment);
  return {
    used: inputs.played.has(segment),
    frames: frames.map((frame, i) => {
      const states: Record<number, string> = {};
      for (const [element, state] of playedStates(frame, frames[0], stateMap)) states[element] = outputText(state);
      return { index: frame.index, text: texts[i] ?? "", states };
    }),
    sequences,
    properties,
  };
}

function inputsJson({ inputs }: Component): ComponentDocument["inputs"] {
  return sortedObject(
    inputs.channels.map(({ name, priority = 0, modes }) => {
      const byMode = modes.map(({ name: mode, bindings }) => {
        const bySegment = bindings.map(({ segmentName, sequenceName, phase, order, hasOrder, pattern }) => {
          const binding = {
            sequence: outputText(sequenceName.name),
            phase,
            priority: finite(priority),
            order: finite(order),
            explicitOrder: hasOrder,
            pattern: textOrNothing(pattern),
          };
          return [segmentName.name, binding] as const;
        });
        return [mode, sortedObject(bySegment)] as const;
      });
      return [name, sortedObject(byMode)];
    }),
  );
}

function virtualOutputsJson({ inputs: { virtualOutputs } }: Component): ComponentDocument["virtualOutputs"] {
  if (virtualOutputs.length === 0) return undefined;
  return sortedObject(
    virtualOutputs.map(({ name, modes }) => [
      name,
      modes.map(({ mode, conditions }) => ({
        mode: textOrNothing(mode?.name),
        conditions: sortedObject(
          conditions.map((condition) => [condition.name, condition.modes.map((required) => outputText(required.name))]),
        ),
      })),
    ]),
  );
}

export function componentDocument(component: Component, counter = new ValueCounter()): ComponentDocument {
  const { data, parts, groups, segments, declaration } = component;
  counter.add(declaration.size);
  const properties = componentProperties(component);
  const templates = [...parts.templates.values()].flatMap((template) => {
    const { name, className } = template;
    return className ? [[name, { class: className, ...ownJson(template) }] as const] : [];
  });
  return {
    format: 1,
    kind: "component",
    name: outputText(component.name),
    title: textOrNothing(component.title),
    base: textOrNothing(component.base?.name),
    model: textOrNothing(component.model?.name),
    class: outputText(properties.Class?.value ?? "Default"),
    virtual: component.isVirtual,
    features: optional(featuresIn(data)?.value),
    ...Object.fromEntries(
      Object.entries(PLAIN_SECTIONS).map(([key, section]) => [key, optional(sectionOf(component, section))]),
    ),
    elementStates: byName(properties.ElementStates?.field.value, (states) => statesIn(states) ?? {}),
    templates: sortedObject(templates),
    elements: [...parts.elements.values()].flatMap((element) => elementJson(element, component)),
    elementGroups: sortedObject(
      [...groups.keys()].map((name) => [name, toJson(properties.ElementGroups?.value?.get(name))]),
    ),
    segments: sortedObject([...segments].map(([name, segment]) => [name, segmentJson(segment, component, counter)])),
    virtualOutputs: virtualOutputsJson(component),
    inputs: inputsJson(component),
    properties: propertiesOf(data, hasFeaturesKey(component) ? KNOWN_SECTIONS : [...KNOWN_SECTIONS, "Flags"]),
  };
}
