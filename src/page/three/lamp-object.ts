// One lamp in the 3D view: its current colour, its glowing meshes, and the points that emit its light.
import { Color, LinearSRGBColorSpace, Matrix4, type Mesh, Vector3, Vector4 } from "three";
import type { Xyz } from "../../geometry/geometry.js";
import type { EntityColour } from "../../playback/material.js";
import type { LampForm, LampId, PosedLamp } from "../../playback/render-state.js";
import { type ModelObject, type ModelPart, meshAt } from "./model-object.js";
import { clamped, matrixOf } from "./poses.js";
import type { Resources } from "./resources.js";
import { MAX_INTENSITY } from "./shading.js";
import type { SurfacePatch } from "./shapes.js";

/** A point that light comes from. */
export interface Emitter {
  position: Vector3;
  /** A unit vector for directional light, and zero for light that goes all ways. */
  direction: Vector3;
  /** The radius of the emitter's halo. */
  radius: number;
}

const HALO = { sprite: 9, bare: 5, least: 3, most: 11 };
const UNLIT_COLOUR: EntityColour = [1.5, 1.5, 1.5, 0.5];

const haloRadius = (glow: number): number => clamped(HALO.sprite * Math.sqrt(glow), 0, HALO.most);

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
  /** The parts that a Sub lamp lights, each with its glowing mesh. */
  private readonly parts = new Map<ModelPart, Mesh>();
  private readonly patches: { patch: SurfacePatch; matrix: Matrix4 }[] = [];
  private readonly colour = new Color();

  /** `showsUnlit` is for a lamp that has no model around it to show where it is. */
  constructor(
    { mount, light, form }: PosedLamp,
    bodies: ModelObject[],
    private readonly resources: Resources,
    readonly showsUnlit: boolean,
  ) {
    this.id = { mount, light };
    this.form = form;
    const { glow } = resources.plain;
    const shape = form.kind === "mesh" ? resources.shapes.get(form.mesh) : undefined;
    const body = form.kind === "material" ? bodies[form.body] : undefined;
    if (shape) {
      const mesh = meshAt(this.matrix, shape, glow);
      glow.applyTo(mesh, this.light);
      this.glowing.push(mesh);
      if (showsUnlit) this.unlit = meshAt(this.matrix, shape, resources.plain.tinted(UNLIT_COLOUR));
      this.patches = shape.patches.map((patch) => ({ patch, matrix: this.matrix }));
    } else if (body && form.kind === "material") {
      for (const part of body.parts.filter(({ slot }) => form.materials.includes(slot))) {
        this.parts.set(part, body.meshOf(part.shape, glow));
        this.patches.push(...part.shape.patches.map((patch) => ({ patch, matrix: body.matrixOf(patch.bone) })));
      }
      this.glowing.push(...this.parts.values());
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
    const intensity = this.isPresent ? clamped(appearance.intensity, 0, MAX_INTENSITY) : 0;
    if (intensity > 0) this.colour.setStyle(appearance.colour, LinearSRGBColorSpace);
    const { r, g, b } = this.colour;
    this.light.set(r * intensity, g * intensity, b * intensity, Number(isMarked && hasPlace));
    for (const mesh of this.glowing) mesh.visible = this.isLit || this.isMarked;
    for (const [part, mesh] of this.parts) this.resources.material(part.material).glow.applyTo(mesh, this.light);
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
        radius: form.kind === "sprite" ? haloRadius(form.glow) : HALO.bare,
      },
    ];
  }

  /** Where the lamp's halos are. A 2D lamp can move its halo forward, and repeat it at other points. */
  halos(): Emitter[] {
    const { form, matrix } = this;
    const emitters = this.emitters();
    if (form.kind !== "sprite") return emitters;
    const { glowOffset = 0, glow, extraGlows } = form;
    const at = (point: Xyz, size: number): Emitter[] =>
      emitters.map(({ direction }) => ({
        position: new Vector3(...point).applyMatrix4(matrix),
        direction,
        radius: haloRadius(size),
      }));
    return [
      ...at([glowOffset, 0, 0], glow),
      ...(extraGlows?.points.flatMap((point) => at(point, extraGlows.size)) ?? []),
    ];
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
