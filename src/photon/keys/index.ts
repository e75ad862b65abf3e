// Every key of every kind of library file, and the functions that look up a path of keys in that schema.
import type { ElementClass } from "../classes.js";
import type { KeyPath } from "../key-path.js";
import { type Kind, KINDS } from "../kinds.js";
import { COMMAND } from "./command.js";
import { COMPONENT } from "./component.js";
import { INPUT_CONFIGURATION } from "./input-configuration.js";
import { INTERACTION_SOUND } from "./interaction-sound.js";
import { SCHEMA } from "./schema.js";
import { SIREN } from "./siren.js";
import { type Key, type MapKey, ownValue, record, type ReferenceKind, type Shape, type ValueType } from "./types.js";
import { VEHICLE } from "./vehicle.js";

/** The table that each kind of file declares. */
export const FILE_SHAPES: Partial<Record<Kind, Shape>> = {
  Component: COMPONENT,
  Vehicle: VEHICLE,
  Siren: SIREN,
  Command: COMMAND,
  Schema: SCHEMA,
  InteractionSound: INTERACTION_SOUND,
  InputConfiguration: INPUT_CONFIGURATION,
};

/** Flattens an `either` into its types. An element whose class is unknown gives a type for each class. */
export function alternatives(type: ValueType, className?: ElementClass): ValueType[] {
  if (type.is === "either") return type.types.flatMap((inner) => alternatives(inner, className));
  if (type.is !== "element") return [type];
  return (className ? [type.shapes[className]] : Object.values(type.shapes)).map(record);
}

export const keyIn = (shape: Shape, step: string | number): Key | undefined =>
  typeof step === "string" ? ownValue(shape.keys, step) : (shape.inOrder?.[step - 1] ?? shape.items);

function typeUnder(type: ValueType, step: string | number): ValueType | undefined {
  if (type.is === "record") return keyIn(type.shape, step)?.type;
  if (type.is === "list") return typeof step === "number" ? type.item : undefined;
  if (type.is !== "map") return undefined;
  return typeof step === "number" ? (type.unkeyed ?? type.value) : type.value;
}

/** What may be written at a path. `className` is the class of the element that the path leads through, if it does. */
export function typesAt(kind: Kind, path: KeyPath, className?: ElementClass): ValueType[] {
  const shape = FILE_SHAPES[kind];
  let types = shape ? [record(shape)] : [];
  for (const step of path) {
    const inner = new Set(types.flatMap((type) => typeUnder(type, step) ?? []));
    types = [...inner].flatMap((type) => alternatives(type, className));
  }
  return types;
}

/** The shapes that a table at a path may have. */
export const shapesAt = (kind: Kind, path: KeyPath, className?: ElementClass): Shape[] =>
  typesAt(kind, path, className).flatMap((type) => (type.is === "record" ? type.shape : []));

/** What a string or a number at a path names, if anything. */
export function referenceAt(kind: Kind, path: KeyPath, className?: ElementClass): ReferenceKind | undefined {
  const last = String(path.at(-1));
  const byTable = typesAt(kind, path.slice(0, -1), className).map((type) => ownValue(type.fieldsReferTo, last));
  return [...byTable, ...typesAt(kind, path, className).map(({ refersTo }) => refersTo)].find(Boolean);
}

/** What the last key of a path stands for, if the author chooses that key. */
export const mapKeyAt = (kind: Kind, path: KeyPath, className?: ElementClass): MapKey | undefined =>
  typesAt(kind, path.slice(0, -1), className).find((type) => type.is === "map")?.by;

/** The description of the last key of a path. A key that the author names, such as a segment, has none. */
export function keyAt(kind: Kind, path: KeyPath, className?: ElementClass): Key | undefined {
  const last = path.at(-1);
  if (last === undefined) return undefined;
  return shapesAt(kind, path.slice(0, -1), className).flatMap((shape) => keyIn(shape, last) ?? [])[0];
}

export interface ShapeLocation {
  readonly kind: Kind;
  /** The shortest path to the shape. An author's name is written as in "<segment>", and a list index as 1. */
  readonly path: KeyPath;
  readonly shape: Shape;
}

function stepsFrom(type: ValueType): KeyPath {
  if (type.is === "list") return [1];
  if (type.is === "map") return [`<${type.by}>`];
  if (type.is !== "record") return [];
  const { keys, inOrder = [] } = type.shape;
  return [...Object.keys(keys), ...Array.from({ length: inOrder.length + 1 }, (_, i) => i + 1)];
}

/** Every kind of table, once, under the first kind of file that has it. */
export function allShapes(): ShapeLocation[] {
  const found = new Map<Shape, ShapeLocation>();
  for (const kind of KINDS) {
    const queue = typesAt(kind, []).map((type): [ValueType, KeyPath] => [type, []]);
    for (const [type, path] of queue) {
      if (type.is === "record") {
        if (found.has(type.shape)) continue;
        found.set(type.shape, { kind, path, shape: type.shape });
      }
      for (const step of stepsFrom(type)) {
        const inner = typeUnder(type, step);
        for (const next of inner ? alternatives(inner) : []) queue.push([next, [...path, step]]);
      }
    }
  }
  return [...found.values()];
}
