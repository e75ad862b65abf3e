// Reads a model's files, and adds the model and its meshes to the page.
import { readAttachments } from "../assets/attachments.js";
import { FormatError } from "../assets/bytes.js";
import { GEOMETRY_BYTES, geometryPaths, type ModelGeometry, type ModelMesh, readGeometry } from "../assets/geometry.js";
import { type Model, MODEL_BYTES } from "../assets/mdl.js";
import { assetPath } from "../assets/paths.js";
import { outputText, spend } from "../base/budget.js";
import { failure, type Result, success } from "../base/result.js";
import type { SceneModel } from "../playback/model.js";
import { packMesh } from "../playback/packed-mesh.js";
import type { SceneContext } from "./context.js";
import { identityOf } from "./identity.js";
import { type ModelBones, standingBones } from "./model-bones.js";
import { partName } from "./placement.js";
import { materialNameAmong } from "./materials.js";

/** A parsed model with its geometry. When the geometry cannot be read, the reason is a whole sentence for the page. */
export interface LoadedModel extends ModelBones {
  path: string;
  model: Model;
  geometry: Result<ModelGeometry & Required<Pick<SceneModel, "attachments">>>;
}

function geometryOf(context: SceneContext, path: string, mdl: Uint8Array): LoadedModel["geometry"] {
  const [vvdPath, vtxPath] = geometryPaths(path);
  const vvd = context.file(vvdPath, GEOMETRY_BYTES);
  if (!vvd.ok) return vvd;
  const vtx = context.file(vtxPath, GEOMETRY_BYTES);
  if (!vtx.ok) return vtx;
  try {
    const attachments = readAttachments(mdl).map((one) => ({ ...one, name: partName(one.name) }));
    return success({ ...readGeometry(mdl, vvd.value, vtx.value), attachments });
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return failure(`The shape of ${outputText(path)} cannot be read: ${error.message}.`);
  }
}

/** `written` is the path as a Lua file writes it. */
export function loadModel(context: SceneContext, written: string): Result<LoadedModel> {
  const found = context.assets.model(written);
  if (!found) return failure(`The model ${outputText(written)} is not found. ${context.notFoundAdvice}`);
  if (!found.ok) return failure(`The model ${outputText(written)} cannot be read: ${found.reason}.`);
  const path = assetPath(written);
  const mdl = context.file(path, MODEL_BYTES);
  if (!mdl.ok) return mdl;
  const model = found.value;
  return success({
    path,
    model,
    ...standingBones(model, mdl.value, outputText),
    geometry: geometryOf(context, path, mdl.value),
  });
}

export const loadMesh = (context: SceneContext, mesh: ModelMesh): Result<number> =>
  context.add("meshes", packMesh(mesh));

type ShownOptions = (group: number, option: number) => boolean;

/** `refusal` says why some of the model did not fit in the page. */
interface AddedModel {
  model: number;
  refusal: string | undefined;
}

function loadShown(
  context: SceneContext,
  [{ path, model, geometry, posed }, shown]: [LoadedModel, ShownOptions],
): AddedModel {
  const { meshes = [], bindPose = [], skins = [], attachments = [] } = geometry.ok ? geometry.value : {};
  spend(meshes.length + model.bones.length + model.materials.reduce((sum, { paths }) => sum + 20 * paths.length, 0));
  let refusal: string | undefined;
  const parts = meshes.flatMap((part) => {
    const { bodyGroup, option, material, triangles } = part;
    if (triangles === 0 || !shown(bodyGroup, option)) return [];
    const mesh = context.load(loadMesh, part);
    if (!mesh.ok) refusal = mesh.reason;
    return mesh.ok ? { bodyGroup, option, material, mesh: mesh.value } : [];
  });
  const added = context.add("models", {
    path: outputText(path),
    ...posed,
    attachments,
    bindPose,
    materials: model.materials.map(({ paths }) => ({ name: outputText(materialNameAmong(context, paths)) })),
    skins,
    parts,
  });
  return added.ok ? { model: added.value, refusal } : { model: -1, refusal: added.reason };
}

/** Adds a model with the body group options that `shown` accepts. */
export function addModel(context: SceneContext, loaded: LoadedModel, shown: ShownOptions): AddedModel {
  const meshes = loaded.geometry.ok ? loaded.geometry.value.meshes : [];
  spend(meshes.length);
  const flags = meshes.map(({ bodyGroup, option }) => Number(shown(bodyGroup, option)));
  return context.loadDescribed(loadShown, `${identityOf(loaded)} ${flags.join("")}`, [loaded, shown]);
}
