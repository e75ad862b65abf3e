// A material that a library file creates, such as a livery, as a name and a list of fields.
import type { Span } from "../base/source.js";
import { parametersOf } from "../loader/materials.js";
import type { GameValue } from "../lua/game-value.js";
import { asTable, toText, type Value } from "../lua/values.js";

export interface MaterialFields {
  name: string;
  /** The material's settings, or the material that it copies as "Source", then its shader parameters. */
  fields: { key: Value; value: Value; at: Span }[];
}

/** Undefined for a resource that is not a named material. */
export function materialFieldsOf(material: GameValue): MaterialFields | undefined {
  const { type, origin, at } = material;
  const name = type === "table" ? toText(material.index("Name", at)) : undefined;
  if (name === undefined) return undefined;
  const [first] = origin.kind === "call" ? origin.args : [];
  const settings = asTable(first)
    ?.fields()
    .filter(({ key }) => key !== "Name" && key !== "Parameters");
  return { name, fields: [settings ?? { key: "Source", value: first, at }, parametersOf(material)].flat() };
}
