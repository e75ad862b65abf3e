// The interface between the page and its 3D view.
import type { Xyz } from "../geometry/geometry.js";
import type { LampId, RenderState } from "../playback/render-state.js";

export type Side = "top" | "front" | "rear" | "left" | "right" | "corner";

export interface CameraPlace {
  position: Xyz;
  target: Xyz;
}

export interface Viewer {
  /** Draws a render state. `marked` lamps are outlined, even when they are off or hidden. */
  draw(renderState: RenderState, marked: readonly LampId[]): void;
  /** Fits what was drawn last into the view. */
  lookFrom(side: Side): void;
  camera: CameraPlace;
  /** Called when the user has moved the camera. The view draws itself again for that, and for a new size. */
  onCameraMove: (() => void) | undefined;
  /** The lamp at a point of the canvas, in CSS pixels. Of stacked lamps, the lit one. */
  pick(x: number, y: number): LampId | undefined;
  dispose(): void;
}
