// Reads the materials that a file makes with PhotonMaterial into the form that a .vmt file has.
import { spend } from "../base/budget.js";
import { lowerCase } from "../base/text.js";
import type { LibraryFile } from "../loader/library-file.js";
import { definitionOf } from "../loader/materials.js";
import type { Field } from "../lua/table.js";
import { asTable, isVector, toText } from "../lua/values.js";

/** Parameters hold Proxies, which hold proxies, which hold values. */
const DEEPEST_TABLE = 2;

/** A key in lower case with its text or its block, as the reader of .vmt files gives it. */
interface MaterialEntry {
  key: string;
  value: string | MaterialEntry[];
}

export interface LuaMaterial {
  /** The name by which the game finds it, such as "!photon_material/my_livery", in lower case. */
  name: string;
  /** The shader with its parameters. */
  block: MaterialEntry;
  /** Lua code draws on its base texture while the game runs. */
  isDynamic: boolean;
}

/** `name` is in lower case, and starts with "!". */
export type LuaMaterialFinder = (name: string) => LuaMaterial | undefined;

function entriesOf(fields: readonly Pick<Field, "key" | "value">[], depth = 0): MaterialEntry[] {
  spend(fields.length);
  return fields.flatMap((field): MaterialEntry[] => {
    const [key, table] = [lowerCase(toText(field.key) ?? ""), asTable(field.value)];
    // A picture may come with its options, as in { "livery.png", "mips" }.
    const text = isVector(field.value) ? `[${field.value.xyz.join(" ")}]` : toText(table?.get(1) ?? field.value);
    if (text !== undefined) return [{ key, value: text }];
    if (typeof field.value === "boolean") return [{ key, value: String(field.value) }];
    return table && depth < DEEPEST_TABLE ? [{ key, value: entriesOf(table.fields(), depth + 1) }] : [];
  });
}

/** In the order in which the file makes them. */
export const luaMaterialsOf = ({ machine }: LibraryFile): LuaMaterial[] =>
  (machine?.log.resources ?? []).flatMap((resource) => {
    const definition = definitionOf(resource);
    if (!definition) return [];
    const { name, shader, parameters, isDynamic } = definition;
    return { name: lowerCase(name), block: { key: lowerCase(shader), value: entriesOf(parameters) }, isDynamic };
  });
