import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FormatError } from "../../src/assets/bytes.js";
import { readWavFormat } from "../../src/assets/wav.js";
import { check } from "../../src/index.js";
import { folder } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { archiveBytes } from "../support/model.js";
import { packFiles } from "../support/pack.js";
import { addon, findings } from "../support/sources.js";
import { chunk, wavBytes } from "../support/wav.js";

const SOUND = "sound/example/tone.wav";
const SIREN = {
  "lua/photon-v2/library/sirens/mine.lua":
    'Photon2.RegisterSiren( { Name = "mine", Sounds = { WAIL = { Sound = "example/tone.wav", Default = "T1" } } } )',
};
const messages = async (files, options) =>
  (await check({ cwd: addon({ ...SIREN, ...files }), ...options })).diagnostics.map(({ message }) => message);

describe("a sound's format", () => {
  test.each([
    [{}, undefined],
    [{ rate: 22050, bits: 8, channels: 2 }, undefined],
    [{ encoding: 2, bits: 4, rate: 11025 }, undefined],
    [{ rate: 48000 }, "a rate of 48000 Hz"],
    [{ bits: 24, isExtensible: true }, "24-bit samples"],
    [{ encoding: 3, bits: 32, rate: 96000 }, "a rate of 96000 Hz and 32-bit samples"],
    [{ encoding: 0x55, bits: 0 }, "compressed samples"],
    [{ channels: 6 }, "6 channels"],
    [{ rate: 48000, before: [chunk("JUNK", Buffer.alloc(27))] }, "a rate of 48000 Hz"],
  ])("case %#", async (format, refused) => {
    expect(await messages({ [SOUND]: wavBytes(format) })).toEqual(
      refused ? [`"example/tone.wav" has ${refused}, which the game does not support`] : [],
    );
  });

  test("is not judged where the header cannot be read", async () => {
    expect(await messages({ [SOUND]: wavBytes({ rate: 48000 }).subarray(0, 30) })).toEqual([]);
  });

  test("is checked for a Sound element", async () => {
    const bar = 'COMPONENT.Templates.Sound = { Horn = {} }\nCOMPONENT.Elements[3] = { "Horn", "example/tone.wav" }';
    expect(await findings({ bar, [SOUND]: wavBytes({ bits: 32 }) })).toContain(
      'warning unsupported-sound bar: "example/tone.wav"',
    );
  });

  test("is read from an archive and from a pack", async () => {
    const files = { [SOUND]: wavBytes({ rate: 48000 }) };
    const archive = join(folder({ "sounds.gma": archiveBytes(files) }), "sounds.gma");
    const gameDir = folder({
      "garrysmod/gameinfo.txt": "",
      "garrysmod/addons/.keep": "",
      ...packFiles("garrysmod/garrysmod", files, { preload: 22 }),
    });
    for (const options of [{ libraries: [archive] }, { gameDir }])
      expect(await messages({}, options)).toEqual([expect.stringContaining("48000 Hz")]);
  });
});

describe("the reader", () => {
  const read = (bytes, seen = () => {}) =>
    readWavFormat((offset, length) => (seen(length), bytes.subarray(offset, offset + length)));

  test("reads headers only", () => {
    let total = 0;
    const format = read(wavBytes({ before: [chunk("LIST", Buffer.alloc(100_000))] }), (length) => (total += length));
    expect(format).toEqual({ encoding: 1, channels: 1, rate: 44100, bits: 16 });
    expect(total).toBe(12 + 8 + 8 + 16);
  });

  test("gives a format or a FormatError for any damage", { timeout: FUZZ_TIMEOUT }, () => {
    const whole = wavBytes({ isExtensible: true, before: [chunk("JUNK", Buffer.alloc(3))] });
    const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 4 });
    fc.assert(
      fc.property(changes, fc.nat(2 * whole.length), (edits, length) => {
        const bytes = Buffer.from(whole);
        for (const [offset, byte] of edits) bytes[offset] = byte;
        let result;
        try {
          result = read(bytes.subarray(0, length));
        } catch (error) {
          return error instanceof FormatError;
        }
        return Object.values(result).every(Number.isInteger);
      }),
      runs(1000),
    );
  });
});
