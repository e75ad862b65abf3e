// One lamp in the 3D view: its current colour, its glowing meshes, and the points that emit its light.
import { Color, LinearSRGBColorSpace, type Material, Matrix4, type Mesh, Vector3, Vector4 } from "three";
import type { LampForm, LampId, PosedLamp } from "../../playback/render-state.js";
import { type ModelObject, meshAt } from "./model-object.js";
import { glowingMaterial } from "./mesh-materials.js";
import { clamped, matrixOf } from "./poses.js";
import type { ViewUniforms } from "./shading.js";
import type { SurfacePatch, Shapes } from "./shapes.js";

/** A point that light comes from. */
export interface Emitter {
  position: Vector3;
  /** A unit vector for directional light, and zero for light that goes all ways. */
  direction: Vector3;
  /** The radius of the emitter's halo. */
  radius: number;
}

export interface LampMaterials {
  view: ViewUniforms;
  unlit: Material;
}

const HALO = { sprite: 9, bare: 5, least: 3, most: 11 };

export class LampObject {
  readonly id: LampId;
  form: LampForm;
  /** Red, green and blue multiplied by the intensity. The fourth number is 1 when the lamp is marked. */
  readonly light = new Vector4();
  readonly matrix = new Matrix4();
  /** False when the lamp cannot be placed, or its body group requirement is not met. */
  isPresent = false;
  readonly glowing: Mesh[] = [];
  /** The mesh that shows a Mesh lamp while it is off. */
  readonly unlit: Mesh | undefined;
  private readonly material: Material | undefined;
  private readonly patches: { patch: SurfacePatch; matrix: Matrix4 }[] = [];
  private readonly colour = new Color();

  constructor({ mount, light, form }: PosedLamp, bodies: ModelObject[], shapes: Shapes, materials: LampMaterials) {
    this.id = { mount, light };
    this.form = form;
    const shape = form.kind === "mesh" ? shapes.get(form.mesh) : undefined;
    const body = form.kind === "material" ? bodies[form.body] : undefined;
    if (shape) {
      this.material = glowingMaterial(materials.view, this.light);
      this.glowing.push(meshAt(this.matrix, shape, this.material));
      this.unlit = meshAt(this.matrix, shape, materials.unlit);
      this.patches = shape.patches.map((patch) => ({ patch, matrix: this.matrix }));
    } else if (body && form.kind === "material") {
      this.material = glowingMaterial(materials.view, this.light);
      for (const part of body.parts.filter(({ material }) => form.materials.includes(material))) {
        this.glowing.push(body.meshOf(part.shape, this.material));
        this.patches.push(...part.shape.patches.map((patch) => ({ patch, matrix: body.matrixOf(patch.bone) })));
      }
    }
  }

  get brightness(): number {
    return Math.max(this.light.x, this.light.y, this.light.z);
  }

  get isLit(): boolean {
    return this.brightness > 0.01;
  }

  get isMarked(): boolean {
    return this.light.w > 0;
  }

  update({ form, appearance, isEnabled }: PosedLamp, isMarked: boolean): void {
    this.form = form;
    const matrix = "pose" in form ? matrixOf(form.pose) : undefined;
    if (matrix) this.matrix.copy(matrix);
    const hasPlace = matrix !== undefined || form.kind === "material";
    this.isPresent = hasPlace && isEnabled;
    const intensity = this.isPresent ? clamped(appearance.intensity, 0, 1) : 0;
    if (intensity > 0) this.colour.setStyle(appearance.colour, LinearSRGBColorSpace);
    const { r, g, b } = this.colour;
    this.light.set(r * intensity, g * intensity, b * intensity, Number(isMarked && hasPlace));
    for (const mesh of this.glowing) mesh.visible = this.isLit || this.isMarked;
    if (this.unlit) this.unlit.visible = this.isPresent;
  }

  /** The points that emit this lamp's light, strongest first. */
  emitters(): Emitter[] {
    const { form, matrix } = this;
    if (form.kind === "none") return [];
    if (form.kind === "mesh" || form.kind === "material") return this.patches.flatMap(patchEmitter);
    return [
      {
        position: new Vector3().setFromMatrixPosition(matrix),
        direction: form.kind === "point" ? new Vector3() : new Vector3().setFromMatrixColumn(matrix, 0).normalize(),
        radius: form.kind === "sprite" ? clamped(HALO.sprite * Math.sqrt(form.glow), 0, HALO.most) : HALO.bare,
      },
    ];
  }

  dispose(): void {
    this.material?.dispose();
  }
}

function patchEmitter({ patch, matrix }: { patch: SurfacePatch; matrix: Matrix4 }): Emitter[] {
  const scale = matrix.getMaxScaleOnAxis();
  if (scale === 0) return [];
  return [
    {
      position: patch.centre.clone().applyMatrix4(matrix),
      // A reflector is curved, and still sends all its light one way.
      direction: patch.normal
        .clone()
        .transformDirection(matrix)
        .multiplyScalar(Math.min(2.5 * patch.normal.length(), 1)),
      radius: clamped(2.5 * scale * Math.sqrt(patch.area), HALO.least, HALO.most),
    },
  ];
}
