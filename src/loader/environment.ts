// Builds the globals that a Photon 2 library file sees: Lua's, the game's, `Photon2` and `include`.
import { spend } from "../base/budget.js";
import { LimitError, LIMITS } from "../base/limits.js";
import { quote } from "../base/text.js";
import { GameValue } from "../lua/game-value.js";
import { type Environment, Halt, type Machine, type MissingName } from "../lua/machine.js";
import { library, mutating, stringAt, tableAt } from "../lua/stdlib/arguments.js";
import { gameGlobal } from "../lua/stdlib/game.js";
import { type Builtin, globalFunctions, standardGlobals } from "../lua/stdlib/index.js";
import { checkNesting, LuaTable } from "../lua/table.js";
import { beforeChange } from "../lua/transaction.js";
import { asTable, type Call, Native, type Value } from "../lua/values.js";
import { NO_INHERIT, UNSET } from "../photon/classes.js";
import { parse } from "../syntax/parse.js";
import { COLOR_BUILTINS } from "./colors.js";
import type { LibraryFile, IncludeResolver } from "./library-file.js";
import { makeMaterialLibrary } from "./materials.js";
import type { Registry } from "./registry.js";
import { makeSegmentBuilder } from "./segment-builder.js";
import { makeSequenceBuilder } from "./sequence-builder.js";

/** Members of `Photon2` that we do not model. Those in the first list may change a table that they are given. */
const WRITING_MEMBERS = "BuildParentLibraryComponent ComponentBuilder Library";
const OTHER_MEMBERS = `AddControllerToVehicle ClientInput CreateConVar CreateController Debug GetCommand GetComponent GetInputConfiguration
  GetInteractionSound GetSchema GetSiren GetSirenTone GetVehicle HUD Index IsVCModInstalled LoadLibraries Materials MeshCache
  Render RenderLight2D SearchForVehicleContent Studio UI VCMod Version`;
const UNMODELLED_UTILITIES = `BuildParentSubMaterialMap BuildSubMaterialMap DynamicTimer FindBodyGroupOptionByName FindSkinSubMaterial
  GetKeyName GetValidColorString Inherit ParseSequenceName PhaseOffset PrintTableProperties ReferentialCopy ReloadAllControllers
  SimpleInherit SortedPairs SortedPairsToString`;
const PHOTON_CLASS =
  /^(?:exmeta|CAMI|_PhotonColor|PHOTON2_STUDIO_ENABLED|Photon(?:BaseEntity|LightingComponent|SirenComponent|ElementingSegment|Sequence|Vehicle|LibraryType|Element(?:2D|Mesh|Projected|DynamicLight|Sub|Sound|Bone|Sequence|Pose|Virtual|Color)?(?:State)?))$/;

/** Models Photon2.Util.UniqueCopy: a deep copy without metatables, in which no table is shared. */
function uniqueCopy(table: LuaTable, depth = 0): LuaTable {
  checkNesting(depth, table.at);
  const copy = table.clone();
  copy.meta = undefined;
  for (const field of table.fields()) {
    if (field.value instanceof LuaTable) copy.put({ ...field, value: uniqueCopy(field.value, depth + 1) });
  }
  return copy;
}

const makeUtilities = library(
  "Photon2.Util",
  { UniqueCopy: (call) => uniqueCopy(tableAt(call, 0)) },
  UNMODELLED_UTILITIES,
);

const noInherit = mutating((call) => {
  const { at, spans } = call;
  const calleeAt = at.source.span(at.start, spans[0]?.start ?? at.end);
  tableAt(call, 0).set(NO_INHERIT, true, at, calleeAt);
  return call.args[0];
});

function makePhoton(machine: Machine, registry: Registry): LuaTable {
  const { builtinSpan } = machine;
  const photon = library("Photon2", { ...registry.functions(), NoInherit: noInherit })(machine);
  const parts: Record<string, ((machine: Machine) => Value) | undefined> = {
    SequenceBuilder: makeSequenceBuilder,
    SegmentBuilder: makeSegmentBuilder,
    Util: makeUtilities,
  };
  // Most files use few of these, so each is made when it is first read.
  const member = ({ args: [, key], at }: Call): Value => {
    if (typeof key !== "string") return undefined;
    if (Object.hasOwn(parts, key)) {
      const part = parts[key]?.(machine);
      photon.set(key, part, builtinSpan);
      return part;
    }
    const isIn = (list: string): boolean => list.split(/\s+/).includes(key);
    if (!isIn(WRITING_MEMBERS) && !isIn(OTHER_MEMBERS)) return undefined;
    return GameValue.global(`Photon2.${key}`, at, { mayWrite: isIn(WRITING_MEMBERS) });
  };
  photon.meta = new LuaTable(builtinSpan);
  photon.meta.set("__index", new Native("Photon2", member), builtinSpan);
  return photon;
}

function makeInclude(includeResolver: IncludeResolver, file: LibraryFile): Native {
  let depth = 0;
  return new Native("include", (call) => {
    const { machine, at } = call;
    const path = stringAt(call, 0);
    spend(1000);
    machine.statement.builds = true;
    const source = includeResolver.include(path, at.source);
    beforeChange(file.inclusions).push({ path, at: call.spans[0] ?? at, included: source });
    if (!source) {
      const what = `the file ${quote(path)}, which is not in this addon or its libraries`;
      machine.log.gameDependency ??= { at, what, isPhrase: true };
      return GameValue.global("include", at);
    }
    if (depth >= LIMITS.includeDepth)
      throw new LimitError(`files include each other more than ${LIMITS.includeDepth} deep`, at);
    spend(source.text.length * 2);
    const { body, errors, damage } = parse(source);
    if (!file.includes.includes(source)) {
      beforeChange(file.includes).push(source);
      beforeChange(file.syntaxErrors).push(...errors);
      beforeChange(file.damage).push(...damage);
    }
    if (!body) throw new Halt();
    depth++;
    try {
      return machine.runChunk(body, source);
    } finally {
      depth--;
    }
  });
}

function compileAtRuntime({ machine, at }: Call): Value {
  machine.log.gameDependency ??= { at, what: "code that is compiled while the game runs", isPhrase: true };
  return GameValue.global("RunString", at);
}

function explainMissing(name: string, machine: Machine): MissingName | undefined {
  if (name === "COMPONENT" || name === "VEHICLE") {
    const [kind, counterpart] = name === "VEHICLE" ? ["Vehicle", "COMPONENT"] : ["Component", "VEHICLE"];
    return { help: `add this line near the top of the file: local ${name} = Photon2.Library${kind}()`, counterpart };
  }
  if (name === "sequence") {
    const builder = asTable(machine.builtin("Photon2"))?.get("SequenceBuilder") ?? makeSequenceBuilder(machine);
    const help = "add this line above: local sequence = Photon2.SequenceBuilder.New";
    return { help, standIn: asTable(builder)?.get("New") };
  }
  if (name === "UNSET")
    return {
      help: "UNSET exists only in a file that starts with Photon2.ReloadComponentFile(). Write PHOTON2_UNSET here",
    };
  if (name === "PhotonDynamicMaterial")
    return { help: "Photon 2 now calls it PhotonMaterial", standIn: machine.builtin("PhotonMaterial") };
  if (name === ".GenerateBloomQuad")
    return { help: "Photon 2 no longer has it, and makes the bloom from the lamp's Shape. Remove this key" };
  return undefined;
}

/** The globals that are the same for every file. They are listed on first use. */
let commonBuiltins: Builtin[] | undefined;

export function environmentOf(registry: Registry, includeResolver: IncludeResolver, file: LibraryFile): Environment {
  commonBuiltins ??= [
    ...standardGlobals(),
    ...globalFunctions({
      RunString: compileAtRuntime,
      RunStringEx: compileAtRuntime,
      CompileString: compileAtRuntime,
      CompileFile: compileAtRuntime,
    }),
    ...COLOR_BUILTINS,
    ["PhotonMaterial", makeMaterialLibrary],
    ["PHOTON2_UNSET", () => UNSET],
  ];
  return {
    builtins: new Map(commonBuiltins)
      .set("Photon2", (machine) => makePhoton(machine, registry))
      .set("include", () => makeInclude(includeResolver, file))
      .set("UNSET", () => (registry.isDedicated ? UNSET : undefined)),
    gameGlobal: (name, at) =>
      PHOTON_CLASS.test(name) ? GameValue.global(name, at, { mayWrite: true }) : gameGlobal(name, at),
    isDefinedElsewhere: (name, use) => includeResolver.isDefinedElsewhere(name, use, file.source),
    explainMissing,
  };
}
