// The format of `photonc build --format json`. schemas/output.schema.json is generated from it.
import * as z from "zod/mini";
import { ELEMENT_CLASSES } from "../photon/classes.js";

const about = <Type extends z.ZodMiniType>(description: string, type: Type): Type =>
  type.check(z.describe(description));
const map = <Type extends z.ZodMiniType>(value: Type): z.ZodMiniRecord<z.ZodMiniString<string>, Type> =>
  z.record(z.string(), value);

const text = z.optional(z.string());
const index = z.number();
const triple = z.tuple([z.number(), z.number(), z.number()]);
const value = about(
  "A Lua value. Those that JSON lacks are objects with one key: vector, angle, function or lua.",
  z.json(),
);
const properties = about("The keys that have no place of their own here, as the author spelt them.", map(value));
const states = z.optional(about("The properties of each state.", map(map(value))));
const className = z.enum(ELEMENT_CLASSES);

const element = z.strictObject({
  index,
  template: z.string(),
  class: className,
  inverse: z.optional(z.literal(true)),
  position: z.optional(triple),
  angles: z.optional(about("Pitch, yaw and roll.", triple)),
  mesh: text,
  meshIndex: z.optional(value),
  file: text,
  parameter: text,
  requiredBodyGroups: z.optional(
    about(
      "Its own requirements, or else its template's.",
      z.array(z.strictObject({ group: z.union([z.string(), z.number()]), options: z.array(value) })),
    ),
  ),
  slots: z.optional(about("The state in each of its slots.", map(z.string()))),
  states,
  properties,
});

const frame = z.strictObject({
  index,
  text: about("The frame as written, with groups expanded and slots kept.", z.string()),
  states: about("What plays, by element: laid over frame 0, with slots resolved.", map(z.string())),
});

const sequence = z.strictObject({
  frames: z.array(value),
  repeating: z.boolean(),
  frameDuration: z.optional(about("Seconds. Its own, or else its segment's.", z.number())),
  variableFrameDuration: z.optional(z.strictObject({ slow: z.number(), fast: z.number(), rate: z.number() })),
  properties: z.optional(properties),
});

const segment = z.strictObject({
  used: about("Whether an input names it. Photon 2 compiles only such segments.", z.boolean()),
  frames: z.array(frame),
  sequences: map(sequence),
  properties,
});

const binding = z.strictObject({
  sequence: z.string(),
  phase: z.optional(about("Degrees of the sequence's length.", z.number())),
  priority: z.number(),
  order: about("Decides between bindings of one priority. The higher one wins.", z.number()),
  explicitOrder: about("False when the order is only that of writing.", z.boolean()),
  pattern: text,
});

export const componentSchema = z.strictObject({
  format: z.literal(1),
  kind: z.literal("component"),
  name: z.string(),
  title: text,
  base: text,
  model: text,
  class: z.string(),
  virtual: z.boolean(),
  author: z.optional(value),
  category: z.optional(value),
  credits: z.optional(value),
  phase: z.optional(value),
  features: z.optional(value),
  options: z.optional(about("The options that were chosen.", value)),
  optionDefinitions: z.optional(value),
  bodyGroups: z.optional(value),
  stateSlots: z.optional(value),
  elementStates: z.optional(about("States by class.", map(map(map(value))))),
  templates: map(z.strictObject({ class: className, states, properties })),
  elements: z.array(element),
  elementGroups: map(value),
  segments: map(segment),
  patterns: z.optional(value),
  inputPriorities: z.optional(value),
  virtualOutputs: z.optional(map(z.array(z.strictObject({ mode: text, conditions: map(z.array(z.string())) })))),
  inputs: about("By channel, mode and segment.", map(map(map(binding)))),
  properties,
});

const entry = {
  index: about("Its number among the vehicle's entries of this kind, as Photon 2 counts them.", index),
  category: text,
  option: text,
  variant: text,
  properties,
};

export const vehicleSchema = z.strictObject({
  format: z.literal(1),
  kind: z.literal("vehicle"),
  name: z.string(),
  title: text,
  vehicle: text,
  equipment: z.array(z.strictObject({ ...entry, componentName: text, component: z.optional(componentSchema) })),
  props: z.array(z.strictObject(entry)),
  selections: z.optional(about("The vehicle's Equipment as written.", value)),
  properties,
});

export const outputSchema = z.discriminatedUnion("kind", [componentSchema, vehicleSchema]);

export type ComponentDocument = z.infer<typeof componentSchema>;
export type VehicleDocument = z.infer<typeof vehicleSchema>;
export type Json = z.infer<typeof value>;
