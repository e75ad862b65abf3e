// The models and materials of fixtures/example-vehicle. Run this file to write them again.
// As on the game's cars, x is to the right, y forward and z up.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import { liveryBytes, liveryUv } from "./example-livery.js";
import { modelFiles } from "./shaped-model.js";
import { bothSides, box, loft, mesh, mirrored, moved, smoothed, turned } from "./solids.js";

export const EXAMPLE_VEHICLE = fileURLToPath(new URL("../../fixtures/example-vehicle", import.meta.url));

const FOLDER = "example/cruiser";
const AXLES = [-58, 62];
const ARCH = 17.5;

/** A cross-section at `y`, from the [x, z] points of its right half. */
const section = (y, half) => [...half.map(([x, z]) => [x, y, z]), ...half.toReversed().map(([x, z]) => [-x, y, z])];

/** Along the car: y, half of the width, the sill's height and the shoulder's. */
const OUTLINE = smoothed([
  [-100, 31, 16, 38],
  [-98, 34.5, 13, 40.5],
  [-90, 37, 11, 41.5],
  [-70, 38, 9, 42],
  [0, 38, 8, 40.5],
  [44, 38, 8, 40],
  [72, 37.5, 9, 38],
  [90, 36, 9, 35],
  [97, 33.5, 10, 33],
  [100, 30, 12, 30.5],
]);

function bodySection(y) {
  const next = Math.max(
    1,
    OUTLINE.findIndex(([at]) => at >= y),
  );
  const [from, to] = [OUTLINE[next - 1], OUTLINE[next]];
  const [, width, sill, top] = from.map((value, i) => value + ((to[i] - value) * (y - from[0])) / (to[0] - from[0]));
  const offset = Math.min(...AXLES.map((axle) => Math.abs(y - axle)));
  const low = offset <= ARCH ? 14 + Math.sqrt(ARCH ** 2 - offset ** 2) : sill;
  const up = (share) => low + (top - low) * share;
  const waist = Math.max(low + 1.5, top - 9);
  return section(
    y,
    smoothed([
      [width - 1.5, low],
      [width, (low + waist) / 2],
      [width, waist],
      [width - 1, Math.max(up(0.7), top - 3)],
      [width - 4, top],
      [width / 2, top + 1.2],
      [width / 8, top + 1.6],
    ]),
  );
}

function body() {
  const arch = Array.from({ length: 17 }, (_, i) => Math.round(ARCH * Math.cos((Math.PI * i) / 16) * 16) / 16);
  const arches = AXLES.flatMap((axle) => [-ARCH - 0.5, ...arch, ARCH + 0.5].map((offset) => axle + offset));
  return loft([...new Set([...OUTLINE.map(([y]) => y), ...arches])].sort((a, b) => a - b).map(bodySection));
}

/** Along the cabin: y, and the roof's height. */
const ROOF = [
  [-74, 42.5],
  [-71, 44.3],
  [-50, 56.5],
  [-45, 58],
  [-38, 58.8],
  [-13, 59.4],
  [-10, 59.4],
  [12, 58.6],
  [17, 57.2],
  [43, 42.6],
  [46, 40.8],
];

function cabin(wantsGlass) {
  const rings = ROOF.map(([y, top]) => {
    const edge = 34 - (top - 40) * 0.36;
    return section(y, [
      [34.5, 38],
      [34.2, Math.min(41.5, top - 2)],
      [edge, top - 1.6],
      [edge - 2.5, top],
      [12, top + 0.6],
    ]);
  });
  const isSideWindow = (ring, place) => [1, 7].includes(place) && [3, 4, 6, 7, 8].includes(ring);
  const isScreen = (ring, place) => [3, 4, 5].includes(place) && [1, 8].includes(ring);
  return loft(rings, (...at) => wantsGlass === (isSideWindow(...at) || isScreen(...at)));
}

const atWheels = (faces) => bothSides(AXLES.flatMap((y) => moved(faces, [33, y, 14])));
const spokes = [0, 1, 2, 3, 4].flatMap((i) => {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) => wave((2 * Math.PI * i) / 5));
  return box([4, 0, 5], [1.6, 2.4, 9]).map((face) =>
    face.map(([x, y, z]) => [x, y * cos - z * sin, y * sin + z * cos]),
  );
});

const rim = [
  ...turned(
    "x",
    [
      [9.9, 4],
      [9.9, 5.2],
      [9, 5.2],
      [8.6, 1],
    ],
    32,
  ).slice(0, -2),
  ...turned(
    "x",
    [
      [2.8, 3],
      [2.4, 5.2],
    ],
    12,
  ),
];

const car = () => ({
  bodyGroups: { Body: ["sedan.smd"], Pushbar: ["", "pushbar.smd"] },
  bones: [{ name: "chassis" }],
  textures: ["paint", "window", "trim", "brake_left", "brake_right", "headlamps", "chrome"],
  shapes: {
    "sedan.smd": [
      mesh("paint", [...body(), ...cabin(false)], 0, (point, face) =>
        liveryUv(
          point,
          face.some(([x]) => x < 0),
        ),
      ),
      mesh("window", cabin(true)),
      mesh("trim", [
        ...atWheels(
          turned(
            "x",
            [
              [12, -5],
              [14, -3.5],
              [14, 3.5],
              [12.5, 5],
              [9.6, 5],
              [9, 2],
            ],
            32,
          ),
        ),
        ...bothSides(box([38.5, 33, 43], [7, 3, 4.4])),
        ...box([0, 99.6, 24.5], [31, 1.6, 9]),
        ...box([0, -14, 41.6], [62, 108, 1.6]),
        ...box([0, 0, 20], [56, 170, 22]),
        ...box([0, 98, 14.5], [66, 8, 8]),
        ...box([0, -98, 19], [68, 8, 8]),
        ...bothSides([2, -32].flatMap((y) => box([37.8, y, 35], [1.6, 7, 1.4]))),
        ...bothSides([-4, -40].flatMap((y) => [...box([15, y, 41], [20, 5, 12]), ...box([15, y, 50], [9, 4, 6])])),
      ]),
      mesh("brake_left", box([-22, -99.5, 33], [18, 3, 6])),
      mesh("brake_right", box([22, -99.5, 33], [18, 3, 6])),
      mesh("headlamps", bothSides(box([23, 99, 26], [14, 4, 5]))),
      mesh("chrome", [
        ...atWheels([...spokes, ...rim]),
        ...[22, 24.5, 27].flatMap((z) => box([0, 100, z], [28, 2, 0.9])),
      ]),
    ],
    "pushbar.smd": [
      mesh("trim", [
        ...bothSides([...box([12, 106, 23], [2, 5, 26]), ...box([12, 102, 14], [2, 8, 3])]),
        ...[17, 33].flatMap((z) => box([0, 106.5, z], [24, 2.5, 2.5])),
      ]),
    ],
  },
});

const ROTOR = [0, 0, 5.5];

const bar = () => ({
  bodyGroups: { Body: ["bar.smd"], Feet: ["feet.smd", ""] },
  bones: [{ name: "base" }, { name: "rotor", parent: 0, position: ROTOR }],
  textures: ["trim", "lens"],
  shapes: {
    "bar.smd": [
      mesh("trim", [
        ...box([0, 0, -2.2], [54, 12, 1]),
        ...box([0, 0, 2.2], [54, 12, 1]),
        ...box([0, 0, 0], [48, 9, 3.6]),
      ]),
      mesh(
        "trim",
        [
          ...box([0, -0.6, 5.5], [4, 1, 4]),
          ...moved(
            turned(
              "z",
              [
                [0.6, -3],
                [0.6, -2],
              ],
              8,
            ),
            ROTOR,
          ),
        ],
        1,
      ),
      mesh("lens", [
        ...box([0, 0, 0], [53, 11, 3.6], 0.4),
        ...moved(
          turned("z", [
            [4, -2.8],
            [4, 1.5],
            [3.3, 2.8],
            [1.8, 3.5],
          ]),
          ROTOR,
        ),
      ]),
    ],
    "feet.smd": [mesh("trim", bothSides(box([21, 0, -3.9], [3, 10, 2.8])))],
  },
});

const END_LAMP = box([26, 0, 0], [2.6, 9, 3]);

/** The shapes of the bar's Mesh lamps. */
const barLamps = () => ({
  bodyGroups: { Body: ["lamps.smd"] },
  bones: [{ name: "base" }],
  textures: ["end_left", "end_right", "beacon"],
  shapes: {
    "lamps.smd": [
      mesh("end_left", mirrored(END_LAMP)),
      mesh("end_right", END_LAMP),
      mesh("beacon", box([0, 0.8, 0], [3.4, 1.6, 3.4])),
    ],
  },
});

const antenna = () => ({
  bodyGroups: { Body: ["antenna.smd"] },
  bones: [{ name: "base" }],
  textures: ["trim"],
  shapes: {
    "antenna.smd": [
      mesh(
        "trim",
        turned(
          "z",
          [
            [2, 0],
            [1.6, 1.5],
            [0.5, 3],
            [0.3, 22],
          ],
          10,
        ),
      ),
    ],
  },
});

function pngChunk(kind, content) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(kind), content, Buffer.alloc(4)]);
  let crc = -1;
  for (const byte of chunk.subarray(4, -4)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  chunk.writeInt32BE(content.length);
  chunk.writeInt32BE(~crc, chunk.length - 4);
  return chunk;
}

/** Three round lenses in a row, white on nothing. */
function lampShape() {
  const [width, height] = [48, 16];
  const rows = Array.from({ length: height }, (_, y) => [
    0,
    ...Array.from({ length: width }, (_, x) => {
      const distance = Math.sqrt(((x % height) - 7.5) ** 2 + (y - 7.5) ** 2);
      return Array(4).fill(Math.round(255 * Math.min(1, Math.max(0, (8 - distance) / 1.5))));
    }),
  ]);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    pngChunk("IHDR", Buffer.from([0, 0, 0, width, 0, 0, 0, height, 8, 6, 0, 0, 0])),
    // Left uncompressed, since versions of zlib compress differently.
    pngChunk("IDAT", deflateSync(Buffer.from(rows.flat(2)), { level: 0 })),
    pngChunk("IEND", Buffer.alloc(0)),
  ]);
}

const material = (shader, ...keys) => `"${shader}"\n{\n${keys.map((key) => `\t${key}\n`).join("")}}\n`;

const shiny = (strength, ...keys) =>
  material(
    "VertexLitGeneric",
    ...keys,
    '"$envmap" "env_cubemap"',
    `"$envmaptint" "[${strength} ${strength} ${strength}]"`,
  );

/** The content of each file, by its path in the addon. */
export function exampleVehicleAssets() {
  const models = { car: car(), bar: bar(), bar_lamps: barLamps(), antenna: antenna() };
  const materials = {
    ...Object.fromEntries(
      Object.values(models).flatMap(({ textures }) => textures.map((name) => [name, material("VertexLitGeneric")])),
    ),
    paint: shiny(0.2, `"$basetexture" "${FOLDER}/livery"`),
    window: shiny(0.3, '"$translucent" "1"', '"$alpha" "0.6"', '"$color" "{ 16 26 34 }"'),
    trim: material("VertexLitGeneric", '"$color" "{ 36 37 40 }"', '"$phong" "1"', '"$phongexponent" "8"'),
    chrome: shiny(0.7, '"$color" "{ 200 204 210 }"'),
    headlamps: shiny(0.6, '"$color" "{ 170 180 190 }"'),
    brake_left: shiny(0.2, '"$color" "{ 110 10 14 }"'),
    brake_right: shiny(0.2, '"$color" "{ 110 10 14 }"'),
    lens: shiny(0.3, '"$translucent" "1"', '"$alpha" "0.2"'),
    brake_lit: material("UnlitGeneric", '"$color" "[1 0 0]"'),
  };
  return Object.assign(
    { [`materials/${FOLDER}/module_shape.png`]: lampShape(), [`materials/${FOLDER}/livery.vtf`]: liveryBytes() },
    ...Object.entries(materials).map(([name, text]) => ({ [`materials/${FOLDER}/${name}.vmt`]: Buffer.from(text) })),
    ...Object.entries(models).map(([name, model], i) =>
      modelFiles(`models/${FOLDER}/${name}`, { ...model, folders: [`${FOLDER}/`], checksum: i + 1 }),
    ),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [path, content] of Object.entries(exampleVehicleAssets())) {
    mkdirSync(dirname(join(EXAMPLE_VEHICLE, path)), { recursive: true });
    writeFileSync(join(EXAMPLE_VEHICLE, path), content);
  }
}
