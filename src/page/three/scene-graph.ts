// A moment as three.js's objects.
import { Box3, Group, type Mesh, Scene, Vector3 } from "three";
import type { LampId, RenderState } from "../../playback/render-state.js";
import type { PreviewData } from "../../playback/preview-data.js";
import { Atlas } from "./atlas.js";
import { ModelObject } from "./model-object.js";
import { Ground } from "./ground.js";
import { Halos } from "./halos.js";
import { LampObject } from "./lamp-object.js";
import { gBufferMaterials } from "./mesh-materials.js";
import { ChangeDetector, isDrawable } from "./poses.js";
import type { ViewUniforms } from "./shading.js";
import { Shapes } from "./shapes.js";
import { halfSidesOf, Sprites } from "./sprites.js";

/** How much of the picture is out of date. */
export type Change = "nothing" | "light" | "everything";

/** Enough of a mesh's vertices to frame it by. */
const SAMPLES = 200;
const SMALLEST_RIG = 10;

const isSameLamp = (a: LampId, b: LampId): boolean => a.mount === b.mount && a.light === b.light;

function samplesOf(mesh: Mesh): Vector3[] {
  if (!mesh.visible || mesh.matrixWorld.determinant() === 0) return [];
  const { count } = mesh.geometry.getAttribute("position");
  const taken = Math.min(count, SAMPLES);
  return Array.from({ length: taken }, (_, i) =>
    mesh.getVertexPosition(Math.floor((i * count) / taken), new Vector3()).applyMatrix4(mesh.matrixWorld),
  );
}

export class SceneGraph {
  /** What does not shine, the lamps' own faces, and their light in the air. */
  readonly backdrop = new Scene();
  readonly faces = new Scene();
  readonly air = new Scene();
  bodies: ModelObject[] = [];
  lamps: LampObject[] = [];
  solids: Mesh[] = [];
  /** Points that a view of the whole rig takes in. */
  outline: Vector3[] = [];
  readonly bounds = new Box3(new Vector3().setScalar(-SMALLEST_RIG), new Vector3().setScalar(SMALLEST_RIG));
  layout: object | undefined;

  private readonly dark = new Group();
  private readonly glowing = new Group();
  private readonly materials = gBufferMaterials();
  private readonly ground = new Ground();
  private readonly shapes: Shapes;
  private readonly atlas: Atlas;
  private readonly sprites: Sprites;
  private readonly haze: Halos;
  private readonly places = new ChangeDetector();
  private readonly lights = new ChangeDetector();
  private readonly hidden = new ChangeDetector();

  /** `onLoad` is called when the lamps have got their shapes, and need drawing again. */
  constructor(
    private readonly showroom: PreviewData,
    private readonly view: ViewUniforms,
    onLoad: () => void,
  ) {
    this.shapes = new Shapes(showroom.meshes);
    this.atlas = new Atlas(showroom.textures, () => {
      this.sprites.place(this.lamps);
      this.sprites.light(this.lamps);
      onLoad();
    });
    this.sprites = new Sprites(view, this.atlas);
    this.haze = new Halos(view);
    this.backdrop.add(this.ground.mesh, this.dark, this.sprites.unlit.mesh);
    this.faces.add(this.glowing, this.sprites.glowing.mesh);
    this.air.add(this.haze.halos.mesh, this.haze.cones.mesh);
  }

  get size(): number {
    return this.bounds.min.distanceTo(this.bounds.max);
  }

  get lit(): LampObject[] {
    return this.lamps.filter(({ isLit }) => isLit);
  }

  get hasMarks(): boolean {
    return this.lamps.some(({ isMarked }) => isMarked);
  }

  show(moment: RenderState, marked: readonly LampId[]): Change {
    const isNew = moment.layout !== this.layout;
    // A Sub lamp hides and shows its material.
    const hidden = moment.bodies.flatMap(({ parts }) => parts.map(({ surface }) => Number(surface === "hidden")));
    const isRebuilt = this.hidden.hasChanged(hidden) || isNew;
    if (isRebuilt) this.build(moment);
    const moved = moment.bodies.filter((body, i) => this.bodies[i]?.pose(body));
    moment.lamps.forEach((lamp, i) =>
      this.lamps[i]?.update(
        lamp,
        marked.some((one) => isSameLamp(one, lamp)),
      ),
    );
    if (isNew) this.measure(moment.bodies.some(({ mount, parts }) => mount === undefined && parts.length > 0));

    const places = this.lamps.flatMap(({ isPresent, matrix }) => (isPresent ? matrix.elements : NaN));
    const hasMoved = this.places.hasChanged(places) || moved.length > 0 || isRebuilt;
    if (!this.lights.hasChanged(this.lamps.flatMap(({ light }) => light.toArray())) && !hasMoved) return "nothing";
    if (hasMoved) this.sprites.place(this.lamps);
    this.sprites.light(this.lamps);
    this.haze.light(this.lit, this.size);
    return hasMoved ? "everything" : "light";
  }

  dispose(): void {
    const { bodies, lamps, materials, ground, shapes, atlas, sprites, haze } = this;
    for (const one of [...bodies, ...lamps, ...Object.values(materials), ground, shapes, atlas.texture, sprites, haze])
      one.dispose();
  }

  private build({ layout, bodies, lamps }: RenderState): void {
    const { showroom, shapes, materials, view } = this;
    const old = [...this.bodies, ...this.lamps];
    this.layout = layout;
    this.bodies = bodies.map((body) => new ModelObject(body, showroom.models[body.model], shapes));
    this.lamps = lamps.map((lamp) => new LampObject(lamp, this.bodies, shapes, { view, unlit: materials.unlit }));
    const parts = this.bodies.flatMap((body) =>
      body.parts.flatMap(({ shape, surface }) => (surface === "hidden" ? [] : body.meshOf(shape, materials[surface]))),
    );
    this.solids = parts.filter(({ material }) => material === materials.solid);
    this.dark.clear();
    this.glowing.clear();
    for (const mesh of [...parts, ...this.lamps.flatMap(({ unlit }) => unlit ?? [])]) this.dark.add(mesh);
    for (const mesh of this.lamps.flatMap(({ glowing }) => glowing)) this.glowing.add(mesh);
    for (const one of old) one.dispose();
  }

  private measure(hasCar: boolean): void {
    const ofLamps = this.lamps
      .filter(({ isPresent }) => isPresent)
      .flatMap((lamp) => {
        const [across] = halfSidesOf(lamp) ?? [new Vector3()];
        return lamp.emitters().flatMap(({ position }) => [position.clone().add(across), position.clone().sub(across)]);
      });
    const points = [...(this.dark.children as Mesh[]).flatMap(samplesOf), ...ofLamps].filter((point) =>
      isDrawable(point.length()),
    );
    this.bounds.setFromPoints(points.length > 0 ? points : [new Vector3()]);
    const isTiny = this.size < SMALLEST_RIG;
    if (isTiny) this.bounds.expandByScalar((SMALLEST_RIG - this.size) / 4);
    const { min, max } = this.bounds;
    const extremes = isTiny ? [min, max, min.clone().setX(max.x), max.clone().setX(min.x)] : [];
    this.outline = [...points, ...extremes, ...this.ground.layUnder(this.bounds, hasCar)];
  }
}
