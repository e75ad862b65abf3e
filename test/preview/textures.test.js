// Draws texture assets with WebGL, and reads the colours back.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { readPicture } from "../../src/assets/picture.js";
import { readVtf } from "../../src/assets/vtf.js";
import { scaledTexture } from "../../src/scene/scale-texture.js";
import { lacksChromium, useBrowser } from "../support/browser.js";
import { folder, ROOT } from "../support/files.js";
import { jpegBytes, pngBytes, vtfBytes } from "../support/textures.js";

/** `draw` gives the colours of the top left, top right, bottom left and bottom right quarters of each texture. */
const SCRIPT = `
import { Mesh, MeshBasicMaterial, OrthographicCamera, PlaneGeometry, WebGLRenderer } from "three";
import { Textures } from "./src/page/three/textures.ts";
const renderer = new WebGLRenderer();
renderer.setSize(16, 16);
const gl = renderer.getContext();
const quad = new Mesh(new PlaneGeometry(2, 2));
globalThis.draw = async (assets, takesDxt) => {
  const damaged = [];
  const gpu = takesDxt ? renderer : { extensions: { has: () => false } };
  const textures = new Textures(gpu, (id, isDamaged) => isDamaged && damaged.push(id));
  const maps = assets.map((asset, id) => textures.get(id, asset));
  while (textures.isLoading) await new Promise((resolve) => setTimeout(resolve));
  quad.material = new MeshBasicMaterial({ map: maps[0] });
  const colours = maps.map((map) => {
    quad.material.map = map;
    renderer.render(quad, new OrthographicCamera(-1, 1, 1, -1, -1, 1));
    return [[4, 4], [12, 4], [4, 12], [12, 12]].map(([x, y]) => {
      const pixel = new Uint8Array(4);
      gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      return [...pixel.subarray(0, 3)].map((value) => Math.round(value / 128)).join("");
    }).join(" ");
  });
  const before = renderer.info.memory.textures;
  textures.retain({ 0: assets[0] });
  const compressed = maps.filter((map) => map.isCompressedTexture).length;
  return { colours, damaged, compressed, freed: before - renderer.info.memory.textures };
};`;

/** Red, green, blue and a transparent grey. */
const quarters = (side) => (x, y) =>
  [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [128, 128, 128, 0],
  ][Number(x >= side / 2) + 2 * Number(y >= side / 2)];

describe.skipIf(lacksChromium())("a texture in the browser", () => {
  const open = useBrowser();

  test("has its colours the right way up in every encoding, with or without DXT on the GPU, and is freed", async () => {
    const image = { width: 32, paint: quarters(32) };
    const vtf = (options, maxBytes = Infinity) => scaledTexture(readVtf(vtfBytes({ ...image, ...options })), maxBytes);
    const png = scaledTexture(readPicture(pngBytes(image)), Infinity);
    const assets = [
      png,
      scaledTexture(readPicture(jpegBytes(image)), Infinity),
      vtf({ format: "DXT1" }),
      vtf({ format: "DXT3", levels: 1 }),
      vtf({ format: "DXT5", levels: 2 }),
      vtf({ format: "DXT5" }, 1000),
      vtf({ format: "DXT1", width: 24, paint: quarters(24) }),
      vtf({ format: "BGRA8888" }),
      vtf({ format: "BGRA8888" }, 1000),
    ];
    const broken = { ...png, levels: [png.levels[0].slice(0, 40)] };

    const path = join(folder(), "page.html");
    const [bundle] = buildSync({
      stdin: { contents: SCRIPT, resolveDir: ROOT },
      bundle: true,
      write: false,
    }).outputFiles;
    writeFileSync(path, `<meta charset="utf-8"><script>${bundle.text}</script>`);
    const page = await open(pathToFileURL(path).href, { viewport: { width: 32, height: 32 } });
    for (const takesDxt of [true, false])
      expect(await page.evaluate((args) => globalThis.draw(...args), [[...assets, broken], takesDxt])).toEqual({
        colours: [...assets.map(() => "200 020 002 111"), "111 111 111 111"],
        damaged: [assets.length],
        compressed: takesDxt ? 4 : 0,
        freed: assets.length,
      });
  }, 60_000);
});
