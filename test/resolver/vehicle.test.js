// The typed model of a vehicle, and the edits that the findings read from it propose.
import { describe, expect, test } from "vitest";
import { unknownBone } from "../../src/checker/rules/models/unknown-bone.js";
import { misspeltAsset } from "../../src/checker/rules/models/misspelt-asset.js";
import { unknownSiren } from "../../src/checker/rules/vehicles/unknown-siren.js";
import { Source, textOf } from "../../src/base/source.js";
import { readLibraryFile } from "../../src/loader/read-file.js";
import { resolveVehicle } from "../../src/resolver/vehicle.js";
import { VEHICLES } from "../support/files.js";
import { vehicle } from "../support/sources.js";

const resolve = (code) =>
  resolveVehicle(readLibraryFile(new Source(`${VEHICLES}/car.lua`, vehicle(code))).declarations[0]);
const prop = (keys) => resolve(`VEHICLE.Props = { { Model = "models/a.mdl", ${keys} } }`).entries[0];
const read = ({ value, at }) => [value, textOf(at)];

test("a vehicle's own keys keep their places", () => {
  const { title, car, isDefault, sirens, schema } = resolve(`VEHICLE.Title = "Patrol" .. 1
VEHICLE.Default = true
VEHICLE.Siren = { "whelen_epsilon", { T1 = "whelen_epsilon/wail" }, 3 }
VEHICLE.Schema = { ["Emergency.Warning"] = { { Label = "BAR" }, { Mode = "MODE1", Label = "SLOW" } } }`);
  expect([title, car, isDefault].map(read)).toEqual([
    ["Patrol1", '"Patrol" .. 1'],
    ["Jeep", '"Jeep"'],
    [true, "true"],
  ]);
  expect(sirens).toMatchObject([
    { kind: "named", name: "whelen_epsilon" },
    { kind: "custom", tones: [{ name: "whelen_epsilon/wail", button: { name: "T1" } }] },
    { kind: "invalid" },
  ]);
  expect(schema).toMatchObject([
    { name: "Emergency.Warning", label: { value: "BAR" }, modes: [{ name: "MODE1", label: { value: "SLOW" } }] },
  ]);
});

describe("equipment", () => {
  const { categories, equipment, entries } = resolve(`VEHICLE.Livery = "cars/patrol"
VEHICLE.Equipment = { { Category = "Roof", Options = {
  { Option = "Bar", Props = { { Model = "models/unused.mdl" } }, Variants = {
    { Variant = "Red", Components = { "@bar" }, BodyGroups = { rack = 1, { BodyGroup = 2, Value = 3 } } },
    { Variant = "Blue", UIComponents = { { Name = "@bar", Component = "parent" } } },
  } },
  { Option = "Bare", Properties = { Skin = 2, Color = Color( 1, 2, 3 ) },
    Bones = { { Bone = "hood", Scale = 0 } }, InteractionSounds = { { Class = "Controller", Profile = "soft" } } },
} } }`);
  const [roof, own] = categories;
  const [red, blue, bare] = roof.selections;

  test("is picked by option and variant", () => {
    expect(roof.selections.map(({ choice }) => Object.values(choice).join("/"))).toEqual([
      "Roof/Bar/Red",
      "Roof/Bar/Blue",
      "Roof/Bare",
    ]);
    expect(roof.options.map(({ unusedLists }) => unusedLists.map(({ name }) => name))).toEqual([["Props"], []]);
  });

  test("holds the component that it mentions, even a later one", () => {
    expect(red.equipment[0]).toBe(blue.equipment[0]);
    expect(read(red.equipment[0].component)).toEqual(["parent", '"parent"']);
  });

  test("reads a short entry like a long one", () => {
    const groups = red.equipment.filter(({ kind }) => kind === "BodyGroups");
    expect(groups.map(({ form, index, group, option }) => [form, index, read(group), option.value])).toEqual([
      ["table", 1, [2, "2"], 3],
      ["short", 2, ["rack", "rack"], 1],
    ]);
    expect(equipment.filter((entry) => !entries.includes(entry)).map(({ form }) => form)).toEqual([
      "short",
      "single",
      "short",
    ]);
  });

  test("sets things on the car", () => {
    expect(bare.equipment).toMatchObject([
      { kind: "InteractionSounds", soundClass: { value: "Controller" }, profile: { value: "soft" } },
      { kind: "Bones", bone: { value: "hood" }, scale: { value: 0 } },
      { kind: "Properties", skin: { value: 2 }, color: { value: [1, 2, 3, 255] } },
    ]);
  });

  test("ends with a hidden category that holds the livery", () => {
    expect([roof.isVisible, own.isVisible]).toEqual([true, false]);
    expect(own.selections[0].equipment).toMatchObject([
      { kind: "SubMaterials", slot: { value: "SKIN" }, material: { value: { name: "cars/patrol" } } },
    ]);
  });
});

describe("an entry", () => {
  test("has what it inherits, at the place where that is written", () => {
    const [child, parent] = resolve(`VEHICLE.Components = {
  { Inherit = "@bar", Angles = Angle( 0, 90, 0 ), BodyGroups = { Feet = "flat" } },
  { Name = "@bar", Component = "parent", Position = Vector( 1, 2, 3 ), Parent = "@rack", FollowBone = 4,
    BodyGroups = { Feet = 1, Dome = 2 } },
}`).entries;
    expect(child.placement).toMatchObject({
      position: { value: [1, 2, 3] },
      angles: { value: [0, 90, 0] },
      parent: { value: "@rack" },
      followBone: { value: 4 },
    });
    expect(child.placement.position.at).toBe(parent.placement.position.at);
    expect(child.entity.bodyGroups.map(({ group, option }) => [group.value, option.value])).toEqual([
      ["Feet", "flat"],
      ["Dome", 2],
    ]);
    expect([child.name, child.written.placement.position, child.inherit.name]).toEqual([undefined, undefined, "@bar"]);
  });

  test("lacks a value of the wrong type", () => {
    const { position, scale } = prop("Position = Angle(), Scale = Vector( 1, 2, 1 )").placement;
    expect([position, scale.value]).toEqual([undefined, [1, 2, 1]]);
  });

  test.each([
    ["Vector( 1, 0, 0 )", { position: { value: [1, 0, 0] } }],
    ["{ Vector(), Angle( 0, 9, 0 ), 2 }", { angles: { value: [0, 9, 0] }, scale: { value: 2 } }],
    ["{ Vector(), Position = Vector( 0, 0, 5 ) }", { position: { value: [0, 0, 5] } }],
    ['{ Follow = { Bone = 1, Attachment = "door" } }', { follow: { kind: "attachment", target: { value: "door" } } }],
  ])("reads the bone %s", (code, expected) => {
    expect(prop(`Bones = { arm = ${code} }`).entity.bones).toMatchObject([{ bone: { value: "arm" }, ...expected }]);
  });
});

describe("a proposed name keeps its edit", () => {
  const edits = (problems) =>
    [...problems].map(({ suggestion }) => suggestion && [textOf(suggestion.at), suggestion.text]);
  const model = { path: "models/a.mdl", bones: [{ name: "rotor" }, { name: "arm.001" }] };

  test.each([
    ["rotr = {}", ["rotr", "rotor"]],
    ['["arm_001"] = {}', ["arm_001", "arm.001"]],
    ["arm_001 = {}", undefined],
  ])("for the bone %s", (code, edit) => {
    expect(edits(unknownBone.entity({ ...prop(`Bones = { ${code} }`).entity, model }))).toEqual([edit]);
  });

  test("for the siren in a tone", () => {
    const addon = { find: () => undefined, isSupplied: () => false, names: () => [] };
    const found = unknownSiren.vehicle(resolve('VEHICLE.Siren = { { T1 = "whelen_epsilom/wail" } }'), addon);
    expect(edits(found)).toEqual([["whelen_epsilom", "whelen_epsilon"]]);
  });

  test("for a material, without its folder and extension", () => {
    const folders = { "": ["materials"], materials: ["patrol.vmt"] };
    const addon = {
      hasAsset: (path) => path === "materials/patrol.vmt",
      isSupplied: () => false,
      assetsIn: (folder) => folders[folder] ?? [],
    };
    const found = misspeltAsset.vehicle(resolve('VEHICLE.SubMaterials = { { Id = 1, Material = "patroll" } }'), addon);
    expect(edits(found)).toEqual([["patroll", "patrol"]]);
  });
});
