// The triangles of a body where they stand in the assembly.
import { ORIGIN, type Pose } from "../../geometry/pose.js";
import { type PackedMesh, type Triangles, unpackMesh } from "../packed-mesh.js";
import type { Assets } from "../preview-data.js";
import type { PosedBody } from "../render-state.js";
import { AXES, type PosedMesh } from "./surface.js";

/** Moves each vertex by its bones. A bone's transform takes a stored vertex to its posed position. */
export function posedPositions(
  { positions, skinning }: Pick<Triangles, "positions" | "skinning">,
  transformOf: (bone: number) => Pose | undefined,
): Float32Array {
  const posed = new Float32Array(positions.length);
  const move = (at: number, bone = 0, weight = 0): void => {
    if (weight === 0) return;
    const { position, axes } = transformOf(bone) ?? ORIGIN;
    const [x, y, z] = [positions[at] ?? 0, positions[at + 1] ?? 0, positions[at + 2] ?? 0];
    for (const i of AXES)
      posed[at + i] = (posed[at + i] ?? 0) + weight * (position[i] + axes[0][i] * x + axes[1][i] * y + axes[2][i] * z);
  };
  for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
    if (typeof skinning === "number") move(vertex * 3, skinning, 1);
    else for (let i = vertex * 4; i < vertex * 4 + 4; i++) move(vertex * 3, skinning.bones[i], skinning.weights[i]);
  }
  return posed;
}

export function posedCorners(mesh: PackedMesh, transformOf: (bone: number) => Pose | undefined): Float32Array {
  const triangles = unpackMesh(mesh);
  const positions = posedPositions(triangles, transformOf);
  const corners = new Float32Array(triangles.indexes.length * 3);
  triangles.indexes.forEach((vertex, corner) => {
    for (const i of AXES) corners[corner * 3 + i] = positions[vertex * 3 + i] ?? 0;
  });
  return corners;
}

/** The parts of a body that are drawn. */
export function posedMeshes(assets: Assets, { model, parts, bones }: PosedBody): PosedMesh[] {
  return parts.flatMap(({ part, material }) => {
    const mesh = assets.meshes[assets.models[model]?.parts[part]?.mesh ?? -1];
    const blending = assets.materials[material]?.blending ?? "opaque";
    return mesh && blending !== "hidden"
      ? { corners: posedCorners(mesh, (bone) => bones[bone]), isClear: blending !== "opaque" }
      : [];
  });
}
