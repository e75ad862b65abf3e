// Where equipment and lamps stand, and which way is front.
import { describe, expect, test } from "vitest";
import { within, poseAt } from "../../src/geometry/pose.js";
import { preview } from "../../src/index.js";
import { layoutOf } from "../../src/playback/layout.js";
import { Selection } from "../../src/playback/selection.js";
import { COMPONENTS, photonc, VEHICLES } from "../support/files.js";
import { EXAMPLE_CAR, modelBytes } from "../support/model.js";
import { previewDataOf, renderStateOf, rounded } from "../support/preview-data.js";
import { addon, component, vehicle } from "../support/sources.js";

const [CAR, BAR] = [`${VEHICLES}/car.lua`, `${COMPONENTS}/bar.lua`];
/** The bone "rotor" rests at (0, 10, 2), so this lamp is at (0, 15, 2). */
const ON_ROTOR = 'COMPONENT.Elements[1].BoneParent = "rotor"';

const list = (...all) => `{ ${all.map((entry) => `{ Component = "bar", ${entry} }`).join(", ")} }`;
const entries = (...all) => `VEHICLE.Components = ${list(...all)}`;

async function layout(files, path = CAR, options = undefined) {
  const result = await preview({ cwd: addon({ bar: "", ...files }), paths: [path] });
  expect(result.diagnostics).toEqual([]);
  return result.layouts(options).layouts[0];
}
const firstLamps = async (files) => (await layout(files)).entries.map(({ lamps }) => lamps[0].position);

describe("a layout", () => {
  test("has each entry, lamp and prop in the car's frame", async () => {
    const car = `${entries(
      'Name = "top", Position = Vector( 10, 20, 70 ), Angles = Angle( 0, 90, 0 ), Scale = 2',
      'Parent = "top", Position = Vector( 3, 0, 1 )',
      'Parent = "box"',
    )}
VEHICLE.Props = { { Name = "box", Model = "models/gone.mdl", Position = Vector( 1, 2, 3 ), Angles = Angle( 10, 0, 5 ) } }`;
    const { entries: placed, ...rest } = await layout({ car });
    expect(rest).toEqual({
      kind: "vehicle",
      name: "car",
      nose: [0, 1, 0],
      props: [{ index: 1, model: "models/gone.mdl", position: [1, 2, 3], angles: [10, 0, 5] }],
    });
    expect(placed[0]).toEqual({
      index: 1,
      component: "bar",
      position: [10, 20, 70],
      angles: [0, 90, 0],
      lamps: [
        { element: 1, position: [0, 20, 70], forward: [-1, 0, 0] },
        { element: 2, position: [20, 20, 70], forward: [-1, 0, 0] },
      ],
    });
    expect(placed.slice(1)).toMatchObject([
      { parent: 1, position: [10, 23, 71], angles: [0, 90, 0] },
      { parentProp: 1, position: [1, 2, 3] },
    ]);
  });

  test("puts a component by itself, and a virtual entry, at the origin", async () => {
    const atOrigin = { index: 1, component: "bar", position: [0, 0, 0], angles: [0, 0, 0] };
    const bar = "COMPONENT.Preview = { Angles = Angle( 0, 180, 0 ) }";
    expect((await layout({ bar }, BAR)).entries).toMatchObject([atOrigin]);
    const car = entries("Position = Vector( 9, 9, 9 ), Angles = Angle( 0, 90, 0 ), Scale = 3");
    expect((await layout({ bar: "COMPONENT.Model = nil", car })).entries).toMatchObject([
      { ...atOrigin, virtual: true, lamps: [{ position: [0, 5, 0] }, { position: [0, -5, 0] }] },
    ]);
  });

  test("lists the lamps that need no bone without their model, and says what it leaves out", async () => {
    const bar = `COMPONENT.Model = "models/gone.mdl"
COMPONENT.Templates = { Mesh = { Lamp = { Model = "models/gone.mdl", Scale = 4 } } }
COMPONENT.Elements = { { "Lamp", Vector(), Angle(), "lens", BoneParent = 1 }, { "Lamp", Vector( 1, 2, 3 ), Angle(), "lens" } }`;
    const car = entries("Scale = 2", 'FollowBone = "trunk"', 'Component = "elsewhere"').replace(
      'Component = "bar", Component',
      "Component",
    );
    const { entries: placed, omitted } = await layout({ bar, car });
    expect(placed.map(({ lamps }) => lamps)).toEqual([[{ element: 2, position: [1, 2, 3], forward: [1, 0, 0] }], []]);
    expect(omitted).toEqual([
      { entry: 2, reason: "bone-not-found" },
      { entry: 1, elements: [1], reason: "bone-not-found" },
      { entry: 3, reason: "component-not-found" },
    ]);
  });

  test("gives the frame in which each place is written", async () => {
    const car = entries(
      'Name = "top", Position = Vector( 10, 20, 70 ), Angles = Angle( 0, 90, 0 )',
      'Parent = "top", FollowBone = "rotor", Position = Vector( 3, 0, 1 ), Angles = Angle( 20, 30, 40 )',
    );
    const data = await previewDataOf(addon({ bar: "", car }), CAR);
    const { base, pose, mount } = layoutOf(data, data.assemblies[0], { selections: [] }).placed[1];
    expect(rounded([...base.position, ...base.axes[0]])).toEqual([0, 20, 72, 0, 1, 0]);
    expect(rounded(within(base, poseAt(mount.position, mount.angles)).position)).toEqual(rounded(pose.position));
  });
});

describe("equipment", () => {
  const car = `VEHICLE.Equipment = {
  { Category = "Roof", Options = {
    { Option = "None" },
    { Option = "Bar w/ feet", Variants = {
      { Variant = "Low", Components = ${list('Name = "top"')} },
      { Variant = "High", Components = ${list("Position = Vector( 0, 0, 9 )")} } } } } },
  { Category = "Extra", Options = { { Option = "On", Components = ${list('Name = "middle", Parent = "top"', 'Parent = "middle"')} } } } }`;

  test.each([
    [{}, []],
    [{ Roof: "Bar w/ feet" }, [1, 3, 4]],
    [{ Roof: "Bar w/ feet/High" }, [2]],
  ])("%j keeps only the entries whose Parent is on the car", async (equipment, indexes) => {
    const { entries: placed, omitted = [] } = await layout({ car }, CAR, { equipment });
    expect(placed.map(({ index }) => index)).toEqual(indexes);
    expect(omitted).toEqual(
      [3, 4].filter((entry) => !indexes.includes(entry)).map((entry) => ({ entry, reason: "parent-not-chosen" })),
    );
  });

  test("that is removed is named for the page", async () => {
    const data = await previewDataOf(addon({ bar: "", car }), CAR);
    const { mounts, omissions } = new Selection(data, data.assemblies[0], { selections: [] });
    expect([mounts, omissions.map(({ why }) => why.split(" is ")[0])]).toEqual([
      [],
      ['Its Parent "top"', 'Its Parent "middle"'],
    ]);
  });

  test("is chosen on the command line, which lists the right names for a wrong one", () => {
    const cwd = addon({ bar: "", car });
    const run = (equipment, format = "layout") =>
      photonc(cwd, ["preview", CAR, "--format", format, "--equipment", equipment]);
    expect(JSON.parse(run("Roof=Bar w/ feet/High").stdout)).toMatchObject({
      format: 1,
      layouts: [{ entries: [{ index: 2, position: [0, 0, 9] }] }],
    });
    expect([run("Roof=Bar"), run("Top=None"), run("Roof=None", "json")]).toMatchObject([
      { status: 2, stderr: expect.stringContaining('Choose "None", "Bar w/ feet/Low" or "Bar w/ feet/High"') },
      { status: 2, stderr: expect.stringContaining('no equipment category "Top". Choose "Roof" or "Extra"') },
      { status: 2, stderr: expect.stringContaining("--equipment is for --format layout") },
    ]);
  });
});

describe("bones", () => {
  const lifting = (action) => `${ON_ROTOR}
COMPONENT.Bones = { rotor = { Vector( 1, 0, 0 ), Angle(), 1 } }
COMPONENT.DefineOptions = { Lift = { Arguments = { { "height", "number" } }, Action = function( self, height ) ${action} end } }`;
  const REPLACING = lifting("self.Bones.rotor[1] = Vector( 1, 0, height )");

  test("of an entry replace the component's, and those that its options set", async () => {
    const car = entries(
      "",
      "Options = { Lift = 3 }",
      "Bones = {}",
      "Options = { Lift = 3 }, Bones = { root = { Vector( 0, 0, 20 ) } }",
    );
    expect(await firstLamps({ bar: REPLACING, car })).toEqual([
      [1, 15, 2],
      [1, 15, 5],
      [0, 15, 2],
      [0, 15, 22],
    ]);
  });

  test("that an option changes in place change for every entry", async () => {
    const car = entries("Options = { Lift = 3 }", "Options = { Lift = 7 }", "");
    expect(await firstLamps({ bar: lifting("self.Bones.rotor[1].z = height"), car })).toEqual(
      Array(3).fill([1, 15, 9]),
    );
  });

  test("that the model lacks leave a lamp on its entity", async () => {
    expect(await firstLamps({ bar: ON_ROTOR.replace("rotor", "other"), car: entries("") })).toEqual([[0, 5, 0]]);
  });

  test.each([
    ['Bone = "rotor"', [5, 10, 2]],
    ["BoneId = 1", [5, 10, 2]],
    ["Bone = 0, BoneId = 1", [5, 10, 2]],
    ["Bone = 1", [0, 15, 2]],
  ])("rest where an element with %s puts them", async (keys, position) => {
    const bar = `${ON_ROTOR}
COMPONENT.Templates.Bone = { Turn = { ${keys}, DeactivationState = "HOME", States = { HOME = { Activity = "Fixed", Target = 90 } } } }
COMPONENT.Elements[3] = { "Turn" }`;
    expect(await firstLamps({ bar, car: entries("") })).toEqual([position]);
  });
});

describe("front", () => {
  const listing = (keys) => ({
    "lua/autorun/cars.lua": `list.Set( "Vehicles", "van", { Model = "models/van.mdl", ${keys} } )`,
  });
  const GLIDE = { "lua/entities/van.lua": 'ENT.Base = "base_glide_car"\nENT.ChassisModel = "models/van.mdl"' };
  const onVan = (...all) => `VEHICLE.Vehicle = "van"\n${entries(...all)}`;
  const at = (...places) => places.map((place) => `Position = Vector( ${place} )`);

  test.each([
    ["a listed class of the engine", listing('Class = "prop_vehicle_jeep"'), at("5, 0, 1"), [0, 1, 0]],
    ["a listed scripted class", listing('Class = "glide_van"'), at("0, 5, 1"), [1, 0, 0]],
    ["a scripted entity", GLIDE, at("0, 5, 1"), [1, 0, 0]],
    ["its model", { ...listing(""), "models/van.mdl": modelBytes(EXAMPLE_CAR) }, at("5, 0, 1"), [0, 1, 0]],
    ["pairs across x", {}, at("30, 5, 1", "-30, 5, 1"), [0, 1, 0]],
    ["pairs across y", {}, at("5, 30, 1", "5, -30, 1"), [1, 0, 0]],
    ["nothing", {}, at("0, 0, 70"), undefined],
  ])("of a car is told by %s", async (_, files, places, nose) => {
    expect((await layout({ ...files, car: onVan(...places) })).nose).toEqual(nose);
  });

  test("of a missing car is told by the lamps of its virtual components", async () => {
    expect(
      (await layout({ bar: "COMPONENT.Model = nil\nCOMPONENT.Elements[2][2] = Vector( 0, -90, 0 )", car: onVan("") }))
        .nose,
    ).toEqual([0, 1, 0]);
  });

  const yaws = (...all) => all.map((yaw) => `Angles = Angle( 2, ${yaw}, 0 )`);
  test.each([
    ["its Preview.Angles", { bar: "COMPONENT.Preview = { Angles = Angle( 45, 180, 0 ) }" }, [1, 0, 0], 90],
    ["Source vehicles", { car: entries(...yaws(90, 88, -90)) }, [1, 0, 0], 90],
    ["Glide vehicles", { ...GLIDE, car: onVan(...yaws(90)) }, [0, -1, 0], 180],
    [
      "its base's vehicles",
      {
        bar: 'COMPONENT.Base = "base"',
        [`${COMPONENTS}/base.lua`]: component(),
        [CAR]: vehicle(entries(...yaws(0)).replace("bar", "base")),
      },
      [0, 1, 0],
      0,
    ],
  ])("of a component is told by %s", async (_, files, nose, yaw) => {
    const data = await previewDataOf(addon({ bar: "", ...files }), BAR);
    expect(rounded(renderStateOf(data).nose)).toEqual(nose);
    expect(data.assemblies[0].orientation).toContain(`Angle( 0, ${yaw}, 0 ) points it forward on a Source car`);
  });

  test.each([[{}], [{ car: entries(...yaws(90, -90)) }]])("of a component is not claimed from %j", async (files) => {
    const [{ nose, orientation }] = (await previewDataOf(addon({ bar: "", ...files }), BAR)).assemblies;
    expect([nose, orientation.includes("Angle(")]).toEqual([undefined, false]);
  });
});

test("a 2D lamp's further glows lie to its right, front and top, however it is flipped", async () => {
  const bar = `COMPONENT.Templates = { ["2D"] = { Lamp = { Width = 4, Height = 1, Scale = 3, ForwardBloomOffset = 0.5,
  LightMatrix = { Vector( 1, 2, 3 ) }, LightMatrixScaleMultiplier = 0.5 } } }
COMPONENT.Elements[2].FlipHorizontal = true`;
  const { lamps } = renderStateOf(await previewDataOf(addon({ bar, car: entries("Scale = 2") }), CAR));
  const glows = lamps.map(({ form: { pose, glowOffset, extraGlows } }) => [
    glowOffset,
    extraGlows.size,
    rounded(within(pose, poseAt(extraGlows.points[0], [0, 0, 0])).position),
  ]);
  expect(glows).toEqual([
    [1, 6, [2, 15, 6]],
    [1, 6, [2, -5, 6]],
  ]);
});

test("a body group that the file gives by number is labelled with it", async () => {
  const bar = "COMPONENT.Elements[1].RequiredBodyGroups = { [1] = 1 }";
  const data = await previewDataOf(addon({ bar }), BAR);
  expect(data.programs[data.assemblies[0].mounts[0].program].bodyGroups[0]).toMatchObject({
    name: "Feet",
    label: "1 (Feet)",
  });
});
