// The 3D view. It draws only when something has changed, and only as much as has.
import { Vector2, WebGLRenderer } from "three";
import type { LampId, RenderState } from "../../playback/render-state.js";
import type { PreviewData } from "../../playback/preview-data.js";
import type { CameraPlace, Side, Viewer } from "../viewer.js";
import { type Change, SceneGraph } from "./scene-graph.js";
import { RenderPipeline } from "./render-pipeline.js";
import { Orbit } from "./orbit.js";
import { Picker } from "./picking.js";
import { viewUniforms } from "./shading.js";

const MOST_PIXELS = 4e6;
const MOST_PIXEL_RATIO = 2;
/** How long nothing must have moved before a draft is drawn properly. */
const SETTLE_MILLISECONDS = 400;

/** Without a graphics card, smooth edges take most of a frame's time. */
function isSoftware(context: WebGLRenderingContext | WebGL2RenderingContext): boolean {
  const info = context.getExtension("WEBGL_debug_renderer_info");
  return /SwiftShader|llvmpipe|Basic Render/i.test(String(info && context.getParameter(info.UNMASKED_RENDERER_WEBGL)));
}

class ThreeViewer implements Viewer {
  onCameraMove: (() => void) | undefined;
  private readonly diorama: SceneGraph;
  private readonly film: RenderPipeline;
  private readonly orbit: Orbit;
  private readonly picker: Picker;
  /** In CSS pixels. */
  private readonly size = new Vector2();
  private readonly resizing = new ResizeObserver(() => this.invalidate("everything"));
  private readonly lifetime = new AbortController();
  private readonly isSlow: boolean;
  /** The timer that runs while drafts are drawn. */
  private settling: number | undefined;
  private pixelRatio = 0;
  private stale: Change = "nothing";

  constructor(
    private readonly renderer: WebGLRenderer,
    showroom: PreviewData,
  ) {
    const canvas = renderer.domElement;
    const view = viewUniforms();
    const redraw = (): void => this.invalidate("everything");
    this.isSlow = isSoftware(renderer.getContext());
    this.film = new RenderPipeline(renderer, view, this.isSlow);
    this.diorama = new SceneGraph(showroom, view, redraw);
    this.orbit = new Orbit(canvas, () => {
      this.hurry();
      redraw();
      this.onCameraMove?.();
    });
    this.picker = new Picker(this.diorama, this.orbit.camera, this.size);
    this.resizing.observe(canvas);
    canvas.addEventListener("webglcontextrestored", redraw, { signal: this.lifetime.signal });
  }

  get camera(): CameraPlace {
    return this.orbit.place;
  }

  set camera(place: CameraPlace) {
    this.orbit.goTo(place);
    this.invalidate("everything");
  }

  draw(moment: RenderState, marked: readonly LampId[]): void {
    const isFirst = this.diorama.layout === undefined;
    const isNew = this.diorama.layout !== moment.layout;
    const change = this.diorama.show(moment, marked);
    if (change === "nothing") return;
    if (change === "everything" && !isNew) this.hurry();
    if (isFirst) this.orbit.frame(this.diorama.outline);
    this.film.spill.light(this.diorama.lit, this.diorama.size);
    this.invalidate(change);
  }

  lookFrom(side: Side): void {
    this.orbit.side = side;
    this.aim();
    this.orbit.frame(this.diorama.outline);
    this.invalidate("everything");
  }

  pick(x: number, y: number): LampId | undefined {
    this.aim();
    return this.picker.pick(new Vector2(x, y))?.id;
  }

  dispose(): void {
    this.lifetime.abort();
    this.resizing.disconnect();
    for (const part of [this.orbit, this.diorama, this.film, this.renderer]) part.dispose();
  }

  /** Something is on the move, so speed matters more than looks. */
  private hurry(): void {
    if (!this.isSlow) return;
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.settling = undefined;
      this.invalidate("everything");
    }, SETTLE_MILLISECONDS);
  }

  /** Several changes in a row are drawn once. */
  private invalidate(change: Exclude<Change, "nothing">): void {
    if (this.stale === "nothing") queueMicrotask(() => this.render());
    if (this.stale !== "everything") this.stale = change;
  }

  /** Fits the camera to the canvas and the rig. */
  private aim(): void {
    const { clientWidth: width, clientHeight: height } = this.renderer.domElement;
    const ratio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO, Math.sqrt(MOST_PIXELS / (width * height)));
    if (width * height > 0 && (width !== this.size.x || height !== this.size.y || ratio !== this.pixelRatio)) {
      this.size.set(width, height);
      this.pixelRatio = ratio;
      this.film.resize(width, height, ratio);
      this.orbit.camera.aspect = width / height;
      this.orbit.frame(this.diorama.outline);
      this.invalidate("everything");
    }
    this.orbit.focusOn(this.diorama.bounds);
  }

  private render(): void {
    if (this.lifetime.signal.aborted) return;
    this.aim();
    const { stale, diorama, film, orbit } = this;
    this.stale = "nothing";
    if (this.size.x === 0 || this.renderer.getContext().isContextLost()) return;
    if (stale === "everything") film.exposeBackdrop(diorama, orbit.camera, this.settling !== undefined);
    film.develop(diorama, orbit.camera);
  }
}

/** Undefined without WebGL. The style sheet must give the canvas its size. */
export function createViewer(canvas: HTMLCanvasElement, showroom: PreviewData): Viewer | undefined {
  // The picture is kept, so that it can be copied or saved.
  const context = canvas.getContext("webgl2", {
    alpha: false,
    antialias: false,
    depth: false,
    preserveDrawingBuffer: true,
  });
  if (!context || context.isContextLost()) return undefined;
  return new ThreeViewer(new WebGLRenderer({ canvas, context }), showroom);
}
