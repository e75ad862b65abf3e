// Files that never take effect, and files that only look as if they did not.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, check, fix } from "../../src/index.js";
import { COMPONENTS, folder, VEHICLES } from "../support/files.js";
import { EXAMPLE_MODEL, modelBytes } from "../support/model.js";
import { addon, briefly, component, vehicle } from "../support/sources.js";

const LIBRARY = "lua/photon-v2/library";
const CAR = vehicle("");
const SIREN = 'Photon2.RegisterSiren( { Name = "horn", Sounds = {} } )';
const REGISTERS = 'Photon2.RegisterComponent( { Name = "extra", Base = "parent" } )';
const child = (base) => component(`COMPONENT.Base = "${base}"`);
const said = async (cwd, options) =>
  (await check({ cwd, ...options })).diagnostics.map(
    ({ severity, rule, file, message, help }) => `${severity} ${rule} ${file}: ${message}; ${help}`,
  );

test.each([
  [`${VEHICLES}/truck`, CAR, /does not end in \.lua; rename it to "truck\.lua"/],
  [`${VEHICLES}/trucklua`, CAR, /rename it to "truck\.lua"/],
  [`${VEHICLES}/truck.lua.txt`, CAR, /rename it to "truck\.lua"/],
  [`${VEHICLES}/truck.txt`, Buffer.from(`\ufeff${CAR}`, "utf16le"), /rename it to "truck\.lua"/],
  [`${VEHICLES}/fire/truck.lua`, CAR, /subfolder "fire"; move it into lua\/photon-v2\/library\/vehicles/],
  [`${LIBRARY}/vehicle/truck.lua`, CAR, /"vehicle" must be called "vehicles"/],
  ["lua/photon-v2/libary/vehicles/truck.lua", CAR, /"libary" must be called "library"/],
  ["lua/photon_v2/library/vehicles/truck.lua", CAR, /"photon_v2" must be called "photon-v2"/],
  ["lua/photon-v2/vehicles/truck.lua", CAR, /lies in lua\/photon-v2\/vehicles, where Photon 2 does not look/],
  ["lua/autorun/truck.lua", CAR, /move it into lua\/photon-v2\/library\/vehicles/],
  ["lua/truck.lua", CAR, /lies in lua, where/],
  [`${COMPONENTS}/truck.lua`, CAR, /a vehicle among the components/],
  [`${VEHICLES}/bar.lua`, component(), /a component among the vehicles/],
  [`${LIBRARY}/sirens/bar.lua`, component(), /a component among the sirens/],
  [`${LIBRARY}/siren/horn.lua`, SIREN, /"siren" must be called "sirens"/],
])("%s is named, in its addon and by itself", async (path, text, cause) => {
  const cwd = addon({ [path]: text });
  const expected = [expect.stringMatching(new RegExp(`^warning misplaced-file ${path}: .*${cause.source}`))];
  expect(await said(cwd)).toEqual(expected);
  if (typeof text === "string") expect(await said(cwd, { paths: [path] })).toEqual(expected);
});

test("an addon whose only file is misplaced gets the finding, not a refusal", async () => {
  for (const path of ["lua/photon2/library/vehicles/van.lua", `${VEHICLES}/van.lua.txt`])
    expect(await said(folder({ [path]: CAR }))).toEqual([expect.stringContaining("warning misplaced-file")]);
});

test("a misplaced file is not built, and what names it is told why it is missing", async () => {
  const cwd = addon({ [`${COMPONENTS}/police/base.lua`]: component(), [`${COMPONENTS}/bar.lua`]: child("base") });
  expect((await said(cwd))[0]).toMatch(/unknown-component .*does not load its file/);
  expect((await build({ cwd })).outputs.map(({ name }) => name)).toEqual(["parent"]);
});

test.each([
  ["a loose file", { "drafts/truck.lua": CAR }],
  ["a backup", { [`${VEHICLES}/truck.lua.bak`]: CAR, [`${VEHICLES}/truck.lua~`]: CAR }],
  ["a file that only registers", { "lua/autorun/extra.lua": REGISTERS, [`${VEHICLES}/extra.lua`]: REGISTERS }],
  [
    "an included helper",
    {
      bar: 'include( "parts/more.lua" )',
      [`${COMPONENTS}/parts/more.lua`]:
        REGISTERS.replace("extra", "x").replace(/^/, "local function later() ") + " end",
    },
  ],
  [
    "a folder that a loader goes through",
    {
      "lua/autorun/load.lua": 'for _, f in ipairs( file.Find( "mine/components/*", "LUA" ) ) do include( f ) end',
      "lua/mine/components/extra.lua": REGISTERS,
    },
  ],
  ["a template in a string", { "lua/tools/wizard.lua": `return [[${CAR}]]` }],
  ["an ignored subfolder", { [`${VEHICLES}/Old/truck.lua`]: CAR, "photonc.json": '{ "ignore": ["**/old"] }' }],
  ["a suppressed one", { [`${VEHICLES}/old/truck.lua`]: `-- photonc-disable misplaced-file\n${CAR}` }],
  ["a file that is commented out", { [`${VEHICLES}/truck.lua`]: `--[[\n${CAR}]]` }],
  [
    "what archivers and editors leave",
    {
      [`__MACOSX/${COMPONENTS}/bar.lua`]: "\0\x05",
      [`${COMPONENTS}/._bar.lua`]: "\0\x05",
      [`${COMPONENTS}/.#bar.lua`]: "me@pc",
      [`${COMPONENTS}/~$bar.lua`]: "me",
      [`${COMPONENTS}/#bar.lua#`]: component(),
    },
  ],
])("%s is not misplaced", async (_, files) => {
  expect(await said(addon(files))).toEqual([]);
});

test("a build's output in a folder named lua is not misplaced", async () => {
  const cwd = addon({ car: "", "out/.keep": "" });
  await build({ cwd, format: "lua", outDir: "out/lua" });
  expect(await said(cwd, { paths: ["out"], libraries: ["."] })).toEqual([]);
});

describe("a file's name", () => {
  test.each(["My_Bar.lua", "my_bar.lua.lua"])("%s is the one mistake, and --fix leaves its users", async (name) => {
    const cwd = addon({ [`${COMPONENTS}/${name}`]: component(), [`${COMPONENTS}/bar.lua`]: child("my_bar") });
    expect(await said(cwd)).toEqual([expect.stringMatching(/^warning fragile-file-name .*to "my_bar\.lua"/)]);
    expect((await fix({ cwd })).fixed).toEqual([]);
  });

  test("capitals do not matter where the file gives no name", async () => {
    expect(await said(addon({ [`${COMPONENTS}/Extras.lua`]: REGISTERS, "Loose.lua": component() }))).toEqual([]);
  });
});

test("an empty file is an error, and a blank one a warning", async () => {
  const files = { [`${VEHICLES}/a.lua`]: "", [`${VEHICLES}/b.lua`]: "\ufeff\r\n", "lua/nothing.lua": "" };
  expect(briefly(await check({ cwd: addon({ bar: 'include( "nothing.lua" )', ...files }) }))).toEqual([
    'error empty-file bar: "nothing.lua"',
    "error empty-file a: ",
    "warning empty-file b: ",
  ]);
});

test("an include that climbs is given the path that works", async () => {
  const cwd = addon({ bar: 'include( "../shared/colours.lua" )', [`${LIBRARY}/shared/colours.lua`]: "return 1" });
  expect(await said(cwd)).toEqual([expect.stringContaining('folder: "photon-v2/library/shared/colours.lua"')]);
});

test("Photon 1 is named, and nothing else about its file", async () => {
  const old = 'local V = { IsEMV = true }\nEMVU:OverwriteIndex( "Car", undefined.value )';
  expect(briefly(await check({ cwd: addon({ [`${VEHICLES}/old.lua`]: old, "lua/autorun/old.lua": old }) }))).toEqual([
    "error photon-one-file old: IsEMV",
  ]);
  await expect(check({ cwd: folder({ "lua/autorun/old.lua": old }) })).rejects.toThrow(
    /old.lua is written for Photon 1/,
  );
});

test("a file of Photon 1 that lies where Photon 1 looks for it is not told to move", async () => {
  const path = "lua/autorun/photon/old.lua";
  const { diagnostics } = await check({ cwd: addon({ [path]: "EMVU:AddAutoComponent( {} )" }), paths: [path] });
  expect(diagnostics).toMatchObject([
    { rule: "photon-one-file", severity: "note", help: expect.stringMatching(/^it lies where Photon 1 looks/) },
  ]);
});

describe("a library's file with the same path", () => {
  const theirs = { [`${COMPONENTS}/bar.lua`]: component("-- theirs") };
  const others = { [`${COMPONENTS}/x.lua`]: component(), [`${COMPONENTS}/y.lua`]: component() };
  const game = (files) =>
    folder(Object.fromEntries(Object.entries(files).map(([path, text]) => [`garrysmod/addons/a/${path}`, text])));

  test("is named", async () => {
    for (const options of [{ libraries: [folder(theirs)] }, { gameDir: game({ ...theirs, ...others }) }])
      expect(await said(addon({ bar: "" }), options)).toEqual([expect.stringContaining("warning shadows-library")]);
  });

  test("is not, when it is the same, or the game's copy of this addon", async () => {
    expect(await said(addon({ bar: "-- theirs" }), { libraries: [folder(theirs)] })).toEqual([]);
    expect(await said(addon({ bar: "" }), { gameDir: game(theirs) })).toEqual([]);
  });
});

describe("links", () => {
  const noticesOf = async (cwd) => {
    const notices = [];
    return [briefly(await check({ cwd, onNotice: (text) => notices.push(text) })), notices];
  };

  test("a linked models folder is followed, for assets only", async () => {
    const content = folder({ "example/bar.mdl": modelBytes(EXAMPLE_MODEL), "secret.lua": "error()" });
    const cwd = folder({
      [`${COMPONENTS}/bar.lua`]: component("COMPONENT.Bones = { rotr = {} }"),
      [`${COMPONENTS}/spy.lua`]: 'include( "../models/secret.lua" ) -- photonc-disable-line include-climbs',
    });
    symlinkSync(content, join(cwd, "models"));
    expect(await noticesOf(cwd)).toEqual([
      [expect.stringContaining("unknown-bone bar: rotr"), expect.stringContaining("note not-checked spy")],
      [],
    ]);
  });

  test("a link that is not followed is named", async () => {
    const cwd = addon({ bar: 'COMPONENT.Model = "models/mine/bar.mdl"' });
    symlinkSync(folder({ "bar.mdl": "" }), join(cwd, "models/mine"));
    symlinkSync(folder({ "car.lua": CAR }), join(cwd, VEHICLES));
    expect((await noticesOf(cwd))[1]).toEqual([
      expect.stringMatching(/vehicles is a link to a folder, so it was not searched/),
      expect.stringMatching(/mine is a link that leads out of its addon/),
    ]);
  });
});

test.each(["**/* (1).lua", "**/OLD (1).LUA", `${COMPONENTS}/old (1).lua`, "LUA/**/old*", "**/{old,older} (?).lua"])(
  "%s names a file with brackets, as a path and in ignore",
  async (pattern) => {
    const files = { [`${COMPONENTS}/old (1).lua`]: "error()" };
    expect(await said(addon({ ...files, "photonc.json": JSON.stringify({ ignore: [pattern] }) }))).toEqual([]);
    if (!pattern.startsWith("LUA")) expect(await said(addon(files), { paths: [pattern] })).toHaveLength(1);
  },
);

test("ignore takes exceptions", async () => {
  const files = { [`${COMPONENTS}/a.lua`]: "error()", [`${COMPONENTS}/b.lua`]: "error()" };
  const cwd = addon({ ...files, "photonc.json": '{ "ignore": ["**/?.lua", "!**/b.lua"] }' });
  expect(await said(cwd)).toEqual([expect.stringContaining("b.lua")]);
});
