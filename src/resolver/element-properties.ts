// The properties of elements and templates, by class.
import type { Xyz } from "../geometry/geometry.js";
import { anglePart } from "../lua/stdlib/triples.js";
import type { Field } from "../lua/table.js";
import { asString, asTable, toNumber, toText, Triple, type Value } from "../lua/values.js";
import { type ElementClass, OFF } from "../photon/classes.js";
import type { Element, Template } from "./component.js";
import { propertyOf } from "./parts.js";
import { asEntries, asNameOrIndex, asWritten, defineView, type PropertyView } from "./property.js";
import { asAngleOutputs, FADE_KEYS, MOTION_KEYS, POSE_KEYS } from "./state-properties.js";

const asXyz = (value: Value): Xyz | undefined => (value instanceof Triple ? value.xyz : undefined);

/** An entry of `Proxies`, and the number of the element that it points at. */
export interface ProxyEntry {
  readonly field: Field;
  readonly target: Field | undefined;
}

const asProxyEntries = (value: Value): ProxyEntry[] | undefined =>
  asEntries(value)?.map((field) => ({ field, target: asTable(field.value)?.field(1) }));

/** The keys that elements of every class have. */
const COMMON_KEYS = {
  ...FADE_KEYS,
  AngleOutputMap: asAngleOutputs,
  BoneParent: asNameOrIndex,
  DeactivationState: toText,
  Proxies: asProxyEntries,
  RequiredBodyGroups: asTable,
  States: asTable,
};

const CLASS_KEYS = {
  "2D": { Width: toNumber, Height: toNumber, Rotation: asXyz },
  Mesh: { Model: asString, Mesh: asWritten },
  Projected: { Rotation: asXyz },
  DynamicLight: {},
  Sub: { Indexes: asTable },
  Sound: { Tone: toText },
  Bone: { ...MOTION_KEYS, Bone: asNameOrIndex, BoneId: asNameOrIndex, Axis: anglePart, AddSpeed: toNumber },
  Sequence: {},
  Pose: POSE_KEYS,
  Virtual: {},
} satisfies Record<ElementClass, unknown>;

export type ClassProperties<Class extends ElementClass> = PropertyView<(typeof CLASS_KEYS)[Class]>;

/** An element's own properties, and its template's where it has none. */
export const elementProperties = defineView(COMMON_KEYS, propertyOf);

/** The properties that an element or a template sets itself. */
export const ownProperties = defineView(COMMON_KEYS, ({ table }: Element | Template, key) => table.field(key));

const findIn = (owner: Element | Template, key: string): Field | undefined =>
  "template" in owner ? propertyOf(owner, key) : owner.table.field(key);

const CLASS_VIEWS = new Map(Object.entries(CLASS_KEYS).map(([name, keys]) => [name, defineView(keys, findIn)]));

/** The properties that only one class has, or undefined for an element or a template of another class. */
export function classProperties<Class extends ElementClass>(
  owner: Element | Template | undefined,
  className: Class,
): ClassProperties<Class> | undefined {
  if (owner?.className !== className) return undefined;
  return CLASS_VIEWS.get(className)?.(owner) as ClassProperties<Class> | undefined;
}

/** The name of the state that an element takes while no input sets it. */
export const restingStateName = (element: Element): string =>
  elementProperties(element).DeactivationState?.value ?? OFF;

/** The bone that a Bone element turns. */
export function turnedBoneOf(element: Element): ClassProperties<"Bone">["Bone"] {
  const bone = classProperties(element, "Bone");
  return bone?.Bone ?? bone?.BoneId;
}
