// Draws small pictures of other scenes off the screen, with the page's one renderer.
import { type WebGLRenderer, WebGLRenderTarget } from "three";
import type { PreviewData } from "../../playback/preview-data.js";
import type { RenderState } from "../../playback/render-state.js";
import { Orbit } from "./orbit.js";
import { RenderPipeline } from "./render-pipeline.js";
import { Resources } from "./resources.js";
import { SceneGraph } from "./scene-graph.js";
import { viewUniforms } from "./shading.js";
import { Textures } from "./textures.js";

export class Snapshots {
  private readonly canvas = document.createElement("canvas");
  private readonly orbit = new Orbit(this.canvas, () => undefined);
  private readonly target = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  private readonly textures: Textures;
  private readonly graph: SceneGraph;
  private readonly pipeline: RenderPipeline;
  private onTextureLoad: (() => void) | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly renderer: WebGLRenderer,
    isSlow: boolean,
  ) {
    const view = viewUniforms();
    this.textures = new Textures(renderer, () => this.onTextureLoad?.());
    this.graph = new SceneGraph(new Resources(view, this.textures));
    this.pipeline = new RenderPipeline(renderer, view, isSlow);
  }

  /** Returns the data URL of a PNG. Pictures are drawn one after another. */
  take(data: PreviewData, renderState: RenderState, width: number, height: number): Promise<string> {
    const picture = this.queue.then(async () => {
      // An id may mean another texture in the next scene.
      this.textures.dispose();
      this.graph.setData(data);
      this.graph.show(renderState, []);
      this.render(width, height);
      if (this.textures.isLoading) {
        await new Promise<void>((resolve) => (this.onTextureLoad = () => !this.textures.isLoading && resolve()));
        this.graph.fillBatches(true);
        this.render(width, height);
      }
      return this.encode(width, height);
    });
    this.queue = picture.catch(() => undefined);
    return picture;
  }

  dispose(): void {
    for (const part of [this.orbit, this.target, this.graph, this.pipeline]) part.dispose();
  }

  private render(width: number, height: number): void {
    const { graph, orbit, pipeline, target } = this;
    pipeline.resize(width, height, 1);
    target.setSize(width, height);
    orbit.aspect = width / height;
    orbit.frame(graph);
    orbit.focusOn(graph.bounds);
    pipeline.lighting.light(graph.lit, graph.size);
    pipeline.occlusion.render(graph.gBuffer, graph.bounds);
    pipeline.renderGBuffer(graph, orbit.camera, false);
    pipeline.renderLights(graph, orbit.camera);
    pipeline.renderComposite(target);
  }

  private encode(width: number, height: number): string {
    const [pixels, image] = [new Uint8Array(4 * width * height), new ImageData(width, height)];
    this.renderer.readRenderTargetPixels(this.target, 0, 0, width, height, pixels);
    // WebGL gives the bottom row first.
    for (let row = 0; row < height; row++)
      image.data.set(pixels.subarray(4 * width * row, 4 * width * (row + 1)), 4 * width * (height - 1 - row));
    Object.assign(this.canvas, { width, height }).getContext("2d")?.putImageData(image, 0, 0);
    return this.canvas.toDataURL();
  }
}
