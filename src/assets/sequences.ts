// Reads the bones, pose parameters and sequences of a .mdl file, as far as they pose a model whose sequences stand still.
import { lowerCase } from "../base/text.js";
import type { Xyz } from "../geometry/geometry.js";
import { normalizeQuaternion, type Quaternion } from "../geometry/quaternion.js";
import type { BlendAxis, Frame, Layer, ModelSequence, PoseParameter, Skeleton } from "../geometry/skeleton.js";
import { FrameReader, type StoredBone } from "./animation-frames.js";
import { FormatError } from "./bytes.js";
import { checkModelHeader } from "./mdl.js";
import { ModelReader } from "./model-reader.js";

const SEQUENCE = {
  flags: 12,
  animations: 60,
  gridSize: 68,
  parameters: 76,
  starts: 84,
  ends: 92,
  layers: 148,
  weights: 156,
  values: 160,
  cycleParameter: 180,
};
const [DELTA, AUTOPLAY, POST, CYCLE_FROM_PARAMETER] = [0x04, 0x08, 0x10, 0x80];
const LAYER = { bytes: 24, eased: 0x40, local: 0x1000, fromParameter: 0x4000 };
/** The limit on the number of frames and sequences together, times the number of bones. */
export const MOST_BONE_KEYS = 100_000;

function readBone(reader: ModelReader, at: number): StoredBone {
  const xyz = (field: number): Xyz => reader.floats(at + field, 3) as Xyz;
  const rotation = normalizeQuaternion(reader.floats(at + 44, 4) as Quaternion);
  return { position: xyz(32), rotation, euler: xyz(60), positionUnit: xyz(72), eulerUnit: xyz(84) };
}

function readParameter(reader: ModelReader, at: number): PoseParameter {
  const [start = 0, end = 0, loop = 0] = reader.floats(at + 8, 3);
  return { name: lowerCase(reader.name(at)), start, end, loop };
}

function readLayer(reader: ModelReader, at: number): Layer {
  const flags = reader.int(at + 4);
  const [start = 0, peak = 0, tail = 0, end = 0] = reader.floats(at + 8, 4);
  return {
    sequence: reader.short(at),
    isLocal: (flags & LAYER.local) !== 0,
    isEased: (flags & LAYER.eased) !== 0,
    ...(start !== end && { ramp: [start, peak, tail, end] }),
    ...(flags & LAYER.fromParameter ? { parameter: reader.short(at + 2) } : {}),
  };
}

const evenlySpaced = (start: number, end: number, length: number): number[] =>
  Array.from({ length }, (_, i) => start + ((end - start) * i) / (length - 1));

class SkeletonReader {
  readonly bones: StoredBone[];
  readonly parameters: PoseParameter[];
  readonly frames: Frame[] = [];
  usesAniFile = false;
  private readonly animations: number[];
  private readonly frameReader: FrameReader;
  private readonly frameIndexes = new Map<string, number>();
  private keysLeft = MOST_BONE_KEYS;

  constructor(private readonly reader: ModelReader) {
    this.bones = reader.list("bones").map((at) => readBone(reader, at));
    this.parameters = reader.list("poseParameters").map((at) => readParameter(reader, at));
    this.animations = reader.list("animationData");
    this.frameReader = new FrameReader(reader, this.bones);
  }

  sequence(at: number): ModelSequence {
    const { reader } = this;
    this.charge(1);
    const flags = reader.int(at + SEQUENCE.flags);
    const layers = at + reader.int(at + SEQUENCE.layers + 4);
    return {
      name: lowerCase(reader.name(at, 4)),
      mode: flags & DELTA ? (flags & POST ? "addInBone" : "addInParent") : "replace",
      autoplays: (flags & AUTOPLAY) !== 0,
      ...this.blends(at, flags),
      weights: reader
        .floats(at + reader.int(at + SEQUENCE.weights), this.bones.length)
        .map((weight) => Math.min(Math.max(weight, 0), 1)),
      layers: reader
        .records(reader.int(at + SEQUENCE.layers), layers, LAYER.bytes, "layers")
        .map((layer) => readLayer(reader, layer)),
    };
  }

  private blends(at: number, flags: number): Pick<ModelSequence, "grid" | "columns" | "rows"> {
    const { reader } = this;
    const [width = 1, height = 1] = [0, 4].map((i) => Math.max(1, reader.int(at + SEQUENCE.gridSize + i)));
    const cells = reader.records(width * height, at + reader.int(at + SEQUENCE.animations), 2, "sequences");
    const animations = cells.map((cell) => {
      const animation = this.animations[reader.short(cell)];
      if (animation === undefined) throw new FormatError("it is damaged: a sequence plays an animation that it lacks");
      return animation;
    });

    // A parameter that stands in for time blends the frames of one animation.
    const [first = 0] = animations;
    const parameter = flags & CYCLE_FROM_PARAMETER ? reader.int(at + SEQUENCE.cycleParameter) : -1;
    const [range, length] = [this.parameters[parameter], this.frameReader.frameCount(first)];
    if (range && length > 1 && animations.length === 1) {
      this.charge(length);
      const values = evenlySpaced(range.start, range.end, length);
      return { grid: [values.map((_, frame) => this.frame(first, frame))], columns: { parameter, values } };
    }

    const frames = animations.map((animation) => this.frame(animation, 0));
    return {
      grid: Array.from({ length: height }, (_, row) => frames.slice(row * width, (row + 1) * width)),
      columns: this.axis(at, 0, width, 0),
      rows: this.axis(at, 1, height, width),
    };
  }

  /** The values of both axes are in one list, where those of this axis begin at `firstValue`. */
  private axis(at: number, index: number, length: number, firstValue: number): BlendAxis | undefined {
    const { reader } = this;
    const parameter = reader.int(at + SEQUENCE.parameters + 4 * index);
    if (length < 2 || !this.parameters[parameter]) return undefined;
    const listed = reader.int(at + SEQUENCE.values);
    if (listed !== 0) return { parameter, values: reader.floats(at + listed + 4 * firstValue, length) };
    const [start = 0, end = 0] = [SEQUENCE.starts, SEQUENCE.ends].flatMap((field) =>
      reader.floats(at + field + 4 * index, 1),
    );
    return { parameter, values: evenlySpaced(start, end, length) };
  }

  /** Adds a frame of an animation to the skeleton, once, and returns its index. */
  private frame(animation: number, index: number): number {
    const key = `${animation} ${index}`;
    const known = this.frameIndexes.get(key);
    if (known !== undefined) return known;
    this.charge(1);
    const { frame, isElsewhere } = this.frameReader.read(animation, index);
    this.usesAniFile ||= isElsewhere;
    this.frameIndexes.set(key, this.frames.length);
    return this.frames.push(frame) - 1;
  }

  private charge(poses: number): void {
    if ((this.keysLeft -= poses * Math.max(1, this.bones.length)) < 0)
      throw new FormatError("it has more animations than photonc reads");
  }
}

/** Names are byte strings. `usesAniFile` is true when some frames lie in an .ani file, and so move no bone here. */
export function readSkeleton(mdl: Uint8Array): { skeleton: Skeleton; usesAniFile: boolean } {
  const reader = new ModelReader(mdl);
  checkModelHeader(mdl, reader);
  const read = new SkeletonReader(reader);
  const sequences = reader.list("animations").map((at) => read.sequence(at));
  const { bones, parameters, frames, usesAniFile } = read;
  const rest = bones.map(({ position, rotation }) => ({ position, rotation }));
  return { skeleton: { rest, parameters, frames, sequences }, usesAniFile };
}
