// Values that Photon 2 or the game drops without a word, and wrong ones that work all the same.
import { describe, expect, test } from "vitest";
import { EXAMPLE_CAR, EXAMPLE_MODEL, exampleCars, modelBytes } from "../support/model.js";
import { findings } from "../support/sources.js";

const entry = (keys, name = "bar") => `VEHICLE.Components = { { Component = "${name}", ${keys} } }`;
const listed = (finding) => (finding ? [finding] : []);

describe("an entry's Bones", () => {
  const MOVED = "COMPONENT.Bones = { rotor = { Vector( 0, 0, 1 ), Angle(), 1 } }";
  const UNDONE = "warning replaced-bones car: Bones";

  test.each([
    [MOVED, "Bones = { root = { Vector( 1, 0, 0 ) } }", UNDONE],
    [MOVED, "Bones = {}", UNDONE],
    [MOVED, "Bones = { rotor = { Scale = 2 } }", UNDONE],
    [MOVED, "Bones = { Rotor = { Vector() } }", undefined],
    [MOVED, "Bones = { [1] = Vector( 0, 0, 2 ) }", undefined],
    [MOVED, "Scale = 1", undefined],
    ["COMPONENT.Bones = { rotor = { Vector(), Angle(), 1 } }", "Bones = {}", undefined],
    [`${MOVED}\nCOMPONENT.Model = nil`, "Bones = {}", undefined],
    ['COMPONENT.Base = "parent"', "Options = { Width = 2 }, Bones = { root = Vector( 1, 0, 0 ) }", UNDONE],
    ['COMPONENT.Base = "parent"', "Bones = { root = Vector( 1, 0, 0 ) }", undefined],
  ])("%s under %s", async (bar, keys, expected) => {
    expect(await findings({ bar, car: entry(keys) })).toEqual(listed(expected));
  });
});

test.each([
  ["Stretch( 1.5 )", "1.5"],
  ["StretchAll( 2.5 )", "2.5"],
  ["Do( 5 / 2 )", "5 / 2"],
  ["Hold( 2.5 )", "2.5"],
  ["Alternate( 1, 2, 2, 0.5 )", "0.5"],
  ["FlashHold( 1, 2.5, 2 )", "2.5"],
  ["Stretch( 2 )", undefined],
  ["Stretch( ( 0.1 + 0.2 ) * 10 )", undefined],
  ["SetTiming( 0.05 )", undefined],
])("the count in %s", async (call, fraction) => {
  const bar = `COMPONENT.Segments.Bar.Sequences.SLOW = Photon2.SequenceBuilder.New():Add( 1, 2 ):${call}`;
  expect(await findings({ bar })).toEqual(listed(fraction && `warning fractional-count bar: ${fraction}`));
});

describe("a sub-material past the game's limit", () => {
  const textures = [...Array.from({ length: 32 }, (_, i) => `t${i}`), "skin"];
  const files = {
    ...exampleCars(),
    "models/example/bar.mdl": modelBytes({ ...EXAMPLE_MODEL, textures }),
    "models/example/van.mdl": modelBytes({ ...EXAMPLE_CAR, textures }),
  };
  const sub = (index) =>
    `COMPONENT.Templates.Sub = { Paint = {} }\nCOMPONENT.Elements[3] = { "Paint", Indexes = { ${index} } }`;

  test.each([
    [{ bar: 'COMPONENT.SubMaterials = { [31] = "" }' }, undefined],
    [{ bar: 'COMPONENT.SubMaterials = { [32] = "" }' }, "bar: 32"],
    [{ bar: 'COMPONENT.SubMaterials = { ["example/bar/skin"] = "" }' }, 'bar: "example/bar/skin"'],
    [{ bar: sub(32) }, "bar: 32"],
    [{ bar: `${sub(32)}\nCOMPONENT.Model = nil`, car: `VEHICLE.Vehicle = "example_van"\n${entry("")}` }, "bar: 32"],
    [{ bar: "", car: entry('SubMaterials = { [32] = "" }') }, "car: 32"],
    [{ car: 'VEHICLE.Props = { { Model = "models/example/bar.mdl", SubMaterials = { [32] = "" } } }' }, "car: 32"],
    [{ car: 'VEHICLE.SubMaterials = { { Id = 32, Material = "" } }' }, "car: 32"],
    [{ car: 'VEHICLE.SubMaterials = { [31] = "" }' }, undefined],
    [{ car: 'VEHICLE.Vehicle = "example_van"\nVEHICLE.SubMaterials = { SKIN = "" }' }, "car: SKIN"],
  ])("%j", async (code, place) => {
    const found = (await findings({ ...files, ...code })).filter((finding) => finding.includes("sub-material"));
    expect(found).toEqual(listed(place && `warning unknown-sub-material ${place}`));
  });
});

test.each([
  ["COMPONENT.ExtraBodyGroups = { Feet = 1 }", "warning unknown-key bar: ExtraBodyGroups"],
  [
    "COMPONENT.BodyGroups = { Lens = 1 }\nCOMPONENT.extra_body_groups = { Feet = 1 }",
    "warning unknown-key bar: extra_body_groups",
  ],
  ['COMPONENT.Templates["2D"].Lamp.LampScale = 2', "warning unknown-key bar: LampScale"],
  ['COMPONENT.OldModel = "models/old.mdl"', undefined],
  ['COMPONENT.BodyGroupsNote = "see the wiki"', undefined],
  ['COMPONENT.Database = "mine"', undefined],
  ["COMPONENT.DefaultBodyGroups = { Feet = 1 }\nCOMPONENT.BodyGroups = COMPONENT.DefaultBodyGroups", undefined],
  ["local lamp = Material()", "error runtime-error bar: Material()"],
  ["local lamp = Material( {} )", "error runtime-error bar: {}"],
  ['local lamp = Material( "lamp.png", true )', "error runtime-error bar: true"],
  ['local lamp = Material( "lamp.png", "smooth" )', undefined],
  ['COMPONENT.Segments.Bar.FrameDuration = "0.1"', 'note wrong-type bar: "0.1"'],
  ["COMPONENT.Segments.Bar.Sequences.FLASH.VariableFrameDuration = false", "note wrong-type bar: false"],
  ["COMPONENT.Title = 911", "note wrong-type bar: 911"],
  ['COMPONENT.Segments.Bar.Sequences.FLASH.IsRepeating = "true"', 'note wrong-type bar: "true"'],
  ['COMPONENT.Segments.Bar.Sequences.FLASH.IsRepeating = "false"', 'warning wrong-type bar: "false"'],
  ['COMPONENT.Elements[2] = { "Lamp", Vector( 0, 1, 0 ), Vector() }', "note wrong-type bar: Vector()"],
  ['COMPONENT.Elements[2] = { "Lamp", Angle(), Vector( 0, 1, 0 ) }', "warning wrong-type bar: Angle()"],
  ['COMPONENT.Elements[2] = { "Lamp", LocalPosition = Vector() }', "note named-position bar: LocalPosition"],
  ["local sizes = { small = 1, small = 1 }", "warning duplicate-key bar: small"],
])("%s", async (bar, expected) => {
  expect(await findings({ bar })).toEqual(listed(expected));
});
