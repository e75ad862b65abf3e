// The keys that a table can be given.
import { TONE_BUTTONS } from "../../photon/controls.js";
import { SEQUENCE_METHODS } from "../../photon/keys/sequence-methods.js";
import { typeName } from "../../photon/keys/type-names.js";
import type { MapKey, Shape } from "../../photon/keys/types.js";
import type { Kind } from "../../photon/kinds.js";
import { photonMembers } from "../photon-members.js";
import * as names from "./offers.js";
import { type Offer, offersOf } from "./offers.js";
import { METHOD_RANKS, NESTED_KEY_RANKS, ranked, TOP_KEY_RANKS } from "./ranking.js";
import { statesIn } from "./states.js";
import type { Subject } from "./subject.js";

/** Where a table defines names, those on offer are the inherited ones, which it can override. */
const MAP_KEYS: Partial<Record<MapKey, (subject: Subject) => Offer[]>> = {
  "body group": ({ model }) => names.bodyGroups(model),
  bone: ({ model }) => names.bones(model),
  channel: names.channels,
  group: ({ base }) => names.groups(base),
  mode: (subject) =>
    subject.route.kind === "Siren" ? offersOf("mode", TONE_BUTTONS) : names.modes(subject, subject.path.at(-1)),
  option: ({ path, base, component }) =>
    offersOf("key", names.keysUnder(path[0] === "Options" ? component : base, "DefineOptions"), "option"),
  pattern: ({ base }) => names.patterns(base),
  "pose parameter": ({ model }) => offersOf("model part", model?.poseParameters, "pose parameter"),
  segment: ({ path, base, component }) => names.segments(path[0] === "Segments" ? base : component),
  sequence: ({ path, base }) => names.sequences(base, path[1]),
  state: ({ scope }) => statesIn(scope),
  "sub-material": ({ model }) => names.materials(model),
  template: ({ base, className }) => names.templates(base).filter(({ detail }) => detail === className),
  tone: () => offersOf("mode", TONE_BUTTONS),
};

function keysOf({ keys, inOrder = [] }: Shape, subject: Subject): Offer[] {
  const given = inOrder.filter((_, i) => subject.hasItem(i + 1)).map(({ name }) => name);
  const offers = Object.entries(keys)
    .filter(([name, { onlyAt }]) => !onlyAt && !given.includes(name))
    .map(([name, { type, about }]): Offer => ({ name, kind: "key", detail: typeName(type), documentation: about }));
  return ranked(offers, subject.path.length === 0 && !subject.entryKind ? TOP_KEY_RANKS : NESTED_KEY_RANKS);
}

export function keysFor(subject: Subject): Offer[] {
  const { path, className, entryKind } = subject;
  // An element's first value is its template, which decides its keys.
  if (path.length === 2 && path[0] === "Elements" && !className && !subject.written(2, 1)) return [];
  const isShorthand = subject.route.kind === "Vehicle" && !entryKind && path.at(-1) === "BodyGroups";
  if (isShorthand) return names.bodyGroups(subject.model);
  return subject.types.flatMap((type) => {
    if (type.is === "record") return keysOf(type.shape, subject);
    return type.is === "map" ? (MAP_KEYS[type.by]?.(subject) ?? []) : [];
  });
}

export function builderMethods(): Offer[] {
  const offers = Object.entries(SEQUENCE_METHODS)
    .filter(([name]) => name !== "New")
    .map(([name, { parameters, about }]): Offer => ({
      name,
      kind: "method",
      detail: parameters.length > 0 ? `${name}( ${parameters.join(", ")} )` : `${name}()`,
      documentation: about,
    }));
  return ranked(offers, METHOD_RANKS);
}

/** What may follow `Photon2.` and the members after it. */
export function photonKeys(owner: string, kind: Kind | undefined): Offer[] {
  if (owner === "Photon2.SequenceBuilder.")
    return [{ name: "New", kind: "method", documentation: SEQUENCE_METHODS.New?.about }];
  const members = owner === "Photon2." ? [...photonMembers(kind)] : [];
  return members.map(([name, documentation]) => ({ name, kind: "method", documentation }));
}
