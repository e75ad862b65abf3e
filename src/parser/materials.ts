// PhotonMaterial. Its functions make a material in the game, so their results stay calls.
import { GameValue, type GameTraits } from "../lua/game-value.js";
import type { Machine } from "../lua/machine.js";
import { library, stringAt } from "../lua/stdlib/arguments.js";
import { pathParts } from "../lua/stdlib/string.js";
import type { LuaTable } from "../lua/table.js";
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

const MAKERS: Record<string, (call: Call) => GameTraits> = {
  New: (call) => material(asTable(call.args[0])?.get("Name"), asTable(call.args[0])?.get("Prefix"), call),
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

/** The picture that a generated light material is made from. */
export function pictureOf(value: Value): string | undefined {
  const made = value instanceof GameValue && value.origin.kind === "index" ? value.origin.base : undefined;
  if (!(made instanceof GameValue) || made.origin.kind !== "call") return undefined;
  const { callee, args } = made.origin;
  const isQuad =
    callee instanceof GameValue && callee.origin.kind === "global" && callee.origin.name.endsWith(".GenerateLightQuad");
  return isQuad ? toText(args[0]) : undefined;
}
