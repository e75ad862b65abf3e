// The camera and its orbit controls.
import { Box3, MathUtils, PerspectiveCamera, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import type { Xyz } from "../../geometry/geometry.js";
import type { CameraPlace, Side } from "../viewer.js";
import { isDrawable } from "./poses.js";

/**
 * The direction from the target to the camera for each side, with the nose at +y. Side views are slightly raised, so that the ground
 * shows.
 */
const TOWARDS: Record<Side, Xyz> = {
  top: [0, -0.001, 1],
  front: [0, 1, 0.14],
  rear: [0, -1, 0.14],
  left: [-1, 0, 0.14],
  right: [1, 0, 0.14],
  corner: [-0.85, 1, 0.34],
};
const FIELD_DEGREES = 28;
/** The share of the view that the assembly fills. The rest leaves room for its glow. */
const FILL = 0.84;

export class Orbit {
  readonly camera = new PerspectiveCamera(FIELD_DEGREES);
  /** The side that the user chose. Undefined once the camera has been moved elsewhere. */
  side: Side | undefined = "corner";
  isDragging = false;
  private readonly controls: OrbitControls;
  private isPlacing = false;

  constructor(canvas: HTMLCanvasElement, onUserMove: () => void) {
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(...TOWARDS.corner).setLength(100);
    this.controls = Object.assign(new OrbitControls(this.camera, canvas), {
      minDistance: 2,
      maxDistance: 50_000,
      zoomToCursor: true,
    });
    this.controls.addEventListener("start", () => (this.isDragging = true));
    this.controls.addEventListener("end", () => (this.isDragging = false));
    this.controls.addEventListener("change", () => {
      if (this.isPlacing) return;
      this.side = undefined;
      onUserMove();
    });
  }

  get place(): CameraPlace {
    return { position: this.camera.position.toArray(), target: this.controls.target.toArray() };
  }

  /** Moves the camera. A place that is out of range, or whose position equals its target, is ignored. */
  goTo({ position, target }: CameraPlace): void {
    if (![...position, ...target].every(isDrawable) || position.every((part, i) => part === target[i])) return;
    this.side = undefined;
    this.put(new Vector3(...position), new Vector3(...target));
  }

  /** Fits all the points into the view from the chosen side. Does nothing when no side is chosen. */
  frame({ outline: points, nose }: { outline: readonly Vector3[]; nose: Vector3 | undefined }): void {
    if (!this.side || points.length === 0) return;
    const turn = nose ? Math.atan2(-nose.x, nose.y) : 0;
    const towards = new Vector3(...TOWARDS[this.side]).applyAxisAngle(this.camera.up, turn).normalize();
    const right = this.camera.up.clone().cross(towards).normalize();
    const up = towards.clone().cross(right);
    const slope = FILL * Math.tan(MathUtils.degToRad(FIELD_DEGREES / 2));
    const centre = new Box3().setFromPoints([...points]).getCenter(new Vector3());
    const offsets = points.map((point) => point.clone().sub(centre));
    // Pushes two opposite planes of the frustum in until they touch the points. The camera goes where they meet.
    const fitAxis = (axis: Vector3, tangent: number): { shift: number; distance: number } => {
      const reach = (sign: number): number =>
        offsets.reduce((most, one) => Math.max(most, sign * one.dot(axis) + tangent * one.dot(towards)), -Infinity);
      const [high, low] = [reach(1), reach(-1)];
      return { shift: (high - low) / 2, distance: (high + low) / 2 / tangent };
    };
    const [across, along] = [fitAxis(right, slope * this.camera.aspect), fitAxis(up, slope)];
    const target = centre.addScaledVector(right, across.shift).addScaledVector(up, along.shift);
    this.put(target.clone().addScaledVector(towards, Math.max(across.distance, along.distance, 1)), target);
  }

  /** Fits the near and far planes to the bounds, for the best depth precision. */
  focusOn(bounds: Box3): void {
    const { camera } = this;
    const size = bounds.min.distanceTo(bounds.max);
    const distance = bounds.distanceToPoint(camera.position);
    camera.near = Math.max(distance / 8, size / 500);
    camera.far = distance + 6 * size;
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
  }

  dispose(): void {
    this.controls.dispose();
  }

  private put(position: Vector3, target: Vector3): void {
    this.camera.position.copy(position);
    this.controls.target.copy(target);
    this.isPlacing = true;
    this.controls.update();
    this.isPlacing = false;
  }
}
