import { appendFileSync, cpSync, existsSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../src/index.js";
import { COMPONENTS, filesIn, folder, photonc, VEHICLES, writeFiles } from "../support/files.js";
import { built, component, vehicle } from "../support/sources.js";

const SIREN = "lua/photon-v2/library/sirens/horn.lua";
const [BAR, DASH, CAR] = [`${COMPONENTS}/bar.lua`, `${COMPONENTS}/dash.lua`, `${VEHICLES}/car.lua`];
const FILES = {
  [BAR]: `-- credits\n${component()}`,
  [DASH]: component(),
  [CAR]: vehicle('VEHICLE.Title = include( "shared/title.lua" )'),
  [SIREN]: 'Photon2.RegisterSiren( { Name = "horn", Sounds = {} } )\r\n',
  "lua/shared/title.lua": 'if false then include( "more.lua" ) end return "Car"',
  "lua/shared/more.lua": "return 1",
  "lua/autorun/van.lua": 'list.Set( "Vehicles", "van", { Model = "models/van.mdl" } )',
};
const ADDON = { layout: "addon", outDir: "out" };
const FLAT = { format: "lua", outDir: "out" };

async function builtOnce(options, files = FILES) {
  const cwd = folder(files);
  await build({ cwd, ...options });
  return { cwd, out: join(cwd, "out"), clean: (more) => build({ cwd, ...options, clean: true, ...more }) };
}

test("an addon holds the converted components and all its other Lua", async () => {
  const { cwd, out } = await builtOnce(ADDON);
  const files = filesIn(out);
  const copies = [SIREN, CAR, "lua/autorun/van.lua", "lua/shared/more.lua", "lua/shared/title.lua"];
  expect(Object.keys(files).sort()).toEqual([".photonc-copies.json", BAR, DASH, ...copies].sort());
  for (const path of copies) expect(String(files[path])).toBe(FILES[path]);
  expect(String(files[BAR])).toMatch(/^-- Written by photonc.\n-- credits\n/);
  expect(await built(out)).toEqual(await built(folder(FILES)));
  writeFiles(cwd, { [SIREN]: `${FILES[SIREN]}-- new` });
  const { outputs } = await build({ cwd, ...ADDON });
  expect(outputs.filter(({ changed }) => changed).map(({ path }) => path)).toEqual([SIREN]);
});

test("ignored, misplaced and very large Lua is copied whole, and kept up to date", async () => {
  const more = {
    "photonc.json": '{ "ignore": ["**/old.lua"] }',
    [`${COMPONENTS}/old.lua`]: component(),
    [`${COMPONENTS}/parts/piece.lua`]: component(),
    "lua/entities/big.lua": `${"-- data\n".repeat(200_000)}return 1`,
  };
  const { cwd, out, clean } = await builtOnce(ADDON, { ...FILES, ...more });
  for (const path of Object.keys(more).slice(1)) expect(String(filesIn(out)[path]) === more[path]).toBe(true);
  appendFileSync(join(cwd, "lua/entities/big.lua"), "0");
  rmSync(join(cwd, "lua/autorun/van.lua"));
  const { outputs, stale } = await clean();
  expect(outputs.filter(({ changed }) => changed).map(({ path }) => path)).toEqual(["lua/entities/big.lua"]);
  expect(stale).toEqual(["lua/autorun/van.lua"]);
});

test("a build of some files copies only what they name, and says what it leaves", async () => {
  const sender = component('if SERVER then AddCSLuaFile( "shared/more.lua" ) end');
  const { outputs, notCopied } = await build({ cwd: folder({ ...FILES, [BAR]: sender }), ...ADDON, paths: [BAR] });
  expect(outputs.map(({ path }) => path)).toEqual([BAR, "lua/shared/more.lua"]);
  expect(notCopied.sort()).toEqual(["lua/autorun/van.lua", DASH, SIREN, CAR, "lua/shared/title.lua"]);
});

test("the run names the content that it does not copy, and leaves it alone in the output", () => {
  const content = { "addon.json": "{}", "models/van.mdl": "", "sound/a.wav": "", "lua/data.txt": "", "README.md": "" };
  const cwd = folder({ ...FILES, ...content, "out/models/van.mdl": "mine", "out/lua/autorun/mine.lua": "mine" });
  const args = ["build", "--layout", "addon", "--out-dir", "out", "--clean"];
  expect(photonc(cwd, args)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("not copied: addon.json, models/, sound/ and lua/data.txt\n"),
  });
  expect(photonc(cwd, [...args, "--check"])).toMatchObject({ status: 0, stderr: expect.not.stringContaining("stale") });
  expect(Object.keys(filesIn(join(cwd, "out")))).toEqual(
    expect.arrayContaining(["models/van.mdl", "lua/autorun/mine.lua"]),
  );
});

test("an output folder inside lua is not copied into itself", async () => {
  const { clean } = await builtOnce({ ...ADDON, outDir: "lua/out" });
  expect((await clean()).outputs.filter(({ changed }) => changed)).toEqual([]);
});

test.skipIf(process.platform === "win32")("a link that leads out of the addon is named and not copied", async () => {
  const [cwd, elsewhere] = [folder(FILES), folder({ "secret.lua": "return 1" })];
  symlinkSync(join(elsewhere, "secret.lua"), join(cwd, "lua/autorun/secret.lua"));
  symlinkSync(elsewhere, join(cwd, "lua/linked"));
  expect((await build({ cwd, ...ADDON })).notCopied).toEqual(["lua/linked/", "lua/autorun/secret.lua"]);
});

test("two addons with different files under one path are refused", async () => {
  const cwd = folder();
  writeFiles(join(cwd, "a"), { [BAR]: component(), "lua/autorun/x.lua": "return 1" });
  writeFiles(join(cwd, "b"), { [DASH]: component(), "lua/autorun/x.lua": "return 2" });
  await expect(build({ cwd, ...ADDON })).rejects.toThrow("would both be written to lua/autorun/x.lua");
});

test("a file with a component and a vehicle is copied, so that each is registered once", async () => {
  const both = `local C = Photon2.LibraryComponent() C.Name = "own" Photon2.RegisterComponent( C )\n${vehicle("")}`;
  expect(await built(folder({ [CAR]: both }), { layout: "addon" })).toEqual({ [CAR]: both });
});

test("an addon is not built over itself, nor over a copy that was edited", async () => {
  const { cwd, out } = await builtOnce(ADDON);
  await expect(build({ cwd, ...ADDON, outDir: ".", paths: ["lua"], force: true })).rejects.toThrow("it is an input");
  appendFileSync(join(out, SIREN), "-- mine");
  await expect(build({ cwd, ...ADDON })).rejects.toThrow("it was changed after photonc wrote it");
});

test("--check names stale outputs and passes, and only --clean alone removes them", async () => {
  const { cwd, out } = await builtOnce({ outDir: "out" });
  rmSync(join(cwd, DASH));
  cpSync(join(out, "dash.json"), join(out, "backup.json"));
  writeFiles(out, { "notes.json": "{}", "empty.json": "" });
  const args = ["build", "--out-dir", "out", "--clean"];
  expect(photonc(cwd, [...args, "--check"])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("stale: out/dash.json"),
  });
  expect(photonc(cwd, args)).toMatchObject({ status: 0, stderr: expect.stringContaining("removed: out/dash.json") });
  expect(Object.keys(filesIn(out))).toEqual([
    ".photonc-copies.json",
    "backup.json",
    "bar.json",
    "empty.json",
    "notes.json",
    "vehicles/car.json",
  ]);
});

test("a copy is removed only while it is as photonc wrote it", async () => {
  const { cwd, out, clean } = await builtOnce(ADDON);
  for (const path of [CAR, SIREN, "lua/shared/title.lua"]) rmSync(join(cwd, path));
  appendFileSync(join(out, SIREN), "-- mine");
  expect(await clean()).toMatchObject({
    stale: [CAR, "lua/shared/title.lua"],
    doubtful: [SIREN],
  });
  expect([CAR, SIREN].map((path) => existsSync(join(out, path)))).toEqual([false, true]);
});

test("--clean removes a flat folder's copies, and no vehicle of the author's", async () => {
  const { cwd, out, clean } = await builtOnce(FLAT);
  writeFiles(out, { "vehicles/mine.lua": vehicle("-- mine") });
  renameSync(join(cwd, CAR), join(cwd, VEHICLES, "van.lua"));
  expect(await clean()).toMatchObject({ stale: ["vehicles/car.lua"], doubtful: [] });
  rmSync(join(cwd, VEHICLES, "van.lua"));
  expect(await clean()).toMatchObject({ stale: ["vehicles/van.lua"], doubtful: [] });
});

test.each([FLAT, ADDON, { outDir: "out" }])(
  "errors and a build of some paths make nothing stale: %o",
  async (options) => {
    const pack =
      'for i = 1, 2 do local C = Photon2.LibraryComponent() C.Name = "p" .. i Photon2.RegisterComponent( C ) end';
    const { cwd, clean } = await builtOnce(options, { ...FILES, [`${COMPONENTS}/pack.lua`]: pack });
    expect((await clean({ paths: [BAR] })).stale).toEqual([]);
    for (const files of [
      { [DASH]: "", [CAR]: "}{" },
      { [DASH]: component('COMPONENT.Base = "gone"') },
      { [`${COMPONENTS}/pack.lua`]: `error() ${pack}` },
    ]) {
      writeFiles(cwd, { ...FILES, ...files });
      expect((await clean()).stale).toEqual([]);
    }
  },
);

test.skipIf(process.platform === "win32")("--clean follows no link and no path out of the folder", async () => {
  const { cwd, out, clean } = await builtOnce(ADDON);
  const elsewhere = folder({ "old.lua": "-- Written by photonc.\n" });
  symlinkSync(join(elsewhere, "old.lua"), join(out, COMPONENTS, "old.lua"));
  renameSync(join(out, "lua/shared"), join(elsewhere, "shared"));
  symlinkSync(join(elsewhere, "shared"), join(out, "lua/shared"));
  const record = String(filesIn(out)[".photonc-copies.json"]);
  writeFiles(out, { ".photonc-copies.json": record.replace("lua/shared/more", "lua/../../lua/shared/more") });
  for (const path of [CAR, "lua/shared"]) rmSync(join(cwd, path), { recursive: true });
  expect((await clean()).stale).toEqual([CAR]);
});
