// PhotonMaterial. Its functions make a material in the game, so their results stay calls.
import { spend } from "../base/budget.js";
import { GameValue, type GameTraits, isUnknown } from "../lua/game-value.js";
import type { Machine } from "../lua/machine.js";
import { library, stringAt } from "../lua/stdlib/arguments.js";
import { pathParts } from "../lua/stdlib/string.js";
import type { Field, LuaTable } from "../lua/table.js";
import { asTable, type Call, describe, LuaError, toText, type Value } from "../lua/values.js";

const DEFAULT_PREFIX = "photon_material/";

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
      if (key === "GetMaterial")
        return new GameValue(origin, at, { type: "function", result: () => ({ type: "IMaterial" }) });
      return key === "MaterialName"
        ? new GameValue(origin, at, { type: "string", text: `!${toText(prefix) ?? DEFAULT_PREFIX}${text}` })
        : undefined;
    },
  };
}

/** Photon 2 hands both to the game when it makes the material, which is after the file has run. */
function checkRecipe(recipe: LuaTable): void {
  const shader = recipe.lookup("Shader");
  if (shader && !isUnknown(shader.value) && toText(shader.value) === undefined)
    throw new LuaError(
      `a material's Shader must be text, not ${describe(shader.value)}`,
      shader.at,
      'write it like Shader = "VertexLitGeneric"',
    );
  const parameters = recipe.lookup("Parameters");
  if (asTable(parameters?.value) || parameters?.value instanceof GameValue) return;
  throw new LuaError(
    `a material needs a table of Parameters, and this one's is ${describe(parameters?.value)}`,
    parameters?.at ?? recipe.at,
    'write it like Parameters = { ["$basetexture"] = "my_addon/livery.png" }',
  );
}

const MAKERS: Record<string, (call: Call) => GameTraits> = {
  New(call) {
    const recipe = asTable(call.args[0]);
    const traits = material(recipe?.get("Name"), recipe?.get("Prefix"), call);
    if (recipe) checkRecipe(recipe);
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
  const { nowhere } = machine;
  const table = library("PhotonMaterial", {}, "Get GetPngTexture")(machine);
  for (const [name, result] of Object.entries(MAKERS)) {
    table.set(
      name,
      new GameValue({ kind: "global", name: `PhotonMaterial.${name}` }, nowhere, { type: "function", result }),
      nowhere,
    );
  }
  return table;
}

/** The arguments of the call that gave a value, if that was a call of this function of PhotonMaterial. */
function argumentsOf(made: Value, maker: string): Value[] | undefined {
  if (!(made instanceof GameValue) || made.origin.kind !== "call") return undefined;
  const { callee, args } = made.origin;
  const origin = callee instanceof GameValue ? callee.origin : undefined;
  return origin?.kind === "global" && origin.name === `PhotonMaterial.${maker}` ? args : undefined;
}

/** The picture that a generated light material is made from. */
export function pictureOf(value: Value): string | undefined {
  const made = value instanceof GameValue && value.origin.kind === "index" ? value.origin.base : undefined;
  return toText(argumentsOf(made, "GenerateLightQuad")?.[0]);
}

/** The shader parameters of a material from PhotonMaterial.New or GenerateWithTemplate. */
export function parametersOf(made: GameValue): Field[] {
  const tables = argumentsOf(made, "GenerateWithTemplate")?.slice(1, 3) ?? [
    asTable(argumentsOf(made, "New")?.[0])?.get("Parameters"),
  ];
  const fields = tables.flatMap((table) => asTable(table)?.fields() ?? []);
  spend(fields.length);
  return [...new Map(fields.map((field) => [field.key, field])).values()];
}
