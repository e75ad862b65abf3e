// Decodes a PNG picture and shrinks it, a row at a time. Liveries of 8192 by 8192 pixels are in use, and a decoder that
// holds the whole image needs most of a gigabyte for one.
import { Unzlib } from "fflate";
import { FormatError } from "./bytes.js";
import { pngChunks, type PngHeader, pngHeader } from "./picture.js";

/** Deflated bytes that are inflated at once. They give at most 16 MB. */
const STEP_BYTES = 16 * 1024;
/** More than the longest stored block, which gives nothing until it is whole. */
const MOST_IDLE_BYTES = 128 * 1024;

/** The first x and y of each pass of an interlaced picture, and its steps in x and y. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;

const damaged = (): FormatError => new FormatError("it is damaged: its pixels cannot be decoded");

/** Yields a picture's inflated data in pieces, and inflates no more than is asked for. */
function* inflatedPieces(bytes: Uint8Array): Generator<Uint8Array, never> {
  const pieces: Uint8Array[] = [];
  const inflater = new Unzlib((piece) => piece.length > 0 && pieces.push(piece));
  const push = (step: Uint8Array, isLast: boolean): Uint8Array[] => {
    try {
      inflater.push(step, isLast);
    } catch {
      throw damaged();
    }
    return pieces.splice(0);
  };
  let idle = 0;
  for (const { name, content } of pngChunks(bytes))
    for (let at = 0; name === "IDAT" && at < content.length; at += STEP_BYTES) {
      const step = content.subarray(at, at + STEP_BYTES);
      const inflated = push(step, false);
      idle = inflated.length > 0 ? 0 : idle + step.length;
      if (idle > MOST_IDLE_BYTES) throw damaged();
      yield* inflated;
    }
  yield* push(new Uint8Array(), true);
  throw damaged();
}

/** Returns a function that fills an array with the next inflated bytes. */
function inflatedReader(bytes: Uint8Array): (target: Uint8Array) => void {
  const pieces = inflatedPieces(bytes);
  let rest: Uint8Array = new Uint8Array();
  return (target) => {
    for (let at = 0; at < target.length;) {
      if (rest.length === 0) rest = pieces.next().value;
      const part = rest.subarray(0, target.length - at);
      target.set(part, at);
      rest = rest.subarray(part.length);
      at += part.length;
    }
  };
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

/** Undoes a row's filter in place. Both rows start with `step` zeros, which stand for the pixel left of the edge. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  if (filter === 1) for (let i = step; i < length; i++) row[i] = (row[i] ?? 0) + (row[i - step] ?? 0);
  else if (filter === 2) for (let i = step; i < length; i++) row[i] = (row[i] ?? 0) + (above[i] ?? 0);
  else if (filter === 3)
    for (let i = step; i < length; i++) row[i] = (row[i] ?? 0) + (((row[i - step] ?? 0) + (above[i] ?? 0)) >> 1);
  else if (filter === 4)
    for (let i = step; i < length; i++)
      row[i] = (row[i] ?? 0) + paeth(row[i - step] ?? 0, above[i] ?? 0, above[i - step] ?? 0);
  else if (filter !== 0) throw damaged();
}

/** Returns a function that turns the first `count` pixels of a row into RGBA. Its result lasts until the next call. */
function rowConverter(bytes: Uint8Array, header: PngHeader): (row: Uint8Array, count: number) => Uint8Array {
  const { width, depth, channels, isIndexed } = header;
  const chunks = [...pngChunks(bytes)];
  const [palette, transparency] = ["PLTE", "tRNS"].map((wanted) => chunks.find(({ name }) => name === wanted)?.content);
  if (isIndexed && !palette) throw damaged();
  const most = 2 ** depth - 1;
  const sampleAt = (row: Uint8Array, i: number): number => {
    if (depth === 8) return row[i] ?? 0;
    if (depth === 16) return ((row[2 * i] ?? 0) << 8) | (row[2 * i + 1] ?? 0);
    return ((row[(i * depth) >> 3] ?? 0) >> (8 - depth - ((i * depth) & 7))) & most;
  };
  // Without a palette, tRNS names the one colour that is transparent, in 16 bits for each channel.
  const key = transparency && [0, 2, 4].map((at) => ((transparency[at] ?? 0) << 8) | (transparency[at + 1] ?? 0));
  const next = channels < 3 ? 0 : 1;
  const [scale, shift] = depth === 16 ? [1, 8] : [255 / most, 0];
  const rgba = new Uint8Array(4 * width);
  return (row, count) => {
    if (channels === 4 && depth === 8) return row;
    for (let from = 0, to = 0; to < 4 * count; from += channels, to += 4) {
      const first = sampleAt(row, from);
      if (isIndexed) {
        for (let i = 0; i < 3; i++) rgba[to + i] = palette?.[3 * first + i] ?? 0;
        rgba[to + 3] = transparency?.[first] ?? 255;
        continue;
      }
      const second = sampleAt(row, from + next);
      const third = sampleAt(row, from + 2 * next);
      rgba[to] = (first * scale) >> shift;
      rgba[to + 1] = (second * scale) >> shift;
      rgba[to + 2] = (third * scale) >> shift;
      if (channels % 2 === 0) rgba[to + 3] = sampleAt(row, from + channels - 1) >> shift;
      else rgba[to + 3] = key && first === key[0] && second === key[next] && third === key[2 * next] ? 0 : 255;
    }
    return rgba;
  };
}

/** The picture as RGBA, with its sides halved and rounded down `halvings` times, which may be up to 4. */
export function pngToRgba(bytes: Uint8Array, halvings = 0): Uint8Array {
  const header = pngHeader(bytes);
  const { width, height, depth, channels, isInterlaced } = header;
  const [read, convert] = [inflatedReader(bytes), rowConverter(bytes, header)];
  const [columns, rows] = [width >> halvings, height >> halvings];
  const sums = new Uint16Array(4 * columns * rows);
  const step = Math.ceil((depth * channels) / 8);

  function addRow(rgba: Uint8Array, y: number, firstX: number, stepX: number): void {
    const start = (y >> halvings) * columns;
    for (let x = firstX, from = 0; x < columns << halvings; x += stepX, from += 4) {
      const to = 4 * (start + (x >> halvings));
      sums[to] = (sums[to] ?? 0) + (rgba[from] ?? 0);
      sums[to + 1] = (sums[to + 1] ?? 0) + (rgba[from + 1] ?? 0);
      sums[to + 2] = (sums[to + 2] ?? 0) + (rgba[from + 2] ?? 0);
      sums[to + 3] = (sums[to + 3] ?? 0) + (rgba[from + 3] ?? 0);
    }
  }

  for (const [firstX, firstY, stepX, stepY] of isInterlaced ? ADAM7 : ([[0, 0, 1, 1]] as const)) {
    const count = Math.ceil((width - firstX) / stepX);
    let row = new Uint8Array(step + Math.ceil((count * depth * channels) / 8));
    let above = row.slice();
    for (let y = firstY; y < height && count > 0; y += stepY) {
      read(row.subarray(step - 1));
      const filter = row[step - 1] ?? 0;
      row[step - 1] = 0;
      unfilter(filter, row, above, step);
      if (y >> halvings < rows) addRow(convert(row.subarray(step), count), y, firstX, stepX);
      [row, above] = [above, row];
    }
  }
  const rgba = new Uint8Array(sums.length);
  for (let i = 0; i < sums.length; i++) rgba[i] = (sums[i] ?? 0) >> (2 * halvings);
  return rgba;
}
