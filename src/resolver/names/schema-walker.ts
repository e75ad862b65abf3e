// Turns the schema of photon/keys into functions that find the names in a component's table.
import { spanOf } from "../../lua/machine.js";
import { asString, asTable, Closure } from "../../lua/values.js";
import { COMPONENT } from "../../photon/keys/component.js";
import { ENTRY_SHAPES } from "../../photon/keys/entries.js";
import type { Key, Shape, ValueType } from "../../photon/keys/types.js";
import type { NameWalker } from "./collector.js";
import { KEY_READERS, VALUE_READERS } from "./readers.js";

/** Undefined stands for a type that holds no names, so that its tables are never walked. */
type OptionalWalker = NameWalker | undefined;

function combined(walkers: readonly OptionalWalker[]): OptionalWalker {
  const distinct = [...new Set(walkers)].filter((walker) => walker !== undefined);
  if (distinct.length <= 1) return distinct[0];
  return (field, collector, segment) => {
    for (const walker of distinct) walker(field, collector, segment);
  };
}

/** Chooses a field's walker by the field's key. */
function byKey(entries: readonly (readonly [string, OptionalWalker])[], otherwise?: NameWalker): OptionalWalker {
  const walkers = new Map(entries.filter(([, walker]) => walker));
  if (walkers.size === 0) return otherwise;
  return (field, collector, segment) => {
    const walker = typeof field.key === "object" ? undefined : walkers.get(String(field.key));
    (walker ?? otherwise)?.(field, collector, segment);
  };
}

/** Walks a field of a table that has any of these shapes. Shapes that share a key agree on the names under it. */
function shapeWalker(...shapes: Shape[]): OptionalWalker {
  const keys = shapes.flatMap(({ keys, inOrder = [] }) => [
    ...Object.entries(keys),
    ...inOrder.map((key, i): [string, Key] => [String(i + 1), key]),
  ]);
  const walkers = keys.map(([name, { type }]) => [name, valueWalker(type)] as const);
  // Under a misspelt or computed class, the names are still where any class has them.
  return byKey(walkers, shapes[0]?.isByClass ? walkers[0]?.[1] : undefined);
}

function mapWalker({ by, value, unkeyed, isDefinition }: ValueType & { is: "map" }): OptionalWalker {
  const [readKey, walkValue, walkUnkeyed] = [KEY_READERS[by], valueWalker(value), unkeyed && valueWalker(unkeyed)];
  if (!readKey && !walkUnkeyed) return walkValue;
  return (field, collector, segment) => {
    if (walkUnkeyed && typeof field.key === "number") return walkUnkeyed(field, collector, segment);
    readKey?.(collector, collector.key(field, isDefinition ? "definition" : "use"), segment);
    walkValue?.(field, collector, by === "segment" ? asString(field.key) : segment);
  };
}

/** Walks a field of a table of this type. */
function fieldWalker(type: ValueType): OptionalWalker {
  if (type.is === "list") return valueWalker(type.item);
  if (type.is === "map") return mapWalker(type);
  if (type.is === "record") return shapeWalker(type.shape);
  return type.is === "element" ? shapeWalker(...Object.values(type.shapes)) : undefined;
}

function tableWalker(type: ValueType): OptionalWalker {
  const references = Object.entries(type.fieldsReferTo ?? {});
  const walker = byKey(
    references.map(([key, kind]) => [key, VALUE_READERS[kind]]),
    fieldWalker(type),
  );
  if (!walker) return undefined;
  // In a pattern's { "Front", "FLASH" }, the first value names the segment to which the sequence belongs.
  const namesSegment = type.fieldsReferTo?.[1] === "segment";
  return ({ value }, collector, segment) =>
    collector.walk(value, walker, namesSegment ? asString(asTable(value)?.get(1)) : segment);
}

/** Finds the names that an option's Action reaches through its first parameter, whether or not the Action ran. */
const walkAction: NameWalker = ({ value }, collector) => {
  if (value instanceof Closure) collector.walkStaticTables(spanOf(value, value.node), walkComponentField);
};

/** Walks a field whose value has this type. */
function valueWalker(type: ValueType): OptionalWalker {
  if (type.is === "either") return combined(type.types.map(valueWalker));
  if (type.receivesComponent) return walkAction;
  return combined([type.refersTo && VALUE_READERS[type.refersTo], tableWalker(type)]);
}

/** Builds the walker on first use, since only the editor needs names and every command loads this file. */
function lazyWalker(...shapes: Shape[]): NameWalker {
  let walker: OptionalWalker;
  return (field, collector, segment) => (walker ??= shapeWalker(...shapes))?.(field, collector, segment);
}

export const walkComponentField = lazyWalker(COMPONENT);

/** A vehicle's entry is resolved as a component, so it may have the keys of both. */
export const walkEntryField = lazyWalker(COMPONENT, ENTRY_SHAPES.Components);
