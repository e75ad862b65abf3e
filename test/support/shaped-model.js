// Writes a model that has a shape: its .mdl, .vvd and .dx90.vtx files.
import { modelBytes } from "./model.js";

const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);
const shorts = (values) => Buffer.from(Uint16Array.from(values).buffer);

function vertexBytes({ position, normal, uv = [0, 0], weights = [[0, 1]] }) {
  const bytes = Buffer.alloc(48);
  weights.forEach(([bone, weight], i) => {
    bytes.writeFloatLE(weight, 4 * i);
    bytes[12 + i] = bone;
  });
  bytes[15] = weights.length;
  [...position, ...normal, ...uv].forEach((number, i) => bytes.writeFloatLE(number, 16 + 4 * i));
  return bytes;
}

/** With fix-ups, the first vertex is stored last. */
function vvdBytes(vertices, checksum, hasFixUps) {
  const { length } = vertices;
  const fixUps = hasFixUps ? ints(0, length - 1, 1, 1, 0, length - 1) : ints();
  const stored = hasFixUps ? [...vertices.slice(1), vertices[0]] : vertices;
  return Buffer.concat([
    Buffer.from("IDSV"),
    ints(4, checksum, hasFixUps ? 2 : 1, ...Array(8).fill(length), fixUps.length / 12, 64, 64 + fixUps.length, 0),
    fixUps,
    ...stored.map(vertexBytes),
  ]);
}

function vtxBytes(bodyGroups, checksum, padding) {
  const bytes = Buffer.alloc(1 << 20);
  let end = 36;
  const list = (at, base, items, size, fill) => {
    const start = end;
    end += items.length * size;
    ints(items.length, start - base).copy(bytes, at);
    items.forEach((item, i) => fill(item, start + i * size));
  };
  const within = (record, ...rest) => list(record, record, ...rest);
  const stripGroup = ({ indexes, isStrip }, at) => {
    const vertices = [...new Set(indexes)].reverse();
    const places = new Map(vertices.map((vertex, i) => [vertex, i]));
    within(at, vertices, 9, (vertex, record) => shorts([vertex]).copy(bytes, record + 4));
    list(at + 8, at, indexes, 2, (vertex, record) => shorts([places.get(vertex)]).copy(bytes, record));
    list(at + 16, at, [indexes], 27 + padding, ({ length }, strip) => {
      ints(length, 0, vertices.length).copy(bytes, strip);
      bytes[strip + 18] = isStrip ? 2 : 1;
    });
  };
  const mesh = ({ triangles = [], strips = [] }, at) => {
    const clockwise = { indexes: triangles.flatMap(([a, b, c]) => [a, c, b]) };
    const groups = [clockwise, ...strips.map((indexes) => ({ indexes, isStrip: true }))];
    within(at, groups, 25 + padding, stripGroup);
  };
  ints(7, 24, 0, 3, checksum, 1).copy(bytes);
  list(28, 0, bodyGroups, 8, (options, group) =>
    within(group, options, 8, (meshes, option) =>
      within(option, [meshes], 12, (_, level) => within(level, meshes, 9, mesh)),
    ),
  );
  return bytes.subarray(0, end);
}

/**
 * Takes what `modelBytes` takes. `shapes` gives a sub-model its meshes, each with a texture's name as its `material`,
 * `vertices`, and counter-clockwise `triangles` or `strips` as the file has them. Bones are not turned at rest.
 */
export function shapedModel({ shapes, checksum = 1, hasFixUps = false, padding = 0, ...model }) {
  const { bodyGroups, bones, textures } = model;
  const meshes = Object.values(bodyGroups).map((options) => options.map((option) => shapes[option] ?? []));
  const placeOf = (bone) =>
    [0, 1, 2].map((i) => (bone ? (bone.position?.[i] ?? 0) + placeOf(bones[bone.parent])[i] : 0));
  const counts = (all) => all.map(({ material, vertices }) => [textures.indexOf(material), vertices.length]);
  return {
    mdl: modelBytes({
      poses: [],
      animations: ["idle"],
      skinTable: [textures.map((_, i) => i)],
      ...model,
      checksum,
      bones: bones.map((bone) => {
        const [x, y, z] = placeOf(bone);
        return { modelToBone: [1, 0, 0, -x, 0, 1, 0, -y, 0, 0, 1, -z], ...bone };
      }),
      meshes: Object.fromEntries(Object.entries(shapes).map(([option, all]) => [option, counts(all)])),
    }),
    vvd: vvdBytes(
      meshes.flat(2).flatMap(({ vertices }) => vertices),
      checksum,
      hasFixUps,
    ),
    vtx: vtxBytes(meshes, checksum, padding),
  };
}

/** The three files by their paths, which start with `stem`. */
export function modelFiles(stem, model) {
  const { mdl, vvd, vtx } = shapedModel(model);
  return { [`${stem}.mdl`]: mdl, [`${stem}.vvd`]: vvd, [`${stem}.dx90.vtx`]: vtx };
}

const flat = (points, weights = []) =>
  points.map((position, i) => ({ position, normal: [0, 0, 1], weights: weights[i] }));

/** A few triangles that face up, stored in each way that the formats have. */
export const SAMPLE_SHAPE = {
  bodyGroups: { Body: ["plate.smd"], Flag: ["", "flag.smd"] },
  bones: [
    { name: "root", position: [1, 0, 0] },
    { name: "pole", parent: 0, position: [0, 10, 2] },
  ],
  folders: ["example/"],
  textures: ["paint", "cloth", "rust"],
  skinTable: [
    [0, 1, 2],
    [2, 1, 2],
  ],
  shapes: {
    "plate.smd": [
      {
        material: "cloth",
        vertices: flat([
          [0, 0, 0],
          [4, 0, 0],
          [0, 3, 0],
        ]),
        triangles: [[0, 1, 2]],
      },
      {
        material: "paint",
        vertices: flat([
          [0, 0, 1],
          [0, 2, 1],
          [2, 0, 1],
          [2, 2, 1],
          [-5, 0, 1],
          [-5, -1, 1],
          [-6, 0, 1],
        ]),
        triangles: [[4, 6, 5]],
        strips: [[0, 1, 2, 3, 3]],
      },
    ],
    "flag.smd": [
      {
        material: "cloth",
        vertices: flat(
          [
            [0, 0, 9],
            [1, 0, 9],
            [0, 1, 9],
          ],
          [
            [[1, 1]],
            [
              [0, 0.25],
              [1, 0.75],
            ],
          ],
        ),
        triangles: [[0, 1, 2]],
      },
    ],
  },
};
