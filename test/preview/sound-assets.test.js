// Reading sound files for the preview, and fitting them into a written page.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { unpackSamples } from "../../src/playback/sound-samples.js";
import { soundAsset } from "../../src/scene/sound-asset.js";
import { fitSound, soundSizes } from "../../src/scene/sound-fit.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { chunk, cueChunk, mp3Bytes, pcm, samplerChunk, wavBytes } from "../support/wav.js";

const read = (options) => soundAsset("sound/a.wav", wavBytes(options)).value;
const samplesOf = (sound) => unpackSamples(sound).map((channel) => [...channel].map((sample) => sample * 32768));
/** One block: the predictor that repeats the last sample, a step of 16, the samples 100 and 200, then codes 1, -1, 7, -8. */
const ADPCM = { encoding: 2, bits: 4, blockBytes: 9, data: Buffer.from([0, ...pcm([16, 200, 100]), 0x1f, 0x78]) };

describe("reading", () => {
  test.each([
    ["no mark", {}, undefined],
    ["a cue at the start", { after: [cueChunk(0)] }, 0],
    ["several cues", { after: [cueChunk(7, 3)] }, 7],
    ["a sampler loop before the format", { before: [samplerChunk(5, 9)] }, 5],
    ["a mark after a chunk of an odd size", { after: [chunk("LIST", Buffer.alloc(3)), cueChunk(2)] }, 2],
    ["a cue and a sampler chunk without loops", { after: [cueChunk(4), samplerChunk()] }, 4],
    ["both kinds of mark", { after: [cueChunk(4), samplerChunk(6)] }, 6],
    ["an empty list of cues", { after: [cueChunk()] }, undefined],
    ["a cue at the end", { after: [cueChunk(24)] }, undefined],
  ])("the loop point of a file with %s", (_, options, loopStart) => {
    expect(read(options).loopStart).toBe(loopStart);
  });

  test.each([
    [
      "16 bits in stereo",
      { channels: 2, data: pcm([1, -2, 32767, -32768, 5]) },
      [
        [1, 32767],
        [-2, -32768],
      ],
    ],
    ["8 bits", { bits: 8, data: Buffer.from([0, 128, 255]) }, [[-32768, 0, 32512]]],
    ["ADPCM", ADPCM, [[100, 200, 216, 200, 312, 8]]],
  ])("the samples of %s", (_, options, samples) => {
    expect(samplesOf(read(options))).toEqual(samples);
  });

  test.each([
    ["a.mp3", mp3Bytes()],
    ["a.mp3", Buffer.from("ID3\x04")],
    ["a.ogg", Buffer.from("OggS\0")],
  ])("%s goes to the browser as it is", (path, bytes) => {
    expect(soundAsset(path, bytes).value).toEqual({ kind: "compressed", path, data: bytes.toString("base64") });
  });

  test.each([
    ["a.wav", Buffer.alloc(0), "it is empty"],
    ["a.wav", mp3Bytes(), "it is not a WAV file"],
    ["a.wav", wavBytes().subarray(0, -4), "it is cut short"],
    ["a.wav", wavBytes({ data: Buffer.alloc(0) }), "it has no samples"],
    ["a.wav", wavBytes({ channels: 0 }), "its format is damaged"],
    ["a.wav", wavBytes({ ...ADPCM, blockBytes: 0 }), "its format is damaged"],
    ["a.wav", wavBytes({ rate: 48000 }), "it has a rate of 48000 Hz, which the game does not support"],
    ["a.mp3", wavBytes(), "it is not an .mp3 file"],
    ["a.ogg", Buffer.from("version https://git-lfs"), "it is a Git LFS pointer. Check the repository out with LFS"],
    ["a.flac", Buffer.from("fLaC"), "the game plays only .wav, .mp3 and .ogg files"],
  ])("%s is refused (%#)", (path, bytes, reason) => {
    expect(soundAsset(path, bytes)).toEqual({ ok: false, reason: `${path} cannot be played: ${reason}.` });
  });

  test("a damaged file is refused, or gives a sound in proportion to its size", { timeout: FUZZ_TIMEOUT }, () => {
    const marks = { before: [samplerChunk(1)], after: [cueChunk(2)] };
    const files = [
      {},
      { bits: 8, channels: 2 },
      { isExtensible: true },
      ADPCM,
      { ...ADPCM, channels: 2, blockBytes: 17, data: Buffer.alloc(49, 1) },
    ];
    const changes = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 255))), {
      maxLength: 4,
    });
    const holds = (options, edits, cut) => {
      const bytes = wavBytes({ ...options, ...marks });
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      const { ok, value } = soundAsset("a.wav", bytes.subarray(0, cut ?? undefined));
      if (!ok) return;
      expect(value.data.length).toBeLessThan(6 * bytes.length);
      for (const sound of [value, fitSound(value, soundSizes(value).leastBytes)]) {
        const [samples] = unpackSamples(sound);
        expect(sound.loopStart ?? 0).toBeLessThan(samples.length);
        expect(sound.rate).toBeGreaterThanOrEqual(8000);
      }
    };
    fc.assert(fc.property(fc.constantFrom(...files), changes, fc.option(fc.nat(200), { freq: 2 }), holds), runs(1500));
  });
});

describe("fitting", () => {
  // Silence, then a loop of 101 whole waves. Neither length divides evenly at a lower rate.
  const [START, PERIOD, WAVES] = [1237, 4999, 101];
  const wave = (turns) => 0.5 * Math.cos(2 * Math.PI * WAVES * turns);
  const samples = Array.from({ length: START + PERIOD }, (_, i) =>
    i < START ? 0 : 32768 * wave((i - START) / PERIOD),
  );
  const siren = read({ channels: 2, data: pcm(samples.flatMap((one) => [one, one])), after: [cueChunk(START)] });
  const { bytes, leastBytes } = soundSizes(siren);

  test("a sound that fits is left as it is, and one that cannot fit is left out", () => {
    expect(fitSound(siren, bytes)).toBe(siren);
    expect(fitSound(siren, leastBytes - 1)).toBeUndefined();
    const mp3 = soundAsset("a.mp3", mp3Bytes()).value;
    const sizes = soundSizes(mp3);
    expect([fitSound(mp3, sizes.leastBytes), fitSound(mp3, sizes.bytes - 1)]).toEqual([mp3, undefined]);
  });

  test.each([0.6, 0.4, 0.26, 0.13, 0.08, 0.055])(
    "at %d of its size a loop keeps its pitch and has no seam",
    (share) => {
      const fitted = fitSound(siren, bytes * share);
      expect(JSON.stringify(fitted).length).toBeLessThanOrEqual(bytes * share);
      expect(JSON.stringify(fitted).length).toBeGreaterThan(0.7 * bytes * share);
      const loop = [...unpackSamples(fitted)[0].subarray(fitted.loopStart)];
      expect(loop.length / fitted.rate).toBeCloseTo(PERIOD / 44100, 4);
      expect(fitted.loopStart / fitted.rate).toBeCloseTo(START / 44100, 3);
      expect(Math.max(...loop.map((sample, i) => Math.abs(sample - wave(i / loop.length))))).toBeLessThan(0.02);
    },
  );

  test("a tone too high for the lower rate is dropped, and does not come back as a lower one", () => {
    const high = read({
      data: pcm(Array.from({ length: 4410 }, (_, i) => 30000 * Math.sin((2 * Math.PI * i) / 6))),
      after: [cueChunk(0)],
    });
    const [fitted] = unpackSamples(fitSound(high, soundSizes(high).leastBytes));
    expect(Math.max(...fitted.map(Math.abs))).toBeLessThan(0.02);
  });
});
