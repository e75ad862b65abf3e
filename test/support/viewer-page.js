// Runs in the browser: draws hand-made scenes with the 3D view alone, without the page around it.
/* global document, requestAnimationFrame, OffscreenCanvas, WebGL2RenderingContext */
import { createViewer } from "../../src/page/three/create-viewer.js";
import { packMesh } from "../../src/playback/packed-mesh.js";
import { noAssets } from "../../src/playback/preview-data.js";

const SIDE = 121;
const canvas = document.querySelector("canvas");
canvas.style.cssText = `width: ${SIDE}px; height: ${SIDE}px`;

/** How many objects of each kind WebGL has created, and how many of them it still holds. */
const objects = { created: {}, held: {} };
for (const kind of ["Buffer", "Texture", "Program", "VertexArray"]) {
  objects.created[kind] = objects.held[kind] = 0;
  for (const verb of ["create", "delete"]) {
    const original = WebGL2RenderingContext.prototype[verb + kind];
    WebGL2RenderingContext.prototype[verb + kind] = function (...args) {
      objects.held[kind] += verb === "create" ? 1 : -1;
      objects.created[kind] += verb === "create" ? 1 : 0;
      return original.apply(this, args);
    };
  }
}

const viewer = createViewer(canvas, { ...noAssets(), assemblies: [] });
let ids = new Map();
let lastId = 0;

/** A square of side 20 that faces -y. */
const square = () =>
  packMesh({
    positions: Float32Array.of(-10, 0, -10, 10, 0, -10, 10, 0, 10, -10, 0, 10),
    normals: Float32Array.of(0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0),
    uvs: Float32Array.of(0, 1, 1, 1, 1, 0, 0, 0),
    indexes: Uint32Array.of(0, 1, 2, 0, 2, 3),
    skinning: 0,
  });

/** A texture of one row, from its [r, g, b, a] pixels. */
const row = (pixels) => ({
  encoding: "rgba",
  width: pixels.length,
  height: 1,
  levels: [btoa(String.fromCharCode(...pixels.flat()))],
  isPointSampled: true,
});

const poseAt = (position, [x, y] = [1, 0]) => ({
  position,
  axes: [
    [x, y, 0],
    [-y, x, 0],
    [0, 0, 1],
  ],
});

/** Gives the viewer squares, and 2D lamps that face -y. As in a live page, an unchanged asset keeps its id and its object. */
async function show({ squares = [], lamps = [], time = "day", nose, side, from = [0, -60, 0], lacksTextures }) {
  const data = { ...noAssets(), assemblies: [] };
  const known = ids;
  ids = new Map();
  const add = (kind, asset) => {
    const key = JSON.stringify(asset);
    const entry = ids.get(key) ?? known.get(key) ?? { id: ++lastId, asset };
    ids.set(key, entry);
    data[kind][entry.id] = entry.asset;
    return entry.id;
  };
  const model = add("models", { parts: [{ mesh: add("meshes", square()) }] });
  const bodies = squares.map(({ at = [0, 0, 0], colour, slot = 0, pixels, bumps, ...own }, mount) => {
    const [texture, normalMap] = [pixels, bumps].map((one) => one && add("textures", row(one)));
    const usual = { blending: "opaque", tint: [1, 1, 1], opacity: 1, gloss: 0, reflection: 0 };
    const material = add("materials", { ...usual, texture, normalMap, ...own });
    return { mount, model, colour, parts: [{ part: 0, slot, material }], bones: [poseAt(at)] };
  });
  const posed = lamps.map(({ at = [0, -1, 0], colour = "#ff0000", intensity = 1, ...face }, light) => ({
    mount: 0,
    light,
    isEnabled: true,
    appearance: { colour, intensity },
    form: { kind: "sprite", pose: poseAt(at, [0, -1]), size: [3, 3], glow: 0.2, ...face },
  }));
  viewer.setData(lacksTextures ? { ...data, textures: {} } : data);
  viewer.timeOfDay = time;
  viewer.draw({ layout: {}, nose, bodies, lamps: posed }, []);
  if (side) viewer.lookFrom(side);
  else viewer.camera = { position: from, target: [0, 0, 0] };
  await Promise.resolve();
}

/** The colours at the left, the middle and the right of a square at the origin. */
async function colours() {
  await new Promise(requestAnimationFrame);
  const copy = new OffscreenCanvas(SIDE, SIDE).getContext("2d", { willReadFrequently: true });
  copy.drawImage(canvas, 0, 0);
  const [left, middle, right] = [30, 60, 90].map((x) => [...copy.getImageData(x, 60, 1, 1).data].slice(0, 3));
  return { left, middle, right };
}

Object.assign(globalThis, { viewer, objects, show, colours });
