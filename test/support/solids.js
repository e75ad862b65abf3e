// Simple solids, each a list of faces. A face is a list of points, counter-clockwise when seen from outside.

const plus = (a, b) => a.map((value, i) => value + b[i]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = ([a, b, c], [x, y, z]) => [b * z - c * y, c * x - a * z, a * y - b * x];
const unit = (vector) => vector.map((value) => value / Math.sqrt(dot(vector, vector)));
const areaVector = (face) => face.map((point, i) => cross(point, face[(i + 1) % face.length])).reduce(plus);
/** Keeps the last digits of a sine out of the files. */
const rounded = (vector) => vector.map((value) => Math.round(value * 4096) / 4096 + 0);

export const moved = (faces, by) => faces.map((face) => face.map((point) => plus(point, by)));
export const mirrored = (faces) => faces.map((face) => face.map(([x, y, z]) => [-x, y, z]).reverse());
export const bothSides = (faces) => [...faces, ...mirrored(faces)];

/** Joins rings of equally many points and closes the ends. `keeps` picks faces by their ring and their place in it. */
export function loft(rings, keeps = () => true) {
  const sides = rings.slice(1).flatMap((next, r) =>
    next.map((_, i) => {
      const j = (i + 1) % next.length;
      return { face: [rings[r][i], rings[r][j], next[j], next[i]], at: [r, i] };
    }),
  );
  const all = [...sides, { face: rings[0].toReversed(), at: [-1, -1] }, { face: rings.at(-1), at: [-1, -1] }];
  const volume = all.reduce((sum, { face }) => sum + dot(face[0], areaVector(face)), 0);
  return all.filter(({ at }) => keeps(...at)).map(({ face }) => (volume < 0 ? face.toReversed() : face));
}

/** Rounds the corners of an open line of points by cutting each off, which doubles their number. */
export const smoothed = (points) => [
  points[0],
  ...points
    .slice(1)
    .flatMap((to, i) => [0.25, 0.75].map((share) => points[i].map((from, k) => from + (to[k] - from) * share))),
  points.at(-1),
];

/** A box around a point, with its edges cut off. */
export function box(centre, [width, length, height], bevel = Math.min(width, length, height) / 4) {
  const ring = (z, inset) => {
    const [x, y, cut] = [width / 2 - inset, length / 2 - inset, bevel - inset / 2];
    const half = [
      [x, cut - y, z],
      [x, y - cut, z],
      [x - cut, y, z],
      [cut - x, y, z],
    ];
    return [...half, ...half.map(([a, b]) => [-a, -b, z])];
  };
  const top = height / 2;
  return moved(loft([ring(-top, bevel), ring(bevel - top, 0), ring(top - bevel, 0), ring(top, bevel)]), centre);
}

/** Turns an outline of [radius, distance along the axis] around the axis "x" or "z". */
export function turned(axis, outline, sides = 20) {
  const ring = ([radius, along]) =>
    Array.from({ length: sides }, (_, i) => {
      const [a, b] = [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * i) / sides));
      return axis === "x" ? [along, a, b] : [a, b, along];
    });
  return loft(outline.map(ring));
}

/** A mesh for `shapedModel`, smooth across edges of less than about 35 degrees. `uvOf` gets a point and its face. */
export function mesh(material, faces, bone = 0, uvOf = () => [0, 0]) {
  const normals = faces.map((face) => unit(areaVector(face)));
  const normalsAt = new Map();
  const keyOf = (point) => String(rounded(point));
  faces.forEach((face, i) => {
    for (const key of face.map(keyOf)) normalsAt.set(key, [...(normalsAt.get(key) ?? []), normals[i]]);
  });
  const vertices = [];
  const numbers = new Map();
  const triangles = faces.flatMap((face, i) => {
    const corners = face.map((point) => {
      const alike = normalsAt.get(keyOf(point)).filter((other) => dot(other, normals[i]) > 0.82);
      const vertex = {
        position: rounded(point),
        normal: rounded(unit(alike.reduce(plus))),
        uv: rounded(uvOf(point, face)),
        weights: [[bone, 1]],
      };
      const key = JSON.stringify(vertex);
      if (!numbers.has(key)) numbers.set(key, vertices.push(vertex) - 1);
      return numbers.get(key);
    });
    return corners.slice(2).map((corner, k) => [corners[0], corners[k + 1], corner]);
  });
  return { material, vertices, triangles };
}
