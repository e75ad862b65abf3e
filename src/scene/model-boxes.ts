// Measures a model's meshes where the game shows them, which is the frame that Elements and Position are written in.
import type { ModelGeometry, ModelMesh } from "../assets/geometry.js";
import { add, rotate, scale, type Xyz } from "../geometry/geometry.js";
import { inverse, ORIGIN, type Pose, within, ZERO } from "../geometry/pose.js";
import type { ModelBone } from "../playback/model.js";
import { boundsOf } from "../playback/packed-mesh.js";

export type Box = ReturnType<typeof boundsOf>;

function posedPositions({ positions, skinning }: ModelMesh, transforms: readonly Pose[]): Float32Array {
  const posed = new Float32Array(positions.length);
  for (let vertex = 0; vertex * 3 < positions.length; vertex++) {
    const stored = [...positions.subarray(vertex * 3, vertex * 3 + 3)] as Xyz;
    const movedBy = (bone = 0): Xyz => {
      const { position, axes } = transforms[bone] ?? ORIGIN;
      return add(position, rotate(axes, stored));
    };
    let sum = typeof skinning === "number" ? movedBy(skinning) : ZERO;
    if (typeof skinning !== "number")
      for (let i = vertex * 4; i < vertex * 4 + 4; i++)
        sum = add(sum, scale(movedBy(skinning.bones[i]), skinning.weights[i] ?? 0));
    posed.set(sum, vertex * 3);
  }
  return posed;
}

/** The box of each mesh, and `bounds` around those that show while every body group has its first option. */
export function boxesOf(
  { meshes, bindPose }: ModelGeometry,
  bones: readonly ModelBone[],
): { meshes: Box[]; bounds: Box } {
  const inModel: Pose[] = [];
  const transforms = bones.map((bone, i) => {
    const pose = (inModel[i] = within(inModel[bone.parent] ?? ORIGIN, bone));
    return within(pose, inverse(bindPose[i] ?? ORIGIN));
  });
  const boxes = meshes.map((mesh) => boundsOf(posedPositions(mesh, transforms)));
  const drawn = boxes.filter((_, i) => meshes[i]?.triangles);
  const shown = boxes.filter((_, i) => meshes[i]?.triangles && meshes[i].option === 0);
  // A model whose first options are all blank is measured by its other options.
  const corners = (shown.length > 0 ? shown : drawn).flatMap(({ min, max }) => [...min, ...max]);
  return { meshes: boxes, bounds: boundsOf(Float32Array.from(corners)) };
}
