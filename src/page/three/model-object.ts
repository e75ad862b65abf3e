// One model in the 3D view, with its parts posed by its bones.
import { Bone, DetachedBindMode, type Material, Matrix4, Mesh, Skeleton, SkinnedMesh, Sphere, Vector3 } from "three";
import type { PosedBody } from "../../playback/render-state.js";
import type { SceneModel } from "../../playback/model.js";
import { SHADOW_LAYER } from "./occlusion-map.js";
import { ChangeDetector, matrixOf } from "./poses.js";
import type { Resources } from "./resources.js";
import type { UnpackedShape } from "./shapes.js";

/** Scales to zero, which hides the parts of a bone that cannot be placed. */
const COLLAPSED = new Matrix4().makeScale(0, 0, 0);

/** A mesh that is moved by writing to `matrix`, which it shares. */
export function meshAt(matrix: Matrix4, { geometry }: UnpackedShape, material: Material): ModelPart["mesh"] {
  return Object.assign(new Mesh(geometry, material), { matrixWorld: matrix, matrixWorldAutoUpdate: false });
}

export interface ModelPart {
  /** The index among `PosedBody.parts`. */
  index: number;
  slot: number;
  /** The id of the material that the part has now. */
  material: number;
  shape: UnpackedShape;
  mesh: Mesh<UnpackedShape["geometry"], Material>;
}

export class ModelObject {
  readonly parts: ModelPart[];
  private readonly skeleton: Skeleton;
  private readonly skinned: SkinnedMesh[] = [];
  private readonly changes = new ChangeDetector();

  constructor(
    { parts, bones }: PosedBody,
    model: SceneModel | undefined,
    private readonly resources: Resources,
  ) {
    this.skeleton = new Skeleton(
      bones.map(() => new Bone()),
      bones.map(() => new Matrix4()),
    );
    this.parts = parts.flatMap(({ part, slot = 0, material }, index) => {
      const shape = resources.shapes.get(model?.parts[part]?.mesh);
      return shape ? { index, slot, material, shape, mesh: this.meshOf(shape, resources.plain.tinted()) } : [];
    });
  }

  /** A bone's world matrix, which `update` changes in place. */
  matrixOf(bone: number): Matrix4 {
    return this.skeleton.bones[bone]?.matrixWorld ?? COLLAPSED;
  }

  /** A new mesh that follows this body's bones. */
  meshOf(shape: UnpackedShape, material: Material): ModelPart["mesh"] {
    if (shape.bone !== undefined) return meshAt(this.matrixOf(shape.bone), shape, material);
    const mesh = new SkinnedMesh(shape.geometry, material);
    mesh.bindMode = DetachedBindMode;
    mesh.bind(this.skeleton, new Matrix4());
    // Exact bounds would mean posing every vertex. Only the centre matters, by which glass is sorted.
    mesh.boundingSphere = new Sphere(new Vector3(), Infinity);
    this.skinned.push(mesh);
    return mesh;
  }

  /** Updates the bones and the materials. Returns true when any has changed. */
  update({ bones, parts, colour }: PosedBody): boolean {
    const matrices = this.skeleton.bones.map((bone, i) => bone.matrixWorld.copy(matrixOf(bones[i]) ?? COLLAPSED));
    const materials = parts.map(({ material }) => material);
    if (!this.changes.hasChanged([...matrices.flatMap(({ elements }) => elements), ...materials, ...(colour ?? [])]))
      return false;
    for (const part of this.parts) {
      const { mesh } = part;
      part.material = materials[part.index] ?? part.material;
      mesh.material = this.resources.material(part.material).tinted(colour);
      mesh.visible = mesh.material.visible;
      if (mesh.material.transparent) mesh.layers.disable(SHADOW_LAYER);
      else mesh.layers.enable(SHADOW_LAYER);
    }
    for (const { geometry, boundingSphere } of this.skinned) {
      const firstBone = this.matrixOf(geometry.getAttribute("skinIndex").getX(0));
      boundingSphere?.center.copy(geometry.boundingSphere?.center ?? new Vector3()).applyMatrix4(firstBone);
    }
    return true;
  }

  dispose(): void {
    this.skeleton.dispose();
  }
}
