// The names of each kind that can be offered.
import { optionName } from "../../assets/mdl.js";
import { bodyGroupIndex, materialPaths, modelNamed } from "../../checker/models.js";
import type { AddonView, NamedModel } from "../../checker/rule.js";
import { count, lowerCase, numbered } from "../../base/text.js";
import { asString, asTable, type Value } from "../../lua/values.js";
import { CHANNELS } from "../../photon/channels.js";
import { NO_INHERIT } from "../../photon/classes.js";
import type { EquipmentKind } from "../../photon/equipment.js";
import { AUTOMATIC_HEADLIGHTS } from "../../photon/features.js";
import { LIBRARY_KINDS, type UnbuiltKind } from "../../photon/kinds.js";
import { STOCK_COMPONENTS, STOCK_NAMES, STOCK_SIREN_SOUNDS } from "../../photon/stock.js";
import type { Component } from "../../resolver/component.js";
import { resolveSiren } from "../../resolver/sirens.js";
import type { Subject } from "./subject.js";

export type CompletionKind =
  | "key"
  | "method"
  | "header"
  | "group"
  | "state"
  | "slot"
  | "segment"
  | "sequence"
  | "pattern"
  | "template"
  | "channel"
  | "mode"
  | "library"
  | "entry"
  | "model part"
  | "choice";

/** A name that fits. Its texts are bytes. */
export interface Offer {
  readonly name: string | number;
  readonly kind: CompletionKind;
  readonly detail?: string | undefined;
  readonly documentation?: string | undefined;
  readonly colour?: string | undefined;
}

export const offersOf = (kind: CompletionKind, names: Iterable<Offer["name"]> = [], detail?: string): Offer[] =>
  [...names].map((name) => ({ name, kind, detail }));

export const groups = (component: Component | undefined): Offer[] =>
  [...(component?.groups.values() ?? [])].map(({ name, elements }) => ({
    name,
    kind: "group",
    detail: elements.length > 0 ? numbered("element", elements) : "no elements",
  }));

export const segments = (component: Component | undefined): Offer[] =>
  [...(component?.segments.values() ?? [])].map(({ name, sequences }) => ({
    name,
    kind: "segment",
    detail: count(sequences?.size ?? 0, "sequence"),
  }));

/** A sequence with a phase has a name of its own, such as `FLASH:B`. */
export const sequences = (component: Component | undefined, segment: Offer["name"] | undefined): Offer[] =>
  [...(component?.segments.get(String(segment))?.sequences?.values() ?? [])].map(({ name, steps }) => ({
    name,
    kind: "sequence",
    detail: count(steps.length, "step"),
  }));

export function phases(component: Component | undefined): Offer[] {
  const names = [...(component?.segments.values() ?? [])].flatMap((segment) => [...(segment.sequences?.keys() ?? [])]);
  const suffixes = names.flatMap((name) => name.split(":").slice(1, 2));
  return offersOf("sequence", suffixes, "phase");
}

export const patterns = (component: Component | undefined): Offer[] =>
  offersOf("pattern", component?.inputs.patterns?.keys(), "pattern");

export const templates = (component: Component | undefined): Offer[] =>
  [...(component?.parts.templates.values() ?? [])].map(({ name, className }) => ({
    name,
    kind: "template",
    detail: className,
  }));

/** Those that have a priority, without which a channel does not play. */
export function channels({ component, vehicle }: Subject): Offer[] {
  const stock = [...CHANNELS].map(([name, { priority }]) => ({ name, priority }));
  const ranked = [...(component?.inputs.channels ?? []), ...stock].flatMap(({ name, priority }): Offer[] =>
    priority === undefined || name === "#DEBUG" ? [] : [{ name, kind: "channel", detail: `priority ${priority}` }],
  );
  const own = [...(component?.inputs.virtualOutputs ?? []), ...(vehicle?.schema ?? [])].map(({ name }) => name);
  return [...ranked, ...offersOf("channel", [...own, ...keysUnder(component, "InputPriorities")])];
}

export function keysUnder(component: Component | undefined, section: string): string[] {
  const fields = asTable(component?.data.get(section))?.fields() ?? [];
  return fields.flatMap(({ key }) => (typeof key === "string" && key !== NO_INHERIT ? key : []));
}

export function modes({ base, component, vehicle }: Subject, channel: Offer["name"] | undefined): Offer[] {
  const modesIn = <T>(list: readonly { name: string; modes: readonly T[] }[] | undefined): readonly T[] =>
    list?.find(({ name }) => name === channel)?.modes ?? [];
  const named = [
    ...modesIn(component?.inputs.virtualOutputs).flatMap(({ mode }) => mode ?? []),
    ...modesIn(vehicle?.schema),
    ...modesIn(base?.inputs.channels),
  ];
  const isFeatured = channel === AUTOMATIC_HEADLIGHTS.source;
  return offersOf("mode", [
    ...(CHANNELS.get(String(channel))?.modes ?? []),
    ...(isFeatured ? AUTOMATIC_HEADLIGHTS.outputs.map(({ Mode }) => Mode) : []),
    ...named.map(({ name }) => name),
  ]);
}

export function components({ file, component }: Subject): Offer[] {
  const names = [...file.view.names("Component"), ...STOCK_COMPONENTS];
  const own = component?.declaration.form === "entry" || !component ? undefined : component.declaration;
  const others = names.filter((name) => own?.file !== file.analysis.file || name !== own.name);
  return offersOf("library", others, "component");
}

export const libraryNames = (view: AddonView, kind: UnbuiltKind): Offer[] =>
  offersOf("library", [...view.names(kind), ...STOCK_NAMES[kind]], LIBRARY_KINDS[kind].noun);

/** Photon 2 finds a tone only in lower case. */
export function tones(view: AddonView): Offer[] {
  return libraryNames(view, "Siren").flatMap(({ name: siren }) => {
    const declaration = view.find("Siren", String(siren));
    const sounds = declaration && resolveSiren(declaration).sounds.map(({ name }) => name);
    const ids = (sounds ?? STOCK_SIREN_SOUNDS.get(String(siren)))?.map((sound) => lowerCase(`${siren}/${sound}`));
    return offersOf("library", ids, "tone");
  });
}

/** The named entries of these kinds, but for the one that the cursor is in. */
export const entries = ({ vehicle, entry: own }: Subject, ...kinds: (EquipmentKind | undefined)[]): Offer[] =>
  (vehicle?.entries ?? []).flatMap((entry): Offer[] => {
    if (!entry.name || entry === own || !kinds.includes(entry.kind)) return [];
    const detail = asString(entry.table.get("Component") ?? entry.table.get("Model"));
    return [{ name: entry.name.name, kind: "entry", detail }];
  });

export const bones = (model: NamedModel | undefined): Offer[] =>
  (model?.bones ?? []).map(({ name }, index) => ({ name, kind: "model part", detail: `bone ${index}` }));

export const bodyGroups = (model: NamedModel | undefined): Offer[] =>
  (model?.bodyGroups ?? []).map(({ name, options }) => ({
    name,
    kind: "model part",
    detail: count(options.length, "option"),
  }));

/** Some keys take an option only by its number. */
export function bodyOptions(model: NamedModel | undefined, group: Value, by: "name" | "number"): Offer[] {
  const options = model?.bodyGroups[bodyGroupIndex(model, group) ?? -1]?.options ?? [];
  return options.map(optionName).map((name, index) => ({
    kind: "model part",
    ...(by === "name" && name ? { name, detail: `option ${index}` } : { name: index, detail: name || "blank" }),
  }));
}

export const materials = (model: NamedModel | undefined): Offer[] =>
  offersOf("model part", model && materialPaths(model), "material");

/** Those that the game hands out, from the model that the element or its template names. */
export function meshes(subject: Subject, typed: string): Offer[] {
  const path = subject.written(2, "Model") ?? subject.template?.table.get("Model");
  const model = path === undefined ? subject.model : modelNamed(path, subject.file.view);
  if (!model) return [];
  const hasGeometry = model.materials.some(({ defaultMeshes }) => defaultMeshes > 0);
  const paths = materialPaths(model, typed).filter((_, i) => !hasGeometry || model.materials[i]?.defaultMeshes);
  return offersOf("model part", paths, "mesh");
}
