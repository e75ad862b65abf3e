import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, createChecker } from "../../src/index.js";
import { splitGlob } from "../../src/files/given-paths.js";
import { COMPONENTS, folder, VEHICLES, writeFiles } from "../support/files.js";
import { EXAMPLE_MODEL, modelBytes } from "../support/model.js";
import { addon, briefly, component, PARENT, vehicle } from "../support/sources.js";

const BROKEN = component("COMPONENT.Model = nil\nerror()");
const filesRead = async (files, paths) =>
  (await check({ cwd: folder(files), paths })).diagnostics.map(({ file }) => file);

test("in an addon, only its components and vehicles are read", async () => {
  const files = {
    [`deep/${COMPONENTS}/a.lua`]: "error()",
    [`deep/${VEHICLES}/b.lua`]: "error()",
    [`deep/${COMPONENTS}/old/c.lua`]: "error()",
    "deep/lua/autorun/d.lua": "Photon2.RegisterComponent( error() )",
    "e.lua": BROKEN,
  };
  expect(await filesRead(files)).toEqual([`deep/${COMPONENTS}/a.lua`, `deep/${VEHICLES}/b.lua`]);
});

test("elsewhere, the files that mention Photon 2 are read", async () => {
  expect(
    await filesRead({ "a.lua": BROKEN, "sub/b.LUA": BROKEN, "c.lua": "error()", "node_modules/d.lua": BROKEN }),
  ).toEqual(["a.lua", "sub/b.LUA"]);
});

describe("Windows paths", () => {
  const files = { "My Addons/[P2] Bars (new)/a.lua": BROKEN, "My Addons/P Bars (new)/b.lua": BROKEN };
  test.each([
    "My Addons\\[P2] Bars (new)",
    ".\\My Addons\\[P2] Bars (new)\\a.lua",
    "My Addons\\[P2] Bars (new)\\*.lua",
    "My Addons/[P2] Bars (new)/**/*.lua",
    "*\\*\\a.{lua,txt}",
  ])("%s", async (path) => {
    expect(await filesRead(files, [path])).toEqual(["My Addons/[P2] Bars (new)/a.lua"]);
  });

  test("a drive letter and a share stay out of the pattern", () => {
    const isFolder = (path) => ["C:/", "C:/Games [old]/", "//nas/addons/"].includes(path);
    expect(splitGlob("C:\\Games [old]\\**\\*.lua", isFolder)).toEqual({
      folder: "C:/Games [old]/",
      pattern: "**/*.lua",
    });
    expect(splitGlob("C:\\*.lua", isFolder)).toEqual({ folder: "C:/", pattern: "*.lua" });
    expect(splitGlob("\\\\nas\\addons\\*", isFolder)).toEqual({ folder: "//nas/addons/", pattern: "*" });
  });
});

test("a re-check redoes what changed and what depends on it, and nothing else", async () => {
  const cwd = addon({
    bar: 'COMPONENT.Base = "parent"\nCOMPONENT.StateMap = "[R] BOTH"',
    car: 'VEHICLE.Components = { { Component = "bar" } }',
    [`${COMPONENTS}/alone.lua`]: component('COMPONENT.Model = nil\nCOMPONENT.Title = include( "title.lua" )'),
    "lua/title.lua": 'return "One"',
  });
  const checker = createChecker({ cwd });
  const after = async (files) => {
    writeFiles(cwd, files);
    const report = await checker.check();
    expect(briefly(report)).toEqual(briefly(await check({ cwd })));
    return [checker.redone, report.summary.errors + report.summary.warnings];
  };
  expect(await after({})).toEqual([4, 0]);
  expect(await after({ [`${COMPONENTS}/parent.lua`]: PARENT })).toEqual([0, 0]);
  expect(
    await after({
      [`${VEHICLES}/car.lua`]: vehicle('VEHICLE.Components = { { Component = "bar", Bones = { rotor = {} } } }'),
    }),
  ).toEqual([1, 0]);
  expect(await after({ "lua/title.lua": "return {}" })).toEqual([1, 1]);
  expect(
    await after({ "models/example/bar.mdl": modelBytes({ ...EXAMPLE_MODEL, bones: [{ name: "root" }] }) }),
  ).toEqual([3, 2]);
  expect(await after({ [`${COMPONENTS}/parent.lua`]: PARENT.replaceAll("BOTH", "ALL") })).toEqual([3, 3]);
  expect(await after({ [`${COMPONENTS}/new.lua`]: PARENT })).toEqual([1, 3]);
  expect(checker.folders).toContain(join(cwd, "models/example"));
});
