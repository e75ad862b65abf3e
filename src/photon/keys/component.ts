// The keys of a component, and of the small tables in it.
import { COMPONENT_CLASSES } from "../classes.js";
import { classTable, ELEMENT_SHAPES, statesOf, TEMPLATE_SHAPES } from "./elements.js";
import { ENTITY_SETTINGS, MODEL, RENDER_GROUP } from "./entity.js";
import { INPUTS, PATTERNS, PRIORITIES, SEGMENT, VIRTUAL_MODE } from "./segments.js";
import {
  angle,
  anything,
  callback,
  defining,
  either,
  flag,
  key,
  lenient,
  listOf,
  mapOf,
  nameOrNumber,
  number,
  falseValue,
  oneOf,
  record,
  reference,
  type Shape,
  table,
  text,
  vector,
  withReferences,
} from "./types.js";

export const PREVIEW: Shape = {
  what: "Preview",
  keys: {
    Position: key(vector, "Where the model sits in the component browser."),
    Angles: key(angle, "Which way the model faces in the component browser."),
    Zoom: key(number, "How large the model is shown in the component browser, where 1 is its own size."),
  },
};

const PARK_SOURCE = either(flag, withReferences(listOf(text), { 1: "channel", 2: "mode" }));

export const FEATURES: Shape = {
  what: "Features",
  keys: {
    AutomaticHeadlights: lenient(
      flag,
      "Plays the modes of Vehicle.Lights by itself, by darkness and gear, while the lights are on AUTO.",
    ),
    ParkMode: key(
      PARK_SOURCE,
      "While parked in MODE3, plays MODE2 over it, or else the channel and mode that you list.",
    ),
    NightParkMode: key(
      PARK_SOURCE,
      "While parked in MODE3 after dark, plays the channel and mode that you list over it.",
    ),
    FrontNoM1: lenient(
      flag,
      "For a component that faces forwards: empties MODE1, and lets the front cut switch it off.",
    ),
  },
};

export const OPTION_DEFINITION: Shape = {
  what: "an option's definition",
  keys: {
    Arguments: key(
      listOf(listOf(text)),
      'The name and type of each value that the option takes, as in { { "width", "number" } }.',
    ),
    Description: key(text, "What the option does, for people to read."),
    Action: lenient(
      { ...callback, receivesComponent: true },
      "A function that gets the component and the option's values, and changes the component.",
    ),
  },
};

const TEMPLATES = classTable("Templates", "templates", (name) =>
  defining(mapOf("template", record(TEMPLATE_SHAPES[name]))),
);
const ELEMENT_STATES = classTable("ElementStates", "states", statesOf);

/** The keys that a component and a vehicle's entry share. */
export const OVERRIDABLE = {
  Model: MODEL,
  Phase: lenient(
    reference("phase", nameOrNumber),
    'Plays a variant of each sequence: a name picks "FLASH:B" where it exists, and a number shifts it by degrees.',
  ),
  Features: lenient(record(FEATURES), "Ready-made behaviour to switch on, such as ParkMode."),
  Flags: lenient(record(FEATURES), "An older name for Features, which still works."),
  Templates: lenient(record(TEMPLATES), "The values that elements share, by class and then by the template's name."),
  Elements: lenient(
    mapOf("element", { is: "element", shapes: ELEMENT_SHAPES }),
    "The lights and other working parts, numbered from 1, each starting with a template's name.",
  ),
  ElementStates: lenient(record(ELEMENT_STATES), "States of your own, such as colours, by class and then by name."),
  ElementGroups: key(
    defining(mapOf("group", listOf(number))),
    "Names for lists of elements, to use in frames and in the StateMap.",
  ),
  States: key(
    listOf(reference("state")),
    'The state in each numbered slot, as in { "R", "B" }, which a vehicle can change to recolour the component.',
  ),
  StateMap: key(
    either(
      reference("state map words"),
      mapOf("element", reference("state letters", listOf(reference("state", nameOrNumber)))),
    ),
    'The states that each element takes when a frame names none or a slot, as in "[R] 1 2 [B] 3 4".',
  ),
  Segments: key(
    defining(mapOf("segment", record(SEGMENT))),
    "Parts of the component that flash on their own, each with its frames and sequences.",
  ),
  Inputs: lenient(INPUTS, "What plays when: for each channel and mode, a sequence for each segment, or patterns."),
  InputPriorities: lenient(
    PRIORITIES,
    "The priority of each channel, where the higher wins and a channel of your own needs one.",
  ),
  VirtualOutputs: key(
    mapOf("channel", listOf(record(VIRTUAL_MODE))),
    "Channels of your own, whose mode follows from the modes of other channels.",
  ),
  Options: key(either(mapOf("option", anything), falseValue), "The values to use for options from DefineOptions."),
  Siren: key(
    reference("siren", either(text, number)),
    "The siren whose tones play: its name, or its number among the vehicle's.",
  ),
  RenderGroup: RENDER_GROUP,
};

/** The keys that say who made a component or a vehicle, and what it needs. */
export const ABOUT = {
  Title: key(text, "The name that players see."),
  Author: key(text, "Who made it."),
  Credits: key(mapOf("label", text), 'Who made each part, as in { Model = "me" }.'),
  Description: lenient(text, "A few words about it, for people to read."),
  WorkshopRequirements: key(mapOf("Workshop id", text), "The Workshop addons that it needs, as titles by their id."),
};

export const COMPONENT: Shape = {
  what: "a component",
  keys: {
    ...OVERRIDABLE,
    ...ENTITY_SETTINGS,
    Name: lenient(text, "The name by which vehicles ask for it, which in a file of its own is always the file's name."),
    Base: lenient(reference("component"), "Another component, which supplies whatever this one leaves out."),
    Class: lenient(oneOf(...COMPONENT_CLASSES), 'The sort of component, which is "Default" unless set.'),
    Title: ABOUT.Title,
    PrintName: key(text, "An older name for Title, which still works."),
    Author: ABOUT.Author,
    Authors: lenient(either(text, table), "Who made it, where there are several."),
    Category: key(text, 'The heading under which the component browser lists it, such as "Lightbar".'),
    Credits: ABOUT.Credits,
    Description: ABOUT.Description,
    Deprecated: lenient(anything, "A note that the component is out of date, which has no effect."),
    WorkshopRequirements: ABOUT.WorkshopRequirements,
    Preview: key(record(PREVIEW), "How the game's component browser shows the model."),
    IsVirtual: key(flag, "With true, the component has no model of its own and works on the vehicle's."),
    Patterns: key(
      either(PATTERNS, falseValue),
      "Named lists of segments and their sequences, which Inputs can play by that one name.",
    ),
    DefineOptions: key(
      mapOf("option", record(OPTION_DEFINITION)),
      "Settings that the component offers, which a vehicle chooses with Options.",
    ),
    UseControllerModes: key(
      flag,
      "Whether the component takes its modes straight from the vehicle, which Photon 2 decides itself.",
    ),
    Synchronized: key(
      flag,
      "Meant to keep the component's sequences in step, but only a sequence's Synchronize is read.",
    ),
  },
  renamed: {
    Lights: "Elements",
    LightGroups: "ElementGroups",
    LightStates: "ElementStates",
    Lighting: "Templates",
    ColorMap: "StateMap",
    StateSlots: "States",
    InputActions: "Inputs",
    DefinedOptions: "DefineOptions",
  },
  ignored: {
    FrameDuration: "set it on a segment or a sequence",
    Frames: "it belongs inside a segment of Segments",
    Sequences: "it belongs inside a segment of Segments",
    Groups: "the section is called ElementGroups",
    Inherit: "a component names its parent with Base",
    RequiredBodyGroups: "set it on a template or an element",
  },
};
