// Reads a .vmt file into the shader and the parameters that the game would use on a Windows PC.
import { lowerCase } from "../base/text.js";
import { FormatError } from "./bytes.js";
import { entriesIn, type KeyValue, readKeyValues, textIn } from "./key-values.js";
import { runProxies } from "./material-proxies.js";

/** Gives the text of the material that a patch includes, by a path such as "materials/a/b.vmt". */
export type IncludedMaterial = (path: string) => string | undefined;

/** The size limit of a .vmt file. */
export const MATERIAL_BYTES = 64 * 1024;

const DEEPEST_INCLUDE = 10;
const EMPTY_MATERIAL = "VertexLitGeneric { }";
/** The blocks for hardware with DirectX 9 or later, whose keys override the material's own. */
const HARDWARE_BLOCK = /^(?:>=?dx90(?:_20b)?|\w+_(?:hdr_)?dx9|gpu>=\d)$/;
/** The conditions, as in "hdr?$envmaptint", that hold at the game's highest settings. */
const TRUE_CONDITION = /^(?:hdr|srgb|srgb_pc|gpu>=\d)$/;

export interface Material {
  /** In lower case, as the keys are. */
  shader: string;
  /** The parameters, after the proxies whose result is constant. */
  keys: Map<string, string>;
  /** The parameters that a proxy sets on every frame. */
  proxied: Set<string>;
  /** The path that a patch includes, when it is not found. The material then has only what the patch inserts. */
  missingBase?: string;
}

/** A block's parameters. The first of two equal keys counts, but one with a true condition overrides the others. */
function parametersIn(block: KeyValue): Map<string, string> {
  const keys = new Map<string, string>();
  for (const { key, value } of entriesIn(block)) {
    if (typeof value !== "string") continue;
    const [, not, condition, name = key] = /^(!?)([^?]*)\?(.*)$/s.exec(key) ?? [];
    if (condition === undefined ? !keys.has(name) : TRUE_CONDITION.test(condition) === !not) keys.set(name, value);
  }
  return keys;
}

/** The material that a shader's block describes. */
export function materialOf(block: KeyValue): Material {
  const blocks = [block, ...entriesIn(block).filter(({ key }) => HARDWARE_BLOCK.test(key))];
  const keys = new Map(blocks.flatMap((one) => [...parametersIn(one)]));
  const proxies = blocks.map((one) => entriesIn(one).find(({ key }) => key === "proxies")).findLast(Boolean);
  return { shader: block.key, keys, proxied: runProxies(entriesIn(proxies), keys) };
}

/** Lays a patch's entries over a block. With `mustExist`, a key that the block lacks is left out. */
function patched(block: KeyValue, patch: KeyValue | undefined, mustExist: boolean): KeyValue {
  const entries = entriesIn(block);
  const positions = new Map(entries.map(({ key }, i) => [key, i] as const).reverse());
  for (const [key, change] of new Map(entriesIn(patch).map((entry) => [entry.key, entry]))) {
    const position = positions.get(key) ?? entries.length;
    const old = entries[position];
    if (old) entries[position] = typeof change.value === "string" ? change : patched(old, change, mustExist);
    else if (!mustExist) entries.push(change);
  }
  return { key: block.key, value: entries };
}

function blockOf(text: string, included: (path: string) => string, depth: number): KeyValue {
  const { entries, fault } = readKeyValues(text);
  const [block] = entries;
  if (!block?.key || (fault === "not-text" && entriesIn(block).every(({ key }) => key.includes("\0"))))
    throw new FormatError(
      fault === "not-text"
        ? "it is not plain text, as when it is saved as UTF-16"
        : "it does not start with the name of a shader and a {",
    );
  if (block.key !== "patch") return block;
  if (depth >= DEEPEST_INCLUDE) throw new FormatError("its patches include each other without end");
  const path = lowerCase(textIn(block, "include") ?? "").replace(/[\\/]+/g, "/");
  const section = (name: string): KeyValue | undefined => entriesIn(block).find(({ key }) => key === name);
  return patched(
    patched(blockOf(included(path), included, depth + 1), section("insert"), false),
    section("replace"),
    true,
  );
}

/** Reads a material. One with the "patch" shader is laid over the material that it includes. */
export function readMaterial(text: string, included?: IncludedMaterial): Material {
  let missingBase: string | undefined;
  const textAt = (path: string): string => {
    const base = included?.(path);
    if (base === undefined) missingBase = path;
    return base ?? EMPTY_MATERIAL;
  };
  const material = materialOf(blockOf(text, textAt, 0));
  return { ...material, missingBase };
}
