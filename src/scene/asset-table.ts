// Collects the models, meshes, pictures and light programs of a preview page. Each is read once, and added only when
// used.
import { readAttachments } from "../assets/attachments.js";
import { byteString, FormatError } from "../assets/bytes.js";
import { GEOMETRY_BYTES, geometryPaths, type ModelGeometry, type ModelMesh, readGeometry } from "../assets/geometry.js";
import { type Model, MODEL_BYTES } from "../assets/mdl.js";
import { outputText, spend } from "../base/budget.js";
import { adviceSentence, type LibraryAdvice } from "../diagnostics/library-advice.js";
import { failure, type Result, success } from "../base/result.js";
import { count } from "../base/text.js";
import { type PackedMesh, packMesh } from "../playback/packed-mesh.js";
import type { LightProgram } from "../playback/light-program.js";
import type { SceneModel } from "../playback/model.js";
import type { SceneAssets } from "./preview-input.js";
import { assetPath, type Materials } from "./materials.js";
import { bonesOf, partName } from "./placement.js";
import { Pool } from "./pool.js";

/** The size limit, in megabytes, of each kind of data in a page. */
const PAGE_LIMITS = { programs: 32, meshes: 48, pictures: 4 };
const PICTURE_KILOBYTES = 256;

const PICTURE_STARTS = { "image/png": "\x89PNG", "image/jpeg": "\xff\xd8\xff" };

/** A parsed model with its geometry. When the geometry cannot be read, the reason is a whole sentence for the page. */
export interface LoadedModel {
  path: string;
  model: Model;
  geometry: Result<ModelGeometry & Required<Pick<SceneModel, "attachments">>>;
}

function fileOf(assets: SceneAssets, path: string, most: number, notFoundAdvice: string): Result<Uint8Array> {
  const file = assets.bytes(path, most + 1);
  if (file?.ok && file.value.length > most) return failure(`${outputText(path)} has more than ${count(most, "byte")}.`);
  if (file?.ok) return file;
  return failure(
    file
      ? `${outputText(path)} cannot be read: ${file.reason}.`
      : `${outputText(path)} is not found. ${notFoundAdvice}`,
  );
}

function geometryOf(assets: SceneAssets, path: string, notFoundAdvice: string): LoadedModel["geometry"] {
  const [vvdPath, vtxPath] = geometryPaths(path);
  const mdl = fileOf(assets, path, MODEL_BYTES, notFoundAdvice);
  if (!mdl.ok) return mdl;
  const vvd = fileOf(assets, vvdPath, GEOMETRY_BYTES, notFoundAdvice);
  if (!vvd.ok) return vvd;
  const vtx = fileOf(assets, vtxPath, GEOMETRY_BYTES, notFoundAdvice);
  if (!vtx.ok) return vtx;
  try {
    const attachments = readAttachments(mdl.value).map((one) => ({ ...one, name: partName(one.name) }));
    return success({ ...readGeometry(mdl.value, vvd.value, vtx.value), attachments });
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return failure(`The shape of ${outputText(path)} cannot be read: ${error.message}.`);
  }
}

export class AssetTable {
  readonly models: SceneModel[] = [];
  readonly programs = new Pool<LightProgram>("lights and patterns", PAGE_LIMITS.programs, (program) =>
    JSON.stringify(program),
  );
  readonly meshes = new Pool<PackedMesh>("shapes", PAGE_LIMITS.meshes, ({ data }) => data);
  readonly pictures = new Pool<string>("pictures", PAGE_LIMITS.pictures, (url) => url);
  private readonly loaded = new Map<Model, LoadedModel>();
  private readonly modelPositions = new Map<LoadedModel, number>();
  private readonly meshPositions = new Map<ModelMesh, number | undefined>();
  private readonly parts = new Set<ModelMesh>();

  /** The sentence that says how to supply something that is not found. */
  readonly notFoundAdvice: string;

  constructor(advice: LibraryAdvice) {
    this.notFoundAdvice = adviceSentence("addon", advice);
  }

  model(assets: SceneAssets, written: string): Result<LoadedModel> {
    const found = assets.model(written);
    if (!found) return failure(`The model ${outputText(written)} is not found. ${this.notFoundAdvice}`);
    if (!found.ok) return failure(`The model ${outputText(written)} cannot be read: ${found.reason}.`);
    const path = assetPath(written);
    const loaded = this.loaded.get(found.value) ?? {
      path,
      model: found.value,
      geometry: geometryOf(assets, path, this.notFoundAdvice),
    };
    this.loaded.set(found.value, loaded);
    return success(loaded);
  }

  /** Adds a mesh to the page and returns its index, or undefined when the page is full. */
  mesh(mesh: ModelMesh): number | undefined {
    if (!this.meshPositions.has(mesh)) this.meshPositions.set(mesh, this.meshes.add(packMesh(mesh)));
    return this.meshPositions.get(mesh);
  }

  /** Adds a model with the body group options that `shown` accepts. `isComplete` is false when a mesh did not fit. */
  show(
    loaded: LoadedModel,
    materials: Materials,
    shown: (group: number, option: number) => boolean,
  ): { model: number; isComplete: boolean } {
    const model = this.modelPositions.get(loaded) ?? this.addModel(loaded, materials);
    const meshes = loaded.geometry.ok ? loaded.geometry.value.meshes : [];
    spend(meshes.length);
    let isComplete = true;
    for (const part of meshes) {
      const { bodyGroup, option, material, triangles } = part;
      if (triangles === 0 || this.parts.has(part) || !shown(bodyGroup, option)) continue;
      const mesh = this.mesh(part);
      if (mesh === undefined) isComplete = false;
      else {
        this.parts.add(part);
        this.models[model]?.parts.push({ bodyGroup, option, material, mesh });
      }
    }
    return { model, isComplete };
  }

  /** Adds a picture to the page and returns its index. `name` is its path inside the `materials` folder. */
  picture(assets: SceneAssets, name: string): Result<number> {
    const path = `materials/${assetPath(name)}`;
    const file = fileOf(assets, path, PICTURE_KILOBYTES * 1024, this.notFoundAdvice);
    if (!file.ok) return file;
    const bytes = byteString(file.value);
    const type = Object.entries(PICTURE_STARTS).find(([, start]) => bytes.startsWith(start))?.[0];
    if (!type) return failure(`${outputText(path)} is not a PNG or JPEG picture.`);
    const position = this.pictures.add(`data:${type};base64,${btoa(bytes)}`);
    return position === undefined ? failure(this.pictures.refusal) : success(position);
  }

  private addModel(loaded: LoadedModel, materials: Materials): number {
    const { path, model, geometry } = loaded;
    const { bindPose = [], skins = [], attachments = [] } = geometry.ok ? geometry.value : {};
    spend(model.bones.length + model.materials.reduce((sum, { paths }) => sum + 20 * paths.length, 0));
    this.models.push({
      path: outputText(path),
      bones: bonesOf(model),
      attachments,
      bindPose,
      materials: model.materials.map(({ paths }) => ({
        name: outputText(paths[0] ?? ""),
        surface: materials.surfaceOf(paths),
      })),
      skins,
      parts: [],
    });
    this.modelPositions.set(loaded, this.models.length - 1);
    return this.models.length - 1;
  }
}
