import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/index.js";
import { COMPONENTS, folder } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { addon, built, component, jsonOf } from "../support/sources.js";

test("nothing that the author declared is lost", async () => {
  const document = await jsonOf({
    bar: `COMPONENT.Title, COMPONENT.Credits, COMPONENT.Mine = "Bar", { Code = "Me" }, { 1 / 0, Angle( 1, 2, 3 ) }
COMPONENT.RenderGroup = RENDERGROUP_OPAQUE
COMPONENT.Templates["2D"].Lamp.Shape = PhotonMaterial.GenerateLightQuad( "a/b.png" ).MaterialName
COMPONENT.Templates["2D"].Lamp.States = { DIM = { Inherit = "R", Intensity = 0.5 } }
COMPONENT.Elements[2] = { "-Lamp", Vector( 1, 2, 3 ), Scale = 2, RequiredBodyGroups = { feet = 1, [2] = { 1, 0 } } }
COMPONENT.Segments.Bar.FrameDuration = 0.1
COMPONENT.Segments.Bar.Sequences.WAVE = Photon2.SequenceBuilder.New():Add( 1 ):SetVariableTiming( 0.05, 0.2 )
COMPONENT.Inputs["Emergency.Warning"].MODE2 = { Bar = { "FLASH:450", Order = 7 } }
COMPONENT.VirtualOutputs = { V = { { Mode = "ON", Conditions = { ["Vehicle.Brake"] = { "BRAKE" } } } } }`,
  });
  expect(document).toMatchObject({
    title: "Bar",
    credits: { Code: "Me" },
    properties: { Mine: [{ lua: "math.huge" }, { angle: [1, 2, 3] }], RenderGroup: { lua: "RENDERGROUP_OPAQUE" } },
    templates: {
      Lamp: {
        class: "2D",
        states: { DIM: { Inherit: "R", Intensity: 0.5 } },
        properties: { Shape: "!photon_material/a/b" },
      },
    },
    segments: {
      Bar: {
        used: true,
        sequences: { FLASH: { frameDuration: 0.1 }, WAVE: { variableFrameDuration: { slow: 0.2, fast: 0.05 } } },
      },
    },
    inputs: {
      "Emergency.Warning": {
        MODE2: { Bar: { sequence: "FLASH", phase: 90, priority: 40, order: 7, explicitOrder: true } },
      },
    },
    virtualOutputs: { V: [{ mode: "ON", conditions: { "Vehicle.Brake": ["BRAKE"] } }] },
  });
  expect(document.elements[1]).toMatchObject({
    inverse: true,
    position: [1, 2, 3],
    slots: { 1: "B", 2: "R" },
    requiredBodyGroups: [
      { group: 2, options: [1, 0] },
      { group: "feet", options: [1] },
    ],
    properties: { Scale: 2 },
  });
});

test("an option's Action changes elements, slots and inputs", async () => {
  const bar = `COMPONENT.DefineOptions = { Swap = { Action = function( self, state )
  self.Elements[1].LocalPosition.z = self.Elements[1].Width
  self.StateMap[1][1] = state
  self.Inputs["Emergency.Warning"].MODE1 = {}
  self.Segments = nil
end } }
COMPONENT.Options = { Swap = "G" }`;
  const { elements, segments, inputs } = await jsonOf({ bar });
  expect([elements[0].position, segments.Bar.frames[1].states, inputs]).toEqual([
    [0, 5, 4],
    { 1: "G", 2: "OFF" },
    { "Emergency.Warning": { MODE1: {} } },
  ]);
});

test("keys such as __proto__ are keys like any other", async () => {
  const bar = `for _, name in ipairs( { "__proto__", "constructor", "toString" } ) do
  COMPONENT[name], COMPONENT.ElementGroups[name], COMPONENT.Templates["2D"][name] = { polluted = true }, { 1 }, { [name] = 1 }
  COMPONENT.Segments[name] = { Frames = { "[R] " .. name }, Sequences = { [name] = { 1 } } }
  COMPONENT.Inputs["Emergency.Warning"][name] = { [name] = name }
end`;
  const document = await jsonOf({ bar });
  for (const part of [document.properties, document.elementGroups, document.templates, document.segments]) {
    expect(Object.keys(part)).toEqual(expect.arrayContaining(["__proto__", "constructor", "toString"]));
  }
  expect({}.polluted).toBeUndefined();
});

test("a file gives the same result however it was saved", async () => {
  const text = component(
    'COMPONENT.Title = [[Grün –\n30°]]\nCOMPONENT.ElementGroups["außen"] = { 1 }\nCOMPONENT.Segments.Bar.Frames[1] = "außen"',
  );
  const saved = [text, `\ufeff${text}`, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r")];
  for (const format of ["json", "lua"]) {
    const results = await Promise.all(saved.map((content) => built(folder({ "bar.lua": content }), { format })));
    expect(Object.values(results[0])[0]).toContain("Grün –\\n30°");
    for (const result of results) expect(result).toEqual(results[0]);
  }
});

test.each([
  ['COMPONENT.Base = "their_bar"', 'it builds on "their_bar"'],
  ["COMPONENT.Preview = { Zoom = math.random() }", "this depends on math.random"],
  ['COMPONENT.Base = "faulty"', 'the component "faulty" has an error'],
])("build refuses %s and says why", async (bar, reason) => {
  const faulty = bar.includes("faulty") && { [`${COMPONENTS}/faulty.lua`]: component('COMPONENT.States = { "RED" }') };
  const { outputs, refused, diagnostics } = await build({ cwd: addon({ bar, ...faulty }) });
  expect([outputs.map(({ name }) => name), refused[0]]).toEqual([["parent"], "bar"]);
  expect(diagnostics[0].message).toContain(reason);
});

test("findings about models do not stop a build", async () => {
  expect((await jsonOf({ bar: 'COMPONENT.Elements[1].BoneParent = "nothing"' })).elements[0].properties).toEqual({
    BoneParent: "nothing",
  });
});

test("a frame with groups equals the frame with their members", { timeout: FUZZ_TIMEOUT }, async () => {
  const cwd = folder();
  const element = fc.integer({ min: 1, max: 6 });
  const word = fc.oneof(element, fc.constantFrom("G0", "G1", "G2", "[R]", "[W]", "[2]", "[]"));
  const holds = async (groups, words) => {
    const expanded = words.flatMap((one) => (/^G/.test(one) ? groups[one[1]] : [one]));
    const text = component(`for i = 3, 6 do COMPONENT.Elements[i] = { "Lamp" } end
${groups.map((members, i) => `COMPONENT.ElementGroups.G${i} = { ${members} }`).join("\n")}
COMPONENT.Segments.Bar.Frames = { "${words.join(" ")}", "${expanded.join(" ")}" }`);
    const [, grouped, plain] = JSON.parse(
      (await built(cwd, { paths: ["bar.lua"], contents: { "bar.lua": text } }))["bar.json"],
    ).segments.Bar.frames;
    expect([grouped.states, grouped.text]).toEqual([plain.states, plain.text]);
  };
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(element), { minLength: 3, maxLength: 3 }), fc.array(word), holds),
    runs(60),
  );
});
