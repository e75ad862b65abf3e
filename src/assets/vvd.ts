// Reads the vertices of a model from its .vvd file.
import { CompanionFile } from "./companion-file.js";

export interface Vertices {
  /** Three numbers for each vertex. */
  positions: Float32Array;
  normals: Float32Array;
  /** Two texture coordinates for each vertex, from the picture's top left corner. */
  uvs: Float32Array;
  /** The one bone that moves all the vertices, or else four bones and four weights for each vertex. */
  skinning: number | { bones: Uint8Array; weights: Float32Array };
}

export interface VertexFile {
  /** How many vertices there are at full detail. */
  length: number;
  read(numbers: number[]): Vertices;
}

export const VERTEX_BYTES = 48;
const HEADER_BYTES = 64;
/** "IDSV", and version 4. */
const SIGNATURE = [0x56534449, 4];
const [BONES_AT, BONE_COUNT_AT, POSITION_AT, NORMAL_AT, UV_AT] = [12, 15, 16, 28, 40];
const MOST_WEIGHTS = 3;
/** A vertex with a larger coordinate is far outside any map, so the file must be damaged. */
const MAX_COORDINATE = 1e9;

/** The file offset of each vertex. Vertices are stored by level of detail, and "fix-ups" give their original order. */
function vertexOffsets(file: CompanionFile): Uint32Array {
  const [length, start] = [file.int(16), file.int(56)];
  file.checkFit(length, start, VERTEX_BYTES, "vertices");
  const fixUps = file.list(48, 0, 12, "fix-ups").map((at) => [file.int(at + 4), file.int(at + 8)] as const);
  const offsets = new Uint32Array(length);
  let filled = 0;
  for (const [first, run] of fixUps.length > 0 ? fixUps : [[0, length] as const]) {
    if (first < 0 || run < 0 || Math.max(first, filled) + run > length)
      throw file.error("is damaged: a fix-up names vertices that it does not have");
    for (let i = 0; i < run; i++) offsets[filled++] = start + (first + i) * VERTEX_BYTES;
  }
  return offsets.subarray(0, filled);
}

function checkVertices(file: CompanionFile, offsets: Uint32Array, boneCount: number): void {
  const { view } = file;
  for (const at of offsets) {
    for (let i = 0; i < 3; i++) {
      if (!(Math.abs(view.getFloat32(at + POSITION_AT + 4 * i, true)) < MAX_COORDINATE))
        throw file.error("is damaged: a vertex has no sensible position");
      if (i < view.getUint8(at + BONE_COUNT_AT) && view.getUint8(at + BONES_AT + i) >= boneCount)
        throw file.error("is damaged: a vertex follows a bone that the model does not have");
    }
  }
}

function vectors(view: DataView, offsets: number[], field: number, size = 3): Float32Array {
  const all = new Float32Array(offsets.length * size);
  let filled = 0;
  for (const at of offsets) {
    for (let i = 0; i < size; i++) {
      const value = view.getFloat32(at + field + 4 * i, true);
      all[filled++] = Number.isFinite(value) ? value : 0;
    }
  }
  return all;
}

function skinning(view: DataView, offsets: number[]): Vertices["skinning"] {
  const boneCount = (at: number): number => Math.min(view.getUint8(at + BONE_COUNT_AT), MOST_WEIGHTS);
  const firstBone = (at: number | undefined): number => (at && boneCount(at) > 0 ? view.getUint8(at + BONES_AT) : 0);
  const sharedBone = firstBone(offsets[0]);
  if (offsets.every((at) => boneCount(at) <= 1 && firstBone(at) === sharedBone)) return sharedBone;

  const bones = new Uint8Array(offsets.length * 4);
  const weights = new Float32Array(offsets.length * 4);
  offsets.forEach((at, vertex) => {
    const weightOf = (i: number): number => Math.min(1, Math.max(0, view.getFloat32(at + 4 * i, true) || 0));
    let total = 0;
    for (let i = 0; i < boneCount(at); i++) total += weightOf(i);
    for (let i = 0; i < boneCount(at); i++) {
      bones[vertex * 4 + i] = view.getUint8(at + BONES_AT + i);
      if (total > 0) weights[vertex * 4 + i] = weightOf(i) / total;
    }
    if (total === 0) weights[vertex * 4] = 1;
  });
  return { bones, weights };
}

export function readVertexFile(bytes: Uint8Array, checksum: number, boneCount: number): VertexFile {
  const file = new CompanionFile(bytes, ".vvd");
  file.checkHeader(HEADER_BYTES, SIGNATURE, 8, checksum);
  const all = vertexOffsets(file);
  checkVertices(file, all, boneCount);
  return {
    length: all.length,
    read(numbers) {
      const offsets = numbers.map((number) => all[number] ?? 0);
      return {
        positions: vectors(file.view, offsets, POSITION_AT),
        normals: vectors(file.view, offsets, NORMAL_AT),
        uvs: vectors(file.view, offsets, UV_AT, 2),
        skinning: skinning(file.view, offsets),
      };
    },
  };
}
