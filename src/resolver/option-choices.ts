// The options that a component defines, and those that it chooses.
import { lowerCase } from "../base/text.js";
import type { Field, LuaTable } from "../lua/table.js";
import { asString, asTable, Closure, toText, type Value } from "../lua/values.js";
import { componentProperties } from "./component-properties.js";
import type { Component, Name } from "./component.js";
import { asEntries, defineView, type PropertyView } from "./property.js";
import { keyName } from "./reader.js";

export interface OptionArgument {
  readonly name: string | undefined;
  /** The types that the argument may have, in lower case. Authors are free to write any words here. */
  readonly types: readonly string[];
}

function readArgument({ value }: Field): OptionArgument {
  const table = asTable(value);
  const types = lowerCase(asString(table?.get(2)) ?? "").replace(/\bbool\b/, "boolean");
  return { name: toText(table?.get(1)), types: types.split("|") };
}

const DEFINITION_KEYS = {
  Action: (value: Value) => (value instanceof Closure ? value : undefined),
  Arguments: (value: Value) => asTable(value)?.items().map(readArgument),
  Description: asString,
};

export type OptionDefinition = PropertyView<typeof DEFINITION_KEYS>;

const definitionView = defineView(DEFINITION_KEYS, (table: LuaTable, key) => table.field(key));

/** An entry of `Options`. */
export interface ChosenOption extends Name {
  readonly field: Field;
  /** The option's arguments, keyed by position. A value without braces is the first argument. */
  readonly values: readonly Field[];
  readonly definition: OptionDefinition | undefined;
}

export const chosenOptionsOf = (component: Component): ChosenOption[] =>
  (componentProperties(component).Options?.value ?? []).map((field) => ({
    ...keyName(field),
    field,
    values: asTable(field.value)?.fields() ?? [{ ...field, key: 1 }],
    definition: optionDefinitionOf(component, field.key),
  }));

/** The keys of `DefineOptions`. */
export const definedOptionsOf = (component: Component): Name[] =>
  asEntries(componentProperties(component).DefineOptions?.value)?.map(keyName) ?? [];

/** The entry of `DefineOptions` for one option. */
export function optionDefinitionOf(component: Component, name: Value): OptionDefinition | undefined {
  const definition = asTable(componentProperties(component).DefineOptions?.value?.get(name));
  return definition && definitionView(definition);
}
