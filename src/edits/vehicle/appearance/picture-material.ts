// Makes a material of a PNG picture, which the game can put on a model only through PhotonMaterial.
import { assetPath } from "../../../assets/paths.js";
import type { Span } from "../../../base/source.js";
import { lowerCase } from "../../../base/text.js";
import type { Edit } from "../../../diagnostics/problem.js";
import type { LibraryFile } from "../../../loader/library-file.js";
import { definitionOf, LUA_MATERIAL_PREFIX, parametersOf } from "../../../loader/materials.js";
import { asString } from "../../../lua/values.js";
import { call, code, insertLocal, keyed, type LuaData, record, replaceValue, syntaxOf } from "../../lua-text/index.js";
import type { EditContext } from "../handler.js";

/** Glossy car paint, with the values that Photon 2's own vehicles use. */
const PAINT: Record<string, LuaData> = {
  $bumpmap: "photon/common/flat",
  $envmap: "env_cubemap",
  $envmaptint: call("Vector", [0.3, 0.3, 0.3]),
  $envmapfresnel: 1,
  $phong: 1,
  $phongboost: 15,
  $phongexponent: 3,
  $phongfresnelranges: call("Vector", [0.22, 0.2, 2]),
  $rimlight: 1,
  $rimlightexponent: 2,
  $rimlightboost: 1,
  $rimmask: 1,
  $phongexponenttexture: "photon/common/flat_exp",
  $basemapluminancephongmask: 1,
  $phongalbedotint: 1,
  $nodecal: 1,
};

/** A material that a file keeps in a local outside every block. */
export interface LocalMaterial {
  local: string;
  /** Its MaterialName. */
  name: string;
  at: Span;
  picture: { path: string; at: Span } | undefined;
}

export function localMaterialsOf({ source, machine }: LibraryFile): LocalMaterial[] {
  const { body = [] } = syntaxOf(source);
  return (machine?.log.resources ?? []).flatMap((resource) => {
    const [definition, { at }] = [definitionOf(resource), resource];
    const statement = body.find(({ range }) => range[0] <= at.start && at.end <= range[1]);
    if (!definition || at.source !== source || statement?.type !== "LocalStatement") return [];
    const local = statement.variables[statement.init.findIndex(({ range }) => range[0] === at.start)]?.name;
    const texture = parametersOf(resource).find(({ key }) => lowerCase(asString(key) ?? "") === "$basetexture");
    const path = asString(texture?.value);
    const picture = texture && path && /\.png$/i.test(path) ? { path, at: texture.at } : undefined;
    return local ? { local, name: definition.name, at, picture } : [];
  });
}

/** How to name a material at some place in the file. */
export interface MaterialUse {
  /** Its MaterialName, and the Lua that gives it. */
  name: string;
  value: LuaData;
  /** The edits that make the material. */
  edits: Edit[];
}

const useOf = ({ local, name }: Pick<LocalMaterial, "local" | "name">, edits: Edit[] = []): MaterialUse => ({
  name,
  value: code(`${local}.MaterialName`),
  edits,
});

const localsBefore = ({ vehicle }: EditContext, use: Span): LocalMaterial[] =>
  localMaterialsOf(vehicle.declaration.file).filter(({ at }) => at.source === use.source && at.end <= use.start);

export function namedMaterial(context: EditContext, name: string, use: Span): MaterialUse {
  const made = localsBefore(context, use).findLast((one) => lowerCase(one.name) === lowerCase(name));
  return made ? useOf(made) : { name, value: name, edits: [] };
}

/**
 * Uses the file's material of this picture. Failing that, the material that is `replaced` gets the picture if nothing else
 * uses it, so that its other parameters stay. Otherwise a new one is declared above `use`.
 */
export function pictureMaterial(
  context: EditContext,
  picture: string,
  { use, replaced, stem }: { use: Span; replaced: string | undefined; stem: string },
): MaterialUse {
  const locals = localsBefore(context, use);
  const existing = locals.findLast((one) => one.picture && assetPath(one.picture.path) === assetPath(picture));
  if (existing) return useOf(existing);

  const syntax = syntaxOf(use.source);
  const identifiers = syntax.nodes.flatMap((node) => (node.type === "Identifier" ? node.name : []));
  const { project, vehicle } = context;
  const isNamedByText = (name: string): boolean =>
    project.catalogue
      .addonOf(vehicle.declaration.file)
      .code()
      .some(({ text }) => lowerCase(text).includes(lowerCase(name)));
  const old = locals.findLast(({ name }) => name === replaced);
  const isOnlyUse =
    old !== undefined &&
    syntax.nodeAt(use)?.type === "MemberExpression" &&
    identifiers.filter((name) => name === old.local).length === 2 &&
    !isNamedByText(old.name);
  if (isOnlyUse && old.picture?.at.source === use.source && syntax.nodeAt(old.picture.at)?.type === "StringLiteral")
    return useOf(old, [replaceValue(old.picture.at, picture)]);

  // All addons share one list of these names, so the vehicle's name goes first.
  const nameFor = (local: string): string => lowerCase(`${vehicle.declaration.name}_${local}`).replace(/\W+/g, "_");
  const { luaMaterial } = context.previewInput().assets;
  let local = stem;
  for (let i = 2; identifiers.includes(local) || luaMaterial(`!${LUA_MATERIAL_PREFIX}${nameFor(local)}`); i++)
    local = stem + String(i);
  const definition = record({
    Name: nameFor(local),
    Shader: "VertexLitGeneric",
    Parameters: keyed(Object.entries({ $basetexture: picture, ...PAINT })),
  });
  const name = `!${LUA_MATERIAL_PREFIX}${nameFor(local)}`;
  return useOf({ local, name }, [insertLocal(use, local, call("PhotonMaterial.New", [definition]))]);
}
