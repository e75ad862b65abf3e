// The 3D view with its buttons, and the notices that lie over it.
import type { LampId, RenderState } from "../playback/render-state.js";
import type { PreviewData } from "../playback/preview-data.js";
import { button, fill, html, set, setText } from "./dom.js";
import { problemNotice } from "./notes.js";
import type { PageProblem } from "../playback/updates.js";
import { createViewer } from "./three/create-viewer.js";
import type { View } from "./view.js";
import type { Side, Viewer } from "./viewer.js";

const SIDES: [Side, string][] = [
  ["top", "Top"],
  ["front", "Front"],
  ["rear", "Rear"],
  ["left", "Left"],
  ["right", "Right"],
  ["corner", "Corner"],
];
/** A press that moves farther than this many pixels turns the camera, and is no click. */
const STEADY = 5;
const NO_WEBGL =
  "This browser has no WebGL 2, or has it turned off, so the lights cannot be shown in 3D. The switches and the chart still work.";

export interface StageListener {
  pick(lamp: LampId | undefined): void;
  moved(camera: View["camera"]): void;
  showOmissions(): void;
}

export class Viewport {
  readonly element: HTMLElement;
  private viewer: Viewer | undefined;
  private readonly holder = html("div", { class: "picture" });
  private readonly problems = html("div", { id: "problems", role: "alert" });
  private readonly omitted: HTMLElement;
  private readonly sides: HTMLElement;

  constructor(private readonly listener: StageListener) {
    const buttons = SIDES.map(([side, label]) => {
      const lookFromSide = (): void => {
        this.aim(side);
        listener.moved(side);
      };
      return button(label, lookFromSide, { "data-side": side });
    });
    this.sides = html("div", { class: "sides", role: "group", "aria-label": "Look from" }, buttons);
    this.omitted = button("", () => listener.showOmissions(), { id: "omitted" });
    this.element = html("div", { class: "viewport" }, this.holder, this.sides, this.omitted, this.problems);
  }

  /** Creates a viewer for new data. Returns the camera's place in the previous viewer. */
  load(data: PreviewData): View["camera"] | undefined {
    const camera = this.viewer?.camera;
    this.viewer?.dispose();
    const canvas = html("canvas", {
      role: "img",
      "aria-label": "The lights in 3D. The chart lists the same lamps and states.",
    });
    fill(this.holder, canvas);
    const viewer = (this.viewer = createViewer(canvas, data));
    this.sides.hidden = !viewer;
    if (viewer) this.listen(canvas, viewer);
    else fill(this.holder, html("p", { id: "no-webgl" }, NO_WEBGL));
    return camera;
  }

  /** `renderState` is called only when WebGL is available. */
  draw(renderState: () => RenderState, marked: readonly LampId[]): void {
    this.viewer?.draw(renderState(), marked);
  }

  aim(camera: View["camera"]): void {
    if (typeof camera === "string") this.viewer?.lookFrom(camera);
    else if (this.viewer) this.viewer.camera = camera;
  }

  countOmissions(count: number): void {
    setText(set(this.omitted, { hidden: count === 0 }), `Not drawn: ${count}`);
  }

  showProblems(problems: readonly PageProblem[]): void {
    fill(this.problems, problemNotice(problems));
  }

  private listen(canvas: HTMLCanvasElement, viewer: Viewer): void {
    let pressed: PointerEvent | undefined;
    viewer.onCameraMove = () => this.listener.moved(viewer.camera);
    canvas.addEventListener(
      "pointerdown",
      (event) => (pressed = event.isPrimary && event.button === 0 ? event : undefined),
    );
    canvas.addEventListener("pointerup", ({ clientX, clientY, offsetX, offsetY }) => {
      if (pressed && Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) <= STEADY)
        this.listener.pick(viewer.pick(offsetX, offsetY).lamp);
      pressed = undefined;
    });
  }
}
