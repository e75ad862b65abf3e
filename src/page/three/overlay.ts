// The interface between the 3D view and something that is drawn over its picture, as the editor's handles are.
import type { OrthographicCamera, PerspectiveCamera, Vector2, WebGLRenderer } from "three";
import type { SceneGraph } from "./scene-graph.js";
import type { ViewUniforms } from "./shading.js";

/** The parts of the 3D view that an overlay reads. */
export interface Stage {
  readonly renderer: WebGLRenderer;
  readonly graph: SceneGraph;
  readonly view: ViewUniforms;
  readonly camera: PerspectiveCamera | OrthographicCamera;
  /** Of the canvas, in CSS pixels. */
  readonly size: Vector2;
  /** Schedules a render of the overlay, for which the surfaces and the lamps are not drawn again. */
  redraw(): void;
}

export interface Overlay {
  /** While this holds, software rendering keeps to drafts. */
  readonly isDragging: boolean;
  /** Draws on the canvas, which holds the finished picture. */
  render(): void;
  dispose(): void;
}
