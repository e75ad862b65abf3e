// Writes the animation data of a .mdl file. Angles are in degrees about x, y and z.

/** The units in which a written bone's run-length values count. */
export const POSITION_UNIT = 1 / 64;
export const DEGREE_UNIT = 1 / 64;

const shorts = (...values) => Buffer.from(Int16Array.from(values).buffer);
const ints = (...values) => Buffer.from(Int32Array.from(values).buffer);

function quaternionOf(degrees) {
  const [[sx, cx], [sy, cy], [sz, cz]] = degrees.map((angle) =>
    [Math.sin, Math.cos].map((f) => f((angle * Math.PI) / 360)),
  );
  return [
    sx * cy * cz - cx * sy * sz,
    cx * sy * cz + sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz + sx * sy * sz,
  ];
}

function half(value) {
  if (value === 0) return 0;
  const exponent = Math.floor(Math.log2(Math.abs(value)));
  return (value < 0 ? 0x8000 : 0) + ((exponent + 15) << 10) + Math.round((Math.abs(value) / 2 ** exponent - 1) * 1024);
}

const vector48 = (xyz) => shorts(...xyz.map(half));
const vector96 = (xyz) => Buffer.from(Float32Array.from(xyz).buffer);

function quaternion48(degrees) {
  const [x, y, z, w] = quaternionOf(degrees);
  return shorts((x + 1) * 32768, (y + 1) * 32768, Math.round((z + 1) * 16384) + (w < 0 ? 0x8000 : 0));
}

function quaternion64(degrees) {
  const [x, y, z, w] = quaternionOf(degrees);
  const [a, b, c] = [x, y, z].map((part) => BigInt(Math.round((part + 1) * 2 ** 20)));
  return Buffer.from(BigUint64Array.of(a | (b << 21n) | (c << 42n) | (w < 0 ? 1n << 63n : 0n)).buffer);
}

function smallestThree(degrees) {
  const parts = quaternionOf(degrees);
  const largest = parts.map(Math.abs).indexOf(Math.max(...parts.map(Math.abs)));
  const first = (largest + 1) % 4;
  const topBits = [first >> 1, first & 1, parts[largest] < 0 ? 1 : 0];
  return shorts(...topBits.map((bit, i) => Math.round(parts[(first + i) % 4] * 23168) + 16384 + (bit << 15)));
}

/** The runs of each of three axes. A run stores one value, for as many frames as that value lasts. */
function runsOf(frames, unit) {
  return [0, 1, 2].map((axis) => {
    const runs = [];
    for (const value of frames.map((frame) => Math.round(frame[axis] / unit))) {
      if (runs.at(-1)?.value === value) runs.at(-1).length++;
      else runs.push({ value, length: 1 });
    }
    return shorts(...runs.flatMap(({ value, length }) => [1 + (length << 8), value]));
  });
}

function runLengthTrack(lists) {
  let offset = 6 * lists.length;
  const offsets = lists.map((axes, i) => shorts(...axes.map(({ length }) => (offset += length) - length - 6 * i)));
  return Buffer.concat([...offsets, ...lists.flat()]);
}

const TRACK_FORMS = {
  raw48: (frames) => [0x03, Buffer.concat([quaternion48(frames[0].angles), vector48(frames[0].position)])],
  raw64: (frames) => [0x21, Buffer.concat([quaternion64(frames[0].angles), vector48(frames[0].position)])],
  runs: (frames, rest) => {
    const [angles, moves] = [
      frames.map((key) => key.angles),
      frames.map((key) => key.position.map((v, i) => v - rest[i])),
    ];
    return [0x0c, runLengthTrack([runsOf(angles, DEGREE_UNIT), runsOf(moves, POSITION_UNIT)])];
  },
};

const FRAME_FORMS = {
  constants48: [0x03, quaternion48, vector48],
  constants96: [0x60, smallestThree, vector96],
  frames48: [0x0c, quaternion48, vector48],
  frames96: [0x90, smallestThree, vector96],
};

export const FORMS = [...Object.keys(TRACK_FORMS), ...Object.keys(FRAME_FORMS)];
export const isByFrame = (form) => form in FRAME_FORMS;

/** Each of `frames` maps the same bones, by number, to a `position` and `angles`. Bones are not turned at rest. */
export function animationBytes(frames, { form = "raw64", isDelta = false }, bones) {
  const restOf = (bone) => (isDelta ? undefined : bones[bone].position) ?? [0, 0, 0];
  const keyOf = (frame, bone) => ({ angles: [0, 0, 0], position: restOf(bone), ...frame[bone] });
  const moved = Object.keys(frames[0]).map(Number);
  if (isByFrame(form)) {
    const [flags, rotation, position] = FRAME_FORMS[form];
    const rows = frames.map((frame) =>
      Buffer.concat(
        moved.map((bone) => keyOf(frame, bone)).flatMap((key) => [rotation(key.angles), position(key.position)]),
      ),
    );
    const start = 24 + bones.length;
    const boneFlags = Buffer.from(bones.map((_, bone) => (moved.includes(bone) ? flags : 0)));
    return Buffer.concat([ints(start, start, rows[0].length, 0, 0, 0), boneFlags, ...rows]);
  }
  const tracks = moved.map((bone, i) => {
    const [flags, data] = TRACK_FORMS[form](
      frames.map((frame) => keyOf(frame, bone)),
      restOf(bone),
    );
    const next = i + 1 < moved.length ? 4 + data.length : 0;
    return Buffer.concat([Buffer.from([bone, flags | (isDelta ? 0x10 : 0)]), shorts(next), data]);
  });
  return moved.length > 0 ? Buffer.concat(tracks) : Buffer.from([255, 0, 0, 0]);
}
