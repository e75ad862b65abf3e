// Packs the pictures of 2D lamps into one texture, so that all those lamps are drawn in one call.
import { CanvasTexture } from "three";

const LARGEST_CELL = 128;
const LARGEST_SIDE = 2048;

/** Scales a picture to full brightness. Some are painted faintly because the game draws more layers on top. */
function brightened(image: ImageData): ImageData {
  const { data } = image;
  const brightest = data.reduce((most, value, i) => (i % 4 === 3 ? most : Math.max(most, value)), 1);
  data.set(data.map((value) => (255 * value) / brightest));
  return image;
}

export class Atlas {
  readonly texture: CanvasTexture;
  private readonly columns: number;
  private readonly loaded = new Set<number>();

  /** `onLoad` is called once, when every image has been tried. */
  constructor(urls: readonly string[], onLoad: () => void) {
    this.columns = Math.ceil(Math.sqrt(urls.length)) || 1;
    const cell = Math.min(LARGEST_CELL, Math.floor(LARGEST_SIDE / this.columns));
    const canvas = Object.assign(document.createElement("canvas"), {
      width: cell * this.columns,
      height: cell * this.columns,
    });
    // Without alpha, the transparent parts of a picture become black.
    const context = canvas.getContext("2d", { alpha: false, willReadFrequently: true });
    this.texture = Object.assign(new CanvasTexture(canvas), { flipY: false });
    const images = urls.map(async (url, i) => {
      if (!url.startsWith("data:")) return;
      const image = Object.assign(new Image(), { src: url });
      await image.decode();
      if (!context) return;
      const [x, y] = [cell * (i % this.columns), cell * Math.floor(i / this.columns)];
      context.drawImage(image, x, y, cell, cell);
      context.putImageData(brightened(context.getImageData(x, y, cell, cell)), x, y);
      this.loaded.add(i);
    });
    void Promise.allSettled(images).then(() => {
      this.texture.needsUpdate = true;
      if (urls.length > 0) onLoad();
    });
  }

  /** The u, v and side of a picture's square in the atlas. The side is 0 when the picture is not loaded. */
  cellOf(texture: number | undefined): [number, number, number] {
    if (texture === undefined || !this.loaded.has(texture)) return [0, 0, 0];
    const side = 1 / this.columns;
    return [(texture % this.columns) * side, Math.floor(texture / this.columns) * side, side];
  }
}
