// Which material each part of a vehicle gets, and what is listed as missing.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { Selection } from "../../src/playback/selection.js";
import { BIN, plainEnvironment, VEHICLES, writeFiles } from "../support/files.js";
import { EXAMPLE_CAR } from "../support/model.js";
import { liveryCode, paintedVan, swapper, VAN_FILE } from "../support/painted-van.js";
import { previewDataOf, renderStateOf, rounded } from "../support/preview-data.js";
import { modelFiles } from "../support/shaped-model.js";
import { box, mesh } from "../support/solids.js";
import { vehicle } from "../support/sources.js";
import { pngBytes } from "../support/textures.js";

const dataOf = (car, files) => previewDataOf(paintedVan(car, files), VAN_FILE);
const partsOf = (data, settings, body = 0) =>
  renderStateOf(data, settings).bodies[body].parts.map(
    ({ slot, material }) => `${slot} ${data.materials[material].name}`,
  );
const paintOf = (data) => data.materials[renderStateOf(data).bodies[0].parts[0].material];
const omissionsOf = (data) =>
  new Selection(data, data.assemblies[0], { selections: [] }).materialOmissions.map(
    ({ what, why }) => `${what}: ${why}`,
  );
const options = (...all) =>
  `VEHICLE.Equipment = { { Category = "Paint", Options = { ${all.map((one, i) => `{ Option = "${i}", ${one} }`)} } } }`;
const BAR = (keys = "") => `VEHICLE.Components = { { Component = "bar", ${keys} } }`;

describe("a slot", () => {
  test("has the model's own material from whichever folder holds it, and unused ones are not read", async () => {
    const data = await dataOf("");
    expect(partsOf(data)).toEqual(["1 example/van/skin", "0 example/van/trim"]);
    expect(renderStateOf(data).bodies[0].parts.map(({ slotName }) => slotName)).toEqual([
      "example/van/skin",
      "example/van/trim",
    ]);
    expect([Object.keys(data.textures).length, omissionsOf(data)]).toEqual([2, []]);
  });

  test("follows the chosen option's skin and sub-materials", async () => {
    const data = await dataOf(
      options('SubMaterials = { { Id = "SKIN", Material = "example/blue" } }', "Properties = { Skin = 1 }", ""),
    );
    expect([0, 1, 2].map((option) => partsOf(data, { selections: [option] })[0])).toEqual([
      "1 example/blue",
      "2 example/van/green",
      "1 example/van/skin",
    ]);
  });

  test("takes the vehicle's Livery after the options, and the replaced texture is not read", async () => {
    const option = options('SubMaterials = { { Id = 1, Material = "example/missing" } }');
    const data = await dataOf(`${option}\nVEHICLE.Livery = "example/blue"`);
    expect(partsOf(data)[0]).toBe("1 example/blue");
    expect(Object.values(data.materials).map(({ name }) => name)).not.toContain("example/van/skin");
  });

  test("takes an entry's sub-materials, by index or name, over its component's", async () => {
    const bar = 'COMPONENT.SubMaterials = { [0] = "example/blue", [1] = "example/blue" }';
    const named = await dataOf(BAR('SubMaterials = { ["example/bar/lens"] = "photon/common/blank" }'), { bar });
    expect(partsOf(named, {}, 1)).toEqual(["0 example/blue", "1 photon/common/blank"]);
    expect(named.materials[renderStateOf(named).bodies[1].parts[1].material].blending).toBe("hidden");
    const emptied = await dataOf(BAR('SubMaterials = { [0] = "" }'), { bar });
    expect(partsOf(emptied, {}, 1)).toEqual(["0 example/bar/housing", "1 example/blue"]);
  });

  test("cannot be replaced from 32 on", async () => {
    const textures = Array.from({ length: 33 }, (_, i) => `m${i}`);
    const shapes = { "van.smd": ["m31", "m32"].map((name) => mesh(name, box([0, 0, 0], [2, 2, 2]))) };
    const files = modelFiles("models/example/van", { ...EXAMPLE_CAR, skins: 1, textures, shapes });
    const data = await dataOf('VEHICLE.SubMaterials = { [31] = "example/blue", [32] = "example/blue" }', files);
    expect(partsOf(data)).toEqual(["31 example/blue", "32 example/van/m32"]);
  });

  test("shows a Sub element's material while it plays, which glows only if it gives light", async () => {
    const data = await dataOf(BAR(), { bar: swapper("example/blue") });
    expect([0.5, 1.5].map((seconds) => partsOf(data, { seconds })[0])).toEqual([
      "1 example/blue",
      "1 example/van/skin",
    ]);
    const glowing = await dataOf(BAR(), { bar: swapper("example/on"), "materials/example/on.vmt": "UnlitGeneric { }" });
    expect([data, glowing].map((one) => renderStateOf(one).lamps[0].appearance.intensity)).toEqual([0, 1]);
  });
});

describe("a material made in Lua", () => {
  const BY_NAME = 'VEHICLE.Livery = "!photon_material/livery"';

  test.each([
    ["by its MaterialName", `VEHICLE.Livery = ${liveryCode()}.MaterialName`, {}],
    ["with a Prefix", `VEHICLE.Livery = ${liveryCode('"Livery"', 'Prefix = "own/"')}.MaterialName`, {}],
    ["in an autorun file", BY_NAME, { "lua/autorun/client/paint.lua": liveryCode() }],
    [
      "in another vehicle, with a computed name",
      BY_NAME,
      { [`${VEHICLES}/other.lua`]: vehicle(liveryCode('"liv" .. "ery"').replace("livery.png", 'liv" .. "ery.png')) },
    ],
    [
      "in an included file",
      BY_NAME,
      { "lua/autorun/start.lua": 'include( "my/paint.lua" )', "lua/my/paint.lua": liveryCode() },
    ],
    ["as a light quad", 'VEHICLE.Livery = PhotonMaterial.GenerateLightQuad( "example/livery.png" ).MaterialName', {}],
  ])("is found %s", async (_, car, files) => {
    const data = await dataOf(car, files);
    expect([data.textures[paintOf(data).texture].encoding, omissionsOf(data)]).toEqual(["png", []]);
  });

  test("is not found in a file that the players' game does not run", async () => {
    const files = { "lua/autorun/server/paint.lua": liveryCode(), "lua/old/paint.lua": liveryCode() };
    expect(omissionsOf(await dataOf(BY_NAME, files))).toEqual([
      expect.stringMatching(/livery: .*no file makes that name/),
    ]);
  });

  test("takes a template's shader and vectors, and is unlit without a shader", async () => {
    const template =
      '{ Shader = "VertexLitGeneric", ["$color2"] = Vector( 1, 1, 1 ), ["$basetexture"] = { "example/livery.png", "mips" } }';
    const made = `PhotonMaterial.GenerateWithTemplate( "dome", ${template}, { ["$color2"] = Vector( 0.5, 0.25, 0 ) } )`;
    const { tint, isUnlit, texture } = paintOf(await dataOf(`VEHICLE.Livery = ${made}.MaterialName`));
    expect([tint, isUnlit, typeof texture]).toEqual([[0.5, 0.25, 0], undefined, "number"]);
    const bare = 'VEHICLE.Livery = PhotonMaterial.New( { Name = "a", Parameters = {} } ).MaterialName';
    expect(paintOf(await dataOf(bare)).isUnlit).toBe(true);
  });

  test.each([
    [`VEHICLE.Livery = ${liveryCode()}.Name`, /by its \.MaterialName/],
    [`local it = ${liveryCode()}\nit:MakeDynamic()\n${BY_NAME}`, /MakeDynamic/],
    [`${liveryCode('"livery"', "OnGenerated = function( self ) self:MakeDynamic() end")}\n${BY_NAME}`, /MakeDynamic/],
  ])("is listed when it cannot be followed: %#", async (car, why) => {
    expect(omissionsOf(await dataOf(car))).toEqual([expect.stringMatching(why)]);
  });
});

describe("an entity's colour", () => {
  test.each([
    ["Color = Color( 255, 51, 0, 51 )", [1, 0.2, 0, 1]],
    ["Color = Color( 255, 51, 0, 51 ), RenderMode = RENDERMODE_TRANSCOLOR", [1, 0.2, 0, 0.2]],
    ["Color = Color( 255, 51, 0, 51 ), RenderMode = 0", [1, 0.2, 0, 1]],
    ["RenderMode = RENDERMODE_NONE", [1, 1, 1, 0]],
  ])("comes from %s", async (keys, colour) => {
    const [car, bar] = renderStateOf(await dataOf(BAR(keys))).bodies;
    expect([car.colour, rounded(bar.colour), bar.parts.length]).toEqual([undefined, colour, colour[3] > 0 ? 2 : 0]);
  });

  test("comes from the car's Properties", async () => {
    const data = await dataOf("VEHICLE.Properties = { Color = Color( 0, 0, 255 ) }");
    expect(renderStateOf(data).bodies[0].colour).toEqual([0, 0, 1, 1]);
  });
});

describe("what is missing or damaged", () => {
  test("is drawn plain, and listed once for each cause", async () => {
    const files = {
      "materials/example/van/skin.vtf": "VTF\0 cut short",
      "materials/example/van/trim.vmt": "VertexLitGeneric { $basetexture example/gone $translucent 1 }",
    };
    const data = await dataOf(BAR('SubMaterials = { [0] = "example/a", [1] = "example/glass" }'), files);
    const materials = renderStateOf(data).bodies.flatMap(({ parts }) =>
      parts.map(({ material }) => data.materials[material]),
    );
    expect(materials.map(({ isPlain, opacity }) => isPlain && opacity)).toEqual([1, 0.25, 1, 0.25]);
    expect(omissionsOf(data)).toEqual([
      expect.stringMatching(/^The texture example\/van\/skin.vtf: .*cannot be read/),
      expect.stringMatching(/^The texture example\/gone.vtf: .*not found/),
      expect.stringMatching(/^The materials example\/a and example\/glass: .*not found/),
    ]);
  });

  test("is counted when there is much of it", async () => {
    const textures = [..."abcdef"];
    const shapes = { "van.smd": textures.map((name) => mesh(name, box([0, 0, 0], [2, 2, 2]))) };
    const data = await dataOf("", modelFiles("models/example/van", { ...EXAMPLE_CAR, skins: 1, textures, shapes }));
    expect(omissionsOf(data)).toEqual([expect.stringMatching(/^The materials [^:]*van\/c and 3 more: /)]);
  });
});

test("--watch shows a material that another file makes, as that file and its picture change", async () => {
  const PAINT = "lua/autorun/paint.lua";
  const cwd = paintedVan('VEHICLE.Livery = "!photon_material/livery"');
  const child = spawn(process.execPath, [BIN, "preview", "--watch", VAN_FILE], { cwd, env: plainEnvironment() });
  onTestFinished(() => child.kill());
  const url = String((await once(child.stdout, "data"))[0]).trim();
  /** The paint in the first update that a new page gets. */
  async function served() {
    let text = "";
    for await (const part of (await fetch(new URL("/updates", url))).body.pipeThrough(new TextDecoderStream()))
      if ((text += part).includes("\n\n")) break;
    return paintOf(JSON.parse(/^data: (.*)/m.exec(text)[1]).data);
  }
  const soon = () => expect.poll(served, { timeout: 20_000 });
  await soon().toMatchObject({ isPlain: true });

  writeFiles(cwd, { [PAINT]: liveryCode() });
  await soon().toMatchObject({ texture: expect.any(Number) });
  const { texture } = await served();
  writeFiles(cwd, { [PAINT]: liveryCode().replace("VertexLitGeneric", "UnlitGeneric") });
  await soon().toMatchObject({ isUnlit: true, texture });
  writeFiles(cwd, { "materials/example/livery.png": pngBytes({ width: 16 }) });
  await soon().toMatchObject({ texture: texture + 1 });
});
