// One model in the 3D view, with its parts posed by its bones.
import { Bone, DetachedBindMode, type Material, Matrix4, Mesh, Skeleton, SkinnedMesh, Sphere } from "three";
import type { PosedBody } from "../../playback/render-state.js";
import type { Surface } from "../../playback/material.js";
import type { SceneModel } from "../../playback/model.js";
import { ChangeDetector, matrixOf } from "./poses.js";
import type { UnpackedShape, Shapes } from "./shapes.js";

/** Scales to zero, which hides the parts of a bone that cannot be placed. */
const COLLAPSED = new Matrix4().makeScale(0, 0, 0);

/** A mesh that is moved by writing to `matrix`, which it shares. */
export function meshAt(matrix: Matrix4, { geometry }: UnpackedShape, material: Material): Mesh {
  return Object.assign(new Mesh(geometry, material), { matrixWorld: matrix, matrixWorldAutoUpdate: false });
}

export class ModelObject {
  readonly parts: { shape: UnpackedShape; material: number; surface: Surface }[];
  private readonly skeleton: Skeleton;
  private readonly skinned: SkinnedMesh[] = [];
  private readonly poses = new ChangeDetector();

  constructor({ parts, bones }: PosedBody, model: SceneModel | undefined, shapes: Shapes) {
    this.skeleton = new Skeleton(
      bones.map(() => new Bone()),
      bones.map(() => new Matrix4()),
    );
    this.parts = parts.flatMap(({ part, material, surface }) => {
      const shape = shapes.get(model?.parts[part]?.mesh ?? -1);
      return shape ? { shape, material, surface } : [];
    });
  }

  /** A bone's world matrix, which `pose` updates in place. */
  matrixOf(bone: number): Matrix4 {
    return this.skeleton.bones[bone]?.matrixWorld ?? COLLAPSED;
  }

  /** A new mesh that follows this body's bones. */
  meshOf(shape: UnpackedShape, material: Material): Mesh {
    if (shape.bone !== undefined) return meshAt(this.matrixOf(shape.bone), shape, material);
    const mesh = new SkinnedMesh(shape.geometry, material);
    mesh.bindMode = DetachedBindMode;
    mesh.bind(this.skeleton, new Matrix4());
    mesh.frustumCulled = false;
    this.skinned.push(mesh);
    return mesh;
  }

  /** Updates the bones. Returns true when any has moved. */
  pose({ bones }: PosedBody): boolean {
    const matrices = this.skeleton.bones.map((bone, i) => bone.matrixWorld.copy(matrixOf(bones[i]) ?? COLLAPSED));
    return this.poses.hasChanged(matrices.flatMap(({ elements }) => elements));
  }

  /** Recomputes the bounds that ray casts use, since three.js computes them only once. */
  refreshBounds(): void {
    for (const mesh of this.skinned) {
      mesh.computeBoundingBox();
      mesh.boundingBox?.getBoundingSphere((mesh.boundingSphere ??= new Sphere()));
    }
  }

  dispose(): void {
    this.skeleton.dispose();
  }
}
