// Reads a .vmt file: the shader and parameters of its material, and whether that can be seen through.
import { lowerCase } from "../base/text.js";
import { entriesIn, type KeyValue, readKeyValues } from "./key-values.js";

export type MaterialSurface = "solid" | "glass" | "hidden";

/** Gives the text of the material that a patch includes, by a path such as "materials/a/b.vmt". */
export type IncludedMaterial = (path: string) => string | undefined;

/** The size limit of a .vmt file. */
export const MATERIAL_BYTES = 64 * 1024;

const DEEPEST_INCLUDE = 10;
/** The blocks whose keys count as the material's own: a patch's, and those for DirectX 9 hardware. */
const MERGED_BLOCK = /^(?:insert|replace|>=?dx90(?:_20b)?|\w+_(?:hdr_)?dx9)$/;
const SEE_THROUGH_SHADER = /^(?:refract|water|modulate|decalmodulate)/;

export interface Material {
  /** In lower case, as the keys are. */
  shader: string;
  keys: Map<string, string>;
}

const parametersIn = (block: KeyValue | undefined): [string, string][] =>
  entriesIn(block).flatMap((entry): [string, string][] => {
    const { key, value } = entry;
    if (typeof value === "string") return [[key, value]];
    return MERGED_BLOCK.test(key) ? parametersIn(entry) : [];
  });

/** Reads a material. One with the "patch" shader is merged over the material that it includes. */
export function readMaterial(text: string, included?: IncludedMaterial, depth = 0): Material {
  const [block] = readKeyValues(text.slice(0, MATERIAL_BYTES)).entries;
  const [shader, keys] = [block?.key ?? "", new Map(parametersIn(block))];
  const path = shader === "patch" && depth < DEEPEST_INCLUDE ? keys.get("include") : undefined;
  const baseText = path === undefined ? undefined : included?.(lowerCase(path).replace(/[\\/]+/g, "/"));
  if (baseText === undefined) return { shader, keys };
  const base = readMaterial(baseText, included, depth + 1);
  return { shader: base.shader, keys: new Map([...base.keys, ...keys]) };
}

export function surfaceOf(text: string, included?: IncludedMaterial): MaterialSurface {
  const { shader, keys } = readMaterial(text, included);
  const number = (key: string): number => Number.parseFloat(keys.get(key) ?? "");
  const isOn = (key: string): boolean => Math.abs(number(key)) >= 1;
  if (isOn("$no_draw") || number("$alpha") <= 0) return "hidden";
  // $alphatest cuts holes according to the texture, which is not read, so it must not hide a lamp behind it.
  const isSeeThrough = ["$translucent", "$additive", "$alphatest"].some(isOn) || number("$alpha") < 1;
  return isSeeThrough || SEE_THROUGH_SHADER.test(shader) ? "glass" : "solid";
}
