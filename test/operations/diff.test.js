import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, diff } from "../../src/index.js";
import { COMPONENTS, EXAMPLE, filesIn, folder, photonc, VEHICLES, writeFiles } from "../support/files.js";
import { archiveBytes } from "../support/model.js";
import { addon, component, HEADER, vehicle } from "../support/sources.js";

const compare = (old, now) => diff({ old: addon(old), new: addon(now) });
const said = ({ details, playback }) => [...details, ...playback].map(({ message }) => message);
const named = ({ changes }) => changes.map(({ change, kind, name }) => `${change} ${kind} ${name}`);

const segments = (frames, sequences = "FLASH = { 1, 0, 2, 0 }", more = "") =>
  `COMPONENT.Segments = { Bar = { ${more} Frames = { ${frames} }, Sequences = { ${sequences} } } }`;
const FRAMES = '"1", "[2] BOTH"';
const equipment = (...options) => `VEHICLE.Equipment = { { Category = "Roof", Options = { ${options.join(", ")} } } }`;
const option = (name, entry) => `{ Option = "${name}", Components = { { ${entry} } } }`;
const CAR = equipment(option("Bar", 'Component = "child"'));
const SIRENS = "lua/photon-v2/library/sirens/all.lua";
const CHILD = { [`${COMPONENTS}/child.lua`]: `${HEADER}COMPONENT.Base = "bar"\n` };

describe("no change", () => {
  const action = (code) =>
    `COMPONENT.DefineOptions = { Wide = { Arguments = {}, Action = function( self ) ${code} end } }`;
  test.each([
    ["comments and layout", "", "-- a note\n\n"],
    ["a group written out", "", segments('"1", "[2] 2 1"')],
    ["a frame as a table", "", segments('{ 1 }, "[2] BOTH"')],
    ["a Base with the same result", 'COMPONENT.Base = "parent"', 'COMPONENT.Base = "twin"'],
    ["the layout of a function", action("self.X = 1"), action("\n-- wide\nself.X=1\n")],
  ])("%s", async (_, old, now) => {
    const twin = { [`${COMPONENTS}/twin.lua`]: `${HEADER}COMPONENT.Base = "parent"\n` };
    expect((await compare({ bar: old, ...twin }, { bar: now, ...twin })).changes).toEqual([]);
  });

  test("an addon against its converted Lua", async () => {
    const converted = folder();
    cpSync(EXAMPLE, converted, { recursive: true });
    rmSync(join(converted, COMPONENTS), { recursive: true });
    await build({ cwd: EXAMPLE, paths: [COMPONENTS], format: "lua", outDir: join(converted, COMPONENTS) });
    expect(readdirSync(join(converted, COMPONENTS)).length).toBeGreaterThan(0);
    expect((await diff({ old: EXAMPLE, new: converted })).changes).toEqual([]);
  });
});

test.each([
  [
    'COMPONENT.States = { "A", "B" }',
    [
      'States[1] is now "A", was "R"',
      "MODE1: lamp 1 now flashes amber and blue, was blue and red; lamp 2 now flashes amber, was red",
    ],
  ],
  [
    segments(FRAMES, "FLASH = { 1, 0, 2, 0 }", "FrameDuration = 1 / 6,"),
    [
      'segment "Bar": FrameDuration is now set to 0.1666666667',
      "MODE1: lamp 1 now makes 3.0 flashes a second, was 12.0; lamp 2 now makes 1.5 flashes a second, was 6.0",
    ],
  ],
  [
    "COMPONENT.ElementGroups = { BOTH = { 1 } }",
    ['group "BOTH" lost lamp 2', "MODE1: lamp 2 now stays dark, flashed red"],
  ],
  ["COMPONENT.Elements[1][2].z = 2 COMPONENT.Elements[2][2].z = 2", ["lamps 1 and 2 moved by +2 in z"]],
  ['COMPONENT.Templates["2D"].Lamp.Width = 5', ['template "Lamp" (lamps 1 and 2) resized: Width is now 5, was 4']],
  [
    "COMPONENT.Elements[2].RequiredBodyGroups = { [0] = 0 }",
    ["lamp 2 now needs body group 0 = 0, needed no body group"],
  ],
  [
    'COMPONENT.Inputs["Emergency.Warning"].MODE2 = { Bar = "FLASH" }',
    [
      'MODE2 is new, and plays "FLASH" on "Bar"',
      "MODE2: lamp 1 now flashes blue and red, was dark; lamp 2 now flashes red, was dark",
    ],
  ],
  [
    segments(FRAMES, "FLASH = { 1, 1, 2, 2, 2, 0 }"),
    [
      'sequence "FLASH" of segment "Bar": the frames are now { 1 x2, 2 x3, 0 }, were { 1, 0, 2, 0 } (6 steps, was 4)',
      "MODE1: lamp 1 now makes 8.0 flashes a second, was 12.0; lamp 2 now makes 4.0 flashes a second, was 6.0",
    ],
  ],
  [
    'COMPONENT.StateMap = "[2/1] 1 [2/1] 2"',
    ['lamp 1: slots 1 and 2 are now "B" and "R", were "R" and "B"', "MODE1: lamp 1 flashes at other moments"],
  ],
  ['COMPONENT.Title = "Bar"', ['Title is now set to "Bar"']],
  ["COMPONENT.Preview = { Zoom = 2 }", ["Preview is now set to { Zoom = 2 }"]],
])("says what %s does", async (bar, sentences) => {
  expect((await compare({ bar: "" }, { bar })).changes.flatMap(said)).toEqual(sentences);
});

test("states a cause once, at its line, with what it reaches", async () => {
  const bar = segments('"2", "[2] BOTH"');
  const { changes } = await compare({ bar: "", car: CAR, ...CHILD }, { bar, car: CAR, ...CHILD });
  const line = component(bar).split("\n").indexOf(bar) + 1;
  expect(changes).toMatchObject([
    {
      name: "bar",
      details: [{ topic: "patterns", file: `${COMPONENTS}/bar.lua`, line, side: "new" }],
      reaches: [
        { kind: "component", name: "child" },
        { kind: "vehicle", name: "car" },
      ],
    },
    { name: "child", details: [], playback: [], through: ["bar"] },
    { name: "car", details: [], through: ["bar"] },
  ]);
});

test("a child that overrides the changed value is not reached", async () => {
  const child = { [`${COMPONENTS}/child.lua`]: `${HEADER}COMPONENT.Base = "bar"\nCOMPONENT.States = { "W", "W" }` };
  const result = await compare({ bar: "", ...child }, { bar: 'COMPONENT.States = { "A", "B" }', ...child });
  expect(named(result)).toEqual(["changed component bar"]);
});

test("without its base, a component is compared as it is written", async () => {
  const files = (state) => ({
    [`${COMPONENTS}/child.lua`]: `${HEADER}COMPONENT.Base = "absent"\nCOMPONENT.States = { "${state}" }`,
  });
  expect((await compare(files("R"), files("B"))).changes.flatMap(said)).toEqual(['States is now { "B" }, was { "R" }']);
});

test.each([
  ["component", { bar: "" }, {}],
  ["group", { bar: "COMPONENT.ElementGroups.ONE = { 1 }" }, { bar: "" }],
  ["sequence", { bar: "COMPONENT.Segments.Bar.Sequences.ON = { 1 }" }, { bar: "" }],
  ["segment", { bar: 'COMPONENT.Segments.B = { Frames = { "1" }, Sequences = { ON = { 1 } } }' }, { bar: "" }],
])("removing a %s is breaking, and adding one is not", async (_, more, less) => {
  expect((await compare(more, less)).changes).toMatchObject([{ name: "bar", breaking: true }]);
  expect((await compare(less, more)).changes).toMatchObject([{ name: "bar", breaking: false }]);
});

test("tells of errors that come and go, and a broken file loses nothing", async () => {
  const [sound, broken] = ["", "COMPONENT.Title = = {"].map((bar) => ({ bar, ...CHILD }));
  expect((await compare(sound, broken)).changes).toMatchObject([
    { name: "bar", change: "changed", breaking: false, newErrors: [{ rule: "syntax-error" }] },
    { name: "child", through: ["bar"], hasErrors: { old: false, new: true } },
  ]);
  expect((await compare(broken, sound)).summary).toMatchObject({ newErrors: 0, fixedErrors: 1 });
  const unknown = segments('"1", "NONE"');
  expect((await compare({ bar: unknown }, { bar: `\n\n${unknown}` })).changes).toEqual([]);
});

test("matches equipment by name, whatever its number", async () => {
  const bar = (more) => option("Bar", `Component = "bar", ${more}`);
  const { changes } = await compare(
    { bar: "", car: equipment(bar("Position = Vector( 0, 0, 60 )")) },
    {
      bar: "",
      car: equipment(
        option("Old", 'Component = "parent"'),
        bar('Position = Vector( 0, 0, 62 ), States = { "B", "B" }'),
      ),
    },
  );
  expect(changes.flatMap(said)).toEqual([
    'in category "Roof", option "Old" is new, with component "parent"',
    'category "Roof" now starts with "Old", was "Bar"',
    'component "bar" in "Roof > Bar": moved by +2 in z',
    'component "bar" in "Roof > Bar": States[1] is now "B", was "R"',
    'component "bar" in "Roof > Bar": MODE1: lamp 1 now flashes blue, was blue and red; lamp 2 now flashes blue, was red',
  ]);
});

test("a siren reaches the vehicles that list it", async () => {
  const files = (sound) => ({
    "lua/photon-v2/library/sirens/mine.lua": `Photon2.RegisterSiren( { Name = "mine", Sounds = { WAIL = { Sound = "${sound}", Default = "T1" } } } )`,
    [`${VEHICLES}/car.lua`]: vehicle('VEHICLE.Siren = { "mine" }'),
  });
  expect((await compare(files("a.wav"), files("b.wav"))).changes).toMatchObject([
    {
      kind: "siren",
      details: [{ topic: "sirens", message: 'Sounds.WAIL.Sound is now "b.wav", was "a.wav"' }],
      reaches: [{ name: "car" }],
    },
  ]);
});

test("a material that a file makes is a change of its own, which reaches what holds it", async () => {
  const car = (parameters) => ({
    car: `local paint = PhotonMaterial.New( { Name = "paint", Shader = "VertexLitGeneric", Parameters = { ${parameters} } } )
      VEHICLE.SubMaterials = { [1] = paint.MaterialName }`,
  });
  const old = car('["$basetexture"] = "a.png", ["$phong"] = 1');
  expect((await compare(old, car('["$phong"] = 1, ["$basetexture"] = "a.png"'))).changes).toEqual([]);
  const { changes } = await compare(old, car('["$basetexture"] = "b.png"'));
  expect(changes).toMatchObject([{ kind: "material", name: "paint", reaches: [{ kind: "vehicle", name: "car" }] }]);
  expect(said(changes[0])).toEqual(['$basetexture is now "b.png", was "a.png"', "$phong is no longer set, was 1"]);
});

describe("a new name", () => {
  const siren = (tone) => ({
    [SIRENS]: `Photon2.RegisterSiren( { Name = "horn", Sounds = { ${tone} = { Sound = "a.wav", Default = "T1" } } } )`,
  });
  const sequence = (name) => ({ bar: `COMPONENT.Segments.Bar.Sequences.${name} = { 1 }` });
  const car = (name, more) => ({
    car: equipment(option(name, `Component = "parent" }, { Component = "${more}"`)),
    bar: "",
  });
  test.each([
    ["a sequence", sequence("ON"), sequence("LIT"), ['sequence "ON" of segment "Bar" is now called "LIT"'], true],
    ["a tone", siren("WAIL"), siren("YELP"), ["Sounds.WAIL is now called YELP"], true],
    [
      "a component",
      { bar: "" },
      { [`${COMPONENTS}/rod.lua`]: component() },
      ['it is now called "rod"', 'it was called "bar"'],
      true,
    ],
    [
      "an option that is also edited",
      car("A", "parent"),
      car("B", "bar"),
      [
        'in category "Roof", option "A" is now called "B"',
        '"Roof > B" now has the component "bar"',
        '"Roof > B" no longer has the component "parent"',
      ],
      false,
    ],
  ])("is told as such for %s", async (_, old, now, sentences, breaking) => {
    const { changes } = await compare(old, now);
    expect([changes.flatMap(said), changes[0].breaking]).toEqual([sentences, breaking]);
  });
});

test("a list on the vehicle itself is not told as a category", async () => {
  const car = (slot) => ({ car: `VEHICLE.SubMaterials = { [1] = "a", [${slot}] = "b" }` });
  expect((await compare(car(2), car(3))).changes.flatMap(said)).toEqual([
    "sub-material 2 in the vehicle: Id is now 3, was 2",
  ]);
});

describe("the liveries of a car", () => {
  const livery = (name, material = name, id = 0, more = "") =>
    `{ Option = "${name}", SubMaterials = { { Id = ${id}, Material = "${material}" } }, ${more} }`;
  const each = (id, more) => ["A", "B", "C", "D"].map((name) => livery(name, name, id, more));
  const groups = 'BodyGroups = { { BodyGroup = "bumper", Value = 1 }, { BodyGroup = "mirror", Value = 2 } }';
  const paint = (colour) => [livery("A", "A", 0, `Properties = { Color = Color( ${colour} ) }`)];
  test.each([
    [
      "are told apart by their materials when they get new names",
      [livery("A"), livery("B"), livery("C")],
      [livery("A"), livery("N"), livery("B2", "B"), livery("C2", "C")],
      [
        'in category "Roof", option "B" is now called "B2"',
        'in category "Roof", option "C" is now called "C2"',
        'in category "Roof", option "N" is new, with sub-material 0',
      ],
    ],
    [
      "are told apart by their materials when they are also edited",
      [livery("A"), livery("B")],
      [livery("A"), livery("N"), livery("B2", "B", 0, "Properties = { Skin = 1 }")],
      [
        'in category "Roof", option "B" is now called "B2"',
        'in category "Roof", option "N" is new, with sub-material 0',
        '"Roof > B2" now has the Properties { Skin = 1 }',
      ],
    ],
    [
      "that are new are told once",
      [livery("Z")],
      [livery("Z"), ...each(0, groups)],
      [
        'in category "Roof", options "A", "B", "C" and "D" are new, each with body groups "bumper" and "mirror" and sub-material 0',
      ],
    ],
    [
      "that are gone are told once",
      [livery("Z"), ...each()],
      [livery("Z")],
      ['in category "Roof", options "A", "B", "C" and "D" are gone'],
    ],
    [
      "that all move to another slot are told once",
      each(6),
      each(8),
      ['sub-material 6 in "Roof > A" and 3 other places: Id is now 8, was 6'],
    ],
    [
      "that all gain the same are told once, with its value",
      each(),
      each(0, 'BodyGroups = { { BodyGroup = "bumper", Value = 1 } }'),
      ['"Roof > A" and 3 other places now have the body group "bumper" set to 1'],
    ],
    [
      "say which Properties they gain",
      [livery("A")],
      paint("0, 10, 70"),
      ['"Roof > A" now has the Properties { Color = dark blue (0, 10, 70) }'],
    ],
    [
      "can be grey",
      paint("150, 150, 155"),
      paint("40, 40, 44"),
      ['Properties in "Roof > A": Color is now dark grey (40, 40, 44), was grey (150, 150, 155)'],
    ],
  ])("%s", async (_, old, now, sentences) => {
    const { changes } = await compare({ car: equipment(...old) }, { car: equipment(...now) });
    expect(changes.flatMap(said)).toEqual(sentences);
  });
});

test.each([
  ["", 'SubMaterials = { [0] = "a", ["x/y"] = "b" }', 'SubMaterials is now set to { [0] = "a", ["x/y"] = "b" }'],
  ['SubMaterials = { ["x/y"] = "a" }', 'SubMaterials = { ["x/y"] = "b" }', 'SubMaterials["x/y"] is now "b", was "a"'],
  [
    "Bones = { foot = { Vector(), Angle( 0, 1, 0 ), 1 } }",
    "Bones = { foot = { Vector(), Angle( 0, 2, 0 ), 1 } }",
    'the angle of bone "foot" is now (0, 2, 0), was (0, 1, 0)',
  ],
])("keys are spelt as an author knows them: %s to %s", async (old, now, sentence) => {
  const car = (keys) => ({ car: `VEHICLE.Props = { { Model = "a.mdl", ${keys} } }` });
  const { changes } = await compare(car(old), car(now));
  expect(changes.flatMap(said)).toEqual([`prop "a.mdl" in the vehicle: ${sentence}`]);
});

test("a runtime error on both sides hides no other change, in the component or in its vehicles", async () => {
  const files = (state, height) => ({
    bar: `COMPONENT.Templates["2D"].Lamp.Shape = Gone.Make()\nCOMPONENT.States = { "${state}", "B" }`,
    car: equipment(option("Bar", `Component = "bar", Position = Vector( 0, 0, ${height} )`)),
  });
  const { changes } = await compare(files("R", 60), files("A", 61));
  expect(changes.flatMap(({ details }) => details.map(({ message }) => message))).toEqual([
    'States[1] is now "A", was "R"',
    'component "bar" in "Roof > Bar": moved by +1 in z',
  ]);
});

test("modes that change alike name their channel once", async () => {
  const bar = (state) => ({
    bar: `COMPONENT.States = { "${state}", "B" }
COMPONENT.Inputs = { ["Emergency.Directional"] = { LEFT = { Bar = "FLASH" }, RIGHT = { Bar = "FLASH" } }, ["Emergency.Warning"] = { MODE1 = { Bar = "FLASH" } } }`,
  });
  const [{ playback }] = (await compare(bar("R"), bar("A"))).changes;
  expect(playback[0].message).toMatch(/^MODE1, Emergency.Directional LEFT and RIGHT: /);
});

test("an entry that only names a component changes when a StateMap moves to that component's base", async () => {
  const files = (above, own) => ({
    bar: `COMPONENT.StateMap = "${above}"`,
    [`${COMPONENTS}/child.lua`]: `${HEADER}COMPONENT.Base = "bar"\nCOMPONENT.StateMap = "${own}"`,
    car: CAR,
  });
  const names = named(await compare(files("[1/2] 1", "[1/2] 1 [2/1] 2"), files("[1/2] 1 [2/1] 2", "[1/2] 1")));
  expect(names).toEqual(["changed component bar", "changed vehicle car"]);
});

describe("the command", () => {
  const run = (old, now, ...flags) => photonc(folder(), ["diff", addon(old), addon(now), ...flags]);

  test("exits with 1 only for a difference", () => {
    expect(run({ bar: "" }, { bar: "" })).toMatchObject({ status: 0, stdout: expect.stringMatching(/^No changes/) });
    const { status, stdout } = run({ bar: "", ...CHILD }, { bar: 'COMPONENT.Author = "A"', ...CHILD });
    expect(status).toBe(1);
    expect(stdout).toContain('- line 11: Author is now set to "A"\n  - reaches 1 component: child\n');
    expect(JSON.parse(run({}, { bar: "" }, "--format", "json").stdout)).toMatchObject({
      format: 1,
      changes: [{ kind: "component", name: "bar", change: "added" }],
    });
  });

  test("tells an error that stops a file once, however much the file declares", () => {
    const sirens = (comma) => ({
      [SIRENS]: ["a", "b", "c"]
        .map((name, i) => `Photon2.RegisterSiren( { Name = "${name}"${i ? "," : comma} Sounds = {} } )`)
        .join("\n"),
      car: 'VEHICLE.Siren = { "b", "c" }',
    });
    const { stdout } = run(sirens(","), sirens(""));
    expect(stdout.match(/^changed/gm)).toHaveLength(1);
    expect(stdout).toContain("  - also breaks 2 sirens of this file: b, c\n  - reaches 1 vehicle: car\n");
    expect(run(sirens(""), sirens(",")).stdout).toContain("also mends 2 sirens");
  });

  test("takes a .gma for either side, with the models in it", () => {
    const packed = (files) => archiveBytes(filesIn(addon(files)));
    const feet = (option) => ({ bar: `COMPONENT.Title = "T"\nCOMPONENT.BodyGroups = { Feet = ${option} }`, ...CHILD });
    const cwd = addon(feet(1));
    const [same, other, cut] = ["same.gma", "other.gma", "cut.gma"].map((name) => join(cwd, name));
    writeFiles(cwd, {
      "same.gma": packed(feet(1)),
      "other.gma": packed({ ...feet('"none"'), car: CAR }),
      "cut.gma": packed(feet(1)).subarray(0, 60),
    });
    expect(photonc(cwd, ["diff", same])).toMatchObject({ status: 0, stderr: "" });
    const { status, stdout } = photonc(cwd, ["diff", "other.gma"]);
    expect(status).toBe(1);
    expect(stdout).toContain('- line 12: BodyGroups.Feet is now 1, was "none"');
    expect(stdout).toContain(`removed vehicle car  ${VEHICLES}/car.lua`);
    expect(stdout).toContain("from other.gma to the working tree");
    const { changes } = JSON.parse(photonc(cwd, ["diff", same, other, "--format", "json"]).stdout);
    expect(named({ changes })).toEqual(["changed component bar", "changed component child", "added vehicle car"]);
    expect(changes[0]).toMatchObject({ file: `${COMPONENTS}/bar.lua`, newErrors: [{ line: 12 }] });
    expect(photonc(cwd, ["diff", cut])).toMatchObject({ status: 2, stderr: expect.stringContaining("cannot read") });
  });

  test("keeps an author's text as text", () => {
    const title = { bar: 'COMPONENT.Title = "@team #12 <b>[a](b)\\n::error::\\27[2J"' };
    expect(run({ bar: "" }, title, "--format", "markdown").stdout).toContain(
      '"`@team` `#12` \\<b\\>\\[a\\](b)\\\\u000a\\:\\:error\\:\\:\\\\u001b\\[2J"',
    );
    expect(run({ bar: "" }, title).stdout).toContain("\\u000a::error::\\u001b[2J");
  });

  test("keeps Markdown within what a job's summary holds", () => {
    const many = (text) => ({
      [`${COMPONENTS}/many.lua`]: `for i = 1, 60 do
        local c = { Name = "c" .. i, Templates = {}, Elements = {}, Segments = {}, Inputs = {} }
        for j = 1, 60 do c["Key" .. j] = string.rep( "${text}", 100 ) end
        Photon2.RegisterComponent( c )
      end`,
    });
    const { stdout } = run(many("*"), many("_"), "--format", "markdown");
    expect(Buffer.byteLength(stdout)).toBeLessThan(1_000_000);
    expect(stdout).toMatch(/no room here for \d+ more changes/);
  });
});
