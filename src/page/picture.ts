// Connects the page's one viewer to the state.
import { computed, effect, signal } from "@preact/signals";
import { withHighlights } from "../playback/lamp-marks.js";
import { choose, markedLamps, pinned } from "./marks.js";
import { assemblyName, data, hasWebGl, renderState, timeOfDay, view } from "./state.js";
import { createViewer } from "./three/create-viewer.js";
import type { View } from "./view.js";
import type { Viewer } from "./viewer.js";

/** Undefined until the canvas is on the page, and without WebGL. */
export const pageViewer = signal<Viewer | undefined>(undefined);

/** A press that moves farther than this many pixels turns the camera, and is no click. */
const CLICK_PIXELS = 5;

function pickOnClick(canvas: HTMLCanvasElement, viewer: Viewer): void {
  let pressed: PointerEvent | undefined;
  canvas.addEventListener("pointerdown", (event) => {
    pressed = event.isPrimary && event.button === 0 ? event : undefined;
  });
  canvas.addEventListener("pointerup", ({ clientX, clientY, offsetX, offsetY }) => {
    if (pressed && Math.hypot(clientX - pressed.clientX, clientY - pressed.clientY) <= CLICK_PIXELS) {
      const { lamp, surface } = viewer.pick(offsetX, offsetY);
      choose(lamp, surface);
    }
    pressed = undefined;
  });
}

/** Draws on the canvas for the rest of the page's life. */
export function startPicture(canvas: HTMLCanvasElement): void {
  const viewer = createViewer(canvas, data.value);
  hasWebGl.value = viewer !== undefined;
  pageViewer.value = viewer;
  if (!viewer) return;
  pickOnClick(canvas, viewer);

  let given = data.value;
  let aimed: { name: string; camera: View["camera"] } | undefined;
  viewer.onCameraMove = () => {
    aimed = { name: assemblyName.value, camera: viewer.camera };
    view.camera.value = aimed.camera;
  };
  const outlined = computed(() => (pinned.value ? [pinned.value, ...markedLamps.value] : markedLamps.value));

  // One effect does all of it, as the order matters: a drawing refers to the data, and a side fits what was drawn.
  effect(() => {
    if (given !== data.value) viewer.setData((given = data.value));
    if (viewer.timeOfDay !== timeOfDay.value) viewer.timeOfDay = timeOfDay.value;
    viewer.draw(withHighlights(renderState.value, markedLamps.value), outlined.value);
    const [name, camera] = [assemblyName.value, view.camera.value];
    if (aimed?.name === name && aimed.camera === camera) return;
    aimed = { name, camera };
    if (typeof camera === "string") viewer.lookFrom(camera);
    else viewer.camera = camera;
  });
}
