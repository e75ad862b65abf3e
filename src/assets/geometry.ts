// Builds a model's meshes from its .mdl, .vvd and .dx90.vtx files.
import type { Triple } from "./attachments.js";
import { FormatError } from "./bytes.js";
import { checkModelHeader } from "./mdl.js";
import { MESH_VERTICES_AT, ModelReader, SKINS_AT } from "./model-reader.js";
import { readMeshCorners } from "./vtx.js";
import { readVertexFile, VERTEX_BYTES, type VertexFile, type Vertices } from "./vvd.js";

interface MeshShape extends Vertices {
  /** Three vertices for each triangle, counter-clockwise when seen from the front. */
  indexes: Uint32Array;
}

/** A mesh in the model's coordinates. Its vertices are decoded on first use, which cannot fail. */
export interface ModelMesh extends Readonly<MeshShape> {
  bodyGroup: number;
  option: number;
  /** The index in the model's materials, in the first skin. */
  material: number;
  triangles: number;
}

export interface ModelGeometry {
  meshes: ModelMesh[];
  /** For each skin, the material that takes the place of each of the first skin's. */
  skins: number[][];
  /** Each bone's position and axes in the pose in which the vertices are stored. */
  bindPose: { position: Triple; axes: [Triple, Triple, Triple] }[];
}

/** The size limit of a .vvd or a .vtx file. */
export const GEOMETRY_BYTES = 64 * 1024 * 1024;

/** The paths of the .vvd and the .vtx file that go with a .mdl file. */
export function geometryPaths(modelPath: string): [vvd: string, vtx: string] {
  const stem = modelPath.replace(/\.mdl$/i, "");
  return [`${stem}.vvd`, `${stem}.dx90.vtx`];
}

const CHECKSUM_AT = 8;
const MODEL_TO_BONE_AT = 96;
const FIRST_VERTEX_AT = { option: 84, mesh: 12 };
const MOST_SKIN_ENTRIES = 100_000;

/** A bone's bind pose. The file stores its inverse, the model-to-bone matrix, whose rows are the bone's axes. */
function readBindPose(reader: ModelReader, bone: number): ModelGeometry["bindPose"][number] {
  const matrix = reader.floats(bone + MODEL_TO_BONE_AT, 12);
  const triple = <T>(make: (i: number) => T): [T, T, T] => [make(0), make(1), make(2)];
  const cell = (row: number, column: number): number => matrix[row * 4 + column] ?? 0;
  return {
    position: triple((i) => 0 - (cell(0, i) * cell(0, 3) + cell(1, i) * cell(1, 3) + cell(2, i) * cell(2, 3))),
    axes: triple((row) => triple((column) => cell(row, column))),
  };
}

function readSkins(reader: ModelReader, first: number[], materialCount: number): number[][] {
  const length = Math.max(1, reader.int(SKINS_AT + 4));
  if (length * Math.max(1, materialCount) > MOST_SKIN_ENTRIES)
    throw new FormatError("it is damaged: it holds too many skins");
  return Array.from({ length }, (_, index) => {
    const materials = Array.from({ length: materialCount }, (_, material) => material);
    const skin = reader.skin(index);
    // Where two slots hold one material, the earlier slot decides its replacement.
    for (let slot = skin.length - 1; slot >= 0; slot--) {
      const [from = -1, to = -1] = [first[slot], skin[slot]];
      if (from in materials && to in materials) materials[from] = to;
    }
    return materials;
  });
}

/** Keeps only the vertices that the triangles use, in order of first use. */
function meshShape(corners: Uint16Array, firstVertex: number, vertices: VertexFile): MeshShape {
  const renumbered = new Map<number, number>();
  const used: number[] = [];
  const indexes = new Uint32Array(corners.length);
  corners.forEach((corner, i) => {
    let index = renumbered.get(corner);
    if (index === undefined) renumbered.set(corner, (index = used.push(firstVertex + corner) - 1));
    indexes[i] = index;
  });
  return { ...vertices.read(used), indexes };
}

function lazyMesh(fields: Omit<ModelMesh, keyof MeshShape>, compute: () => MeshShape): ModelMesh {
  let shape: MeshShape | undefined;
  return {
    ...fields,
    get positions() {
      return (shape ??= compute()).positions;
    },
    get normals() {
      return (shape ??= compute()).normals;
    },
    get uvs() {
      return (shape ??= compute()).uvs;
    },
    get indexes() {
      return (shape ??= compute()).indexes;
    },
    get skinning() {
      return (shape ??= compute()).skinning;
    },
  };
}

/** Reads the meshes at full detail, in the model's order. */
export function readGeometry(mdl: Uint8Array, vvd: Uint8Array, vtx: Uint8Array): ModelGeometry {
  const reader = new ModelReader(mdl);
  checkModelHeader(mdl, reader);
  const bindPose = reader.list("bones").map((bone) => readBindPose(reader, bone));
  const materialCount = reader.list("textures").length;
  const firstSkin = reader.skin(0);
  const vertices = readVertexFile(vvd, reader.int(CHECKSUM_AT), bindPose.length);
  const allCorners = readMeshCorners(vtx, reader.int(CHECKSUM_AT), reader.int(4));

  // Meshes share no vertices, and enforcing that stops a small file from expanding into a huge shape.
  let verticesLeft = vertices.length;
  const meshes = reader.list("bodyGroups").flatMap((group, bodyGroup) =>
    reader.options(group).flatMap((subModel, option) =>
      reader.meshes(subModel).map((mesh, index) => {
        const material = firstSkin[reader.int(mesh)] ?? reader.int(mesh);
        if (material < 0 || material >= materialCount)
          throw new FormatError("it is damaged: a mesh has a material that the model does not list");
        const length = reader.int(mesh + MESH_VERTICES_AT);
        const first =
          reader.int(subModel + FIRST_VERTEX_AT.option) / VERTEX_BYTES + reader.int(mesh + FIRST_VERTEX_AT.mesh);
        const fits = Number.isInteger(first) && first >= 0 && length >= 0 && first + length <= vertices.length;
        if (!fits || (verticesLeft -= length) < 0)
          throw new FormatError("its .vvd file lacks vertices that the .mdl file counts on");
        const corners = allCorners[bodyGroup]?.[option]?.[index];
        if (!corners || corners.some((corner) => corner >= length))
          throw new FormatError("its .vtx file does not have the same meshes as the .mdl file");
        return lazyMesh({ bodyGroup, option, material, triangles: corners.length / 3 }, () =>
          meshShape(corners, first, vertices),
        );
      }),
    ),
  );
  return { meshes, skins: readSkins(reader, firstSkin, materialCount), bindPose };
}
