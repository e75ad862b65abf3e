// Finds the lamp under a point of the canvas.
import { type PerspectiveCamera, Plane, type Ray, Raycaster, Vector2, Vector3 } from "three";
import type { SceneGraph } from "./scene-graph.js";
import type { LampObject } from "./lamp-object.js";
import { COVER } from "./shading.js";
import { halfSidesOf } from "./sprites.js";

/** In CSS pixels from a lamp's centre: `on` counts as a hit, and `beside` is accepted when no lamp is hit. */
const TOLERANCE = { on: 3, beside: 14 };
/** Lamps within this distance of each other are stacked. */
const STACK_DEPTH = 2;

interface Candidate {
  lamp: LampObject;
  isHit: boolean;
  /** The distance in pixels from the pointer to the lamp's centre. */
  miss: number;
  /** The distance from the camera. */
  distance: number;
  isFacing: boolean;
}

function faceDistance(lamp: LampObject, ray: Ray): number | undefined {
  const sides = halfSidesOf(lamp);
  if (!sides) return undefined;
  const centre = new Vector3().setFromMatrixPosition(lamp.matrix);
  const plane = new Plane().setFromNormalAndCoplanarPoint(sides[0].clone().cross(sides[1]).normalize(), centre);
  const point = ray.intersectPlane(plane, new Vector3());
  const offset = point?.clone().sub(centre);
  return offset && sides.every((side) => Math.abs(offset.dot(side)) < side.lengthSq())
    ? point?.distanceTo(ray.origin)
    : undefined;
}

export class Picker {
  constructor(
    private readonly graph: SceneGraph,
    private readonly camera: PerspectiveCamera,
    private readonly size: Vector2,
  ) {}

  /** Projects a point to CSS pixels. Undefined for a point behind the camera. */
  private toCanvas(point: Vector3): Vector2 | undefined {
    if (point.clone().applyMatrix4(this.camera.matrixWorldInverse).z >= 0) return undefined;
    const { x, y } = point.clone().project(this.camera);
    return new Vector2((1 + x) / 2, (1 - y) / 2).multiply(this.size);
  }

  pick(point: Vector2): LampObject | undefined {
    const { bodies, lamps, solids } = this.graph;
    const caster = new Raycaster();
    caster.setFromCamera(new Vector2((2 * point.x) / this.size.x - 1, 1 - (2 * point.y) / this.size.y), this.camera);
    for (const body of bodies) body.refreshBounds();
    const candidates = lamps.flatMap((lamp) => (lamp.isPresent && this.candidate(lamp, point, caster)) || []);
    if (candidates.length < 2) return candidates[0]?.lamp;

    const surface = caster.intersectObjects(solids, false)[0]?.distance ?? Infinity;
    const preferring = (list: Candidate[], test: (one: Candidate) => boolean): Candidate[] =>
      list.some(test) ? list.filter(test) : list;
    const open = preferring(candidates, ({ distance }) => distance < surface + COVER.thick);
    const hit = preferring(open, ({ isHit }) => isHit);
    const nearest = Math.min(...hit.map(({ distance }) => distance));
    const isInFront = ({ distance }: Candidate): boolean => distance < nearest + STACK_DEPTH;
    const seen = preferring(hit, (one) => one.isFacing || isInFront(one));
    const lit = preferring(seen, ({ lamp }) => lamp.isLit);
    const facing = preferring(lit, ({ isFacing }) => isFacing);
    return preferring(facing, isInFront).sort((a, b) => a.miss - b.miss)[0]?.lamp;
  }

  private candidate(lamp: LampObject, point: Vector2, caster: Raycaster): Candidate | undefined {
    const { ray } = caster;
    const [closest] = lamp
      .emitters()
      .map((emitter) => ({ ...emitter, miss: this.toCanvas(emitter.position)?.distanceTo(point) ?? Infinity }))
      .sort((a, b) => a.miss - b.miss);
    const hit = faceDistance(lamp, ray) ?? caster.intersectObjects(lamp.glowing, false)[0]?.distance;
    if (!closest || (hit === undefined && closest.miss > TOLERANCE.beside)) return undefined;
    return {
      lamp,
      isHit: hit !== undefined || closest.miss <= TOLERANCE.on,
      miss: closest.miss,
      distance: hit ?? closest.position.distanceTo(ray.origin),
      isFacing: closest.direction.dot(ray.direction) < 0.1,
    };
  }
}
