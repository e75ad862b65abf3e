// The `model` command: lists the names and meshes in a Source engine .mdl file.
import { roundTo } from "../geometry/geometry.js";
import { GEOMETRY_BYTES, geometryPaths, readGeometry } from "../assets/geometry.js";
import { type Model, MODEL_BYTES, optionName, readModel } from "../assets/mdl.js";
import { UsageError } from "../base/errors.js";
import { failure, type Result } from "../base/result.js";
import { decode } from "../base/text.js";
import type { Host } from "../files/host.js";
import { basename } from "../files/paths.js";
import { tryRead } from "../files/try-read.js";
import { findModel, type ModelFiles, modelOnDisk } from "../project/model-files.js";
import type { Options } from "../project/options.js";
import { Workspace } from "../project/workspace.js";
import { standingBones } from "../scene/model-bones.js";
import { type Box, boxesOf } from "../scene/model-boxes.js";

/** A mesh at full detail. Its box is in the frame that `Elements` and `Position` are written in. */
export interface MeshSummary {
  bodyGroup: number;
  option: number;
  /** The index of the mesh's material in the model's materials. */
  material: number;
  triangles: number;
  min: [number, number, number];
  max: [number, number, number];
}

/** The names in a model, each list in the order of its indexes from 0. */
export interface ModelNames {
  version: number;
  bodyGroups: { name: string; options: string[] }[];
  bones: string[];
  /** For each material, its name in each of the model's folders, and how many meshes use it. */
  materials: { names: string[]; meshes: number }[];
  poseParameters: string[];
  animations: string[];
  /** Absent when the model's shape cannot be read. */
  meshes?: MeshSummary[];
  /** The box of the model as the game shows it at first, in the same frame as those of the meshes. */
  bounds?: { min: [number, number, number]; max: [number, number, number] };
  whyNoMeshes?: string;
  /** A sentence that says why the model may stand otherwise in the game than its boxes say. */
  poseWarning?: string;
}

function readWhole({ bytes }: ModelFiles, path: string, most: number): Result<Uint8Array> {
  const file = bytes(path, most + 1) ?? failure("no addon has it");
  const isTooLarge = file.ok && file.value.length > most;
  return isTooLarge ? failure(`it is larger than ${most / 2 ** 20} MB, the most that photonc reads`) : file;
}

/** Reads a model that the user named as `given`, and fails with a message for them when it cannot be read. */
export function readGivenModel(files: ModelFiles, given: string): { model: Model; mdl: Uint8Array } {
  const bytes = readWhole(files, files.path, MODEL_BYTES);
  if (!bytes.ok) throw new UsageError(`cannot read ${given}: ${bytes.reason}`);
  const model = tryRead(() => readModel(bytes.value));
  if (!model.ok) throw new UsageError(`cannot read ${given}: ${model.reason}`);
  return { model: model.value, mdl: bytes.value };
}

/** Rounds to a thousandth of a unit, which hides the error of a model's compressed rotations. */
function tidy({ min, max }: Box): Box {
  const rounded = (point: number[]): Box["min"] => point.map((value) => roundTo(value, 3)) as Box["min"];
  return { min: rounded(min), max: rounded(max) };
}

function shapeOf(
  files: ModelFiles,
  model: Model,
  mdl: Uint8Array,
): Pick<ModelNames, "meshes" | "bounds" | "whyNoMeshes" | "poseWarning"> {
  const readCompanion = (path: string): Result<Uint8Array> => {
    const bytes = readWhole(files, path, GEOMETRY_BYTES);
    return bytes.ok ? bytes : failure(`${decode(basename(path))}: ${bytes.reason}`);
  };
  const [vvdPath, vtxPath] = geometryPaths(files.path);
  const vvd = readCompanion(vvdPath);
  if (!vvd.ok) return { whyNoMeshes: vvd.reason };
  const vtx = readCompanion(vtxPath);
  if (!vtx.ok) return { whyNoMeshes: vtx.reason };
  const geometry = tryRead(() => readGeometry(mdl, vvd.value, vtx.value));
  if (!geometry.ok) return { whyNoMeshes: geometry.reason };

  const { posed, doubt } = standingBones(model, mdl);
  const { meshes, bounds } = boxesOf(geometry.value, posed.bones);
  return {
    meshes: geometry.value.meshes.map(({ bodyGroup, option, material, triangles }, i) => ({
      bodyGroup,
      option,
      material,
      triangles,
      ...tidy(meshes[i] ?? bounds),
    })),
    bounds: tidy(bounds),
    ...(doubt !== undefined && { poseWarning: doubt }),
  };
}

/** The `bounds` of a model, or undefined when it cannot be read. */
export function modelBounds(files: ModelFiles): ModelNames["bounds"] {
  const mdl = readWhole(files, files.path, MODEL_BYTES);
  const model = mdl.ok ? tryRead(() => readModel(mdl.value)) : mdl;
  return mdl.ok && model.ok ? shapeOf(files, model.value, mdl.value).bounds : undefined;
}

function namesOf(files: ModelFiles, given: string): ModelNames {
  const all = (names: string[]): string[] => names.map((name) => decode(name));
  const { model, mdl } = readGivenModel(files, given);
  const { version, bodyGroups, bones, materials, poseParameters, animations } = model;
  return {
    version,
    bodyGroups: bodyGroups.map(({ name, options }) => ({
      name: decode(name),
      options: all(options.map(optionName)),
    })),
    bones: all(bones.map(({ name }) => name)),
    materials: materials.map(({ paths, meshes }) => ({ names: all(paths), meshes })),
    poseParameters: all(poseParameters),
    animations: all(animations),
    ...shapeOf(files, model, mdl),
  };
}

/** Reads the names that a component can refer to from a .mdl file, and its meshes from the files beside it. */
export function modelNames(host: Host, path: string): ModelNames {
  const workspace = new Workspace(host, {});
  return namesOf(modelOnDisk(workspace.files, workspace.resolve(path)), path);
}

/** Like `modelNames`, but `path` may also be the model's path in the game, which is looked up in the libraries. */
export async function findModelNames(host: Host, path: string, options: Options): Promise<ModelNames> {
  return namesOf(await findModel(new Workspace(host, options), path), path);
}
