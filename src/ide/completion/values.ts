// The names to offer as a value, by what the schema says that the value refers to.
import { CHANNELS } from "../../photon/channels.js";
import { BONE_ACTIVITIES } from "../../photon/classes.js";
import { SOUND_CLASSES, TONE_BUTTONS } from "../../photon/controls.js";
import type { MapKey, ReferenceKind } from "../../photon/keys/types.js";
import * as names from "./offers.js";
import { type Offer, offersOf } from "./offers.js";
import { slotsFor, statesFor, statesIn, targetsOf } from "./states.js";
import type { Subject } from "./subject.js";

/** The states and slots for a segment's Off, or for the second value of a frame's { target, state }. */
function frameStates(subject: Subject): Offer[] {
  const { component } = subject;
  const target = subject.enclosingKey("frame") === undefined ? undefined : subject.sibling(1);
  const targets = targetsOf(component, target ? [target] : [], String(subject.enclosingKey("segment")));
  return [...statesFor(targets), ...slotsFor(component, targets, "frame")];
}

/** The states of the element that a StateMap table is giving slots to, or else those of all elements. */
function states(subject: Subject): Offer[] {
  const element = subject.enclosingKey("element");
  return statesFor(targetsOf(subject.component, element === undefined ? [] : [String(element)]));
}

/** The modes that the inputs play on a virtual channel. */
function virtualModes(subject: Subject): Offer[] {
  const channel = subject.enclosingKey("channel");
  const played = subject.component?.inputs.channels.find(({ name }) => name === channel)?.modes ?? [];
  return played.map(({ name }) => ({ name, kind: "mode" }));
}

function bodyGroupOptions(subject: Subject): Offer[] {
  const group = subject.enclosingKey("body group") ?? subject.sibling("BodyGroup");
  return names.bodyOptions(subject.model, group, subject.types.some(({ is }) => is === "name") ? "name" : "number");
}

/** Until an element's class is known, its second value is more likely a position than a pose parameter. */
const poseParameters = ({ className, model, path }: Subject): Offer[] =>
  className || typeof path.at(-1) === "string" ? offersOf("model part", model?.poseParameters) : [];

/** Strings of words are completed one word at a time, by frame-words.ts. */
type WholeReference = Exclude<ReferenceKind, "frame words" | "state map words">;

const BY_REFERENCE: Record<WholeReference, (subject: Subject, typed: string) => Offer[]> = {
  group: ({ component }) => names.groups(component),
  pattern: ({ component }) => names.patterns(component),
  phase: ({ component }) => names.phases(component),
  segment: ({ component }) => names.segments(component),
  sequence: (subject) => names.sequences(subject.component, subject.enclosingKey("segment") ?? subject.sibling(1)),
  template: ({ component }) => names.templates(component),
  state: states,
  "frame state": frameStates,
  "own state": ({ scope }) => statesIn(scope),
  "proxy state": ({ component }) => statesFor(targetsOf(component, [])),
  "state letters": () => [],
  channel: names.channels,
  mode: (subject) => names.modes(subject, subject.enclosingKey("channel") ?? subject.sibling(1)),
  "stock mode": (subject) => offersOf("mode", CHANNELS.get(String(subject.enclosingKey("channel")))?.modes),
  "virtual mode": virtualModes,
  car: ({ file }) => offersOf("library", file.view.carNames(), "car"),
  component: names.components,
  "input configuration": ({ file }) => names.libraryNames(file.view, "InputConfiguration"),
  siren: ({ file }) => names.libraryNames(file.view, "Siren"),
  "sound profile": ({ file }) => names.libraryNames(file.view, "InteractionSound"),
  tone: ({ file }) => names.tones(file.view),
  entry: (subject) => names.entries(subject, subject.entryKind),
  "parent entry": (subject) => names.entries(subject, "Components", "Props"),
  animation: ({ model }) => offersOf("model part", model?.animations),
  "body group": ({ model }) => names.bodyGroups(model),
  "body group option": bodyGroupOptions,
  bone: ({ model }) => names.bones(model),
  mesh: (subject, typed) => (subject.className === "Mesh" ? names.meshes(subject, typed) : []),
  "pose parameter": poseParameters,
  "parent attachment": ({ parentModel }) => offersOf("model part", parentModel?.attachments),
  "parent bone": ({ parentModel }) => names.bones(parentModel),
  "bone activity": () => offersOf("choice", BONE_ACTIVITIES),
  "sound class": () => offersOf("choice", SOUND_CLASSES),
  "tone button": () => offersOf("mode", TONE_BUTTONS),
};

export const holdsWords = (reference: ReferenceKind | undefined): reference is Exclude<ReferenceKind, WholeReference> =>
  reference === "frame words" || reference === "state map words";

/** In maps with these keys, a value without a key means nothing. */
const NEEDS_KEY: readonly (MapKey | undefined)[] = ["mode", "tone", "body group"];

export function valuesFor(subject: Subject, typed: string): Offer[] {
  const { entryKind, path, reference, route, types } = subject;
  if (route.steps.at(-1)?.isPositional && NEEDS_KEY.includes(subject.mapKey)) return [];
  // Text in a list of entries stands for the entry of that Name.
  if (entryKind && path.length === 0) return names.entries(subject, entryKind);
  // In a vehicle's list of body group entries, `pushbar = 1` is short for an entry.
  if (route.kind === "Vehicle" && !entryKind && path.at(-2) === "BodyGroups")
    return names.bodyOptions(subject.model, path.at(-1), "number");
  const choices = types.flatMap((type) => (type.is === "oneOf" ? offersOf("choice", type.values) : []));
  // A definition takes a new name, so no existing one is offered.
  if (!reference || holdsWords(reference) || types.some(({ isDefinition }) => isDefinition)) return choices;
  return [...choices, ...BY_REFERENCE[reference](subject, typed)];
}
