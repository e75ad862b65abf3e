// --fix leaves what another file reads, and check marks as fixable just what --fix mends.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { NODE_HOST } from "../../src/host/node-host.js";
import { check, createChecker, fix } from "../../src/index.js";
import { checkWithCache } from "../../src/operations/cached-check.js";
import { COMPONENTS, folder, photonc, writeFiles } from "../support/files.js";
import { addon, component } from "../support/sources.js";

const BAR = `${COMPONENTS}/bar.lua`;
const OTHER = `${COMPONENTS}/other.lua`;
const HUD = "lua/autorun/hud.lua";
const SIZE = 'local size = { width = 3, Height = 1 }\nCOMPONENT.Templates["2D"].Lamp = size\n';
const GLOBAL = `${SIZE}SIZE = size`;
const CONFIG = { "photonc.json": '{ "globals": ["SIZE", "Theirs", "FRAME", "GetSize"] }' };
const fixable = ({ diagnostics }) => diagnostics.filter((one) => one.fixable).map(({ edit }) => edit.text);
const textOf = (cwd) => readFileSync(join(cwd, BAR), "latin1");

test.each([
  ["a global", GLOBAL, { [OTHER]: component("print( SIZE.width )") }],
  ["a global, by the new name", GLOBAL, { [HUD]: "print( SIZE.Width or 1 )" }],
  ["a global, by a computed key", GLOBAL, { [HUD]: "for k in pairs( SIZE ) do print( SIZE[k] ) end" }],
  ["a local copy of a global", GLOBAL, { [HUD]: "local SIZE = SIZE\nprint( SIZE.width )" }],
  ["_G", GLOBAL, { [HUD]: 'print( _G["SIZE"].width )' }],
  ["a shared table", `${SIZE}Pack = Pack or {}\nPack.a = size`, { [HUD]: "Pack = {}\nprint( Pack.a.width )" }],
  ["a global function", `${SIZE}function GetSize() return size end`, { [HUD]: "print( GetSize().width )" }],
  ["another addon's table", `${SIZE}Theirs.size = size`, { [HUD]: "print( Theirs.size.width )" }],
  ["a member of Photon2", `${SIZE}Photon2.MySize = size`, { [HUD]: "print( Photon2.MySize.width )" }],
  ["a list of the game", `${SIZE}list.Set( "A", "b", size )`, { [HUD]: 'print( list.Get( "A" ).b.width )' }],
  ["a global of the server", `${SIZE}if SERVER then SIZE = size end`, { [HUD]: "print( SIZE.width )" }],
  ["the library", SIZE, { [HUD]: 'print( Photon2.GetComponent( "bar" ).Templates["2D"].Lamp.width )' }],
  ["an include", SIZE, { [HUD]: 'print( include( "photon-v2/library/components/bar.lua" ).width )' }],
  ["a global's text", 'FRAME = "both"\nCOMPONENT.Segments.Bar.Frames[2] = FRAME', { [HUD]: "print( FRAME )" }],
])("leaves what is read through %s", async (_, bar, files) => {
  const cwd = addon({ bar, ...files, ...CONFIG });
  expect(fixable(await check({ cwd }))).toEqual([]);
  const reader = Object.keys(files)[0].split("/").at(-1);
  expect((await fix({ cwd })).withheld).toMatchObject([
    { file: BAR, cause: "read-later", message: expect.stringContaining(reader) },
  ]);
  expect(textOf(cwd)).toBe(component(bar));
});

test("leaves a key that a child outside the run reads", async () => {
  const child = 'COMPONENT.Base = "bar"\nfunction COMPONENT:Wide() return self.Templates["2D"].Lamp.width end';
  const cwd = addon({ bar: SIZE, [OTHER]: component(child) });
  expect(await fix({ cwd, paths: [BAR] })).toMatchObject({ fixed: [], withheld: [{ cause: "read-later" }] });
});

test.each([
  ["another key of the global", GLOBAL, "print( SIZE.Height ) -- SIZE.width"],
  ["a local of the same name", GLOBAL, "local SIZE = { width = 1 }\nprint( SIZE.width )"],
  ["its own global of the same name", GLOBAL, "SIZE = { width = 1 }\nprint( SIZE.width )"],
  ["the right name in the library", SIZE, 'print( Photon2.GetComponent( "bar" ).Templates["2D"].Lamp.Width )'],
  ["the same key of another table", SIZE, "print( panel.width )"],
])("mends although another file reads %s", async (_, bar, hud) => {
  const cwd = addon({ bar, [HUD]: hud });
  expect(fixable(await check({ cwd }))).toEqual(["Width"]);
  expect((await fix({ cwd })).withheld).toEqual([]);
  expect(textOf(cwd)).toBe(component(bar.replace("width", "Width")));
});

test("check counts the fixes that are made, and still proposes the others", async () => {
  const cwd = addon({ bar: `${SIZE}print( size.width + 1 )\nCOMPONENT.Segments.Bar.Frames[2] = "both"` });
  const report = await check({ cwd });
  expect(fixable(report)).toEqual(["BOTH"]);
  expect(report.diagnostics.map(({ edit }) => edit?.text)).toContain("Width");
  expect(photonc(cwd, ["check"]).stdout).toContain("1 finding can be mended with --fix.");
});

test("the cache and a running checker follow a file that only the trial reads", async () => {
  vi.stubEnv("PHOTONC_CACHE_DIR", folder());
  const cwd = addon({ bar: GLOBAL, [HUD]: "" });
  const options = { cwd, paths: [BAR] };
  const checker = createChecker(options);
  for (const [hud, expected] of [
    ["print( 1 )", ["Width"]],
    ["print( SIZE.width )", []],
    ["print( 2 )", ["Width"]],
  ]) {
    writeFiles(cwd, { [HUD]: hud });
    expect(fixable(await checkWithCache(NODE_HOST, { ...options, cache: true }))).toEqual(expected);
    expect(fixable(await checker.check({ changed: [HUD] }))).toEqual(expected);
  }
  vi.unstubAllEnvs();
});
