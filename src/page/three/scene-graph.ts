// Keeps the three.js objects of the 3D view in step with a render state.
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

/** The number of a mesh's vertices that are sampled to frame the camera. */
const SAMPLES = 200;
const MIN_SIZE = 10;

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
  /** The scenes of the three geometry passes: unlit surfaces, lit lamps, and halos with cones. */
  readonly gBuffer = new Scene();
  readonly lampScene = new Scene();
  readonly haloScene = new Scene();
  bodies: ModelObject[] = [];
  lamps: LampObject[] = [];
  solids: Mesh[] = [];
  /** The points that the camera must include to show the whole assembly. */
  outline: Vector3[] = [];
  readonly bounds = new Box3(new Vector3().setScalar(-MIN_SIZE), new Vector3().setScalar(MIN_SIZE));
  layout: object | undefined;

  private readonly dark = new Group();
  private readonly glowing = new Group();
  private readonly materials = gBufferMaterials();
  private readonly ground = new Ground();
  private readonly shapes: Shapes;
  private readonly atlas: Atlas;
  private readonly sprites: Sprites;
  private readonly halos: Halos;
  private readonly places = new ChangeDetector();
  private readonly lights = new ChangeDetector();
  private readonly hidden = new ChangeDetector();

  /** `onLoad` is called when the lamps' pictures have loaded, so that the view can be redrawn. */
  constructor(
    private readonly data: PreviewData,
    private readonly view: ViewUniforms,
    onLoad: () => void,
  ) {
    this.shapes = new Shapes(data.meshes);
    this.atlas = new Atlas(data.textures, () => {
      this.sprites.place(this.lamps);
      this.sprites.light(this.lamps);
      onLoad();
    });
    this.sprites = new Sprites(view, this.atlas);
    this.halos = new Halos(view);
    this.gBuffer.add(this.ground.mesh, this.dark, this.sprites.unlit.mesh);
    this.lampScene.add(this.glowing, this.sprites.glowing.mesh);
    this.haloScene.add(this.halos.halos.mesh, this.halos.cones.mesh);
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

  show(renderState: RenderState, marked: readonly LampId[]): Change {
    const isNew = renderState.layout !== this.layout;
    // A Sub lamp hides and shows its material.
    const hidden = renderState.bodies.flatMap(({ parts }) => parts.map(({ surface }) => Number(surface === "hidden")));
    const isRebuilt = this.hidden.hasChanged(hidden) || isNew;
    if (isRebuilt) this.build(renderState);
    const moved = renderState.bodies.filter((body, i) => this.bodies[i]?.pose(body));
    renderState.lamps.forEach((lamp, i) =>
      this.lamps[i]?.update(
        lamp,
        marked.some((one) => isSameLamp(one, lamp)),
      ),
    );
    if (isNew) this.measure(renderState.bodies.some(({ mount, parts }) => mount === undefined && parts.length > 0));

    const places = this.lamps.flatMap(({ isPresent, matrix }) => (isPresent ? matrix.elements : NaN));
    const hasMoved = this.places.hasChanged(places) || moved.length > 0 || isRebuilt;
    if (!this.lights.hasChanged(this.lamps.flatMap(({ light }) => light.toArray())) && !hasMoved) return "nothing";
    if (hasMoved) this.sprites.place(this.lamps);
    this.sprites.light(this.lamps);
    this.halos.light(this.lit, this.size);
    return hasMoved ? "everything" : "light";
  }

  dispose(): void {
    const { bodies, lamps, materials, ground, shapes, atlas, sprites, halos } = this;
    for (const one of [...bodies, ...lamps, ...Object.values(materials), ground, shapes, atlas.texture, sprites, halos])
      one.dispose();
  }

  private build({ layout, bodies, lamps }: RenderState): void {
    const { data, shapes, materials, view } = this;
    const old = [...this.bodies, ...this.lamps];
    this.layout = layout;
    this.bodies = bodies.map((body) => new ModelObject(body, data.models[body.model], shapes));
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
    const isTiny = this.size < MIN_SIZE;
    if (isTiny) this.bounds.expandByScalar((MIN_SIZE - this.size) / 4);
    const { min, max } = this.bounds;
    const extremes = isTiny ? [min, max, min.clone().setX(max.x), max.clone().setX(min.x)] : [];
    this.outline = [...points, ...extremes, ...this.ground.layUnder(this.bounds, hasCar)];
  }
}
