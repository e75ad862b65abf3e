// Reading a model's sequences, and posing its bones by them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FormatError } from "../src/assets/bytes.js";
import { readModel } from "../src/assets/mdl.js";
import { MOST_BONE_KEYS, readSkeleton } from "../src/assets/sequences.js";
import { anglesOf } from "../src/geometry/geometry.js";
import { poseSkeleton } from "../src/geometry/skeleton-pose.js";
import { standingBones } from "../src/scene/model-bones.js";
import { FORMS } from "./support/animations.js";
import { FUZZ_TIMEOUT, runs } from "./support/fuzz.js";
import { modelBytes } from "./support/model.js";
import { AUTOPLAY, CYCLE_FROM_PARAMETER, DELTA, MAST, POST } from "./support/posed-model.js";

const bytesOf = (changes) => modelBytes({ ...MAST, ...changes });
const tidy = (numbers) => numbers.map((number) => Math.round(number * 10) / 10 + 0);

/** The head's position, then its pitch, yaw and roll. */
function headOf(changes, ...controls) {
  const { position, axes } = poseSkeleton(readSkeleton(bytesOf(changes)).skeleton, controls)[1];
  return tidy([...position, ...anglesOf(axes)]);
}

const raise = (value) => ({ parameter: "raise", value });
const headAt = (x, yaw = 0) => ({ 1: { position: [x, 0, 0], angles: [0, 0, yaw] } });
const clipsAt = (...xs) => xs.map((x) => ({ frames: [headAt(x)] }));

describe("a model stands in frame 0 of sequence 0", () => {
  test.each(FORMS)("stored as %s", (form) => {
    const frames = [{ 0: { position: [1, 1, 1] }, 1: { position: [3, -4.5, 6], angles: [20, 30, -130] } }];
    frames.push({ 0: {}, ...headAt(9) });
    const changes = {
      version: 49,
      clips: [{ frames: [headAt(1)] }, { form, frames }],
      animations: [{ name: "a", grid: [[1]] }],
    };
    expect(headOf(changes)).toEqual([3, -4.5, 6, 30, -130, 20]);
  });

  test.each([
    ["that its animation leaves out", { clips: [{ frames: [{ 0: { angles: [0, 0, 90] } }] }], animations: ["idle"] }],
    ["of weight 0", { clips: clipsAt(5), animations: [{ name: "idle", weights: [1, 0] }] }],
    ["under an empty delta", { clips: [{ isDelta: true, frames: [{}] }], animations: [{ name: "a", flags: DELTA }] }],
    ["of a model without sequences", { animations: [] }],
  ])("but a bone %s stands at rest", (_, changes) => expect(headOf(changes)).toEqual([20, 0, 0, 0, 0, 0]));
});

describe("a pose parameter", () => {
  test.each([
    [0.25, 4],
    [7, 16],
    [-1, 0],
  ])("at %d blends an autoplay sequence within its range", (value, height) =>
    expect(headOf({}, raise(value))).toEqual([30, 0, height, 0, 0, 0]),
  );

  test("starts at 0, which need not be the start of its range", () => {
    const poses = [{ name: "raise", range: [-1, 3] }];
    expect(headOf({ poses })[2]).toBe(4);
  });

  test("wraps when it loops", () => {
    const poses = [{ name: "raise", range: [-180, 180], loop: 360 }];
    expect(headOf({ poses }, raise(270))[2]).toBe(4);
  });

  test("of a wheel is left to the game's physics", () =>
    expect(headOf({ poses: [{ name: "vehicle_wheel_fl_height", range: [-1, 1] }] })[2]).toBe(0));

  test("blends a grid by two parameters, with uneven steps", () => {
    const poses = [...MAST.poses, { name: "reach", range: [0, 10] }];
    const grid = [
      [0, 1, 2],
      [3, 4, 5],
    ];
    const animations = [{ name: "a", grid, axes: [0, 1], values: [0, 0.2, 1, 0, 10] }];
    const changes = { poses, animations, clips: clipsAt(1, 2, 4, 11, 12, 14) };
    expect(headOf(changes, raise(0.6), { parameter: "reach", value: 5 })[0]).toBe(8);
  });

  test.each([
    ["runs", 0],
    ["runs", 2],
    ["frames48", 0],
    ["frames96", 2],
  ])("can step through the frames of %s in sections of %d", (form, sectionFrames) => {
    const frames = [headAt(1), headAt(1), headAt(2, 40), headAt(4, 80), headAt(8)];
    const animations = [{ name: "a", axes: [0], flags: CYCLE_FROM_PARAMETER }];
    const at = (value) => headOf({ clips: [{ form, frames, sectionFrames }], animations }, raise(value));
    expect([0.25, 0.625, 1].map(at).map(([x, , , , yaw]) => [x, yaw])).toEqual([
      [1, 0],
      [3, 60],
      [8, 0],
    ]);
  });
});

describe("a layer", () => {
  const lift = { name: "lift", grid: [[4]], flags: DELTA };
  const withLayer = (layer) => ({
    animations: [{ name: "idle", grid: [[1]], layers: [{ sequence: 1, ...layer }] }, lift],
  });

  test("plays with its sequence alone", () => {
    expect(headOf(withLayer({}))[2]).toBe(16);
    expect(headOf({ animations: [{ name: "idle", grid: [[1]] }, lift] })[2]).toBe(0);
  });

  test("fades along a pose parameter", () => {
    const changes = withLayer({ flags: 0x4000, pose: 0, ramp: [0.2, 0.4, 0.6, 0.8] });
    expect([0.1, 0.3, 0.5, 0.75, 0.9].map((value) => headOf(changes, raise(value))[2])).toEqual([0, 8, 16, 4, 0]);
  });

  test("that names its own sequence comes to an end", () =>
    expect(headOf({ animations: [{ name: "a", grid: [[1]], layers: [{ sequence: 0 }, { sequence: 0 }] }] })[0]).toBe(
      30,
    ));

  test.each([
    [POST, [0, 90, 30]],
    [0, [-30, 90, 0]],
  ])("with flags %d turns a bone about its own or its parent's axes", (post, angles) => {
    const clips = [{ frames: [headAt(0, 90)] }, { isDelta: true, frames: [{ 1: { angles: [30, 0, 0] } }] }];
    const animations = ["idle", { name: "roll", grid: [[1]], flags: DELTA | AUTOPLAY | post }];
    expect(headOf({ clips, animations }).slice(3)).toEqual(angles);
  });
});

describe("animations that photonc cannot read", () => {
  const withInt = (at, value) => {
    const bytes = bytesOf({});
    bytes.writeInt32LE(value, at);
    return bytes;
  };
  const manyBones = Array.from({ length: 40 }, () => ({ name: "b" }));
  const long = bytesOf({ bones: manyBones, animations: [{ name: "a", axes: [0], flags: CYCLE_FROM_PARAMETER }] });
  long.writeInt32LE(MOST_BONE_KEYS / 40, long.readInt32LE(184) + 16);

  test.each([
    ["in an .ani file", bytesOf({ clips: [{ block: 1, frames: [headAt(5)] }], animations: ["idle"] }), 20],
    ["from other models", withInt(336, 1), 30],
    ["a sequence plays an animation that it lacks", withInt(180, 1), 20],
    ["more animations than photonc reads", long, 0],
  ])("are named: %s", (reason, bytes, x) => {
    const { posed, doubt } = standingBones(readModel(bytes), bytes);
    expect(doubt).toContain(reason);
    expect(posed.bones[1].position[0]).toBe(x);
  });

  test("a damaged model is refused, or gives finite poses", { timeout: FUZZ_TIMEOUT }, () => {
    const clips = FORMS.map((form, i) => ({ form, sectionFrames: i % 2, frames: [headAt(1, 10), headAt(2, 20)] }));
    const original = bytesOf({
      clips,
      animations: [
        { name: "a", grid: [clips.map((_, i) => i)], axes: [0], layers: [{ sequence: 1, ramp: [-1, 0, 0, 1] }] },
        { name: "b", grid: [[2]], axes: [0], flags: CYCLE_FROM_PARAMETER | AUTOPLAY },
      ],
    });
    const word = fc.oneof(fc.integer(), fc.integer({ min: -9, max: 300 }));
    const edits = fc.array(fc.tuple(fc.nat(original.length / 4 - 1), word), { minLength: 1, maxLength: 12 });
    let posed = 0;
    const holds = (changes) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes.writeInt32LE(value, 4 * at);
      try {
        const poses = poseSkeleton(readSkeleton(bytes).skeleton, [raise(0.4)]);
        expect(poses.flatMap(({ position, axes }) => [...position, ...axes.flat()]).every(Number.isFinite)).toBe(true);
        posed++;
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
      }
    };
    fc.assert(fc.property(edits, holds), runs(1000));
    expect(posed).toBeGreaterThan(0);
  });
});
