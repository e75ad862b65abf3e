// Whether a mistake is an error, a warning, a note or nothing depends on what Photon 2 does with it.
import { describe, expect, test } from "vitest";
import { preview } from "../../src/index.js";
import { COMPONENTS } from "../support/files.js";
import { EXAMPLE_MODEL, modelBytes } from "../support/model.js";
import { addon, component, findings } from "../support/sources.js";

const lamp = (code) => `COMPONENT.Templates["2D"].Lamp.${code}`;
const flash = (code) => `COMPONENT.Segments.Bar.Sequences.FLASH.${code}`;
const spare = (code) => `COMPONENT.Segments.Spare = { Frames = { "1" }, Sequences = { ON = { 1 } }, ${code} }`;
const third = (className, template, element = "") =>
  `COMPONENT.Templates["${className}"] = { Extra = { ${template} } }\nCOMPONENT.Elements[3] = { "Extra", ${element} }`;
const playing = (state, element = 3) => `\nCOMPONENT.Segments.Bar.Frames[1] = "[${state}] ${element}"`;
const state = (code, name = "X") => lamp(`States = { X = { Inherit = "R", ${code} } }`) + playing(name, 1);
const bone = (code) => third("Bone", `Bone = "rotor", States = { X = { ${code} } }`) + playing("X");
const model = (changes) => ({ "models/example/bar.mdl": modelBytes({ ...EXAMPLE_MODEL, ...changes }) });

describe("a wrong type", () => {
  test.each([
    ['COMPONENT.Segments.Bar.FrameDuration = "fast"', "error"],
    ['COMPONENT.Segments.Bar.FrameDuration = "0.1"', "note"],
    [`COMPONENT.Segments.Bar.FrameDuration = "fast"\n${flash("FrameDuration = 0.1")}`, "warning"],
    [spare('FrameDuration = "fast"'), "warning"],
    [flash("FrameDuration = true"), "error"],
    [flash("VariableFrameDuration = 2"), "error"],
    [flash('VariableFrameDuration = { Slow = "0.5" }'), "error"],
    [flash('VariableFrameDuration = { Rate = "0.5" }'), "note"],
    [flash('IsRepeating = "no"'), "warning"],
    ["COMPONENT.Segments.Bar.Off = true", "error"],
    ["COMPONENT.Segments.Bar.InputPriorities = 5", "error"],
    ['COMPONENT.Segments.Bar.InputPriorities = { ["Emergency.Warning"] = "40" }', "error"],
    ["COMPONENT.Bones = { rotor = { Vector(), Vector() } }", "error"],
    [lamp("DeactivationState = false"), "error"],
    [bone('Activity = "Rotate", AngleOutputMap = { { "0", "R" }, { 90, "B" } }'), "error"],
    ["COMPONENT.VirtualOutputs = true", "error"],
    ["COMPONENT.Bones = { rotor = { Position = 4 } }", "error"],
    ["COMPONENT.Model = nil\nCOMPONENT.BodyGroups = 1", "warning"],
    [lamp('Scale = "big"'), "error"],
    [lamp('Scale = "2"'), "note"],
    [lamp('Ratio = "big"'), "warning"],
    [lamp("Rotation = 90"), "error"],
    [lamp('IntensityGainFactor = "slow"'), "warning"],
    [lamp('IntensityGainFactor = "slow"') + playing("~R", 1), "error"],
    ['COMPONENT.Templates["2D"].Spare = { Scale = "big" }', "warning"],
    ['COMPONENT.Templates["2D"].Spare = { Width = "big" }', "error"],
    [state('Intensity = "0.5"'), "note"],
    [state('Intensity = "0.5"', "~X"), "error"],
    [state('Intensity = "half"', "X*0.5"), "warning"],
    [state('Intensity = "half"', "R"), "warning"],
    [state('GlowColor = "red"'), "error"],
    [state('PeakColor = "red"'), "warning"],
    [bone('Activity = "Rotate", Direction = "1"'), "note"],
    [bone('Activity = "Fixed", Target = 90, Direction = "1"'), "error"],
    [third("Pose", 'States = { X = { Target = "1" } }', '"extend"') + playing("X"), "error"],
    [third("Projected", 'FOV = "wide"') + playing("W"), "error"],
    [third("Projected", 'FOV = "wide"'), "warning"],
    [third("Sound", 'Volume = "loud"', '"example_horn"') + playing("ON"), "error"],
  ])("%s: %s", async (bar, severity) => {
    expect(await findings({ bar })).toEqual([expect.stringMatching(`^${severity} wrong-type bar`)]);
  });

  test("becomes an error in the child that plays it", async () => {
    const child = component(
      'COMPONENT.Base = "bar"\nCOMPONENT.Inputs = { ["Vehicle.Brake"] = { BRAKE = { Spare = "ON" } } }',
    );
    expect(await findings({ bar: spare('FrameDuration = "fast"'), [`${COMPONENTS}/child.lua`]: child })).toEqual([
      'warning wrong-type bar: "fast"',
      'error wrong-type child: "bar"',
    ]);
  });
});

test.each([
  ['States = { OFF = { Inherit = "ON" } }', '"example_horn"', ['error sound-never-rests bar: "ON"']],
  ['DeactivationState = "ON"', '"example_horn"', ['warning sound-never-rests bar: "ON"']],
  ["States = { OFF = { Play = true } }", "", ['warning missing-property bar: "Extra"']],
])("a sound with %s", async (template, file, expected) => {
  expect(await findings({ bar: third("Sound", template, file) })).toEqual(expected);
});

describe("names of materials", () => {
  const files = model({
    textures: ["housing", "lens", "foot", "unused"],
    meshes: {
      "bar.smd": [
        [0, 8],
        [1, 4],
        [1, 0],
      ],
      "flat.smd": [
        [1, 4],
        [2, 4],
      ],
    },
  });
  const mesh = (name) => third("Mesh", 'Model = "models/example/bar.mdl"', `Vector(), Angle(), ${name}`);

  test.each([
    [mesh('{ "example/bar/lens", 1 }'), []],
    [mesh('{ "example/bar/lens", 2 }'), ["error unknown-mesh bar: 2"]],
    [mesh('{ "example/bar/lens", "1" }'), ['error unknown-mesh bar: "1"']],
    [mesh('"example/bar/foot"'), ['error unknown-mesh bar: "example/bar/foot"']],
    [mesh('"example/bar/unused"'), ['error unknown-mesh bar: "example/bar/unused"']],
    [mesh('"example/bar/Lens"'), ['error unknown-mesh bar: "example/bar/Lens"']],
    ['COMPONENT.SubMaterials = { ["example/bar/foot"] = "" }', []],
    ['COMPONENT.SubMaterials = { ["Example/bar/foot"] = "" }', ['error unknown-sub-material bar: "Example/bar/foot"']],
  ])("%s", async (bar, expected) => {
    expect(await findings({ bar, ...files })).toEqual(expected);
  });
});

describe("a pose's range", () => {
  const files = model({
    poses: [
      { name: "tilt", range: [90, -90] },
      { name: "lift", range: [0, 0.7] },
      { name: "spin", range: [0, 360], loop: 360 },
    ],
  });
  const pose = (name, target) => third("Pose", `States = { X = { Target = ${target} } }`, `"${name}"`) + playing("X");

  test.each([
    [pose("tilt", -45), []],
    [pose("tilt", 120), ["warning pose-out-of-range bar: 120"]],
    [pose("lift", 0.7), []],
    [pose("lift", 0.9), ["warning pose-out-of-range bar: 0.9"]],
    [pose("spin", 720), []],
    [`COMPONENT.Model = nil\n${pose("tilt", 120)}`, []],
  ])("%s", async (bar, expected) => {
    expect(await findings({ bar, ...files })).toEqual(expected);
  });
});

describe("States that nothing reads", () => {
  const bar = 'COMPONENT.States = nil\nCOMPONENT.StateMap = "[R/B] 1 2"';
  const child = (code) => ({ [`${COMPONENTS}/child.lua`]: component(`COMPONENT.Base = "bar"\n${code}`) });

  test("in a child and in a vehicle's entry", async () => {
    const car = 'VEHICLE.Components = { { Component = "bar", States = { "A", "A" } } }';
    expect(await findings({ bar, car, ...child('COMPONENT.States = { "A", "A" }') })).toEqual([
      "warning unused-states child: States",
      "warning unused-states car: States",
    ]);
  });

  test.each([
    'COMPONENT.StateMap = "[1/2] 1"',
    'COMPONENT.Segments = { Bar = { Frames = { "[3] 1" } } }',
    'COMPONENT.ElementStates = { ["2D"] = {} }\nCOMPONENT.Segments = { Bar = { Frames = { "[~1] 1" } } }',
  ])("is read by %s", async (code) => {
    expect(await findings({ bar, ...child(`COMPONENT.States = { "A", "A", "W" }\n${code}`) })).toEqual([]);
  });
});

test.each([
  ["Vehicle.Brake", {}, "R"],
  ["Vehicle.Brake", { "Vehicle.Brake": "BRAKE" }, "OFF"],
  ["Emergency.Message", {}, "OFF"],
  ["Emergency.Message", { "Emergency.Message": "off" }, "R"],
])("a condition on OFF for %s, with %j sent", async (channel, modes, shown) => {
  const bar = `COMPONENT.VirtualOutputs = { Idle = { { Mode = "ON", Conditions = { ["${channel}"] = { "OFF" } } } } }
COMPONENT.InputPriorities = { Idle = 5 }
COMPONENT.Inputs = { Idle = { ON = { Bar = "FLASH" } } }`;
  const { timelines } = (await preview({ cwd: addon({ bar }), paths: [`${COMPONENTS}/bar.lua`] })).timelines({
    modes,
    ticks: 1,
  });
  expect(timelines[0].ticks[0][1]).toBe(shown);
});
