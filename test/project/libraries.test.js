import { truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, UsageError } from "../../src/index.js";
import { COMPONENTS, filesIn, folder, VEHICLES } from "../support/files.js";
import { archiveBytes, EXAMPLE_MODEL, modelBytes } from "../support/model.js";
import { addon, briefly, component, findings, PARENT, vehicle } from "../support/sources.js";

const THEIRS = {
  [`${COMPONENTS}/parent.lua`]: PARENT,
  [`${COMPONENTS}/family.lua`]:
    'for _, size in ipairs( { 44, 48 } ) do Photon2.RegisterComponent( { Name = "bar_" .. size, Base = "parent" } ) end',
  [`${COMPONENTS}/endless.lua`]: "while true do end",
  "models/example/bar.mdl": modelBytes(EXAMPLE_MODEL),
};
const CAR = {
  [`${VEHICLES}/car.lua`]: vehicle(
    'VEHICLE.Components = { { Component = "bar_48", StateMap = "[R] BOHT", BodyGroups = { Feet = 9 } } }',
  ),
};
const EXPECTED = ["error unknown-group car: BOHT", "warning unknown-body-option car: 9"];
const below = (prefix, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${prefix}/${path}`, content]));

describe("a library gives the same findings, and none of its own, as", () => {
  test.each([
    ["an addon folder", THEIRS, "."],
    ["its components folder", THEIRS, COMPONENTS],
    ["a folder of addons", { ...below("one", THEIRS), "two/lua/autorun/x.lua": "" }, "."],
    ["an archive", { "their.gma": archiveBytes(THEIRS) }, "their.gma"],
    ["an archive of version 1", { "their.gma": archiveBytes(THEIRS, 1) }, "their.gma"],
    ["a folder of archives", { "123/their.gma": archiveBytes(THEIRS) }, "."],
  ])("%s", async (_, files, path) => {
    expect(briefly(await check({ cwd: folder(CAR), libraries: [join(folder(files), path)] }))).toEqual(EXPECTED);
  });
});

test("an archive of gigabytes is read in place", async () => {
  const bytes = archiveBytes({ ...THEIRS, "sound/huge.wav": "" });
  bytes.writeBigUInt64LE(5n * 2n ** 30n, bytes.indexOf("huge.wav") + 9);
  const path = join(folder({ "their.gma": bytes }), "their.gma");
  truncateSync(path, bytes.length + 5 * 2 ** 30);
  expect(briefly(await check({ cwd: folder(CAR), libraries: [path] }))).toEqual(EXPECTED);
});

test.each([
  [Buffer.from([0x5d, 0, 0, 0, 2, 0]), "compressed with LZMA"],
  ["PK\x03\x04", "compressed archive"],
  ["hello", "not a Garry's Mod addon archive"],
  [archiveBytes(THEIRS).subarray(0, 60), "cut short in its list"],
  [archiveBytes(THEIRS).subarray(0, -9), "cut short: it has"],
  [archiveBytes(THEIRS, 9), "version 9"],
])("a bad archive is refused with its cause (%#)", async (content, cause) => {
  const failure = await check({ cwd: folder({ ...CAR, "bad.gma": content }), libraries: ["bad.gma"] }).catch(
    (error) => error,
  );
  expect([failure instanceof UsageError, failure.message]).toEqual([true, expect.stringContaining(cause)]);
});

test("a game folder supplies its addons and its Workshop content, and a bad archive there is passed over", async () => {
  const { "models/example/bar.mdl": model, ...code } = THEIRS;
  const steam = folder({
    "steamapps/common/GarrysMod/garrysmod/addons/local/models/example/bar.mdl": model,
    "steamapps/workshop/content/4000/1/old_legacy.bin": Buffer.from([0x5d, 0, 0, 0]),
    "steamapps/workshop/content/4000/11/torn.gma": "GMAD",
    "steamapps/workshop/content/4000/2/their.gma": archiveBytes(code),
  });
  const notices = [];
  const report = await check({
    cwd: folder(CAR),
    gameDir: join(steam, "steamapps/common/GarrysMod"),
    onNotice: (notice) => notices.push(notice),
  });
  expect([briefly(report), notices]).toEqual([EXPECTED, [expect.stringMatching(/^skipping .*torn\.gma: /)]]);
  await expect(check({ cwd: folder(CAR), gameDir: steam })).rejects.toThrow("is not a Garry's Mod folder");
});

test("a Base is taken from the files given, then from beside them, then from the libraries", async () => {
  const library = folder({ [`${COMPONENTS}/parent.lua`]: component("COMPONENT.ElementGroups.THEIRS = { 1 }") });
  const bar = 'COMPONENT.Base = "parent"\nCOMPONENT.StateMap = "[R] THEIRS"';
  const options = { paths: [`${COMPONENTS}/bar.lua`], libraries: [library] };
  expect(await findings({ bar }, options)).toEqual(["error unknown-group bar: THEIRS"]);
  const alone = folder({ [`${COMPONENTS}/bar.lua`]: filesIn(addon({ bar }))[`${COMPONENTS}/bar.lua`] });
  expect((await check({ cwd: alone, ...options })).summary.errors).toBe(0);
});

test("a global that the addon or the configuration defines is not an error", async () => {
  const bar = 'MyAddon.Announce( "bar" )\nCOMPONENT.Title = Theirs.Title';
  const defined = { "lua/autorun/mine.lua": "MyAddon = MyAddon or {}", "photonc.json": '{ "globals": ["Theirs"] }' };
  expect(await findings({ bar })).toEqual(["error runtime-error bar: MyAddon", "error runtime-error bar: Theirs"]);
  expect(await findings({ bar, ...defined })).toEqual(["note not-checked bar: Theirs.Title"]);
});

test("files that are not there make one note, and siblings are no near miss", async () => {
  const bar = 'COMPONENT.Model = "models/example/light_54.mdl"\nCOMPONENT.SubMaterials = { "theirs/a", "theirs/b" }';
  const { diagnostics } = await check({ cwd: addon({ bar, "models/example/light_48.mdl": "" }) });
  expect(diagnostics).toMatchObject([{ rule: "missing-asset", message: expect.stringContaining("2 other files") }]);
});

test.each([
  [modelBytes(EXAMPLE_MODEL).subarray(0, 900), "it is cut short: it has 900 of its"],
  [modelBytes({ ...EXAMPLE_MODEL, version: 37 }), "version 37 model"],
  [modelBytes(EXAMPLE_MODEL).fill(0x7f, 156, 160), "its bones do not fit"],
  ["version https://git-lfs.github.com/spec/v1", "Git LFS pointer"],
  ["", "it is empty"],
])("a bad model gets a message (%#)", async (content, cause) => {
  expect((await check({ cwd: addon({ "models/example/bar.mdl": content }) })).diagnostics).toMatchObject([
    { severity: "warning", message: expect.stringContaining(cause) },
  ]);
});

test.each([44, 45, 46, 47, 48, 49])("a version %i model is read", async (version) => {
  const files = {
    bar: 'COMPONENT.Elements[1].BoneParent = "rotr"',
    "models/example/bar.mdl": modelBytes({ ...EXAMPLE_MODEL, version }),
  };
  expect((await check({ cwd: addon(files) })).diagnostics).toMatchObject([
    { help: 'did you mean "rotor"? The model\'s bones are "root" and "rotor"' },
  ]);
});
