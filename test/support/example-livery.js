// The livery of the example vehicle, which is projected onto the car from each side.
import { vtfBytes } from "./textures.js";

const [WIDTH, HEIGHT] = [512, 256];
/** What the picture covers of the car. Its upper half is the right side, and its lower half the left. */
const AREA = { length: 204, top: 44, height: 38 };
const [WHITE, NAVY, GOLD, SEAM] = [
  [244, 246, 248],
  [14, 30, 72],
  [240, 180, 40],
  [60, 66, 80],
];

/** Each letter is lines through points x, y, x, y and so on, in a cell 4 wide and 6 high. */
const LETTERS = [
  [[0, 0, 0, 6, 3, 6, 4, 5.2, 4, 3.4, 3, 2.6, 0, 2.6]],
  [[1, 0, 0, 1, 0, 5, 1, 6, 3, 6, 4, 5, 4, 1, 3, 0, 1, 0]],
  [[0.4, 6, 0.4, 0, 4, 0]],
  [
    [2, 0, 2, 6],
    [0.6, 0, 3.4, 0],
    [0.6, 6, 3.4, 6],
  ],
  [[4, 0, 1, 0, 0, 1, 0, 5, 1, 6, 4, 6]],
  [
    [4, 0, 0, 0, 0, 6, 4, 6],
    [0, 3, 3.2, 3],
  ],
];
const LETTER_STEP = 6.6;

function distanceToLine(x, y, line) {
  let least = Infinity;
  for (let i = 0; i + 2 < line.length; i += 2) {
    const [px, py, dx, dy] = [x - line[i], y - line[i + 1], line[i + 2] - line[i], line[i + 3] - line[i + 1]];
    const along = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy), 0), 1);
    least = Math.min(least, Math.sqrt((px - along * dx) ** 2 + (py - along * dy) ** 2));
  }
  return least;
}

/** Paints over a colour where `outside` is negative, with a soft edge. */
function over(under, colour, outside) {
  const share = Math.min(Math.max(0.5 - outside / 0.45, 0), 1);
  return under.map((part, i) => Math.round(part + (colour[i] - part) * share));
}

/** `reading` is 1 where text runs towards the nose, and -1 where it runs away from it. */
function colourAt(y, z, reading) {
  const [x, up] = [(reading * (y - 3) - (z - 24) * 0.18) / 1.5 + 18.5, (z - 20.5) / 1.25];
  const letter = Math.floor((x + 1.3) / LETTER_STEP);
  const toLetter = Math.min(
    ...(LETTERS[letter] ?? []).map((line) => distanceToLine(x - letter * LETTER_STEP, up, line)),
  );
  const toSeam = Math.min(...[-10, 44].map((seam) => Math.abs(y - seam)));
  return [
    [WHITE, Math.max(Math.abs(y - 1) - 43, 13 - z)],
    [GOLD, Math.abs(z - 16) - 0.7],
    [SEAM, toSeam],
    [NAVY, 1.3 * (toLetter - 0.7)],
  ].reduce((under, layer) => over(under, ...layer), NAVY);
}

/** The texture coordinates of a point on the car. Everything above the picture has the colours of its top row. */
export function liveryUv([, y, z], isLeft) {
  const down = Math.min(Math.max((AREA.top - z) / AREA.height, 0.04), 0.96);
  return [y / AREA.length + 0.5, (down + Number(isLeft)) / 2];
}

export const liveryBytes = () =>
  vtfBytes({
    width: WIDTH,
    height: HEIGHT,
    format: "BGR565",
    levels: 1,
    paint: (column, row) => {
      const down = ((2 * row + 1) % HEIGHT) / HEIGHT;
      return colourAt(
        ((column + 0.5) / WIDTH - 0.5) * AREA.length,
        AREA.top - down * AREA.height,
        row < HEIGHT / 2 ? 1 : -1,
      );
    },
  });
