// roundTrip checks for each case that the Lua builds to the same JSON, and to itself.
import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/index.js";
import { stringValue } from "../../src/lua/literals.js";
import { COMPONENTS, EXAMPLE, folder } from "../support/files.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { addon, built, component, HEADER, roundTrip, vehicle } from "../support/sources.js";

const luaOf = async (bar, options) => (await roundTrip(addon({ bar }), options))["bar.lua"];

test("a component has one layout", async () => {
  const text = `${HEADER}COMPONENT.Inputs={["Emergency.Warning"]={MODE1={Bar="GO"}}} COMPONENT.ElementGroups={ALL={2,1}}
COMPONENT.Segments={Bar={Sequences={GO=Photon2.SequenceBuilder.New():Blink(1):SetTiming(.5)},Frames={"[R] ALL"}}}
COMPONENT.Elements={} for i=1,2 do COMPONENT.Elements[i]={"Lamp",Vector(i)} end COMPONENT.Templates={["2D"]={Lamp={Height=1,Width=2}}}`;
  expect((await roundTrip(folder({ "bar.lua": text })))["bar.lua"]).toBe(`-- Written by photonc.
${HEADER}
COMPONENT.Templates = {
	["2D"] = {
		Lamp = { Width = 2, Height = 1 },
	},
}

COMPONENT.Elements = {
	[1] = { "Lamp", Vector( 1, 0, 0 ) },
	[2] = { "Lamp", Vector( 2, 0, 0 ) },
}

COMPONENT.ElementGroups = { ALL = { 2, 1 } }

COMPONENT.Segments = {
	Bar = {
		Frames = {
			[1] = "[R] 1 2",
		},
		Sequences = {
			GO = { 1, 0, FrameDuration = 0.5 },
		},
	},
}

COMPONENT.Inputs = {
	["Emergency.Warning"] = {
		MODE1 = { Bar = "GO" },
	},
}
`);
});

test.each([
  [
    "a material stays a call",
    'COMPONENT.Templates["2D"].Lamp.Shape = PhotonMaterial.GenerateLightQuad( "a.png" ).MaterialName',
    'Shape = PhotonMaterial.GenerateLightQuad( "a.png" ).MaterialName',
  ],
  [
    "a material that only its name refers to",
    'local made = PhotonMaterial.New( { Name = "a", Parameters = {} } )\nCOMPONENT.SubMaterials = { "!" .. made.Name }',
    '\nPhotonMaterial.New( { Name = "a", Parameters = {} } )',
  ],
  [
    "colours",
    "COMPONENT.Mine = { Color( 1, 2, 3 ), PhotonColor( 4, 5, 6 ):Scale( 2 ) }",
    "{ Color( 1, 2, 3 ), PhotonColor( 4, 5, 6 ):Scale( 2 ) }",
  ],
  [
    "a statement for the other realm",
    'if SERVER then resource.AddWorkshop( "1" ) end',
    'if SERVER then resource.AddWorkshop( "1" ) end',
  ],
  [
    "a branch that only the game can decide",
    'if game.SinglePlayer() then RunConsoleCommand( "x" ) end',
    'if game.SinglePlayer() then RunConsoleCommand( "x" ) end',
  ],
  [
    "another addon's table",
    'Other = Other or {}\nOther.Bars = { "bar" }',
    'Other = Other or {}\nOther.Bars = { "bar" }',
  ],
  ["a global that other files may use", "function helper( x ) return x end", "function helper( x ) return x end"],
  [
    "calls from a loop that also builds",
    'for i = 1, 2 do COMPONENT.Elements[i].Scale = i util.PrecacheSound( "s" .. i ) end',
    'util.PrecacheSound( "s1" )\nutil.PrecacheSound( "s2" )',
  ],
  [
    "a statement that reads the component comes after it",
    "util.PrecacheModel( COMPONENT.Model )",
    "}\n\nutil.PrecacheModel( COMPONENT.Model )\n",
  ],
  ["a registered siren", 'Photon2.RegisterSiren( { Name = "mine" } )', 'Photon2.RegisterSiren( { Name = "mine" } )'],
  [
    "captured locals with their last values",
    "local step = 1\nlocal function twice( x ) return x * 2 * step end\nCOMPONENT.Mine = function() return twice( 2 ) end\nstep = 5",
    "local step = 5\nlocal function twice( x ) return x * 2 * step end",
  ],
  [
    "locals that share a name",
    "COMPONENT.Mine = {}\nfor i = 1, 2 do COMPONENT.Mine[i] = function() return i end end",
    "local i = 1\nlocal i__2 = 2",
  ],
  [
    "a local that would hide a global",
    "local function a() return Vector() end\nlocal Vector = 2\nCOMPONENT.Mine = function() return a(), Vector end",
    "local Vector__2 = 2",
  ],
  [
    "a table that its own method refers to",
    "local M = { n = 1 }\nfunction M:get() return M.n end\nCOMPONENT.Mine = function() return M:get() end",
    "local M\nM = { n = 1, get = function( self ) return M.n end }",
  ],
  ["control characters", 'COMPONENT.Mine = "\\0\\"\\n"', String.raw`"\000\"\n"`],
  [
    "marks of inheritance",
    'COMPONENT.Base = "parent"\nCOMPONENT.ElementGroups = { BOTH = Photon2.NoInherit( { 1 } ) }\nCOMPONENT.Model = UNSET',
    "Model = UNSET\n\nCOMPONENT.ElementGroups = {\n\tBOTH = Photon2.NoInherit( { 1 } ),",
  ],
])("it keeps %s", async (_, bar, expected) => {
  expect(await luaOf(bar)).toContain(expected);
});

test("options of the emitted Lua work on a child", async () => {
  const parent = component(
    "local SIZES = { small = 1, large = 9 }\nCOMPONENT.DefineOptions = { Size = { Action = function( self, size ) self.Elements[1].Scale = SIZES[size] end } }",
  );
  const emitted = await roundTrip(
    addon({
      [`${COMPONENTS}/parent.lua`]: parent,
      bar: 'COMPONENT.Base = "parent"\nCOMPONENT.Options = { Size = "large" }',
    }),
  );
  expect(JSON.parse((await built(folder(emitted)))["bar.json"]).elements[0].properties.Scale).toBe(9);
});

test("a group that an entry redefines keeps its name, with a note", async () => {
  const cwd = addon({
    bar: 'COMPONENT.ElementGroups.ONE = { 1 }\nCOMPONENT.Segments.Bar.Frames[1] = "[R] BOTH [B] ONE"',
    car: 'VEHICLE.Components = { { Component = "bar", ElementGroups = { ONE = { 2 } } } }',
  });
  expect((await roundTrip(cwd))["bar.lua"]).toContain('"[R] 1 2 [B] ONE"');
  expect((await build({ cwd, format: "lua" })).diagnostics).toMatchObject([{ rule: "kept-group", severity: "note" }]);
});

test("a table frame that a child merges into stays a table", async () => {
  const parent = component('COMPONENT.Segments.Bar.Frames[1] = { { 1, "R" }, { 2, "B" } }');
  const car = vehicle(
    'VEHICLE.Components = { { Component = "parent", Segments = { Bar = { Frames = { { { 1, "A" } } } } } } }',
  );
  expect((await roundTrip(folder({ "parent.lua": parent, "car.lua": car })))["parent.lua"]).toContain(
    '[1] = { { 1, "R" }, { 2, "B" } }',
  );
});

test("--keep-groups keeps every name", async () => {
  expect(await luaOf("", { keepGroups: true })).toContain('[2] = "[2] BOTH"');
});

test("what is included is written out", async () => {
  const cwd = addon({
    bar: 'local shared = include( "mine/shared.lua" )\nCOMPONENT.Title = shared.title',
    "lua/mine/shared.lua": 'return { title = include( "title.lua" ) }',
    "lua/mine/title.lua": 'return "Shared"',
  });
  expect((await roundTrip(cwd))["bar.lua"]).toContain('COMPONENT.Title = "Shared"');
});

test("a name that cannot be a file's is registered by name", async () => {
  const emitted = await roundTrip(folder({ "all.lua": 'Photon2.RegisterComponent( { Name = "../Up" } )' }));
  expect(emitted).toEqual({
    "%2E.%2FUp.lua": expect.stringContaining('COMPONENT.Name = "../Up"\n\nPhoton2.RegisterComponent( COMPONENT )'),
  });
});

test("the example addon survives, with its vehicle copied", async () => {
  expect(Object.keys(await roundTrip(EXAMPLE))).toEqual([
    "example_bar.lua",
    "example_bar_amber.lua",
    "vehicles/example_patrol.lua",
  ]);
});

test("a string keeps any bytes, also through a second build", { timeout: FUZZ_TIMEOUT }, async () => {
  const holds = async (bytes) => {
    const code = `COMPONENT.Mine = "${[...bytes].map((byte) => `\\${byte}`).join("")}"`;
    const lua = await built(folder({ "bar.lua": component(code) }), { format: "lua" });
    const [, literal] = /^COMPONENT\.Mine = ("[^\n]*")/m.exec(Buffer.from(lua["bar.lua"]).toString("latin1"));
    expect(stringValue(literal)).toBe(Buffer.from(bytes).toString("latin1"));
    expect(await built(folder(lua), { format: "lua" })).toEqual(lua);
  };
  await fc.assert(fc.asyncProperty(fc.uint8Array({ maxLength: 8 }), holds), runs(20));
});

test("building emitted Lua changes nothing, whatever the values", { timeout: FUZZ_TIMEOUT }, async () => {
  const text = fc
    .string({
      unit: fc.oneof(...["binary", "binary-ascii"].map((unit) => fc.string({ unit, maxLength: 1 }))),
      maxLength: 8,
    })
    .map(
      (characters) => `"${[...Buffer.from(characters)].map((byte) => `\\${String(byte).padStart(3, "0")}`).join("")}"`,
    );
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: "small" },
      text,
      number,
      fc.constantFrom("true", "false", "nil", "Angle( 1, -2, 0.1 )", "PhotonColor( 1, 2, 3 ):GetBlendColor()"),
      tie("table"),
    ),
    table: fc
      .array(
        fc.tuple(
          fc.constantFrom("", "", "", "a = ", '["end"] = ', "[0] = ", "[7] = ", "[1.5] = ", '["7 up"] = '),
          tie("value"),
        ),
        { maxLength: 40, size: "small" },
      )
      .map((fields) => `{ ${fields.map((field) => field.join("")).join(", ")} }`),
  }));
  const holds = async (mine) => {
    expect(Object.keys(await roundTrip(folder({ "bar.lua": component(`COMPONENT.Mine = ${mine}`) })))).toEqual([
      "bar.lua",
    ]);
  };
  await fc.assert(fc.asyncProperty(value, holds), runs(40));
});

test.each([
  ["Color( 1, 2, 3 )", "c.note = 1"],
  ["Color( 1, 2, 3 )", "c.r = 300"],
  ["PhotonColor( 1, 2, 3 )", "c.a = 100"],
  ["PhotonColor( 1, 2, 3 ):GetBlendColor()", "c.From.a = 100"],
])("%s is refused after %s, which its call would lose", async (colour, change) => {
  const cwd = addon({ bar: `local c = ${colour}\n${change}\nCOMPONENT.Mine = c` });
  expect(await build({ cwd, format: "lua" })).toMatchObject({
    refused: ["bar"],
    diagnostics: [{ rule: "cannot-keep" }],
  });
});
