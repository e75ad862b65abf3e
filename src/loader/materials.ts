// Models Photon 2's PhotonMaterial. Only the game can make a material, so each result is a `GameValue` that records its
// call.
import { spend } from "../base/budget.js";
import { GameValue, type GameTraits, isUnknown } from "../lua/game-value.js";
import type { Machine } from "../lua/machine.js";
import { library, stringAt } from "../lua/stdlib/arguments.js";
import { pathParts } from "../lua/stdlib/string.js";
import type { Field, LuaTable } from "../lua/table.js";
import { asTable, type Call, describe, LuaError, toText, type Value } from "../lua/values.js";

export const LUA_MATERIAL_PREFIX = "photon_material/";
const DEFAULT_SHADER = "UnlitGeneric";
/** The parameters that GenerateLightQuad gives a picture. */
const LIGHT_QUAD = { $nocull: 1, $additive: 1 };

/** The materials whose MakeDynamic a file uses. */
const dynamicMaterials = new WeakSet<GameValue>();

function material(name: Value, prefix: Value, call: Call): GameTraits {
  const isKnown = !call.args.some((value) => value instanceof GameValue) && !(name instanceof GameValue);
  const text = toText(name);
  if (isKnown && text === undefined) throw new LuaError(`a material needs a Name, and this one's is ${describe(name)}`);
  if (text === undefined) return {};
  return {
    type: "table",
    member(key, base, at) {
      const origin = { kind: "index", base, key } as const;
      if (key === "Name") return text;
      if (key === "MakeDynamic") dynamicMaterials.add(base);
      if (key === "GetMaterial")
        return new GameValue(origin, at, { type: "function", result: () => ({ type: "IMaterial" }) });
      return key === "MaterialName"
        ? new GameValue(origin, at, { type: "string", text: `!${toText(prefix) ?? LUA_MATERIAL_PREFIX}${text}` })
        : undefined;
    },
  };
}

/** Checks Shader and Parameters now, though Photon 2 fails on them only later, when it makes the material. */
function checkDefinition(definition: LuaTable): void {
  const shader = definition.lookup("Shader");
  if (shader && !isUnknown(shader.value) && toText(shader.value) === undefined)
    throw new LuaError(
      `a material's Shader must be text, not ${describe(shader.value)}`,
      shader.at,
      'write it like Shader = "VertexLitGeneric"',
    );
  const parameters = definition.lookup("Parameters");
  if (asTable(parameters?.value) || parameters?.value instanceof GameValue) return;
  throw new LuaError(
    `a material needs a table of Parameters, and this one's is ${describe(parameters?.value)}`,
    parameters?.at ?? definition.at,
    'write it like Parameters = { ["$basetexture"] = "my_addon/livery.png" }',
  );
}

const FACTORIES: Record<string, (call: Call) => GameTraits> = {
  New(call) {
    const definition = asTable(call.args[0]);
    const traits = material(definition?.get("Name"), definition?.get("Prefix"), call);
    if (definition) checkDefinition(definition);
    return traits;
  },
  GenerateWithTemplate(call) {
    const wrong = [1, 2].find(
      (position) => !asTable(call.args[position]) && !(call.args[position] instanceof GameValue),
    );
    if (wrong) throw new LuaError("GenerateWithTemplate needs a name and two tables of parameters", call.spans[wrong]);
    return material(call.args[0], undefined, call);
  },
  GenerateLightQuad(call) {
    if (call.args[0] instanceof GameValue) return {};
    if (toText(call.args[0]) === undefined)
      throw new LuaError(`GenerateLightQuad needs the path of a picture, not ${describe(call.args[0])}`, call.spans[0]);
    return material(pathParts(stringAt(call, 0)).slice(0, 2).join(""), undefined, call);
  },
};

export function makeMaterialLibrary(machine: Machine): LuaTable {
  const { builtinSpan: at } = machine;
  const table = library("PhotonMaterial", {}, "Get GetPngTexture")(machine);
  for (const [name, result] of Object.entries(FACTORIES))
    table.set(name, GameValue.global(`PhotonMaterial.${name}`, at, { type: "function", result }), at);
  return table;
}

/** The arguments of the call that gave a value, if that was a call of this function of PhotonMaterial. */
function argumentsOf(result: Value, factory: string): Value[] | undefined {
  if (!(result instanceof GameValue) || result.origin.kind !== "call") return undefined;
  const { callee, args } = result.origin;
  const origin = callee instanceof GameValue ? callee.origin : undefined;
  return origin?.kind === "global" && origin.name === `PhotonMaterial.${factory}` ? args : undefined;
}

/** The picture that a generated light material is made from. */
export function sourceImageOf(value: Value): string | undefined {
  const result = value instanceof GameValue && value.origin.kind === "index" ? value.origin.base : undefined;
  return toText(argumentsOf(result, "GenerateLightQuad")?.[0]);
}

/** The shader parameters of a material from PhotonMaterial.New or GenerateWithTemplate. */
export function parametersOf(result: GameValue): Field[] {
  const tables = argumentsOf(result, "GenerateWithTemplate")?.slice(1, 3) ?? [
    asTable(argumentsOf(result, "New")?.[0])?.get("Parameters"),
  ];
  const fields = tables.flatMap((table) => asTable(table)?.fields() ?? []);
  spend(fields.length);
  return [...new Map(fields.map((field) => [field.key, field])).values()];
}

export interface MaterialDefinition {
  /** Its MaterialName. */
  name: string;
  shader: string;
  parameters: Pick<Field, "key" | "value">[];
  isDynamic: boolean;
}

/** What a call of PhotonMaterial asks the game to make. Undefined for any other value. */
export function definitionOf(result: GameValue): MaterialDefinition | undefined {
  const name = result.type === "table" ? toText(result.index("MaterialName", result.at)) : undefined;
  if (name === undefined) return undefined;
  const [picture] = argumentsOf(result, "GenerateLightQuad") ?? [];
  const settings = asTable(argumentsOf(result, "New")?.[0]);
  const shader = (settings ?? asTable(argumentsOf(result, "GenerateWithTemplate")?.[1]))?.get("Shader");
  // OnGenerated is not run here, and is where MakeDynamic is safe to call.
  const onGenerated = settings?.lookup("OnGenerated");
  return {
    name,
    shader: toText(shader) ?? DEFAULT_SHADER,
    parameters: picture
      ? Object.entries({ ...LIGHT_QUAD, $basetexture: picture }).map(([key, value]) => ({ key, value }))
      : parametersOf(result),
    isDynamic: dynamicMaterials.has(result) || !!onGenerated?.at.source.text.includes("MakeDynamic"),
  };
}
