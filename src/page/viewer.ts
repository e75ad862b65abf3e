// The interface between the page and its 3D view.
import type { Xyz } from "../geometry/geometry.js";
import type { PreviewData } from "../playback/preview-data.js";
import type { LampId, RenderState } from "../playback/render-state.js";

/** The sides are those of the assembly, whichever way its nose points. */
export type Side = "top" | "front" | "rear" | "left" | "right" | "corner";

export type TimeOfDay = "day" | "night";

export interface CameraPlace {
  position: Xyz;
  target: Xyz;
}

/** A point on a model's surface, in the assembly's coordinates. */
export interface SurfacePoint {
  /** The index among `RenderState.bodies`. */
  body: number;
  /** The index among the model's materials, which is the key of `SubMaterials`. */
  slot: number;
  /** The id of the material that is drawn there. */
  material: number;
  point: Xyz;
  normal: Xyz;
}

/** What lies at a point of the canvas. A lamp usually has a surface at or behind it. */
export interface Picked {
  /** Of stacked lamps, the lit one. */
  lamp: LampId | undefined;
  surface: SurfacePoint | undefined;
}

/** One viewer, with one WebGL context, lasts as long as the page. */
export interface Viewer {
  /** Gives the assets that the next `draw` refers to, and frees those that are gone. The camera stays where it is. */
  setData(data: PreviewData): void;
  /** Draws a render state. `marked` lamps are outlined, even when they are off or hidden. */
  draw(renderState: RenderState, marked: readonly LampId[]): void;
  timeOfDay: TimeOfDay;
  /** Fits what was drawn last into the view. */
  lookFrom(side: Side): void;
  camera: CameraPlace;
  /** A flat view is orthographic, and is panned instead of turned. */
  isFlat: boolean;
  /** The side, other than the corner, from which the camera most nearly looks. */
  readonly nearestSide: Side;
  /** Called when the user has moved the camera. The view draws itself again for that, and for a new size. */
  onCameraMove: (() => void) | undefined;
  /** `x` and `y` are in CSS pixels from the canvas's top left corner. */
  pick(x: number, y: number): Picked;
  /** Draws another scene off the screen, by day and from the corner. The result is the data URL of a PNG. */
  snapshot(data: PreviewData, renderState: RenderState, width: number, height: number): Promise<string>;
  dispose(): void;
}
