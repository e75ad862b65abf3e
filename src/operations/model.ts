// The `model` command: lists the names and meshes in a Source engine .mdl file.
import { GEOMETRY_BYTES, geometryPaths, readGeometry } from "../assets/geometry.js";
import { MODEL_BYTES, optionName, readModel } from "../assets/mdl.js";
import { UsageError } from "../base/errors.js";
import { failure, type Result, success } from "../base/result.js";
import { decode } from "../base/text.js";
import type { FileSystem } from "../files/file-system.js";
import { givenPath } from "../files/given-paths.js";
import type { Host } from "../files/host.js";
import { basename, dirname, join } from "../files/paths.js";
import { tryRead } from "../files/try-read.js";
import { boundsOf } from "../playback/packed-mesh.js";

/** A mesh at full detail. Its box is in the model's own coordinates. */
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
  whyNoMeshes?: string;
}

function readWhole(files: FileSystem, path: string, most: number): Result<Uint8Array> {
  const isTooLarge = (files.stat(path)?.size ?? 0) > most;
  return isTooLarge
    ? failure(`it is larger than ${most / 2 ** 20} MB, the most that photonc reads`)
    : files.read(path, 0, most);
}

/** The game finds a model's other files in any letter case. */
function readCompanion(files: FileSystem, path: string): Result<Uint8Array> {
  const name = basename(path);
  const names = files.list(dirname(path))?.map((entry) => entry.name) ?? [];
  const listed = names.includes(name) ? name : names.find((other) => other.toLowerCase() === name.toLowerCase());
  const bytes = readWhole(files, join(dirname(path), listed ?? name), GEOMETRY_BYTES);
  return bytes.ok ? bytes : failure(`${name}: ${bytes.reason}`);
}

function meshSummaries(files: FileSystem, path: string, mdl: Uint8Array): Result<MeshSummary[]> {
  const [vvdPath, vtxPath] = geometryPaths(path);
  const vvd = readCompanion(files, vvdPath);
  if (!vvd.ok) return vvd;
  const vtx = readCompanion(files, vtxPath);
  if (!vtx.ok) return vtx;
  const geometry = tryRead(() => readGeometry(mdl, vvd.value, vtx.value));
  if (!geometry.ok) return geometry;
  // A 32-bit float has about seven significant digits.
  const tidy = (point: number[]): MeshSummary["min"] =>
    point.map((value) => Number(value.toPrecision(7))) as MeshSummary["min"];
  return success(
    geometry.value.meshes.map(({ bodyGroup, option, material, triangles, positions }) => {
      const { min, max } = boundsOf(positions);
      return { bodyGroup, option, material, triangles, min: tidy(min), max: tidy(max) };
    }),
  );
}

/** Reads the names that a component can refer to from a .mdl file, and its meshes from the files beside it. */
export function modelNames({ files, cwd }: Host, path: string): ModelNames {
  const all = (names: string[]): string[] => names.map((name) => decode(name));
  const file = givenPath(files, cwd, path);
  const bytes = readWhole(files, file, MODEL_BYTES);
  if (!bytes.ok) throw new UsageError(`cannot read ${path}: ${bytes.reason}`);
  const model = tryRead(() => readModel(bytes.value));
  if (!model.ok) throw new UsageError(`cannot read ${path}: ${model.reason}`);
  const { version, bodyGroups, bones, materials, poseParameters, animations } = model.value;
  const shape = meshSummaries(files, file, bytes.value);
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
    ...(shape.ok ? { meshes: shape.value } : { whyNoMeshes: shape.reason }),
  };
}
