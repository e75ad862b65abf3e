import { expect, test } from "vitest";
import { flashRate } from "../../src/playback/flash-rate.js";
import { AssemblyPlayer } from "../../src/playback/assembly-player.js";
import { COMPONENTS } from "../support/files.js";
import { previewDataIn, writePreview } from "../support/browser.js";
import { addon } from "../support/sources.js";

const SETTINGS = { modes: new Map([["Emergency.Warning", "MODE1"]]), selections: [] };
const previewDataOf = (bar) => previewDataIn(writePreview(addon({ bar }), `${COMPONENTS}/bar.lua`));
const rotor = (state) => `COMPONENT.Templates.Bone = { Rotor = { Bone = "rotor", States = { GO = { ${state} } } } }
COMPONENT.Elements[3] = { "Rotor" }
COMPONENT.Segments = { Bar = { Frames = { "[GO] 3" }, Sequences = { FLASH = { 1 } } } }`;

test.each([
  ['Activity = "Rotate", Speed = 60', 1],
  ['Activity = "Rotate", Speed = 1700, Direction = -1', 5],
  ['Activity = "Sweep", Speed = 480, SweepStart = 40, SweepEnd = 160, SweepPause = 0', 4],
  ['Activity = "Fixed", Target = 270', 0],
])("a bone with %s makes %i flashes a second", (state, rate) => {
  expect(flashRate(previewDataOf(rotor(state)).programs[0], SETTINGS)).toBe(rate);
});

test.each([
  ["plain lamps", ""],
  ["a fade", 'COMPONENT.Segments.Bar.Frames = { "[~R] 1", "[~OFF] 1" }'],
  ["a rotator", rotor('Activity = "Rotate", Speed = 100')],
])("a moment of %s is the same however it is reached", (_, bar) => {
  const data = previewDataOf(bar);
  const after = (times) => {
    const player = new AssemblyPlayer(data, data.assemblies[0], SETTINGS);
    for (const time of times) player.seek(time);
    return player.renderState().lamps.map(({ appearance: { state, intensity, angle } }) => [state, intensity, angle]);
  };
  const direct = after([1.02]);
  expect(direct).not.toEqual(after([1.1]));
  expect([after([0.3, 0.77, 1.02]), after([5, 1.02])]).toEqual([direct, direct]);
});
