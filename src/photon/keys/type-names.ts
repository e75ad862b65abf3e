// Names a type of the schema for messages, as in "a number or a Vector".
import { joinWords } from "../../base/text.js";
import type { PlainType, ValueType } from "./types.js";

const PLAIN_NAMES: Record<PlainType, string> = {
  anything: "anything",
  number: "a number",
  text: "text",
  name: "a name",
  flag: "true or false",
  false: "false",
  vector: "a Vector",
  angle: "an Angle",
  colour: "a colour",
  material: "the name of a material",
  function: "a function",
  table: "a table",
};

const anyOf = (words: string[]): string => joinWords(words, "or");

export function typeName(type: ValueType): string {
  switch (type.is) {
    case "oneOf":
      return anyOf(type.values.map((value) => JSON.stringify(value)));
    case "either":
      return anyOf([...new Set(type.types.map(typeName))]);
    case "list":
      return type.plural === undefined ? PLAIN_NAMES.table : `a list of ${type.plural}`;
    case "map":
    case "record":
    case "element":
      return PLAIN_NAMES.table;
    default:
      return PLAIN_NAMES[type.is];
  }
}
