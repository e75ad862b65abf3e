// Packs a mesh into compact text for the page's data, and unpacks it in the browser.
import { fromBase64 } from "./base64.js";

/** In the model's own coordinates. Triangles are counter-clockwise when seen from the front. */
export interface Triangles {
  /** Three numbers for each vertex. */
  positions: Float32Array;
  normals: Float32Array;
  /** Two texture coordinates for each vertex, from the picture's top left corner. */
  uvs: Float32Array;
  /** Three vertices for each triangle. */
  indexes: Uint32Array;
  /** The one bone that moves the whole mesh, or else four bones and four weights for each vertex. */
  skinning: number | { bones: Uint8Array; weights: Float32Array };
}

export interface PackedMesh {
  /** Base64. */
  data: string;
}

// The bytes are a header of 32-bit numbers, a stream of zigzag varints, and then the normals, bones and weights.
// Positions, texture coordinates and indexes are stored as differences from the one before, which mostly take a byte or two.
const HEADER_BYTES = 36;
const [LEAST_AT, STEP_AT] = [12, 24];
const POSITION_STEPS = 65_535;
/** Half a pixel of a 4096-pixel livery. */
const UV_STEPS = 8192;
/** The largest texture coordinate whose differences fit a varint of 32 bits. */
const MAX_UV = 32_768;
const NORMAL_STEPS = 127;
const WEIGHT_STEPS = 255;
const SEVERAL_BONES = -1;

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192)) as string;
  return btoa(text);
}

/** The least and the greatest value on each axis. */
export function boundsOf(positions: Float32Array): Record<"min" | "max", [number, number, number]> {
  const [x = 0, y = 0, z = 0] = positions;
  const bounds: ReturnType<typeof boundsOf> = { min: [x, y, z], max: [x, y, z] };
  for (let i = 0; i < positions.length; i++) {
    const axis = (i % 3) as 0 | 1 | 2;
    const value = positions[i] ?? 0;
    if (value < bounds.min[axis]) bounds.min[axis] = value;
    if (value > bounds.max[axis]) bounds.max[axis] = value;
  }
  return bounds;
}

/** The fold of octahedral normal encoding, which stores a direction as two numbers. It is its own inverse. */
const folded = (own: number, other: number): number => (1 - Math.abs(other)) * (own < 0 ? -1 : 1);

/** Positions keep 16 bits within the mesh's box, and normals are kept to about a degree. */
export function packMesh({ positions, normals, uvs, indexes, skinning }: Triangles): PackedMesh {
  const vertices = positions.length / 3;
  const bytes = new Uint8Array(HEADER_BYTES + vertices * 29 + indexes.length * 5);
  const view = new DataView(bytes.buffer);
  let end = HEADER_BYTES;
  const write = (signed: number): void => {
    let rest = (signed << 1) ^ (signed >> 31);
    for (; rest > 127; rest >>>= 7) bytes[end++] = rest | 128;
    bytes[end++] = rest;
  };
  view.setInt32(0, vertices, true);
  view.setInt32(4, indexes.length, true);
  view.setInt32(8, typeof skinning === "number" ? skinning : SEVERAL_BONES, true);

  const { min, max } = boundsOf(positions);
  for (const axis of [0, 1, 2] as const) {
    const least = min[axis];
    const step = (max[axis] - least) / POSITION_STEPS || 1;
    view.setFloat32(LEAST_AT + 4 * axis, least, true);
    view.setFloat32(STEP_AT + 4 * axis, step, true);
    for (let i = axis, last = 0; i < positions.length; i += 3) {
      const steps = Math.round(((positions[i] ?? 0) - least) / step);
      write(steps - last);
      last = steps;
    }
  }
  for (const axis of [0, 1]) {
    for (let i = axis, last = 0; i < vertices * 2; i += 2) {
      const steps = Math.round(Math.min(Math.max(uvs[i] ?? 0, -MAX_UV), MAX_UV) * UV_STEPS);
      write(steps - last);
      last = steps;
    }
  }
  for (let i = 0; i < indexes.length; i++) write((indexes[i] ?? 0) - (i > 0 ? (indexes[i - 1] ?? 0) : 0));
  for (let i = 0; i < positions.length; i += 3) {
    const z = normals[i + 2] ?? 0;
    const sum = Math.abs(normals[i] ?? 0) + Math.abs(normals[i + 1] ?? 0) + Math.abs(z) || 1;
    const x = (normals[i] ?? 0) / sum;
    const y = (normals[i + 1] ?? 0) / sum;
    view.setInt8(end++, Math.round((z < 0 ? folded(x, y) : x) * NORMAL_STEPS));
    view.setInt8(end++, Math.round((z < 0 ? folded(y, x) : y) * NORMAL_STEPS));
  }
  if (typeof skinning !== "number") {
    // A vertex's list of bones ends when its weights add up to WEIGHT_STEPS.
    for (let first = 0; first < vertices * 4; first += 4) {
      for (let i = first, left = WEIGHT_STEPS; left > 0; i++) {
        const isLast = i === first + 3 || skinning.weights.subarray(i + 1, first + 4).every((weight) => weight === 0);
        const share = isLast ? left : Math.min(left, Math.round((skinning.weights[i] ?? 0) * WEIGHT_STEPS));
        bytes[end++] = skinning.bones[i] ?? 0;
        bytes[end++] = share;
        left -= share;
      }
    }
  }
  return { data: toBase64(bytes.subarray(0, end)) };
}

export function unpackMesh({ data }: PackedMesh): Triangles {
  const bytes = fromBase64(data);
  const view = new DataView(bytes.buffer);
  let at = HEADER_BYTES;
  const read = (): number => {
    let whole = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7) {
      byte = view.getUint8(at++);
      whole |= (byte & 127) << shift;
    }
    return (whole >>> 1) ^ -(whole & 1);
  };
  const vertices = view.getInt32(0, true);

  const positions = new Float32Array(vertices * 3);
  for (const axis of [0, 1, 2]) {
    const least = view.getFloat32(LEAST_AT + 4 * axis, true);
    const step = view.getFloat32(STEP_AT + 4 * axis, true);
    for (let i = axis, steps = 0; i < positions.length; i += 3) positions[i] = least + (steps += read()) * step;
  }
  const uvs = new Float32Array(vertices * 2);
  for (const axis of [0, 1])
    for (let i = axis, steps = 0; i < uvs.length; i += 2) uvs[i] = (steps += read()) / UV_STEPS;
  const indexes = new Uint32Array(view.getInt32(4, true));
  for (let i = 0, index = 0; i < indexes.length; i++) indexes[i] = index += read();
  const normals = new Float32Array(vertices * 3);
  for (let i = 0; i < normals.length; i += 3) {
    const u = view.getInt8(at++) / NORMAL_STEPS;
    const v = view.getInt8(at++) / NORMAL_STEPS;
    const z = 1 - Math.abs(u) - Math.abs(v);
    const x = z < 0 ? folded(u, v) : u;
    const y = z < 0 ? folded(v, u) : v;
    const length = Math.sqrt(x * x + y * y + z * z);
    normals[i] = x / length;
    normals[i + 1] = y / length;
    normals[i + 2] = z / length;
  }
  const bone = view.getInt32(8, true);
  if (bone !== SEVERAL_BONES) return { positions, normals, uvs, indexes, skinning: bone };

  const skinning = { bones: new Uint8Array(vertices * 4), weights: new Float32Array(vertices * 4) };
  for (let first = 0; first < vertices * 4; first += 4) {
    for (let i = first, left = WEIGHT_STEPS; left > 0; i++) {
      skinning.bones[i] = view.getUint8(at++);
      const share = view.getUint8(at++);
      skinning.weights[i] = share / WEIGHT_STEPS;
      left -= share;
    }
  }
  return { positions, normals, uvs, indexes, skinning };
}
