// Each key of a vehicle: a mistake in it is an error where Photon 2 fails, and a warning where it carries on.
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { addon, findings } from "../support/sources.js";

const option = (keys) => `VEHICLE.Equipment = { { Category = "Body", Options = { { Option = "Plain", ${keys} } } } }`;
const entry = (keys, name = "parent") => `VEHICLE.Components = { { Component = "${name}", ${keys} } }`;
const schema = (rows) => `VEHICLE.Schema = { ["Emergency.Warning"] = ${rows} }`;
const heard = (rows) => `${entry("")}\n${schema(rows)}`;
const menu = (first, name = 'Category = "Body",') =>
  `VEHICLE.Equipment = { { ${name} Options = { ${first}, { Option = "Other" } } } }`;
const VIRTUAL = "COMPONENT.Model = nil";

const mistakes = async (car, bar) => (await findings({ car, bar })).filter((one) => !/^note (?!wrong-type)/.test(one));
const table = (cases) =>
  test.each(cases)("%s", async (car, expected) => {
    expect(await mistakes(car)).toEqual([expected.replace(/^\S+ \S+/, "$& car:")]);
  });

describe("a missing key", () => {
  table([
    ['VEHICLE.Vehicle = nil\nVEHICLE.Vehical = "Jeep"', "error incomplete-vehicle Vehical"],
    ['VEHICLE.Title = nil\nVEHICLE.Titel = "Car"', "error incomplete-vehicle Titel"],
    [option('BodyGroups = { { BodyGroup = "ladder" } }'), 'error incomplete-vehicle { BodyGroup = "ladder" }'],
    [option('BodyGroups = { { BodyGroup = "ladder", Valeu = 1 } }'), "error incomplete-vehicle Valeu"],
    [option('Bones = { { Bone = "door" } }'), 'error incomplete-vehicle { Bone = "door" }'],
    [option('InteractionSounds = { { Profile = "default" } }'), 'error incomplete-vehicle { Profile = "default" }'],
    [option('SubMaterials = { { Material = "" } }'), 'warning incomplete-vehicle { Material = "" }'],
    [option("}, { Props = {}"), "warning incomplete-vehicle { Props = {} }"],
  ]);

  test("an empty name is no car", async () => {
    expect(await mistakes('VEHICLE.Vehicle = nil\nVEHICLE.Vehicle = ""')).toContain('error incomplete-vehicle car: ""');
  });
});

describe("a wrong type", () => {
  table([
    [entry('Inherit = { "@a" }'), 'error wrong-type { "@a" }'],
    [entry('Parent = { "@a" }'), 'warning wrong-type { "@a" }'],
    [entry("FollowBone = true"), "error wrong-type true"],
    [entry("FollowBone = false"), "note wrong-type false"],
    [entry('Scale = "big"'), 'error wrong-type "big"'],
    [entry("Scale = Angle()"), "error wrong-type Angle()"],
    [entry('Scale = "2"'), 'warning wrong-type "2"'],
    [entry('Color = "red"'), 'error wrong-type "red"'],
    [entry("VirtualOutputs = true"), "error wrong-type true"],
    [entry("Bones = { rotor = { Vector(), Vector( 1, 0, 0 ), 1 } }"), "error wrong-type Vector( 1, 0, 0 )"],
    [entry("Bones = { rotor = { Follow = { Attachment = true } } }"), "error wrong-type true"],
    [entry("Bones = { rotor = { Scale = true, Follow = {} } }"), "warning wrong-type true"],
    [entry('PoseParameters = { extend = "far" }'), 'error wrong-type "far"'],
    [entry('SubMaterials = { [0] = { "a" } }'), 'warning wrong-type { "a" }'],
    [entry("BodyGroups = { Feet = true }"), "error invalid-requirement true"],
    ['VEHICLE.Components = { { Component = { "parent" } } }', 'error wrong-type { "parent" }'],
    ['VEHICLE.Props = { { Model = "models/example/bar.mdl", Scale = "big" } }', 'warning wrong-type "big"'],
    [option('BodyGroups = { ladder = "up" }'), 'error wrong-type "up"'],
    [option('Properties = { Skin = "red" }'), 'error wrong-type "red"'],
    [option('Properties = { Skin = "2" }'), 'note wrong-type "2"'],
    [option("Properties = 2"), "error invalid-structure 2"],
    [option("Components = { true }"), "warning invalid-structure true"],
    [option("Props = { true }"), "error invalid-structure true"],
    [option('Props = { { Model = "models/example/bar.mdl" }, 1 }'), "warning invalid-structure 1"],
    [option('Props = { { Model = "models/example/bar.mdl" }, 2 }'), "error invalid-structure 2"],
    [option('SubMaterials = { { Id = "skin" } }'), 'error wrong-type "skin"'],
    [option('SubMaterials = { { Id = "3" } }'), 'note wrong-type "3"'],
    [option('SubMaterials = { paint = "" }'), "error wrong-type paint"],
    [entry("Bones = { rotor = { Position = 1, Follow = {} } }"), "warning wrong-type 1"],
    [heard("{ print }"), "error wrong-type print"],
    ["VEHICLE.KeyValues = { limitview = 0, vehiclescript = {} }", "error wrong-type {}"],
    ["VEHICLE.Properties = 2", "warning wrong-type 2"],
    ['VEHICLE.SubMaterials = "paint"', 'error wrong-type "paint"'],
    ["VEHICLE.Title = 2024", "error wrong-type 2024"],
    ["VEHICLE.Livery = 3", "warning wrong-type 3"],
    ["VEHICLE.Siren = { false }", "warning wrong-type false"],
    ["VEHICLE.Siren = { { T1 = true } }", "error wrong-type true"],
    [heard('"MODE1"'), 'error wrong-type "MODE1"'],
    [schema('"MODE1"'), 'warning wrong-type "MODE1"'],
    [heard("{ 1 }"), "error wrong-type 1"],
    [heard('{ "MODE1" }'), 'warning wrong-type "MODE1"'],
  ]);

  test("on a virtual component is ignored, until an entry with a model inherits it", async () => {
    const virtual = entry('Name = "@a", Position = 1', "bar");
    expect(await mistakes(virtual, VIRTUAL)).toEqual(["warning wrong-type car: 1"]);
    const heir = `${virtual}\nVEHICLE.Components[2] = { Inherit = "@a", Component = "parent" }`;
    expect(await mistakes(heir, VIRTUAL)).toEqual(['error wrong-type car: "@a"']);
  });

  test.each([
    [{ car: "VEHICLE.Livery = 3" }, /keeps its own paint/],
    [{ car: 'VEHICLE.Default = "false"' }, /not count as false/],
    [{ bar: 'COMPONENT.Segments.Bar.FrameDuration = "0.1"' }, /takes the text for a number/],
    [{ bar: 'COMPONENT.Templates["2D"].Lamp.Ratio = "big"' }, /no effect/],
  ])("says what happens in the game: %j", async (files, outcome) => {
    const { diagnostics } = await check({ cwd: addon(files) });
    expect(diagnostics.find(({ rule }) => rule === "wrong-type").inGame).toMatch(outcome);
  });
});

describe("a value that an option gives to a bone", () => {
  const SIZE = `COMPONENT.DefineOptions = { Size = {
  Arguments = { { "scale", "number" } },
  Action = function( self, scale ) self.Bones.rotor = { Vector(), Angle(), scale } end,
} }`;
  test.each([
    ["Options = { Size = 2 }", []],
    ['Options = { Size = "2" }', ['error failing-option car: "2"']],
    ["Options = { Size = { {} } }", ["error failing-option car: {}"]],
    ['Options = { Size = "2" }, Bones = {}', ['warning option-arguments car: "2"']],
  ])("%s", async (keys, expected) => {
    expect(await mistakes(entry(keys, "bar"), SIZE)).toEqual(expected);
  });
});

describe("a number that no model has", () => {
  table([
    [option("BodyGroups = { { BodyGroup = -1, Value = 0 } }"), "error unknown-body-group -1"],
    [entry("Bones = { rotor = { Follow = { Attachment = 0 } } }"), "error unknown-attachment 0"],
  ]);
});

describe("a name in the equipment menu", () => {
  table([
    [menu('{ Option = "A" }', "Categroy = 1,"), "error incomplete-vehicle Categroy"],
    [menu('{ Option = "A" }', "Category = true,"), "error wrong-type true"],
    [menu('{ Option = "A" }', "Category = 7,"), "note wrong-type 7"],
    [menu('{ Option = { "A" } }'), 'error wrong-type { "A" }'],
    [menu("{ Option = false }"), "warning wrong-type false"],
    [menu("{ Option = false, Variants = {} }"), "error wrong-type false"],
    [menu("{ Variants = {} }"), "error incomplete-vehicle { Variants = {} }"],
    [menu('{ Option = "A", Variants = { { Props = {} } } }'), "error incomplete-vehicle { Props = {} }"],
    [menu('{ Option = "A", Variants = { { { Variant = "B" } } } }'), 'error invalid-structure { { Variant = "B" } }'],
  ]);

  describe("is not needed in a category with one option", () => {
    table([
      [option("Variants = { { Variant = true } }"), "warning wrong-type true"],
      [option('Variants = { { { Variant = "B" } } }'), 'warning invalid-structure { { Variant = "B" } }'],
    ]);
  });
});

describe("lost Equipment is an error where the server is left with none", () => {
  const CATEGORIES = '{ { Category = "Body", Options = {} } }';
  const PAINT = 'local paint = PhotonMaterial.New( { Name = "paint", Parameters = {} } )';
  table([
    ["VEHICLE.Equipment = 3", "error wrong-type 3"],
    ["VEHICLE.Equipmnt = {}", "error incomplete-vehicle Equipmnt"],
    [`VEHICLE.Gear = ${CATEGORIES}`, "error incomplete-vehicle Gear"],
    [`${PAINT}\nVEHICLE.Livery = paint.MaterialName\nVEHICLE.Equipment = 3`, "error wrong-type 3"],
    ['VEHICLE.Livery = ""\nVEHICLE.Equipment = 3', "warning wrong-type 3"],
    ["VEHICLE.Props = {}\nVEHICLE.Equipmnt = {}", "warning incomplete-vehicle Equipmnt"],
    [`VEHICLE.Props = {}\nVEHICLE.Gear = ${CATEGORIES}`, "warning incomplete-vehicle Gear"],
  ]);
});

describe("misplaced braces", () => {
  table([
    [option("BodyGroups = { BodyGroup = 1, Value = 1 }"), "error invalid-structure { BodyGroup = 1, Value = 1 }"],
    [option("SubMaterials = { Id = 3 }"), "error invalid-structure { Id = 3 }"],
    [option('UIComponents = { Component = "parent" }'), 'warning invalid-structure { Component = "parent" }'],
    [option('Variants = { Variant = "Red" }'), 'error invalid-structure { Variant = "Red" }'],
    [option("Properties = { { Skin = 2 } }"), "warning invalid-structure { { Skin = 2 } }"],
    [option('Components = { { { Component = "parent" } } }'), 'error invalid-structure { { Component = "parent" } }'],
    [option('{ Option = "Other" }'), 'warning invalid-structure { Option = "Other" }'],
    ["VEHICLE.Equipment = { Options = {} }", "warning invalid-structure { Options = {} }"],
    ["VEHICLE.Equipment = { { { Options = {} } } }", "error invalid-structure { { Options = {} } }"],
    ["VEHICLE.Equipment = { [2] = { Options = {} } }", "warning invalid-structure 2"],
    ['VEHICLE.Siren = { T1 = "whelen_epsilon/wail" }', 'warning invalid-structure { T1 = "whelen_epsilon/wail" }'],
    [schema('{ Mode = "MODE1" }'), 'warning invalid-structure { Mode = "MODE1" }'],
  ]);
});

describe("a name that Photon 2 does not read", () => {
  table([
    ["VEHICLE.Selections = {}", "warning unknown-key Selections"],
    [schema('{ { Mode = "MODE1", Lable = "LOW" } }'), "warning unknown-key Lable"],
    ['VEHICLE.Schema = { ["Emergency.Warnings"] = {} }', 'warning unknown-schema-channel "Emergency.Warnings"'],
  ]);
});

test("a prop cannot have a Parent", async () => {
  const prop = 'VEHICLE.Props = { { Model = "models/example/bar.mdl", Parent = "@a" } }';
  expect(await mistakes(`${entry('Name = "@a"')}\n${prop}`)).toEqual(["error unreachable-equipment car: Parent"]);
});

test.each([
  "VEHICLE.Props = { { OnServer = true } }",
  option("SubMaterials = { { Id = 3 } }"),
  option('BodyGroups = { { Name = "@a", BodyGroup = 1, Value = 0 }, { Inherit = "@a", BodyGroup = 2 } }'),
  entry("Bones = { rotor = Vector( 1, 0, 0 ) }"),
  heard('{ { Label = "PRIMARY" }, { Mode = "MODE1", Label = "LOW", Data = {} } }'),
  "VEHICLE.Equipment = { { Options = { { Props = {} } } } }",
])("nothing is wrong with %s", async (car) => {
  expect(await mistakes(car)).toEqual([]);
});

test.each([
  ['{ ["9"] = "" }', "this key must be a number"],
  ['{ { Id = "9", Material = "" } }', "Id must be a number"],
])("a wrong slot in %s is named as it was written", async (list, words) => {
  const { diagnostics } = await check({ cwd: addon({ car: `VEHICLE.SubMaterials = ${list}` }) });
  expect(diagnostics.find(({ rule }) => rule === "wrong-type").message).toContain(words);
});
