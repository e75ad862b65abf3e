// Measures a model's meshes where the game shows them, which is the frame that Elements and Position are written in.
import type { ModelGeometry } from "../assets/geometry.js";
import { inverse, ORIGIN, type Pose, within } from "../geometry/pose.js";
import { posedPositions } from "../playback/fitting/posed-meshes.js";
import type { ModelBone } from "../playback/model.js";
import { boundsOf } from "../playback/packed-mesh.js";

export type Box = ReturnType<typeof boundsOf>;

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
  const boxes = meshes.map((mesh) => boundsOf(posedPositions(mesh, (bone) => transforms[bone])));
  const drawn = boxes.filter((_, i) => meshes[i]?.triangles);
  const shown = boxes.filter((_, i) => meshes[i]?.triangles && meshes[i].option === 0);
  // A model whose first options are all blank is measured by its other options.
  const corners = (shown.length > 0 ? shown : drawn).flatMap(({ min, max }) => [...min, ...max]);
  return { meshes: boxes, bounds: boundsOf(Float32Array.from(corners)) };
}
