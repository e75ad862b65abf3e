import { describe, expect, test } from "vitest";
import { spend } from "../../src/base/budget.js";
import { LIMITS } from "../../src/base/limits.js";
import { Source } from "../../src/base/source.js";
import { rotate } from "../../src/geometry/geometry.js";
import { within } from "../../src/geometry/pose.js";
import { LuaTable } from "../../src/lua/table.js";
import { Selection } from "../../src/playback/selection.js";
import { AssetTable } from "../../src/scene/asset-table.js";
import { buildPreviewData } from "../../src/scene/preview-data.js";
import { COMPONENTS, VEHICLES } from "../support/files.js";
import { EXAMPLE_CAR, EXAMPLE_MODEL } from "../support/model.js";
import { modelFiles } from "../support/shaped-model.js";
import { renderStateOf, rounded, previewDataOf } from "../support/preview-data.js";
import { box, mesh } from "../support/solids.js";
import { addon, component } from "../support/sources.js";
import { pngBytes } from "../support/textures.js";

const inAddon = (path) => expect.stringMatching(`^photonc-\\w+/${path}$`);
const cube = (material, centre, bone) => mesh(material, box(centre, [2, 2, 2]), bone);
const BAR = modelFiles("models/example/bar", {
  ...EXAMPLE_MODEL,
  shapes: {
    "bar.smd": [cube("housing", [0, 0, 0]), cube("lens", [0, 10, 2], 1), cube("lens", [5, 0, 0])],
    "tall.smd": [cube("housing", [0, 0, -4])],
    "flat.smd": [cube("housing", [0, 0, -2])],
  },
});
const VAN = modelFiles("models/example/van", {
  ...EXAMPLE_CAR,
  bones: [{ name: "chassis" }, { name: "trunk", parent: 0, position: [0, -80, 30] }],
  skins: 2,
  skinTable: [
    [0, 1],
    [0, 0],
  ],
  shapes: { "van.smd": [cube("skin", [0, 0, 20])], "pushbar.smd": [cube("glass", [0, 90, 20])] },
});
// The first attachment is on the trunk, turned a quarter to the left and moved by (1, 2, 3).
const VAN_MDL = Buffer.from(VAN["models/example/van.mdl"]);
VAN_MDL.writeInt32LE(1, VAN_MDL.readInt32LE(244) + 8);
[0, -1, 0, 1, 1, 0, 0, 2, 0, 0, 1, 3].forEach((cell, i) =>
  VAN_MDL.writeFloatLE(cell, VAN_MDL.readInt32LE(244) + 12 + 4 * i),
);
const CAR = {
  ...VAN,
  "models/example/van.mdl": VAN_MDL,
  "lua/autorun/cars.lua": 'list.Set( "Vehicles", "example_van", { Model = "models/example/van.mdl" } )',
};

const barData = (bar, files) => previewDataOf(addon({ ...BAR, bar, ...files }), `${COMPONENTS}/bar.lua`);
const carData = (car, files) =>
  previewDataOf(
    addon({ ...BAR, bar: "", car: `VEHICLE.Vehicle = "example_van"\n${car}`, ...files }),
    `${VEHICLES}/car.lua`,
  );
const entries = (...all) =>
  `VEHICLE.Components = { ${all.map((entry) => `{ Component = "bar", ${entry} }`).join(", ")} }`;

/** A component whose first element is this one, in this state. */
const lamp = (
  className,
  template,
  element,
  state = "R",
) => `COMPONENT.Templates = { ["${className}"] = { It = { ${template} } } }
COMPONENT.Elements = { { "It", ${element} }, { "It", ${element} } }
COMPONENT.States = { "${state}", "${state}" }`;
const MESH = 'Model = "models/example/bar.mdl"';

const placeOf = ({ form }) => rounded([...form.pose.position, ...form.pose.axes[0]]);
const vertexAt = (body, bone, position) =>
  rounded(within(body.bones[bone], { position, axes: body.bones[bone].axes }).position);
const omissionsOf = ({ assemblies: [assembly] }) =>
  [...assembly.omissions, ...assembly.mounts.flatMap(({ omissions }) => omissions)].map(
    ({ what, why }) => `${what}: ${why}`,
  );
const optionsOf = ({ models }, { model, parts }) => [
  ...new Set(
    parts.map(({ part }) => models[model].parts[part]).map(({ bodyGroup, option }) => `${bodyGroup}=${option}`),
  ),
];

describe("a mount's place", () => {
  const TURNED = "Position = Vector( 10, 20, 70 ), Angles = Angle( 0, 90, 0 )";

  test.each([
    ["position and angles", [TURNED], [5, 20, 70, -1, 0, 0]],
    ["scale", [`${TURNED}, Scale = 2`], [0, 20, 70, -1, 0, 0]],
    [
      "a parent, without its scale",
      ['Parent = "top", Position = Vector( 3, 0, 1 )', `Name = "top", ${TURNED}, Scale = 2`],
      [5, 23, 71, -1, 0, 0],
    ],
    [
      "a parent's bone, which its scale moves",
      ['Parent = "top", FollowBone = "Rotor"', `Name = "top", ${TURNED}, Scale = 2`],
      [-15, 20, 74, -1, 0, 0],
    ],
    ["a bone of the car", ['FollowBone = "trunk", Position = Vector( 1, 0, 0 )'], [1, -75, 30, 0, 1, 0]],
  ])("follows %s", async (_, all, expected) => {
    expect(placeOf(renderStateOf(await carData(entries(...all), CAR)).lamps[0])).toEqual(expected);
  });

  test("moves with what an option does to the car's bone", async () => {
    const bones =
      'VEHICLE.Bones = { { Bone = "trunk", Position = Vector( 0, 0, 5 ), Angles = Angle( 0, 180, 0 ), Scale = 1 } }';
    const { lamps } = renderStateOf(await carData(`${entries('FollowBone = "trunk"')}\n${bones}`, CAR));
    expect(placeOf(lamps[0])).toEqual([0, -85, 35, 0, -1, 0]);
  });

  test("is found when parents go in a circle", async () => {
    const data = await carData(entries("Position = Vector( 1, 0, 0 )", "Position = Vector( 0, 0, 2 )"));
    data.assemblies[0].mounts.forEach((mount, i) => (mount.parent = { name: "other", mounts: [1 - i] }));
    expect(placeOf(renderStateOf(data).lamps[0])).toEqual([1, 5, 2, 0, 1, 0]);
  });

  test("is not guessed on a bone of a missing car", async () => {
    const data = await carData(entries('FollowBone = "trunk"'));
    const { lamps, bodies } = renderStateOf(data);
    expect([lamps[0].form.kind, bodies[0].parts]).toEqual(["none", []]);
    expect(omissionsOf(data)).toEqual([
      expect.stringMatching(/^The car: The car "example_van" is not found/),
      "All of it: It follows a bone of the car, whose model is not found.",
    ]);
  });
});

describe("a body", () => {
  test("has the entry's body groups over the component's, and only those are in the page", async () => {
    const data = await carData(entries('BodyGroups = { feet = "flat" }'), {
      bar: "COMPONENT.BodyGroups = { Feet = 2 }",
    });
    expect(optionsOf(data, renderStateOf(data).bodies[0])).toEqual(["0=0", "1=1"]);
    const alone = await barData("COMPONENT.BodyGroups = { Feet = 2 }");
    expect([data, alone].map(({ meshes }) => Object.keys(meshes).length)).toEqual([4, 3]);
  });

  test("moves and scales the vertices of a bone", async () => {
    const [body] = renderStateOf(
      await barData("COMPONENT.Bones = { rotor = { Vector( 0, 0, 1 ), Angle( 0, 90, 0 ), 3 } }"),
    ).bodies;
    expect([vertexAt(body, 1, [1, 10, 2]), vertexAt(body, 0, [1, 0, 0])]).toEqual([
      [0, 13, 3],
      [1, 0, 0],
    ]);
  });

  test("has a bone that follows an attachment of the car, or is left out without the car", async () => {
    const prop = `VEHICLE.Props = { { Model = "models/example/bar.mdl", Position = Vector( 7, 7, 7 ), Angles = Angle(),
      Bones = { root = { Position = Vector( 2, 0, 0 ), Follow = { Attachment = "wheel_fl" } } } } }`;
    expect(vertexAt(renderStateOf(await carData(prop, CAR)).bodies[1], 0, [1, 0, 0])).toEqual([1, -75, 33]);
    const without = await carData(prop);
    expect(rounded(rotate(renderStateOf(without).bodies[0].bones[0].axes, [1, 1, 1]))).toEqual([0, 0, 0]);
    expect(omissionsOf(without)[1]).toMatch(/^Its bones that have a Follow/);
  });
});

describe("a lamp", () => {
  test("has a sprite's size, mirroring and picture, which is in the page once", async () => {
    const template =
      'Width = 4, Height = 1, Scale = 0.5, Shape = PhotonMaterial.GenerateLightQuad( "Example/Shape.png" ).MaterialName';
    const files = {
      bar: lamp("2D", template, "Vector(), Angle(), FlipHorizontal = true"),
      "materials/example/shape.png": pngBytes(),
    };
    const data = await carData(entries("Scale = 2"), files);
    const [{ form }] = renderStateOf(data).lamps;
    expect([form.size, form.glow, form.texture, rounded(form.pose.axes[1])]).toEqual([[8, 2], 1, 0, [1, 0, 0]]);
    expect(data.textures).toEqual({ 0: expect.objectContaining({ encoding: "png", width: 8, height: 8 }) });
  });

  test("has its own mesh, which an entry's scale grows and does not move", async () => {
    const bar = lamp(
      "Mesh",
      `${MESH}, Scale = Vector( -1, 1, 1 )`,
      'Vector( 0, 0, 1 ), Angle(), { "example/bar/lens", 2 }',
    );
    const data = await carData(entries("Scale = 2"), { bar });
    const [first] = renderStateOf(data).lamps;
    expect(placeOf(first)).toEqual([0, 0, 1, -2, 0, 0]);
    expect(first.form.mesh).toBe(data.models[0].parts[2].mesh);
  });

  test("has a cone", async () => {
    const [beam] = renderStateOf(
      await barData(
        lamp("Projected", "FOV = 40, VerticalFOV = 10, FarZ = 500", "Vector( 1, 2, 3 ), Angle( 0, 90, 0 )"),
      ),
    ).lamps;
    expect([placeOf(beam), beam.form.angles, beam.form.reach]).toEqual([[1, 2, 3, -1, 0, 0], [40, 10], 500]);
  });

  test("lights a material in the colour of its replacement, or hides it", async () => {
    const sub = (state) => lamp("Sub", 'States = { ON = { Material = "example/on" } }', "Indexes = { 1 }", state);
    const files = { "materials/example/on.vmt": 'UnlitGeneric\n{\n"$color2" "{4096 2048 0}"\n}' };
    const [lit] = renderStateOf(await barData(sub("ON"), files)).lamps;
    expect([lit.form, lit.appearance.colour, lit.appearance.intensity]).toEqual([
      { kind: "material", body: 0, materials: [1] },
      "#ff8000",
      1,
    ]);
    const hidden = await barData(sub("HIDE"), files);
    const { lamps, bodies } = renderStateOf(hidden);
    expect([
      lamps[0].appearance.intensity,
      ...bodies[0].parts.map(({ material }) => hidden.materials[material].blending),
    ]).toEqual([0, "opaque", "hidden", "hidden", "opaque"]);
  });

  test("reflects a rotator while that points at it", async () => {
    const data =
      await barData(`COMPONENT.Templates = { Mesh = { It = { ${MESH} } }, Bone = { Rotor = { Bone = "rotor", Speed = 90 } } }
COMPONENT.Elements = { { "It", Vector(), Angle(), "example/bar/lens", Proxies = { R = { 2, "Value" } }, Mirror2 = { 90, 90 } }, { "Rotor" } }
COMPONENT.Segments = { Bar = { Frames = { "[R] 1 [ROT] 2" }, Sequences = { FLASH = { 1 } } } }`);
    expect(
      rounded([0, 0.75, 1, 2].map((seconds) => renderStateOf(data, { seconds }).lamps[0].appearance.intensity)),
    ).toEqual([0, 0.71, 1, 0]);
  });

  test("shows the state of the lamp that its proxy names", async () => {
    const data =
      await barData(`COMPONENT.ElementStates = { ["2D"] = { P = { Proxy = { Type = "FROM_LIGHT", Key = 2, Value = "CurrentStateId" } } } }
COMPONENT.Segments = { Bar = { Frames = { "[P] 1 [B] 2" }, Sequences = { FLASH = { 1 } } } }`);
    const [proxy, followed] = renderStateOf(data).lamps;
    expect(proxy.appearance).toEqual(followed.appearance);
    expect(new Map(data.programs[0].styles[0]).get("P").colour).toBe(followed.appearance.colour);
  });
});

describe("a vehicle", () => {
  test.each([
    ["found", CAR],
    ["missing", {}],
  ])("judges a virtual component by the body groups of a car that is %s", async (_, files) => {
    const bar = "COMPONENT.Model = nil\nCOMPONENT.Elements[1].RequiredBodyGroups = { PushBar = 1 }";
    const data = await carData(
      `${entries("Position = Vector( 9, 9, 9 )")}
VEHICLE.Equipment = { { Category = "Bumper", Options = { { Option = "None" }, { Option = "Bar", BodyGroups = { { BodyGroup = "pushbar", Value = 1 } } } } } }`,
      { bar, ...files },
    );
    const [without, chosen] = [0, 1].map((selection) => renderStateOf(data, { selections: [selection] }));
    expect([without.lamps[0].isEnabled, chosen.lamps[0].isEnabled, placeOf(chosen.lamps[0])]).toEqual([
      false,
      true,
      [0, 5, 0, 0, 1, 0],
    ]);
    expect(chosen.bodies.map((body) => optionsOf(data, body))).toEqual(files === CAR ? [["0=0", "1=1"]] : []);
  });

  test("shares one program among entries that are alike, and knows where things are written", async () => {
    const data = await carData(entries("Scale = 1", "Scale = 2", 'States = { "A", "A" }'));
    const [{ mounts }] = data.assemblies;
    expect(mounts.map(({ program, entry }) => [program, entry])).toEqual([
      [0, 1],
      [0, 2],
      [1, 3],
    ]);
    expect(new Selection(data, data.assemblies[0], { selections: [99] }).mounts).toEqual([0, 1, 2]);
    const { lights, segments, channels } = data.programs[0];
    const lineWith = (key) => ({
      file: inAddon(`${COMPONENTS}/bar.lua`),
      line:
        1 +
        component()
          .split("\n")
          .findIndex((line) => line.includes(key)),
    });
    expect([
      lights[0].sourceLine,
      segments[0].frameSources[1],
      segments[0].sequences[0].source,
      channels[0].modes[0].bindings[0].source,
    ]).toEqual([".Elements", ".Segments", ".Segments", ".Inputs"].map(lineWith));
    expect(mounts[0].source).toEqual({ file: inAddon(`${VEHICLES}/car.lua`), line: 4 });
  });

  test("lays its Schema over Photon 2's labels", async () => {
    const schema =
      'VEHICLE.Schema = { ["Emergency.Warning"] = { { Label = "LIGHTS" }, { Mode = "MODE1", Label = "PARK" } } }';
    expect((await carData(`${entries("")}\n${schema}`)).assemblies[0].labels.slice(0, 2)).toMatchObject([
      { channel: "Emergency.Warning", label: "LIGHTS", modes: [["MODE1", "PARK"]] },
      { channel: "Emergency.Directional", label: "ADVISOR" },
    ]);
  });
});

describe("what cannot be drawn is named", () => {
  test("a missing model, and the lamps on its bones", async () => {
    const data = await barData('COMPONENT.Model = "models/gone.mdl"\nCOMPONENT.Elements[2].BoneParent = 1');
    expect(omissionsOf(data).map((text) => text.split(" is not found")[0])).toEqual([
      "Its model: The model models/gone.mdl",
      "Element 2: The model models/gone.mdl",
    ]);
    expect(renderStateOf(data).lamps.map(({ form }) => form.kind)).toEqual(["sprite", "none"]);
  });

  test("damaged geometry, which costs only the shape", async () => {
    const data = await barData("COMPONENT.Elements[1].BoneParent = 1", { "models/example/bar.vvd": "damaged" });
    expect(omissionsOf(data)).toEqual([
      expect.stringMatching(/^Its model: The shape of models\/example\/bar.mdl cannot be read/),
    ]);
    expect(placeOf(renderStateOf(data).lamps[0])).toEqual([0, 15, 2, 0, 1, 0]);
  });

  test("an unknown component, but not one that has nothing to draw", async () => {
    const bar = `COMPONENT.Model = nil\n${lamp("Virtual", "", "", "ON")}`;
    expect(
      omissionsOf(
        await carData('VEHICLE.Components = { { Component = "elsewhere" }, { Component = "bar" } }', { bar, ...CAR }),
      ),
    ).toEqual([expect.stringMatching(/^All of it: The component "elsewhere" is not found/)]);
  });

  test("an exhibit past its budget, which is its own", () => {
    const at = new Source("car.lua", "").span(0, 0);
    const declaration = { name: "car", table: new LuaTable(at), at };
    const vehicle = { declaration, categories: [], equipment: [], schema: [], sirens: [] };
    const costing = (share) => ({
      kind: "vehicle",
      vehicle,
      components: new Map(),
      carModel: "car.mdl",
      assets: { model: () => spend(share * LIMITS.steps) },
    });
    const { assemblies } = buildPreviewData([0.9, 1.1, 0.9].map(costing), String);
    expect(assemblies.map(({ omissions }) => omissions[0].what)).toEqual(["The car", "All of it", "The car"]);
    expect(assemblies[1].omissions[0].why).toMatch(/too large to preview: this takes more than 5,000,000 steps/);
  });

  test("a full page takes no more, and still gives what it has", () => {
    const table = new AssetTable();
    const add = (key) => table.add("meshes", key, { bytes: key === "c" ? 1 : 30_000_000, make: () => key }).value;
    expect(["a", "b", "a", "c"].map(add)).toEqual([0, undefined, 0, 1]);
  });
});
