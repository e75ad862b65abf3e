// Which sounds a preview plays, and when.
import { describe, expect, test } from "vitest";
import { AssemblyPlayer } from "../../src/playback/assembly-player.js";
import { COMPONENTS, VEHICLES } from "../support/files.js";
import { previewDataOf } from "../support/preview-data.js";
import { speakerAddon } from "../support/speaker.js";
import { wavBytes } from "../support/wav.js";

const dataOf = (options = {}) =>
  previewDataOf(speakerAddon(options), options.entries ? `${VEHICLES}/car.lua` : `${COMPONENTS}/speaker.lua`);

function playerOf(data, modes = { Siren: "T1" }, selections = []) {
  const channels = Object.entries(modes).map(([channel, mode]) => [`Emergency.${channel}`, mode]);
  return new AssemblyPlayer(data, data.assemblies[0], { modes: new Map(channels), selections });
}

const heard = (data, modes) =>
  playerOf(data, modes)
    .sounds()
    .map(({ sound }) => data.sounds[sound].path.replace("sound/", ""));
const listed = ({ assemblies }) =>
  assemblies[0].mounts.flatMap(({ omissions }) => omissions).filter(({ what }) => /sound|siren/.test(what));

describe("finding the file", () => {
  test("a speaker plays the tone of the mode, and an override takes its place", async () => {
    const data = await dataOf();
    const modes = [{}, { Siren: "T1" }, { Siren: "T2" }, { Siren: "T1", SirenOverride: "AIR" }];
    expect(modes.map((one) => heard(data, one))).toEqual([[], ["wail.wav"], ["yelp.wav"], ["horn.mp3"]]);
    expect(listed(data)).toEqual([]);
  });

  test.each([
    ["the component's own siren", [""], '{ "beta" }', ["wail.wav"]],
    ["the siren that it names", ['Siren = "beta"'], '{ "alpha" }', ["hilo.wav"]],
    ["the vehicle's siren of its number", ["Siren = 2", "Siren = 1"], '{ "alpha", "beta" }', ["hilo.wav", "wail.wav"]],
    ["the siren under that number in a list with a gap", ["Siren = 3"], '{ "alpha", [3] = "beta" }', ["hilo.wav"]],
    ["the vehicle's only siren", ["Siren = 1"], '"beta"', ["hilo.wav"]],
    ["the vehicle's own table of tones", ["Siren = 1"], '{ { T1 = "alpha/yelp" } }', ["yelp.wav"]],
  ])("an entry plays %s", async (_, entries, sirens, files) => {
    expect(heard(await dataOf({ entries, vehicle: `VEHICLE.Siren = ${sirens}` }))).toEqual(files);
  });

  test("a tone that the siren lacks is silent and not listed, unless the element has a file of its own", async () => {
    const data = await dataOf({
      speaker: `COMPONENT.Siren = "beta"
COMPONENT.Elements[1].File = "yelp.wav"
COMPONENT.Elements[3].File = "wail.wav"`,
    });
    const modes = [{ Siren: "T1" }, { Siren: "T2" }, { SirenOverride: "AIR" }];
    expect(modes.map((one) => heard(data, one))).toEqual([["hilo.wav"], [], ["wail.wav"]]);
    expect(listed(data)).toEqual([]);
  });

  test("what cannot be played is listed at its line, and the rest plays", async () => {
    const data = await dataOf({
      speaker: `COMPONENT.Elements[3] = { "Horn", "gone.wav" }
COMPONENT.Elements[4] = { "Horn", "gone.wav" }
COMPONENT.Elements[5] = { "Horn", "Airboat_horn" }`,
      files: { "sound/yelp.wav": wavBytes().subarray(0, 50) },
    });
    expect(listed(data).map(({ why, source }) => `${source.file.split("/").at(-1)}:${source.line} ${why}`)).toEqual([
      "tones.lua:3 sound/yelp.wav cannot be played: it is cut short.",
      expect.stringMatching(/^speaker.lua:15 sound\/gone.wav is not found/),
      expect.stringMatching(/^speaker.lua:16 "Airboat_horn" .* a sound script/),
    ]);
    expect(heard(data)).toEqual(["wail.wav"]);
  });

  test.each([
    [{ speaker: 'COMPONENT.Siren = "whelen_epsilon"' }, /^The siren "whelen_epsilon" is not found/],
    [{ speaker: "COMPONENT.Siren = 1" }, /^It plays a vehicle's siren 1\./],
    [{ entries: ["Siren = 2"], vehicle: 'VEHICLE.Siren = "alpha"' }, /the vehicle has no such siren/],
  ])("a siren that is not there is listed (%#)", async (options, why) => {
    const data = await dataOf(options);
    expect(listed(data)).toMatchObject([{ what: "Its siren", why: expect.stringMatching(why) }]);
    expect(playerOf(data).hasSounds).toBe(false);
  });

  test("two speakers share a recording and play apart, and only while they are chosen", async () => {
    const data = await dataOf({ entries: ["", ""] });
    const [first, second] = playerOf(data).sounds();
    expect([first.sound === second.sound, first.key === second.key]).toEqual([true, false]);
    const without = playerOf(data, { Siren: "T1" }, [1]);
    expect([playerOf(data).hasSounds, without.hasSounds, without.sounds()]).toEqual([true, false, []]);
  });

  test("siren modes take the names of the vehicle's first siren, or else of the speaker's", async () => {
    const namesIn = async (options) =>
      Object.fromEntries(
        (await dataOf(options)).assemblies[0].labels.find(({ channel }) => channel === "Emergency.Siren").modes,
      );
    expect(await namesIn()).toMatchObject({ T1: "WAIL", T2: "YLP" });
    expect(await namesIn({ entries: [""], vehicle: 'VEHICLE.Siren = "beta"' })).toEqual({ T1: "HILO" });
  });
});

describe("states", () => {
  const USUAL = { volume: 1, pitch: 1, volumeSeconds: 0.1, pitchSeconds: 0.01 };

  test.each([
    ["", "Play = true", USUAL],
    ["Volume = 0.3, Pitch = 50", "Play = true, Pitch = 200", { ...USUAL, volume: 0.3, pitch: 2 }],
    ["VolumeTransition = 2", 'Inherit = "ON", PitchTransition = 3', { ...USUAL, volumeSeconds: 2, pitchSeconds: 3 }],
    ["", "Play = true, Volume = 7, Pitch = 900", { volume: 1, pitch: 2.55 }],
    ["Muted = true", "Play = true", { volume: 0 }],
    // Photon 2 never reads a state's Mute.
    ["", "Play = true, Mute = true", USUAL],
    ["", "Volume = 1", undefined],
  ])("the template { %s } in the state { %s }", async (template, state, style) => {
    const data = await dataOf({
      speaker: `COMPONENT.Templates.Sound.Horn = { ${template} }
COMPONENT.ElementStates = { Sound = { MINE = { ${state} } } }
COMPONENT.StateMap = "[MINE] 1 2 3"`,
    });
    expect(playerOf(data).sounds()).toMatchObject(style ? [style] : []);
  });

  test("a sound plays on through playing states, and starts again after a stop, even one between two seeks", async () => {
    const player = playerOf(
      await dataOf({
        speaker: `COMPONENT.Segments.Siren.Frames[4] = "[HORN] 1"
COMPONENT.Segments.Siren.Sequences.T1 = { 1, 4, 0, 1, 1, 1 }`,
      }),
    );
    const startAtTick = (tick) => {
      player.seek(tick / 24);
      return player.sounds().map(({ startedAt }) => Math.round(startedAt * 24));
    };
    expect([0, 1, 2, 3, 7, 10, 1].map(startAtTick)).toEqual([[0], [0], [], [3], [3], [9], [0]]);
  });
});
