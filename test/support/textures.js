// Writes .vtf, .png and .jpg files. `paint` is one [r, g, b, a] colour, or a function from (x, y, where) to one.
import { encode as encodePng } from "fast-png";
import jpeg from "jpeg-js";

const colourAt = (paint, ...where) => [...(typeof paint === "function" ? paint(...where) : paint), 255].slice(0, 4);

function rgbaOf(width, height, paint) {
  const data = Buffer.alloc(width * height * 4);
  for (let i = 0; i < width * height; i++) data.set(colourAt(paint, i % width, Math.floor(i / width)), 4 * i);
  return data;
}

export const pngBytes = ({ width = 8, height = width, paint = [255, 0, 0] } = {}) =>
  Buffer.from(encodePng({ width, height, data: rgbaOf(width, height, paint) }));

export const jpegBytes = ({ width = 8, height = width, paint = [255, 0, 0] } = {}) =>
  jpeg.encode({ width, height, data: rgbaOf(width, height, paint) }, 95).data;

const word = (value) => [value & 255, value >> 8];
const rgb565 = (r, g, b) => word(((r >> 3) << 11) | ((g >> 2) << 5) | (b >> 3));
const colourBlock = (r, g, b) => [...rgb565(r, g, b), 0, 0, 0, 0, 0, 0];

/** Each format's number, and the bytes of one pixel. For DXT they are those of a block of one colour. */
export const VTF_WRITERS = {
  RGBA8888: [0, (r, g, b, a) => [r, g, b, a]],
  ABGR8888: [1, (r, g, b, a) => [a, b, g, r]],
  RGB888: [2, (r, g, b) => [r, g, b]],
  BGR888: [3, (r, g, b) => [b, g, r]],
  RGB565: [4, (r, g, b) => rgb565(b, g, r)],
  I8: [5, (r) => [r]],
  IA88: [6, (r, g, b, a) => [r, a]],
  A8: [8, (r, g, b, a) => [a]],
  BGR888_BLUESCREEN: [10, (r, g, b) => [b, g, r]],
  ARGB8888: [11, (r, g, b, a) => [a, r, g, b]],
  BGRA8888: [12, (r, g, b, a) => [b, g, r, a]],
  DXT1: [13, colourBlock],
  DXT3: [14, (r, g, b, a) => [...Array(8).fill((a >> 4) * 17), ...colourBlock(r, g, b)]],
  DXT5: [15, (r, g, b, a) => [a, 0, 0, 0, 0, 0, 0, 0, ...colourBlock(r, g, b)]],
  BGRX8888: [16, (r, g, b) => [b, g, r, 0]],
  BGR565: [17, rgb565],
  BGRA4444: [19, (r, g, b, a) => [(g & 0xf0) | (b >> 4), (a & 0xf0) | (r >> 4)]],
  BGRA5551: [21, (r, g, b, a) => word(((a >> 7) << 15) | ((r >> 3) << 10) | ((g >> 3) << 5) | (b >> 3))],
};

/** `paint` gets x and y in the pixels of the largest level, and `{ level, frame, face }`. */
export function vtfBytes({
  width = 8,
  height = width,
  paint = [255, 0, 0],
  format = "BGRA8888",
  minor = 2,
  levels = Math.floor(Math.log2(Math.max(width, height))) + 1,
  frames = 1,
  faces = 1,
  flags = 0,
} = {}) {
  const [number, write] = VTF_WRITERS[format];
  const step = format.startsWith("DXT") ? 4 : 1;
  const image = [];
  for (let level = levels - 1; level >= 0; level--)
    for (let frame = 0; frame < frames; frame++)
      for (let face = 0; face < faces; face++)
        for (let y = 0; y < (height >> level || 1); y += step)
          for (let x = 0; x < (width >> level || 1); x += step)
            image.push(...write(...colourAt(paint, x << level, y << level, { level, frame, face })));

  const thumbnail = Buffer.alloc(8);
  const header = Buffer.alloc(minor < 2 ? 64 : minor < 3 ? 80 : 96);
  header.write("VTF\0");
  [7, minor, header.length].forEach((value, i) => header.writeUInt32LE(value, 4 + 4 * i));
  header.writeUInt16LE(width, 16);
  header.writeUInt16LE(height, 18);
  header.writeUInt32LE(flags | (faces > 1 ? 0x4000 : 0), 20);
  header.writeUInt16LE(frames, 24);
  header.writeInt32LE(number, 52);
  header.set([levels, 13, 0, 0, 0, 4, 4], 56);
  if (minor >= 2) header.writeUInt16LE(1, 63);
  if (minor >= 3) {
    header.writeUInt32LE(2, 68);
    [0x01, header.length, 0x30, header.length + thumbnail.length].forEach((value, i) =>
      header.writeUInt32LE(value, 80 + 4 * i),
    );
  }
  return Buffer.concat([header, thumbnail, Buffer.from(image)]);
}
