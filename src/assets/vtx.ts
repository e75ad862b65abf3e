// Reads which vertices make each triangle from a model's .dx90.vtx file.
import { FormatError } from "./bytes.js";
import { CompanionFile } from "./companion-file.js";

/** For each body group, option and mesh: three of the mesh's vertices for each triangle, counter-clockwise. */
export type MeshCorners = Uint16Array[][][];

const HEADER_BYTES = 36;
const VERSION = 7;
const [GROUP_BYTES, STRIP_BYTES, VERTEX_BYTES] = [25, 27, 9];
/** Some compilers of version 49 end each strip group and each strip with two more numbers. */
const TOPOLOGY_BYTES = 8;
const [IS_LIST, IS_STRIP] = [1, 2];

/** A run of indexes into the vertices of its strip group. */
interface Strip {
  isList: boolean;
  start: number;
  length: number;
  vertices: number;
  vertexCount: number;
}

function readStrips(file: CompanionFile, group: number, padding: number): Strip[] {
  const [vertexCount, vertices] = [file.int(group), group + file.int(group + 4)];
  const [indexCount, indexes] = [file.int(group + 8), group + file.int(group + 12)];
  file.checkFit(vertexCount, vertices, VERTEX_BYTES, "vertices");
  file.checkFit(indexCount, indexes, 2, "triangles");
  const strips = file.list(group + 16, group, STRIP_BYTES + padding, "strips").map((strip) => {
    const [length, first] = [file.int(strip), file.int(strip + 4)];
    const isList = !(file.view.getUint8(strip + 18) & IS_STRIP);
    const isWhole = !isList || (length % 3 === 0 && (length === 0 || file.view.getUint8(strip + 18) & IS_LIST));
    if (length < 0 || first < 0 || first + length > indexCount || !isWhole)
      throw file.error("is damaged: a strip does not hold whole triangles");
    file.charge(isList ? length / 3 : length, "triangles");
    return { isList, start: indexes + first * 2, length, vertices, vertexCount };
  });
  if (strips.reduce((sum, { length }) => sum + length, 0) !== indexCount)
    throw file.error("is damaged: its strips do not add up");
  return strips;
}

function readCorners(file: CompanionFile, strips: Strip[]): Uint16Array {
  const { view } = file;
  const corners = new Uint16Array(strips.reduce((sum, { isList, length }) => sum + length * (isList ? 1 : 3), 0));
  let filled = 0;
  for (const { isList, start, length, vertices, vertexCount } of strips) {
    const corner = (i: number): number => {
      const index = view.getUint16(start + 2 * i, true);
      if (index >= vertexCount) throw file.error("is damaged: a triangle names a vertex that it does not have");
      return view.getUint16(vertices + index * VERTEX_BYTES + 4, true);
    };
    for (let i = 0; i + 2 < length; i += isList ? 3 : 1) {
      const a = corner(i);
      const b = corner(i + 1);
      const c = corner(i + 2);
      // A strip joins its runs with triangles that have no area.
      if (!isList && (a === b || b === c || a === c)) continue;
      // The file's triangles are clockwise, except every second one of a strip.
      const isClockwise = isList || i % 2 === 0;
      corners[filled++] = a;
      corners[filled++] = isClockwise ? c : b;
      corners[filled++] = isClockwise ? b : c;
    }
  }
  return corners.subarray(0, filled);
}

function readLayout(bytes: Uint8Array, checksum: number, padding: number): MeshCorners {
  const file = new CompanionFile(bytes, ".vtx");
  file.checkHeader(HEADER_BYTES, [VERSION], 16, checksum);
  const within = (record: number, size: number, what: string): number[] => file.list(record, record, size, what);
  return file.list(28, 0, 8, "body groups").map((bodyGroup) =>
    within(bodyGroup, 8, "body group options").map((option) => {
      const [fullDetail] = within(option, 12, "levels of detail");
      return (fullDetail === undefined ? [] : within(fullDetail, 9, "meshes")).map((mesh) =>
        readCorners(
          file,
          within(mesh, GROUP_BYTES + padding, "strip groups").flatMap((group) => readStrips(file, group, padding)),
        ),
      );
    }),
  );
}

/** Nothing in the file says which layout it has, so the one that is usual for the model's version is tried first. */
export function readMeshCorners(bytes: Uint8Array, checksum: number, modelVersion: number): MeshCorners {
  const usual = modelVersion >= 49 ? TOPOLOGY_BYTES : 0;
  let firstError: unknown;
  for (const padding of [usual, TOPOLOGY_BYTES - usual]) {
    try {
      return readLayout(bytes, checksum, padding);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      firstError ??= error;
    }
  }
  throw firstError;
}
