// The core reads through one interface, so it needs no disk, and reads again only what it is told has changed.
import { describe, expect, test } from "vitest";
import { NO_FILES } from "../../src/files/file-system.js";
import { dirname, relative, resolve } from "../../src/files/paths.js";
import { NODE_HOST } from "../../src/host/node-host.js";
import { check as checkOnDisk } from "../../src/index.js";
import { build } from "../../src/operations/build/build.js";
import { check, createChecker } from "../../src/operations/check.js";
import { COMPONENTS, EXAMPLE, filesIn, writeFiles } from "../support/files.js";
import { addon, briefly, component } from "../support/sources.js";

const BAR = `${COMPONENTS}/example_bar.lua`;
const NO_DISK = { ...NODE_HOST, files: NO_FILES, cwd: "Z:/My Addon" };

describe("an addon that is held wholly in memory", () => {
  const files = filesIn(EXAMPLE);
  const broken = { ...files, [BAR]: String(files[BAR]).replace('[2] = "RIGHT"', '[2] = "RIHGT"') };

  test("is checked and built as on disk", async () => {
    expect(await check(NO_DISK, { contents: files })).toEqual(await checkOnDisk({ cwd: EXAMPLE }));
    expect((await build(NO_DISK, { contents: files })).outputs).toEqual(
      (await build(NODE_HOST, { cwd: EXAMPLE })).outputs,
    );
    expect(briefly(await check(NO_DISK, { contents: broken }))).toEqual(["error unknown-group example_bar: RIHGT"]);
  });

  test("has its configuration and its libraries", async () => {
    const contents = {
      "photonc.json": '{ "libraries": ["../theirs"], "rules": { "missing-asset": "off" } }',
      "a.lua": component('COMPONENT.Base = "theirs"\nCOMPONENT.StateMap = "X"'),
      [`../theirs/${COMPONENTS}/theirs.lua`]: component(),
    };
    expect(briefly(await check(NO_DISK, { contents }))).toEqual(["error unknown-group a: X"]);
  });

  test("is searched by a glob", async () => {
    const report = await check({ ...NO_DISK, cwd: "/nowhere" }, { contents: broken, paths: ["**/example_bar.lu?"] });
    expect([report.summary.files, report.summary.errors]).toEqual([1, 1]);
  });
});

test("an overlay adds, changes and deletes, and can be lifted", async () => {
  const checker = createChecker(NODE_HOST, { cwd: addon({ bar: 'COMPONENT.Base = "parent"' }) });
  const after = async (contents) => briefly(await checker.check({ contents }));
  const [parent, fresh] = [`${COMPONENTS}/parent.lua`, "lua/photon-v2/library/vehicles/new.lua"];
  expect(await after({ [parent]: null })).toEqual(['warning unknown-component bar: "parent"']);
  expect(await after({ [parent]: undefined, [fresh]: "" })).toEqual(["error empty-file new: "]);
  expect(await after({ [fresh]: undefined, models: null })).toEqual([expect.stringContaining("note missing-asset")]);
  expect(await after({ models: undefined })).toEqual([]);
});

test("a re-check reads only what it is told has changed", async () => {
  const read = [];
  const readText = (path, ...more) => (read.push(path), NODE_HOST.files.readText(path, ...more));
  const cwd = addon({ bar: "", car: "" });
  const checker = createChecker({ ...NODE_HOST, files: { ...NODE_HOST.files, readText } }, { cwd });
  await checker.check();
  read.length = 0;
  writeFiles(cwd, { [`${COMPONENTS}/bar.lua`]: component("error()") });
  expect((await checker.check({ changed: [`${COMPONENTS}/bar.lua`] })).summary.errors).toBe(1);
  expect(read).toEqual([`${cwd}/${COMPONENTS}/bar.lua`]);
});

test("a finding keeps its edit, whether --fix would make it or not", async () => {
  const bar = 'COMPONENT.Segments.Bar.Frames = { "both", "[R] BOHT" }';
  const { diagnostics } = await checkOnDisk({ cwd: addon({ bar }) });
  expect(diagnostics.map(({ fixable, edit }) => [fixable, edit.column, edit.endColumn, edit.text])).toEqual([
    [true, 36, 40, "BOTH"],
    [undefined, 48, 52, "BOTH"],
  ]);
});

test.each([
  ["/a/b", "../c/./d/", "/a/c/d", "../c/d"],
  ["/", "../a", "/a", "a"],
  ["C:/a", "/b", "C:/b", "../b"],
  ["C:/a", "d:/b", "D:/b", "D:/b"],
  ["//nas/share/a", "../../b", "//nas/share/b", "../b"],
  ["/a", "/ab", "/ab", "../ab"],
])("from %s, %s is %s", (folder, path, whole, way) => {
  expect([resolve(folder, path), relative(folder, whole)]).toEqual([whole, way]);
});

test("a root is its own folder", () => {
  expect(["/a", "/", "C:/a", "C:/", "//nas/share/a"].map(dirname)).toEqual(["/", "/", "C:/", "C:/", "//nas/share/"]);
});
