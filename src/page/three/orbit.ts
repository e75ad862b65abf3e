// The camera and its orbit controls.
import { Box3, MathUtils, Matrix4, MOUSE, OrthographicCamera, PerspectiveCamera, TOUCH, Vector3 } from "three";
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
const SLOPE = Math.tan(MathUtils.degToRad(FIELD_DEGREES / 2));
/** A flat camera stands this many times the assembly's size away, so that lamps are seen from one direction. */
const FLAT_DISTANCE = 10;

export class Orbit {
  /** The camera that the controls move. */
  private readonly perspective = new PerspectiveCamera(FIELD_DEGREES);
  /** Shows what the perspective camera shows at its target's distance, so one `CameraPlace` describes both. */
  private readonly orthographic = new OrthographicCamera();
  /** The side that the user chose. Undefined once the camera has been moved elsewhere. */
  side: Side | undefined = "corner";
  isDragging = false;
  private readonly controls: OrbitControls;
  private isPlacing = false;

  constructor(canvas: HTMLCanvasElement, onUserMove: () => void) {
    this.perspective.up.set(0, 0, 1);
    this.perspective.position.set(...TOWARDS.corner).setLength(100);
    this.controls = Object.assign(new OrbitControls(this.perspective, canvas), {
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

  get camera(): PerspectiveCamera | OrthographicCamera {
    return this.isFlat ? this.orthographic : this.perspective;
  }

  /** A flat view has no perspective and cannot be turned, so a drag pans it. */
  get isFlat(): boolean {
    return !this.controls.enableRotate;
  }

  set isFlat(isFlat: boolean) {
    this.controls.enableRotate = !isFlat;
    this.controls.mouseButtons.LEFT = isFlat ? MOUSE.PAN : MOUSE.ROTATE;
    this.controls.touches.ONE = isFlat ? TOUCH.PAN : TOUCH.ROTATE;
  }

  set aspect(aspect: number) {
    this.perspective.aspect = aspect;
  }

  /** The side, other than the corner, from which the camera most nearly looks. */
  nearestSide(nose: Vector3 | undefined): Side {
    const towards = this.perspective.position.clone().sub(this.controls.target);
    const share = (side: Side): number => this.towards(side, nose).dot(towards);
    const sides: Side[] = ["left", "right", "front", "rear", "top"];
    return sides.reduce((best, side) => (share(side) > share(best) ? side : best));
  }

  get place(): CameraPlace {
    return { position: this.perspective.position.toArray(), target: this.controls.target.toArray() };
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
    const towards = this.towards(this.side, nose);
    const right = this.perspective.up.clone().cross(towards).normalize();
    const up = towards.clone().cross(right);
    const slope = FILL * SLOPE;
    const centre = new Box3().setFromPoints([...points]).getCenter(new Vector3());
    const offsets = points.map((point) => point.clone().sub(centre));
    // Pushes two opposite planes of the frustum in until they touch the points. The camera goes where they meet.
    const fitAxis = (axis: Vector3, tangent: number): { shift: number; distance: number } => {
      const spread = this.isFlat ? 0 : tangent;
      const reach = (sign: number): number =>
        offsets.reduce((most, one) => Math.max(most, sign * one.dot(axis) + spread * one.dot(towards)), -Infinity);
      const [high, low] = [reach(1), reach(-1)];
      return { shift: (high - low) / 2, distance: (high + low) / 2 / tangent };
    };
    const [across, along] = [fitAxis(right, slope * this.perspective.aspect), fitAxis(up, slope)];
    const target = centre.addScaledVector(right, across.shift).addScaledVector(up, along.shift);
    this.put(target.clone().addScaledVector(towards, Math.max(across.distance, along.distance, 1)), target);
  }

  /** Fits the near and far planes to the bounds, for the best depth precision. */
  focusOn(bounds: Box3): void {
    const camera = this.perspective;
    const size = bounds.min.distanceTo(bounds.max);
    const distance = bounds.distanceToPoint(camera.position);
    camera.near = Math.max(distance / 8, size / 500);
    camera.far = distance + 6 * size;
    camera.updateProjectionMatrix();
    camera.updateMatrixWorld();
    if (this.isFlat) this.flatten(bounds, size);
  }

  dispose(): void {
    this.controls.dispose();
  }

  private towards(side: Side, nose: Vector3 | undefined): Vector3 {
    const towards = new Vector3(...TOWARDS[side]);
    if (this.isFlat && side !== "top") towards.z = 0;
    return towards.applyAxisAngle(this.perspective.up, nose ? Math.atan2(-nose.x, nose.y) : 0).normalize();
  }

  private flatten(bounds: Box3, size: number): void {
    const { perspective, orthographic, controls } = this;
    const top = SLOPE * perspective.position.distanceTo(controls.target);
    const right = top * perspective.aspect;
    const [near, far] = [(FLAT_DISTANCE - 3) * size, (FLAT_DISTANCE + 3) * size];
    Object.assign(orthographic, { top, bottom: -top, right, left: -right, near, far });
    // The controls cannot look straight down, and a drag must leave the third coordinate exactly as it is.
    const [x, y, z] = [0, 1, 2].map((column) => {
      const axis = new Vector3().setFromMatrixColumn(perspective.matrixWorld, column);
      const rounded = axis.clone().round();
      return rounded.distanceTo(axis) < 0.01 ? rounded : axis;
    }) as [Vector3, Vector3, Vector3];
    orthographic.quaternion.setFromRotationMatrix(new Matrix4().makeBasis(x, y, z));
    const toCentre = bounds.getCenter(new Vector3()).sub(controls.target).dot(z);
    orthographic.position.copy(controls.target).addScaledVector(z, toCentre + FLAT_DISTANCE * size);
    orthographic.updateProjectionMatrix();
    orthographic.updateMatrixWorld();
  }

  private put(position: Vector3, target: Vector3): void {
    this.perspective.position.copy(position);
    this.controls.target.copy(target);
    this.isPlacing = true;
    this.controls.update();
    this.isPlacing = false;
  }
}
