// The keys to offer in a table, and the members to offer after `Photon2.` or a sequence builder.
import { TONE_BUTTONS } from "../../photon/controls.js";
import { SEQUENCE_METHODS, signatureOf } from "../../photon/keys/sequence-methods.js";
import { typeName } from "../../photon/keys/type-names.js";
import type { MapKey, Shape } from "../../photon/keys/types.js";
import type { Kind } from "../../photon/kinds.js";
import { photonMembers } from "../photon-members.js";
import * as names from "./candidates.js";
import { type Candidate, candidatesOf } from "./candidates.js";
import { METHOD_RANKS, NESTED_KEY_RANKS, ranked, TOP_KEY_RANKS } from "./ranking.js";
import { statesIn } from "./states.js";
import type { CompletionContext } from "./context.js";

/** The names to offer as each kind of map key. A table that defines names is offered inherited ones to override. */
const MAP_KEYS: Partial<Record<MapKey, (context: CompletionContext) => Candidate[]>> = {
  "body group": ({ model }) => names.bodyGroups(model),
  bone: ({ model }) => names.bones(model),
  channel: names.channels,
  group: ({ base }) => names.groups(base),
  mode: (context) =>
    context.route.kind === "Siren" ? candidatesOf("mode", TONE_BUTTONS) : names.modes(context, context.path.at(-1)),
  option: ({ path, base, component }) => names.definedOptions(path[0] === "Options" ? component : base),
  pattern: ({ base }) => names.patterns(base),
  "pose parameter": ({ model }) => candidatesOf("model part", model?.poseParameters, "pose parameter"),
  segment: ({ path, base, component }) => names.segments(path[0] === "Segments" ? base : component),
  sequence: ({ path, base }) => names.sequences(base, path[1]),
  state: ({ scope }) => statesIn(scope),
  "sub-material": ({ model }) => names.materials(model),
  template: ({ base, className }) => names.templates(base).filter(({ detail }) => detail === className),
  tone: () => candidatesOf("mode", TONE_BUTTONS),
};

function keysOf({ keys, inOrder = [] }: Shape, context: CompletionContext): Candidate[] {
  const given = inOrder.filter((_, i) => context.hasItem(i + 1)).map(({ name }) => name);
  const candidates = Object.entries(keys)
    .filter(([name, { onlyAt }]) => !onlyAt && !given.includes(name))
    .map(([name, { type, about }]): Candidate => ({ name, kind: "key", detail: typeName(type), documentation: about }));
  return ranked(candidates, context.path.length === 0 && !context.entryKind ? TOP_KEY_RANKS : NESTED_KEY_RANKS);
}

export function keysFor(context: CompletionContext): Candidate[] {
  const { path, className, entryKind } = context;
  // An element's first value is its template, which decides its keys.
  if (path.length === 2 && path[0] === "Elements" && !className && !context.written(2, 1)) return [];
  const isShorthand = context.route.kind === "Vehicle" && !entryKind && path.at(-1) === "BodyGroups";
  if (isShorthand) return names.bodyGroups(context.model);
  return context.types.flatMap((type) => {
    if (type.is === "record") return keysOf(type.shape, context);
    return type.is === "map" ? (MAP_KEYS[type.by]?.(context) ?? []) : [];
  });
}

export function builderMethods(): Candidate[] {
  const candidates = Object.entries(SEQUENCE_METHODS)
    .filter(([name]) => name !== "New")
    .map(([name, { parameters, about }]): Candidate => ({
      name,
      kind: "method",
      detail: signatureOf(name, parameters),
      documentation: about,
    }));
  return ranked(candidates, METHOD_RANKS);
}

/** What may follow `Photon2.` and the members after it. */
export function photonKeys(owner: string, kind: Kind | undefined): Candidate[] {
  if (owner === "Photon2.SequenceBuilder.")
    return [{ name: "New", kind: "method", documentation: SEQUENCE_METHODS.New?.about }];
  const members = owner === "Photon2." ? [...photonMembers(kind)] : [];
  return members.map(([name, documentation]) => ({ name, kind: "method", documentation }));
}
