// Poses a skeleton by a sequence and pose parameters. Photon 2 never advances a sequence, so each stays at its start.
import { add, combine, scale } from "./geometry.js";
import { axesOfQuaternion, type Pose, ZERO } from "./pose.js";
import { multiply, NO_ROTATION, slerp } from "./quaternion.js";
import type { BlendAxis, BoneKey, Layer, ModelSequence, PoseParameter, Skeleton } from "./skeleton.js";

/** Chooses the sequence that a model shows, or sets one of its pose parameters. Names are in lower case. */
export type PoseControl = { sequence: string } | { parameter: string; value: number };

const NO_CHANGE: BoneKey = { position: ZERO, rotation: NO_ROTATION };
/** Layers can name each other in a circle, so one pose applies no more sequences than this. */
const MOST_SEQUENCES = 128;
/** The game's physics sets these, so the sequences that they drive are left out and the wheels stand as modelled. */
const WHEEL_PARAMETER = /^vehicle_wheel_/;

const clamp = (value: number, a: number, b: number): number =>
  Math.min(Math.max(value, Math.min(a, b)), Math.max(a, b));

const mix = (from: BoneKey, to: BoneKey, share: number): BoneKey => ({
  position: combine(from.position, to.position, (a, b) => a + (b - a) * share),
  rotation: slerp(from.rotation, to.rotation, share),
});

function applyKey(before: BoneKey, key: BoneKey, weight: number, mode: ModelSequence["mode"]): BoneKey {
  if (mode === "replace") return mix(before, key, weight);
  const turn = slerp(NO_ROTATION, key.rotation, weight);
  return {
    position: add(before.position, scale(key.position, weight)),
    rotation: mode === "addInBone" ? multiply(before.rotation, turn) : multiply(turn, before.rotation),
  };
}

/** The value that the game keeps when a parameter is set to `value`. */
function withinRange({ start, end, loop }: PoseParameter, value: number): number {
  const least = (start + end - loop) / 2;
  return clamp(loop ? value - loop * Math.floor((value - least) / loop) : value, start, end);
}

class Poser {
  private sequencesLeft = MOST_SEQUENCES;

  constructor(
    private readonly skeleton: Skeleton,
    private readonly values: readonly number[],
  ) {}

  /** Lays a sequence and its layers over a pose. */
  apply(pose: BoneKey[], sequence: ModelSequence | undefined, weight: number): BoneKey[] {
    if (!sequence || weight <= 0 || this.sequencesLeft-- <= 0 || this.movesWheel(sequence)) return pose;
    const withLayers = (base: BoneKey[], isLocal: boolean, share: number): BoneKey[] =>
      sequence.layers
        .filter((layer) => layer.isLocal === isLocal)
        .reduce(
          (sum, layer) => this.apply(sum, this.skeleton.sequences[layer.sequence], share * this.weightOf(layer)),
          base,
        );
    const own = withLayers(this.blend(sequence), true, 1);
    const applied = pose.map((before, bone) =>
      applyKey(before, own[bone] ?? before, weight * (sequence.weights[bone] ?? 0), sequence.mode),
    );
    return withLayers(applied, false, weight);
  }

  private movesWheel({ columns }: ModelSequence): boolean {
    return WHEEL_PARAMETER.test(this.skeleton.parameters[columns?.parameter ?? -1]?.name ?? "");
  }

  private weightOf({ ramp, parameter = -1, isEased }: Layer): number {
    if (!ramp) return 1;
    const [start, peak, tail, end] = ramp;
    const at = this.values[parameter] ?? 0;
    if (at < start || at >= end) return 0;
    const share = at < peak ? (at - start) / (peak - start) : at > tail ? (end - at) / (end - tail) : 1;
    return isEased ? share * share * (3 - 2 * share) : share;
  }

  /** The sequence's frame at the current values of its parameters. */
  private blend({ grid, columns, rows }: ModelSequence): BoneKey[] {
    return this.along(rows, (row) => this.along(columns, (column) => this.keysOf(grid[row]?.[column] ?? -1)));
  }

  /** Mixes the two neighbouring frames between which an axis's parameter lies. */
  private along(axis: BlendAxis | undefined, frameAt: (index: number) => BoneKey[]): BoneKey[] {
    if (!axis) return frameAt(0);
    const value = this.values[axis.parameter] ?? 0;
    const shareFrom = (index: number): number => {
      const [from = 0, to = 0] = [axis.values[index], axis.values[index + 1]];
      return (value - from) / (to - from) || 0;
    };
    let index = 0;
    while (index < axis.values.length - 2 && shareFrom(index) > 1) index++;
    const [share, next] = [clamp(shareFrom(index), 0, 1), frameAt(index + 1)];
    return frameAt(index).map((key, bone) => mix(key, next[bone] ?? key, share));
  }

  private keysOf(index: number): BoneKey[] {
    const frame = this.skeleton.frames[index];
    const keys = this.skeleton.rest.map((key) => (frame?.isDelta ? NO_CHANGE : key));
    for (const [bone, key] of frame?.keys ?? []) keys[bone] = key;
    return keys;
  }
}

/**
 * Each bone's pose relative to its parent. Later controls override earlier ones. Without any, the model shows sequence 0
 * with every parameter at 0.
 */
export function poseSkeleton(skeleton: Skeleton, controls: readonly PoseControl[] = []): Pose[] {
  const { rest, parameters, sequences } = skeleton;
  const set = new Map(controls.flatMap((one) => ("parameter" in one ? [[one.parameter, one.value]] : [])));
  const values = parameters.map((parameter) => withinRange(parameter, set.get(parameter.name) ?? 0));
  const chosen = controls.findLast((one) => "sequence" in one)?.sequence;
  const first = sequences.find(({ name }) => name === chosen) ?? sequences[0];
  const poser = new Poser(skeleton, values);
  return [first, ...sequences.filter(({ autoplays }) => autoplays)]
    .reduce((pose, sequence) => poser.apply(pose, sequence, 1), rest)
    .map(({ position, rotation }) => ({ position, axes: axesOfQuaternion(rotation) }));
}
