// What a live page is sent after each kind of change, and how a written page is kept small.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NODE_HOST } from "../../src/host/node-host.js";
import { LivePreview } from "../../src/operations/live-preview.js";
import { PageFeed } from "../../src/operations/page-feed.js";
import { changesBetween, withChanges } from "../../src/playback/changes.js";
import { Workspace } from "../../src/project/workspace.js";
import { AssetTable } from "../../src/scene/asset-table.js";
import { fitPage, PAGE_BYTES } from "../../src/scene/fit-page.js";
import { COMPONENTS, writeFiles } from "../support/files.js";
import { paintedVan, VAN_FILE } from "../support/painted-van.js";
import { box, mesh } from "../support/solids.js";
import { EXAMPLE_MODEL } from "../support/model.js";
import { modelFiles } from "../support/shaped-model.js";
import { component, vehicle } from "../support/sources.js";
import { vtfBytes } from "../support/textures.js";
import { pcm, wavBytes } from "../support/wav.js";

const copy = (value) => JSON.parse(JSON.stringify(value));

/** A live preview of an addon, and a page that follows it. */
async function following(cwd) {
  const workspace = new Workspace(NODE_HOST, { cwd }, { repeats: true, skipsModels: true });
  const [live, feed] = [new LivePreview(workspace), new PageFeed()];
  const page = { live, workspace, data: undefined };
  /** Writes or deletes files, and returns the changes that the page is sent. */
  page.save = async (files) => {
    for (const [path, content] of Object.entries(files))
      if (content === null) rmSync(join(cwd, path));
      else writeFiles(cwd, { [path]: content });
    workspace.files.changed(Object.keys(files).map((path) => workspace.resolve(path)));
    live.update(await workspace.run());
    const all = [];
    for (let hasMore = true; hasMore;) {
      const update = copy(feed.next(live.scene, live.problems));
      page.data = update.data ?? withChanges(page.data, update.changes ?? []);
      all.push(...(update.changes ?? []));
      ({ hasMore } = update);
    }
    return all;
  };
  page.edit = (path, from, to) => page.save({ [path]: readFileSync(join(cwd, path), "utf8").replace(from, to) });
  await page.save({});
  return page;
}

const ENTRIES = `VEHICLE.Components = {
  { Component = "bar", Position = Vector( 1, 0, 0 ) },
  { Component = "bar", Segments = { Bar = { Frames = { "1" } } } },
}`;
const added = (changes) => changes.flatMap(([[kind], value]) => (kind !== "assemblies" && value ? kind : [])).sort();
const sizes = (data) => Object.values(data).map((part) => Object.keys(part).length);
const lightsIn = ({ assemblies, programs }) => assemblies[0].mounts.map(({ program }) => programs[program]);

describe("a live page", () => {
  test("is sent one number for a changed Position", async () => {
    const page = await following(paintedVan(ENTRIES));
    const { meshes } = page.data;
    expect(await page.edit(VAN_FILE, "( 1,", "( 7,")).toEqual([[["assemblies", 0, "mounts", 0, "position", 0], 7]]);
    expect(page.data.meshes).toBe(meshes);
    expect(await page.save({})).toEqual([]);
  });

  test("builds only the vehicle that changed", async () => {
    const other = { [VAN_FILE.replace("car.lua", "other.lua")]: vehicle(ENTRIES) };
    const page = await following(paintedVan(ENTRIES, other));
    const inputs = page.live.units.map(({ input }) => input);
    await page.edit(VAN_FILE, "( 1,", "( 7,");
    expect(page.live.units.map(({ input }, i) => input === inputs[i])).toEqual([false, true, true, true]);
  });

  test.each([
    ["a picture", { "materials/example/van/skin.vtf": vtfBytes({ paint: [1, 2, 3] }) }, ["materials", "textures"]],
    [
      "a material",
      { "materials/example/van/skin.vmt": 'UnlitGeneric { $basetexture "example/van/skin" }' },
      ["materials"],
    ],
    [
      "a model",
      modelFiles("models/example/bar", {
        ...EXAMPLE_MODEL,
        shapes: { "bar.smd": [mesh("housing", box([0, 0, 0], [9, 9, 2])), mesh("lens", box([0, 0, 2], [8, 8, 2]))] },
      }),
      ["meshes", "models"],
    ],
  ])("is sent only what %s changes, even after other edits", async (_, files, kinds) => {
    const page = await following(paintedVan(ENTRIES));
    const before = sizes(page.data);
    for (const x of [1, 2]) await page.edit(VAN_FILE, `( ${x},`, `( ${x + 1},`);
    expect(added(await page.save(files))).toEqual(kinds);
    expect(sizes(page.data)).toEqual(before);
  });

  test("is sent a saved sound, and a picture that was missing", async () => {
    const horn = `COMPONENT.Templates = { Sound = { It = { File = "mine/horn.wav" } } }
COMPONENT.Elements = { { "It" }, { "It" } }
COMPONENT.States = { "ON", "ON" }`;
    const wav = (sample) => ({ "sound/mine/horn.wav": wavBytes({ data: pcm([sample, 0]) }) });
    const page = await following(paintedVan(ENTRIES, { bar: horn, ...wav(1) }));
    expect(added(await page.save(wav(2)))).toEqual(["sounds"]);
    const picture = "materials/example/van/skin.vtf";
    await page.save({ [picture]: null });
    expect(added(await page.save({ [picture]: vtfBytes({}) }))).toEqual(["materials", "textures"]);
  });

  test.each([
    ["an entry's frames", VAN_FILE, '{ "1" }', '{ "2" }'],
    ["the lines of the entries", VAN_FILE, "VEHICLE.Components", "\n\nVEHICLE.Components"],
    ["the lines of their component", `${COMPONENTS}/bar.lua`, "COMPONENT.", "\n\nCOMPONENT."],
  ])("has the lights of a fresh preview after a change of %s", async (_, ...edit) => {
    const cwd = paintedVan(ENTRIES);
    const page = await following(cwd);
    const before = lightsIn(page.data);
    await page.edit(...edit);
    expect(lightsIn(page.data)).not.toEqual(before);
    expect(lightsIn(page.data)).toEqual(lightsIn((await following(cwd)).data));
  });

  test("leaves as much in the cache after many edits as after a few", async () => {
    const page = await following(paintedVan(ENTRIES));
    const held = [];
    for (let x = 1; x <= 12; x++) {
      await page.edit(VAN_FILE, `( ${x},`, `( ${x + 1},`);
      held.push(page.workspace.files.cache.entries.size);
    }
    expect(held.at(-1)).toBe(held[3]);
  });

  test("is told which scenes an error holds back, and no path of the machine", async () => {
    const cwd = paintedVan(ENTRIES, { [`${COMPONENTS}/other.lua`]: component() });
    const page = await following(cwd);
    await page.save({
      [`${COMPONENTS}/other.lua`]: component("local ok, why = pcall( function() error( 'no' ) end ) error( why )"),
      [`${COMPONENTS}/twin.lua`]: component('COMPONENT.Name = "other"\ninclude( "gone.lua" )\nx = = 1'),
    });
    const { problems } = page.live;
    expect(new Set(problems.flatMap(({ stale }) => stale))).toEqual(new Set(["other"]));
    expect(JSON.stringify([problems, page.data])).not.toContain(cwd);
  });
});

test("changes turn any data into any other, and leave the first as it was", () => {
  const data = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, "a", null, false),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom("a", "b", "0"), tie("value")),
    ),
  })).value;
  fc.assert(
    fc.property(data, data, (a, b) => {
      const before = copy(a);
      expect(withChanges(before, copy(changesBetween(a, b)))).toEqual(copy(b));
      expect(before).toEqual(copy(a));
    }),
    { seed: 20, numRuns: 300 },
  );
});

test("a full table refuses an asset, and never gives a forgotten id again", () => {
  const table = new AssetTable();
  const add = (key) => table.add("meshes", key, { bytes: 20 * 2 ** 20 });
  expect(["a", "b", "a"].map((key) => add(key).value)).toEqual([0, 1, 0]);
  expect(add("c")).toMatchObject({ ok: false, reason: expect.stringContaining("48 MB of shapes") });
  table.keepOnly([]);
  expect(add("c").value).toBe(2);
});

test("a written page scales its textures to fit, and lists a sound that cannot", () => {
  const asset = (kind, id, bytes, leastBytes) => ({
    kind,
    id,
    content: { bytes, leastBytes, make: (most) => "x".repeat(Math.min(bytes, most) - 2) },
  });
  const assets = new Set([
    asset("textures", 0, 30e6),
    asset("textures", 1, 3e6),
    asset("textures", 2, 1000),
    asset("sounds", 0, 8e6, 8e6),
  ]);
  const data = fitPage({ assemblies: [{ omissions: [] }], assets, assetsByAssembly: [assets] }, 1e6);
  expect(JSON.stringify(data).length).toBeGreaterThan(0.88 * PAGE_BYTES);
  expect(JSON.stringify(data).length).toBeLessThan(PAGE_BYTES - 1e6);
  expect(data.textures[0].length).toBeGreaterThan(data.textures[1].length);
  expect(data.assemblies[0].omissions).toMatchObject([{ what: "1 sound" }]);
});
