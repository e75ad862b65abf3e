// Mistakes beyond the documented examples, each with the word that its finding points at.
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { COMPONENTS } from "../support/files.js";
import { addon, component, findings } from "../support/sources.js";

const frame = (text) => `COMPONENT.Segments.Bar.Frames[1] = ${text}`;
const mode = (text) => `COMPONENT.Inputs["Emergency.Warning"].MODE2 = ${text}`;
const child = (code) => `COMPONENT.Base = "parent"\n${code}`;
const third = (className, template, element) =>
  `COMPONENT.Templates["${className}"] = { Extra = { ${template} } }\nCOMPONENT.Elements[3] = { "Extra", ${element} }`;
const BUILDER = "Photon2.SequenceBuilder.New()";

describe("one mistake gives one finding, at its word", () => {
  test.each([
    [frame('"[R] 1 [B] BOHT"'), "error unknown-group bar: BOHT"],
    [frame('"[R]\\t\\049 BOHT"'), "error unknown-group bar: BOHT"],
    [frame("[[\r\n[R] 1\r\n BOHT ]]"), "error unknown-group bar: BOHT"],
    [frame('"[R] " .. 1 .. " BOHT"'), "error unknown-group bar: BOHT"],
    [`local text = "[R] BOHT"\n${frame("text")}`, "error unknown-group bar: BOHT"],
    [frame('"[R] 1, 2, 1"'), "error unknown-group bar: 1,"],
    [frame('{ 1, "R" }'), 'error unknown-group bar: "R"'],
    [frame('"1:RED"'), "error unknown-state bar: RED"],
    [frame('"[R] 1 [B]2 1"'), "error malformed-bracket bar: [B]2"],
    [frame('"[R 1"'), "warning malformed-bracket bar: [R"],
    [frame("5"), "error invalid-structure bar: 5"],
    [frame("{ true }"), "error invalid-structure bar: true"],
    [frame('"[R] " .. missing'), "error runtime-error bar: missing"],
    ["COMPONENT.Elements[1][2] = Vector( 0, 1,5, 7 )", "warning stray-value bar: 7"],
    ['COMPONENT.Templates = { ["2D"] = { Lamp = { Width = 4,5, Height = 1 } } }', "warning stray-value bar: 5"],
    ['COMPONENT.States = {\nR,\n"B",\n}', "error unknown-slot bar: R"],
    [mode("{ Bar = 1 }"), "error invalid-structure bar: 1"],
    [mode('{ Bar = { "FLASH", "SLOW" } }'), 'error invalid-structure bar: "SLOW"'],
    [mode("true"), "error invalid-structure bar: true"],
    [mode('{ Bar = { "FLASH", Ordr = 1 } }'), "warning unknown-key bar: Ordr"],
    ['COMPONENT.Inputs["Emergency.Warning"][{}] = {}', "error invalid-structure bar: {}"],
    ['COMPONENT.Inputs["Emergency.ParkedWarning"] = {}', 'error unknown-channel bar: "Emergency.ParkedWarning"'],
    ["COMPONENT.Segments.Bar.Sequences = false", "error incomplete-segment bar: Bar"],
    [`COMPONENT.Segments.Bar.Sequences.X = ${BUILDER}:Sequential( 1, 7 )`, "error unknown-frame bar: 7"],
    [`COMPONENT.Segments.Bar.Sequences.X = ${BUILDER}.Add( 1 )`, `error runtime-error bar: ${BUILDER}.Add( 1 )`],
    ["COMPONENT.ElementGroups = { BOTH = { 1, nil, 2 } }", "warning invalid-group bar: BOTH"],
    ['COMPONENT.ElementGroups = { BOTH = "1 2" }', "error invalid-group bar: BOTH"],
    ['COMPONENT.ElementGroups = { BOTH = { 1, "@A" }, ["@A"] = { 2 } }', 'warning invalid-group bar: "@A"'],
    ['COMPONENT.Elements = { { "Lamp" }, [2] = "Lamp" }', 'error invalid-structure bar: "Lamp"'],
    ['COMPONENT.Elements = { { Lamp, Vector() }, { "Lamp" } }', "error invalid-structure bar: Lamp"],
    ['COMPONENT.Elements = "Lamp"', 'error invalid-structure bar: "Lamp"'],
    ["COMPONENT.Templates = { Lamp = { Width = 4 } }", "error unknown-class bar: Lamp"],
    ['COMPONENT.Templates["2D"].Lamp.Width = "wide"', 'error wrong-type bar: "wide"'],
    ['COMPONENT.Templates["2D"].Lamp.Width = "4"', 'note wrong-type bar: "4"'],
    ['COMPONENT.Templates["2D"].Lamp.DeactivationState = "DARK"', 'error unknown-state bar: "DARK"'],
    ['COMPONENT.Templates["2D"].Lamp.HeightHeight = 2', "warning unknown-key bar: HeightHeight"],
    ['COMPONENT.Templates["2D"].Lamp.states = { DIM = {} }\n' + frame('"[DIM] 1"'), "error unknown-state bar: states"],
    ["COMPONENT.Element, COMPONENT.Elements = COMPONENT.Elements, nil", "error unknown-element bar: Element"],
    ["COMPONENT.ColorMap, COMPONENT.StateMap = COMPONENT.StateMap, nil", "error missing-state-map bar: ColorMap"],
    ['COMPONENT.StateMap = "[1] 1 [5] 2"', "warning unknown-slot bar: 5"],
    ['COMPONENT.StateMap = { "R", { "B" } }', 'error invalid-structure bar: "R"'],
    ["COMPONENT.FrameDuration = 0.1", "warning unknown-key bar: FrameDuration"],
    ['COMPONENT.Phase = "180"', 'warning unmatched-phase bar: "180"'],
    ["COMPONENT.Base = {}", "error invalid-structure bar: {}"],
    ["COMPONENT.Features = true", "error invalid-structure bar: true"],
    ["COMPONENT.Features = { Parkmode = true }", "warning unknown-key bar: Parkmode"],
    ["COMPONENT.Features = { ParkMode = true }", "warning broken-feature bar: ParkMode"],
    [
      'COMPONENT.Patterns = { P = { { "Bar", "FLASH" } } }\nCOMPONENT.Inputs["Emergency.Warning"].MODE3 = "P"\nCOMPONENT.Features = { NightParkMode = true }',
      'error broken-feature bar: "P"',
    ],
    ['COMPONENT.Patterns = { P = { { "Bar", "FLSH" } } }', 'warning unknown-sequence bar: "FLSH"'],
    [`COMPONENT.Patterns = { P = { "Bar", "FLASH" } }\n${mode('"P"')}`, 'error invalid-structure bar: "Bar"'],
    [
      'COMPONENT.VirtualOutputs = { V = { { Mode = "ON", Conditions = { ["Emergency.Warning"] = { "MODE9" } } } } }',
      'warning mode-never-sent bar: "MODE9"',
    ],
    [
      'COMPONENT.ElementStates = { ["2D"] = { X = { Inherit = "Y" }, Y = { Inherit = "X" } } }',
      'error unknown-parent-state bar: "Y"',
    ],
    ['COMPONENT.ElementStates = { ["2D"] = { X = { Inherit = "~R" } } }', 'error unknown-parent-state bar: "~R"'],
    [
      'COMPONENT.ElementStates = { Bone = { S = { Activity = "Sweep", SweepStart = 10 } } }',
      'warning bone-activity bar: "Sweep"',
    ],
    [third("Mesh", "", 'Vector(), Angle(), "example/bar/lens"'), 'error missing-property bar: "Extra"'],
    [
      third("Mesh", 'Model = "models/example/bar.mdl"', 'Vector(), Angle(), { "example/bar/lens", 3 }'),
      "error unknown-mesh bar: 3",
    ],
    [third("Sound", "", 'Tone = "T1"'), 'error missing-property bar: "Extra"'],
    [third("Bone", "", "Speed = 1"), 'warning missing-property bar: "Extra"'],
    [third("Bone", "BoneId = 7", "Speed = 1"), "warning unknown-bone bar: 7"],
    [third("Sub", "Indexes = UNSET", ""), "error wrong-type bar: UNSET"],
    [third("Sub", "Indexes = { 9 }", ""), "warning unknown-sub-material bar: 9"],
    [
      `${third("Bone", 'Bone = "rotor", AngleOutputMap = { { 0, "RED" } }', "")}\nCOMPONENT.ElementStates = { ["2D"] = { P = { Proxy = { Type = "FROM_LIGHT", Key = 3, Value = "AngleOutput" } } } }\n${frame('"[P] 1"')}`,
      'warning broken-proxy bar: "RED"',
    ],
    [
      `COMPONENT.ElementStates = { ["2D"] = { P = { Proxy = { Type = "FROM_LIGHT", Key = 8, Value = "AngleOutput" } } } }\n${frame('"[P] 1"')}`,
      "error broken-proxy bar: 8",
    ],
    ["COMPONENT.Elements[1].BoneParent = 5", "error unknown-bone bar: 5"],
    ["COMPONENT.BodyGroups = { Foot = 1 }", "warning unknown-body-group bar: Foot"],
    ['COMPONENT.BodyGroups = { Feet = "Flat" }', 'error unknown-body-option bar: "Flat"'],
    ['COMPONENT.BodyGroups = { "Feet", 1 }', 'error invalid-requirement bar: { "Feet", 1 }'],
    ["COMPONENT.Bones = { rotr = {} }", "error unknown-bone bar: rotr"],
    ["COMPONENT.RenderGroup = RENDERGROUP_OPAQE", "warning undefined-variable bar: RENDERGROUP_OPAQE"],
    [
      "COMPONENT.DefineOptions = { A = { Action = function( self ) self.X = scale + scale end } }",
      "warning undefined-variable bar: scale",
    ],
    ['error( "stop" )', 'error runtime-error bar: error( "stop" )'],
    [child("COMPONENT.Elements = { [2] = UNSET }\nCOMPONENT.StateMap = {}"), 'error unknown-element bar: "parent"'],
    [child("COMPONENT.ElementGroups = { BOTH = { 2 } }"), "warning inherited-tail bar: { 2 }"],
    [child('COMPONENT.Inputs = { ["Emergency.Marker"] = UNSET }'), "error invalid-structure bar: UNSET"],
  ])("%s", async (bar, expected) => {
    expect(await findings({ bar })).toEqual([expected]);
  });
});

describe("what is right gives no finding", () => {
  test.each([
    'COMPONENT.Templates["2D"].Lamp.Note = "mine"\nCOMPONENT.Changelog = {}',
    'COMPONENT.Model = "Models\\\\Example/BAR.mdl"\nCOMPONENT.Elements[1].BoneParent = "ROTOR"',
    "COMPONENT.IsVirtual = true\nCOMPONENT.Elements[1].RequiredBodyGroups = { Pushbar = 1 }",
    'COMPONENT.BodyGroups = { feet = "" }',
    'COMPONENT.StateMap = "[1/2] BOTH [W/A] 2"',
    'COMPONENT.ElementStates = { Bone = { S = { Activity = "Spot" } } }',
    "if SGM and SGM.Attach then SGM.Attach() end\nlocal extra = istable( Other )",
    'if game.SinglePlayer() then print( "alone" ) end',
    "if not pcall( error ) then end",
    `local make = ${BUILDER}\nCOMPONENT.Segments.Bar.Sequences.X = make():Add( 1 )`,
    `function Photon2.SequenceBuilder:Twice( frame ) return self:Add( frame, frame ) end\nCOMPONENT.Segments.Bar.Sequences.X = ${BUILDER}:Twice( 1 )`,
    'COMPONENT.Segments.Top = { Off = "PASS", Frames = { "[PASS] 1" }, Sequences = { ON = { 1 } } }\n' +
      mode('{ Bar = "FLASH", Top = "ON" }'),
    child('COMPONENT.Inputs = { ["Emergency.Warning"] = { MODE1 = UNSET } }'),
    child("COMPONENT.Segments = { Bar = { Sequences = { FLASH = { FrameDuration = 0.2 } } } }"),
  ])("%s", async (bar) => {
    expect(await findings({ bar })).toEqual([]);
  });
});

test("one run shows every independent mistake", async () => {
  const bar = `COMPONENT.States = { "R" "B" }\n${frame('"BOHT"')}\n${mode('{ Barr = "FLASH" }')}\nCOMPONENT.Preview = { Position = Vectr(), Zom = 2 }`;
  expect(await findings({ bar })).toEqual([
    'error syntax-error bar: "',
    "error unknown-group bar: BOHT",
    "error unknown-segment bar: Barr",
    "error runtime-error bar: Vectr",
    "warning unknown-key bar: Zom",
  ]);
});

test("a misspelling that is repeated is shown once, with its other places", async () => {
  const { diagnostics } = await check({ cwd: addon({ bar: 'COMPONENT.Segments.Bar.Frames = {\n"BOHT",\n"BOHT" }' }) });
  expect(diagnostics).toMatchObject([
    { line: 12, help: 'did you mean "BOTH"?', related: [{ line: 13, message: "also here" }] },
  ]);
});

test.each([
  [frame('"1:"'), "the name of the state is missing"],
  ["local make = Photon2.SequenceBuilder.New\nlocal x = make:Add( 1 )", "putting () after it"],
  ['local other = Photon2.LibraryVehicle()\nother.Name = "mine"', "add: Photon2.RegisterVehicle( VEHICLE )"],
])("the advice for %j says what to write", async (bar, advice) => {
  expect((await check({ cwd: addon({ bar }) })).diagnostics).toMatchObject([{ help: expect.stringContaining(advice) }]);
});

test("two overrides with built sequences fail at once", async () => {
  const parent = component("COMPONENT.Segments.Bar.Sequences.SLOW = { 1 }");
  const bar = child(
    `COMPONENT.Segments = { Bar = { Sequences = { FLASH = ${BUILDER}:Flash( 1, 2 ), SLOW = ${BUILDER}:Add( 2 ) } } }`,
  );
  expect(await findings({ bar, [`${COMPONENTS}/parent.lua`]: parent })).toContain("error unmergeable-table bar: SLOW");
});

test("a latent fault of a base becomes the error of the child that uses it", async () => {
  const parent = component('COMPONENT.Segments.Spare = { Frames = { "[R] 7" }, Sequences = { ON = { 1 } } }');
  const bar = child('COMPONENT.Inputs = { ["Emergency.Marker"] = { ON = { Spare = "ON" } } }');
  expect(await findings({ bar, [`${COMPONENTS}/parent.lua`]: parent })).toEqual([
    "error unknown-element bar: Spare",
    "warning unknown-element parent: 7",
  ]);
});

test("a base that does not load is reported there alone", async () => {
  expect(await findings({ bar: child(""), [`${COMPONENTS}/parent.lua`]: component("if then") })).toEqual([
    "error syntax-error parent: then",
  ]);
});

describe("what only the game knows is not checked", () => {
  test.each([
    "COMPONENT.Segments.Bar.Sequences.FLASH = { math.random( 9 ) }",
    'if GetConVar( "x" ):GetBool() then COMPONENT.Elements[3] = { "Lamp" } end\n' + frame('"3"'),
    'COMPONENT.Segments = Photon2.Library.Components:Get( "other" ).Segments',
    "Photon2.ComponentBuilder.SetupFrontCut( COMPONENT )",
    "table.Shuffle( COMPONENT.Elements )",
    'include( "not/here.lua" )',
    'RunString( "x = 1" )',
  ])("%s", async (bar) => {
    expect((await findings({ bar })).map((finding) => finding.split(" ", 2).join(" "))).toEqual(["note not-checked"]);
  });
});

test.each([
  [
    'COMPONENT.Title = PhotonDynamicMaterial.GenerateLightQuad( "a.png" ).MaterialName',
    /^Photon 2 now calls it PhotonMaterial$/,
  ],
  ["COMPONENT.Title = Workshop.Title", /^define it with "local"/],
  ['COMPONENT.Title = Workshop .. "!"', /^if it is meant as text/],
])("the help for a missing global fits its use: %s", async (bar, help) => {
  const { diagnostics } = await check({ cwd: addon({ bar }) });
  expect(diagnostics.filter(({ rule }) => rule === "runtime-error").map((one) => one.help)).toEqual([
    expect.stringMatching(help),
  ]);
});

const playing = (channel, mode) => `COMPONENT.Inputs = { ["${channel}"] = { ["${mode}"] = { Bar = "FLASH" } } }`;

test.each([
  [playing("Emergency.Warning", "ARRIVAL"), /"MODE3"\. To add this one, list it in a vehicle's Schema$/],
  [playing("Emergency.Auxiliary", "REARS"), /"MODE2"\. To add this one, write a command that sends it$/],
  [playing("Vehicle.Lights", "DRL"), /turn on AutomaticHeadlights/],
  [playing("Emergency.Directional", "LETF"), /^did you mean "LEFT"\?$/],
  ['COMPONENT.Author = { Code = "me" }', /: Who made it\.$/],
  ['COMPONENT.Model2 = "a.mdl"', /^did you mean "Model"\? That is set already/],
])("the help says what to do about %s", async (bar, help) => {
  const { diagnostics } = await check({ cwd: addon({ bar }) });
  expect(diagnostics.map((one) => one.help)).toEqual([expect.stringMatching(help)]);
});
