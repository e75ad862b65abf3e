// Lists every key written in a component, with the shape (the schema) of the table that holds it.
import { memoized } from "../base/budget.js";
import { type Field, LuaTable } from "../lua/table.js";
import { toText, type Value, valuesIn } from "../lua/values.js";
import { COMPONENT, FEATURES, OPTION_DEFINITION, PREVIEW } from "../photon/keys/component.js";
import { ELEMENT_SHAPES, TEMPLATE_SHAPES } from "../photon/keys/elements.js";
import { BONE_SETTING } from "../photon/keys/entity.js";
import { BINDING, PRIORITY, SEGMENT, SEQUENCE, VARIABLE_DURATION, VIRTUAL_MODE } from "../photon/keys/segments.js";
import { PROXY, STATE_SHAPES } from "../photon/keys/states.js";
import type { Key, Shape } from "../photon/keys/types.js";
import type { Component } from "./component.js";
import { featuresIn } from "./features.js";

/** A named field, with its table and the shape that this table should have. */
export interface WrittenKey {
  key: string;
  field: Field;
  table: LuaTable;
  shape: Shape;
}

class KeyCollector {
  readonly all: WrittenKey[] = [];

  add(table: Value, shape: Shape): void {
    if (!(table instanceof LuaTable)) return;
    for (const field of table.namedFields()) {
      if (typeof field.key === "string" && !field.key.startsWith("_"))
        this.all.push({ key: field.key, field, table, shape });
    }
  }

  /** Adds a table whose keys the author chooses, and whose values all have one type. */
  addMap(table: Value, what: string, described: Key): void {
    if (!(table instanceof LuaTable)) return;
    this.add(table, {
      what,
      keys: Object.fromEntries([...table.namedFields()].map(({ key }) => [toText(key) ?? "", described])),
    });
  }

  /** Adds the values that are written by position instead of by key. */
  addInOrder(table: Value, shape: Shape): void {
    if (!(table instanceof LuaTable)) return;
    shape.inOrder?.forEach(({ name: key }, i) => {
      const field = table.field(key) ? undefined : table.field(i + 1);
      if (field) this.all.push({ key, field, table, shape });
    });
  }

  addEach(table: Value, shape: Shape): void {
    for (const value of valuesIn(table)) this.add(value, shape);
  }
}

/** Tables that a component shares with its base are left out, since they are reported for the base. */
export const componentKeys = memoized(({ declaration, parts, segments, base }: Component): WrittenKey[] => {
  const found = new KeyCollector();
  const own = declaration.table;
  if (declaration.form !== "entry") found.add(own, COMPONENT);
  found.add(own.get("Preview"), PREVIEW);
  found.add(featuresIn(own)?.value, FEATURES);
  found.addEach(own.get("DefineOptions"), OPTION_DEFINITION);
  found.addEach(own.get("Bones"), BONE_SETTING);
  for (const bone of declaration.form === "entry" ? [] : valuesIn(own.get("Bones")))
    found.addInOrder(bone, BONE_SETTING);
  for (const mode of valuesIn(own.get("Inputs")).flatMap(valuesIn)) found.addEach(mode, BINDING);
  for (const pattern of valuesIn(own.get("Patterns"))) found.addEach(pattern, BINDING);
  for (const output of valuesIn(own.get("VirtualOutputs"))) found.addEach(output, VIRTUAL_MODE);

  if (parts !== base?.parts) {
    for (const { name, table, className } of parts.templates.values()) {
      if (className && table !== base?.parts.templates.get(name)?.table) found.add(table, TEMPLATE_SHAPES[className]);
    }
    for (const { index, written, className } of parts.elements.values()) {
      if (className && written !== base?.parts.elements.get(index)?.written)
        found.add(written, ELEMENT_SHAPES[className]);
    }
    for (const { written, scope } of parts.states) {
      found.add(written?.table, STATE_SHAPES[scope.className]);
      found.add(written?.table.get("Proxy"), PROXY);
    }
  }
  for (const { name, table, sequences } of segments.values()) {
    if (table === base?.segments.get(name)?.table) continue;
    found.add(table, SEGMENT);
    found.addMap(table?.get("InputPriorities"), "InputPriorities", PRIORITY);
    for (const sequence of sequences?.values() ?? []) {
      found.add(sequence.table, SEQUENCE);
      found.add(sequence.table?.get("VariableFrameDuration"), VARIABLE_DURATION);
    }
  }
  return found.all;
});
