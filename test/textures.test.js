// Reading .vtf, PNG and JPEG files, and scaling them to fit a page.
import { deflateSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { decode as decodePng, encode as encodePng } from "fast-png";
import jpeg from "jpeg-js";
import { describe, expect, test } from "vitest";
import { FormatError } from "../src/assets/bytes.js";
import { readPicture } from "../src/assets/picture.js";
import { pngToRgba } from "../src/assets/png-pixels.js";
import { readVtf } from "../src/assets/vtf.js";
import { dxtPixels } from "../src/playback/texture-pixels.js";
import { fullTextureBytes } from "../src/scene/full-texture.js";
import { scaledTexture } from "../src/scene/scale-texture.js";
import { texturePath } from "../src/scene/textures.js";
import { FUZZ_TIMEOUT, runs } from "./support/fuzz.js";
import { jpegBytes, pngBytes, VTF_WRITERS, vtfBytes } from "./support/textures.js";

/** The colour of a texture asset at a pixel of its largest level. */
function colourOf({ encoding, width, height, levels, isDeflated }, x = 0, y = 0) {
  const stored = Buffer.from(levels[0], "base64");
  const bytes = isDeflated ? inflateRawSync(stored) : stored;
  let rgba = bytes;
  if (encoding.startsWith("dxt")) rgba = dxtPixels(encoding, width, height, bytes).rgba;
  else if (encoding !== "rgba") rgba = (encoding === "png" ? decodePng(bytes) : jpeg.decode(bytes)).data;
  return [...rgba.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
}

const vtfAsset = (options, frame) => scaledTexture(readVtf(vtfBytes(options), frame), Infinity);
const near = (colour, within) => colour.map((value) => expect.closeTo(value, -Math.log10(2 * within + 1)));
const noise = (x, y) => (Math.imul(Math.imul(x + 1, 0x9e3779b1) ^ (y * 977), 0x85ebca6b + 2 * x * y) >>> 24) & 255;

function changed(bytes, change) {
  change(bytes);
  return bytes;
}

/** A PNG chunk. Its checksum is left at 0, since only a browser checks that. */
function chunk(name, content) {
  const named = Buffer.concat([Buffer.from(name), content]);
  const whole = Buffer.concat([Buffer.alloc(4), named, Buffer.alloc(4)]);
  whole.writeUInt32BE(content.length);
  return whole;
}

/** A PNG whose rows are given as they are after inflating, and need not match its header. */
function rawPng({ width, height = width, depth = 8, type = 6, rows, before = [] }) {
  const header = Buffer.from([0, 0, width >> 8, width & 255, 0, 0, height >> 8, height & 255, depth, type, 0, 0, 0]);
  const chunks = [chunk("IHDR", header), ...before, chunk("IDAT", deflateSync(Buffer.from(rows)))];
  return Buffer.concat([pngBytes().subarray(0, 8), ...chunks, chunk("IEND", Buffer.alloc(0))]);
}

describe("a .vtf file", () => {
  const paint = [206, 101, 49, 136];
  const expected = { I8: [206, 206, 206, 255], IA88: [206, 206, 206, 136], A8: [0, 0, 0, 136] };
  test.each(Object.keys(VTF_WRITERS))("in %s has its colour", (format) => {
    const alpha = /A|DXT[35]/.test(format) && format !== "BGRA5551" ? 136 : 255;
    const within = /565|5551|4444|DXT/.test(format) ? 3 : 0;
    expect(colourOf(vtfAsset({ format, paint }))).toEqual(near(expected[format] ?? [206, 101, 49, alpha], within));
  });

  test("with a blue screen is transparent where it is pure blue", () => {
    expect(colourOf(vtfAsset({ format: "BGR888_BLUESCREEN", paint: [0, 0, 255] }))).toEqual([0, 0, 0, 0]);
  });

  const where = (x, y, { level, frame, face }) => [level, frame, face];
  test.each([0, 1, 2, 3, 4, 5])("of version 7.%i gives each level of the chosen frame's first face", (minor) => {
    for (const faces of minor < 5 ? [1, 6, 7] : [1, 6]) {
      const bytes = vtfBytes({ minor, faces, frames: 3, width: 8, height: 2, format: "RGB888", paint: where });
      const levels = readVtf(bytes, 2).levels.map(({ width, height, bytes }) => [width, height, ...bytes.slice(-3)]);
      expect(levels.map(String)).toEqual(["8,2,0,2,0", "4,1,1,2,0", "2,1,2,2,0", "1,1,3,2,0"]);
    }
  });

  test("gives its first frame for one that it lacks", () => {
    expect(colourOf(vtfAsset({ frames: 2, paint: where }, 5))).toEqual([0, 0, 0, 255]);
  });

  test("keeps its flags and its DXT levels", () => {
    const asset = vtfAsset({ format: "DXT5", flags: 0x9, levels: 2 });
    expect(asset).toMatchObject({ encoding: "dxt5", clampsU: false, clampsV: true, isPointSampled: true });
    expect(asset.levels).toHaveLength(2);
  });

  test("in DXT is decoded to its edge when its sides are not multiples of 4", () => {
    const asset = vtfAsset({ format: "DXT1", width: 6, paint: (x, y) => [x < 4 ? 0 : 255, y < 4 ? 0 : 255, 0] });
    expect([colourOf(asset, 5, 5), colourOf(asset, 0, 5)].map(String)).toEqual(["255,255,0,255", "0,255,0,255"]);
  });

  test.each([
    ["it is empty", Buffer.alloc(0)],
    ["it is not a VTF texture", pngBytes()],
    ["it is cut short: it has 427 bytes, and claims 428", vtfBytes().subarray(0, -1)],
    ["it is cut short: it has 428 bytes", changed(vtfBytes(), (bytes) => bytes.writeUInt16LE(65535, 24))],
    ["version 7.6", changed(vtfBytes(), (bytes) => bytes.writeUInt32LE(6, 8))],
    ["the number 24", changed(vtfBytes(), (bytes) => bytes.writeUInt32LE(24, 52))],
    ["16384 x 8 pixels, and the limit", changed(vtfBytes(), (bytes) => bytes.writeUInt16LE(16384, 16))],
  ])("is refused with: %s", (message, bytes) => {
    expect(() => readVtf(bytes)).toThrow(message);
  });
});

describe("a picture", () => {
  const palette = [chunk("PLTE", Buffer.from([1, 2, 3, 4, 5, 6])), chunk("tRNS", Buffer.from([7]))];
  const colourKey = [chunk("tRNS", Buffer.from([0, 1, 0, 2, 0, 3]))];
  test.each([
    ["1-bit grey", { depth: 1, type: 0, rows: [0, 0x40] }, [0, 0, 0, 255, 255, 255, 255, 255]],
    ["grey with alpha", { type: 4, rows: [0, 1, 2, 3, 4] }, [1, 1, 1, 2, 3, 3, 3, 4]],
    ["16-bit grey", { depth: 16, type: 0, rows: [0, 1, 2, 3, 4] }, [1, 1, 1, 255, 3, 3, 3, 255]],
    ["a palette", { depth: 4, type: 3, rows: [0, 0x01], before: palette }, [1, 2, 3, 7, 4, 5, 6, 255]],
    ["a colour key", { type: 2, rows: [0, 1, 2, 3, 4, 5, 6], before: colourKey }, [1, 2, 3, 0, 4, 5, 6, 255]],
  ])("with %s is decoded", (_, options, rgba) => {
    expect([...pngToRgba(rawPng({ width: 2, height: 1, ...options }))]).toEqual(rgba);
  });

  test("that fits goes to the page as it is", () => {
    for (const [encoding, bytes] of Object.entries({ png: pngBytes({ height: 4 }), jpeg: jpegBytes({ height: 4 }) })) {
      const levels = [bytes.toString("base64")];
      expect(scaledTexture(readPicture(bytes), 5000)).toEqual({ encoding, width: 8, height: 4, levels });
    }
  });

  test.each([
    ["it is not a PNG or JPEG picture", vtfBytes()],
    ["it is cut short", pngBytes().subarray(0, -20)],
    ["it is cut short", jpegBytes().subarray(0, -4)],
    ["it claims 4096 x 4096 pixels, and holds fewer", rawPng({ width: 4096, rows: [0] })],
    ["8193 x 8193 pixels, and the limit is 8192 x 8192", rawPng({ width: 8193, rows: [0] })],
    ["it holds more than its pixels", rawPng({ width: 2, rows: Buffer.alloc(2_000_000) })],
  ])("is refused with: %s", (message, bytes) => {
    expect(() => readPicture(bytes)).toThrow(message);
  });

  test("is decoded as fast-png does it, with every filter", () => {
    const rows = Array.from({ length: 20 }, (_, y) => [y % 5, ...Array.from({ length: 80 }, (_, x) => noise(x, y))]);
    const bytes = rawPng({ width: 20, rows: rows.flat() });
    expect(pngToRgba(bytes)).toEqual(decodePng(bytes).data);
  });

  test("is decoded when it is interlaced", () => {
    const data = Uint8Array.from({ length: 4 * 11 * 9 }, (_, i) => noise(i, 1));
    expect(pngToRgba(encodePng({ width: 11, height: 9, data }, { interlace: "Adam7" }))).toEqual(data);
  });

  test("is averaged while it is decoded", () => {
    const bytes = pngBytes({ width: 5, height: 3, paint: (x, y) => [10 * x, 10 * y, 0] });
    expect([...pngToRgba(bytes, 1)]).toEqual([5, 5, 0, 255, 25, 5, 0, 255]);
  });

  test("is left out when it turns out to hold too few rows", () => {
    const rows = Array.from({ length: 65 * 8 }, (_, i) => (i % 65 === 0 ? 0 : noise(i, 1)));
    expect(scaledTexture(readPicture(rawPng({ width: 16, rows })), 400)).toBeUndefined();
  });
});

describe("scaling", () => {
  const noisy = (x, y) => [noise(x, y), noise(y, x), x < 64 ? 0 : 255];

  test("keeps the largest DXT levels that fit, and the flags", () => {
    const file = readVtf(vtfBytes({ format: "DXT1", width: 128, paint: noisy, flags: 0x4 }));
    const asset = scaledTexture(file, 2500);
    expect(asset).toMatchObject({ encoding: "dxt1", width: 64, height: 64, clampsU: true });
    expect(inflateRawSync(Buffer.from(asset.levels[0], "base64"))).toEqual(file.levels[1].bytes);
  });

  test("keeps every pixel of a flat livery, which compresses well", () => {
    const file = readVtf(vtfBytes({ format: "DXT5", width: 256 }));
    expect(scaledTexture(file, fullTextureBytes(file) / 20).width).toBe(256);
  });

  test.each([
    ["a PNG", (options) => readPicture(pngBytes(options))],
    ["a .vtf without mip levels", (options) => readVtf(vtfBytes({ ...options, format: "DXT5", levels: 1 }))],
    ["an uncompressed .vtf", (options) => readVtf(vtfBytes(options))],
  ])("keeps the colours and alpha of %s, even where it is transparent", (_, read) => {
    for (const alpha of [255, 0]) {
      const paint = (x, y) => [...noisy(x, y), x < 64 ? 255 : alpha];
      const asset = scaledTexture(read({ width: 128, paint }), 2000);
      expect(JSON.stringify(asset).length).toBeLessThanOrEqual(2000);
      expect(asset.width).toBeGreaterThanOrEqual(16);
      expect(colourOf(asset, 0).slice(2)).toEqual(near([0, 255], 20));
      expect(colourOf(asset, asset.width - 1).slice(2)).toEqual(near([255, alpha], 20));
    }
  });

  test("deflates a large texture that fits a written page, and not one for a served page", () => {
    const file = readVtf(vtfBytes({ format: "DXT5", width: 256 }));
    expect(scaledTexture(file, 1e6)).toMatchObject({ width: 256, isDeflated: true });
    expect(scaledTexture(file, Infinity).isDeflated).toBeUndefined();
  });

  test("gives nothing when not one pixel fits", () => {
    expect(scaledTexture(readVtf(vtfBytes({ format: "DXT1" })), 10)).toBeUndefined();
  });
});

test.each([
  ["Models\\Car//Body", "materials/models/car/body.vtf"],
  ["/car/body.vtf", "materials/car/body.vtf"],
  ["car/Livery.PNG", "materials/car/livery.png"],
])("the texture %s is the file %s", (name, path) => {
  expect(texturePath(name)).toBe(path);
});

const indexed = encodePng({ width: 2, height: 2, channels: 1, data: Uint8Array.of(0, 0, 0, 0), palette: [[1, 2, 3]] });
const gradient = { width: 16, paint: (x, y) => [16 * x, 16 * y, noise(x, y)] };
test.each([
  ["DXT5", readVtf, vtfBytes({ ...gradient, format: "DXT5", minor: 4, frames: 2 })],
  ["BGRA4444", readVtf, vtfBytes({ ...gradient, format: "BGRA4444", minor: 1 })],
  ["PNG", readPicture, pngBytes(gradient)],
  ["indexed PNG", readPicture, indexed],
  ["JPEG", readPicture, jpegBytes(gradient)],
])(
  "a damaged %s file gives a texture that fits, or a clear message",
  (_, read, original) => {
    const place = fc.oneof(fc.nat(Math.min(original.length - 1, 200)), fc.nat(original.length - 1));
    const changes = fc.array(fc.tuple(place, fc.nat(255)), { maxLength: 4 });
    const length = fc.option(fc.nat(original.length), { freq: 2, nil: undefined });
    const property = fc.property(changes, length, fc.constantFrom(250, 900, Infinity), (changes, length, most) => {
      const bytes = Uint8Array.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      let file;
      try {
        file = read(bytes.subarray(0, length));
      } catch (error) {
        return error instanceof FormatError;
      }
      return JSON.stringify(scaledTexture(file, most) ?? null).length <= Math.min(most, fullTextureBytes(file));
    });
    fc.assert(property, runs(60));
  },
  FUZZ_TIMEOUT,
);
