// Decodes one frame of an animation in a .mdl file, from either of the two forms in which the model compiler stores it.
import { add, combine, type Xyz } from "../geometry/geometry.js";
import { NO_ROTATION, normalizeQuaternion, type Quaternion, quaternionOfEuler } from "../geometry/quaternion.js";
import type { BoneKey, Frame } from "../geometry/skeleton.js";
import { FormatError } from "./bytes.js";
import type { ModelReader } from "./model-reader.js";

/** A bone at rest, with the units in which run-length values count. */
export interface StoredBone extends BoneKey {
  euler: Xyz;
  positionUnit: Xyz;
  eulerUnit: Xyz;
}

const ANIMATION = { flags: 12, frames: 16, block: 52, data: 56, sections: 80, sectionFrames: 84 };
const [DELTA, NO_DATA, BY_FRAME] = [0x04, 0x20, 0x40];
/** The flags of a bone's track in an animation that is stored bone by bone. */
const TRACK = { position48: 0x01, rotation48: 0x02, positions: 0x04, rotations: 0x08, delta: 0x10, rotation64: 0x20 };
const NO_BONE = 255;
const BY_FRAME_HEADER_BYTES = 24;
/** Enough to step through every frame of a long animation of many bones. */
const MOST_RUNS = 2_000_000;

const triple = (make: (i: number) => number): Xyz => [make(0), make(1), make(2)];
const fourthPart = ([x, y, z]: Xyz, isNegative: boolean): number =>
  Math.sqrt(Math.max(0, 1 - x * x - y * y - z * z)) * (isNegative ? -1 : 1);

/** Three 16-bit floating-point numbers. */
const vector48 = (reader: ModelReader, at: number): Xyz =>
  triple((i) => {
    const bits = reader.unsignedShort(at + 2 * i);
    const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
    return (bits >> 15 ? -1 : 1) * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
  });

const vector96 = (reader: ModelReader, at: number): Xyz => reader.floats(at, 3) as Xyz;

/** x and y in 16 bits, z in 15, and the sign of w. */
function quaternion48(reader: ModelReader, at: number): Quaternion {
  const [x, y, z] = triple((i) => reader.unsignedShort(at + 2 * i));
  const xyz: Xyz = [x / 32768 - 1, y / 32768 - 1, (z & 0x7fff) / 16384 - 1];
  return [...xyz, fourthPart(xyz, z > 0x7fff)];
}

/** The three smallest parts in 15 bits each. The top bits give the index of the first, and the sign of the fourth. */
function smallestThree48(reader: ModelReader, at: number): Quaternion {
  const [a, b, c] = triple((i) => reader.unsignedShort(at + 2 * i));
  const three = [a, b, c].map((word) => ((word & 0x7fff) - 16384) / 23168) as Xyz;
  const parts = [...three, fourthPart(three, c > 0x7fff)];
  const first = (a >> 15) * 2 + (b >> 15);
  return parts.map((_, i) => parts[(i + 4 - first) % 4]) as Quaternion;
}

/** x, y and z in 21 bits each, and the sign of w. */
function quaternion64(reader: ModelReader, at: number): Quaternion {
  const packed = (BigInt(reader.int(at + 4) >>> 0) << 32n) | BigInt(reader.int(at) >>> 0);
  const xyz = triple((i) => Number(BigInt.asUintN(21, packed >> BigInt(21 * i))) / 2 ** 20 - 1);
  return [...xyz, fourthPart(xyz, packed >> 63n === 1n)];
}

/** The values that a bone can have in an animation that is stored frame by frame, in the order of the file. */
const BY_FRAME_VALUES = [
  { flag: 0x02, list: "constants", bytes: 6, rotation: quaternion48 },
  { flag: 0x40, list: "constants", bytes: 6, rotation: smallestThree48 },
  { flag: 0x08, list: "frame", bytes: 6, rotation: quaternion48 },
  { flag: 0x80, list: "frame", bytes: 6, rotation: smallestThree48 },
  { flag: 0x01, list: "constants", bytes: 6, position: vector48 },
  { flag: 0x20, list: "constants", bytes: 12, position: vector96 },
  { flag: 0x04, list: "frame", bytes: 6, position: vector48 },
  { flag: 0x10, list: "frame", bytes: 12, position: vector96 },
] as const;

const NO_CHANGE: BoneKey = { position: [0, 0, 0], rotation: NO_ROTATION };

export class FrameReader {
  private runsLeft = MOST_RUNS;

  constructor(
    private readonly reader: ModelReader,
    private readonly bones: readonly StoredBone[],
  ) {}

  frameCount(animation: number): number {
    return Math.max(1, this.reader.int(animation + ANIMATION.frames));
  }

  /** `isElsewhere` is true, and the frame moves no bone, when its data lies in the model's .ani file. */
  read(animation: number, index: number): { frame: Frame; isElsewhere: boolean } {
    const flags = this.reader.int(animation + ANIMATION.flags);
    const isDelta = (flags & DELTA) !== 0;
    if (flags & NO_DATA) return { frame: { isDelta, keys: [] }, isElsewhere: false };
    const { record, frame } = this.sectionOf(animation, index);
    if (this.reader.int(record) !== 0) return { frame: { isDelta, keys: [] }, isElsewhere: true };
    const data = animation + this.reader.int(record + 4);
    const keys = flags & BY_FRAME ? this.byFrame(data, frame, isDelta) : this.byBone(data, frame);
    return { frame: { isDelta, keys }, isElsewhere: false };
  }

  /** A long animation is cut into sections, and its last frame has one of its own. A record is a block and an offset. */
  private sectionOf(animation: number, frame: number): { record: number; frame: number } {
    const [length, count] = [this.reader.int(animation + ANIMATION.sectionFrames), this.frameCount(animation)];
    if (length <= 0) return { record: animation + ANIMATION.block, frame };
    const isLast = count > length && frame === count - 1;
    const section = isLast ? Math.floor(count / length) + 1 : Math.floor(frame / length);
    const record = animation + this.reader.int(animation + ANIMATION.sections) + 8 * section;
    return { record, frame: isLast ? 0 : frame % length };
  }

  private byFrame(data: number, frame: number, isDelta: boolean): Frame["keys"] {
    const { reader } = this;
    const next = {
      constants: data + reader.int(data),
      frame: data + reader.int(data + 4) + frame * reader.int(data + 8),
    };
    return this.bones.flatMap((rest, bone): Frame["keys"] => {
      const flags = reader.byte(data + BY_FRAME_HEADER_BYTES + bone);
      let { position, rotation } = isDelta ? NO_CHANGE : rest;
      for (const value of BY_FRAME_VALUES) {
        if (!(flags & value.flag)) continue;
        if ("rotation" in value) rotation = normalizeQuaternion(value.rotation(reader, next[value.list]));
        else position = value.position(reader, next[value.list]);
        next[value.list] += value.bytes;
      }
      return flags === 0 ? [] : [[bone, { position, rotation }]];
    });
  }

  /** Each track starts with its bone, its flags and the distance to the next track. Bones come in rising order. */
  private byBone(data: number, frame: number): Frame["keys"] {
    const keys: Frame["keys"] = [];
    for (let at = data, step = 1, last = -1; step !== 0; at += step) {
      const bone = this.reader.byte(at);
      const rest = this.bones[bone];
      if (bone === NO_BONE || bone <= last || !rest) break;
      keys.push([bone, this.track(at + 4, this.reader.byte(at + 1), rest, frame)]);
      [last, step] = [bone, this.reader.short(at + 2)];
    }
    return keys;
  }

  private track(at: number, flags: number, rest: StoredBone, frame: number): BoneKey {
    const { reader } = this;
    const base = flags & TRACK.delta ? { ...NO_CHANGE, euler: NO_CHANGE.position } : rest;
    const values = (offsets: number, unit: Xyz): Xyz =>
      combine(
        triple((i) => this.runLengthValue(offsets, reader.short(offsets + 2 * i), frame)),
        unit,
        (value, size) => value * size,
      );
    let { position, rotation } = base;
    if (flags & TRACK.rotation48) rotation = quaternion48(reader, at);
    else if (flags & TRACK.rotation64) rotation = quaternion64(reader, at);
    else if (flags & TRACK.rotations) rotation = quaternionOfEuler(add(base.euler, values(at, rest.eulerUnit)));

    if (flags & TRACK.position48)
      position = vector48(reader, at + (flags & TRACK.rotation48 ? 6 : 0) + (flags & TRACK.rotation64 ? 8 : 0));
    else if (flags & TRACK.positions)
      position = add(base.position, values(at + (flags & TRACK.rotations ? 6 : 0), rest.positionUnit));
    return { position, rotation: normalizeQuaternion(rotation) };
  }

  /** Each run gives how many values it stores and how many frames it covers. Its last value fills the other frames. */
  private runLengthValue(offsets: number, offset: number, frame: number): number {
    if (offset <= 0) return 0;
    for (let at = offsets + offset, left = frame; this.runsLeft-- > 0;) {
      const [stored, covered] = [this.reader.byte(at), this.reader.byte(at + 1)];
      if (covered === 0) return 0;
      if (left < covered) return this.reader.short(at + 2 * Math.min(left + 1, stored));
      [at, left] = [at + 2 * (stored + 1), left - covered];
    }
    throw new FormatError("its animations are longer than photonc reads");
  }
}
