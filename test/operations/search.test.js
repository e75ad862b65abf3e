import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { search, UsageError } from "../../src/index.js";
import { COMPONENTS, folder, photonc, VEHICLES, writeFiles } from "../support/files.js";
import { archiveBytes, EXAMPLE_MODEL } from "../support/model.js";
import { modelFiles } from "../support/shaped-model.js";
import { box, mesh } from "../support/solids.js";
import { component, vehicle } from "../support/sources.js";
import { SIRENS, speakerAddon } from "../support/speaker.js";

const BAR = { ...EXAMPLE_MODEL, shapes: { "bar.smd": [mesh("housing", box([0, 0, 9], [8, 48, 3]))] } };
const PACK = {
  [`${COMPONENTS}/pack_bar.lua`]: component(`COMPONENT.Title = "Aurora MX 7000"
COMPONENT.Category = "Lightbar"
COMPONENT.Author = "Zoë"
COMPONENT.Model = "Models\\\\Pack\\\\Bar.mdl"
COMPONENT.WorkshopRequirements = { [222222222] = "Shared textures" }`),
  [`${COMPONENTS}/pack_more.lua`]: `for _, width in ipairs( { 44, 52 } ) do
  Photon2.RegisterComponent( { Name = "pack_bar_" .. width, Base = "pack_bar", Title = "Lightbar " .. width } )
end`,
  [`${SIRENS}/pack.lua`]: `Photon2.RegisterSiren( { Name = "pack_horn", Make = "Aurora", Model = "Horn", Sounds = {
  WAIL = { Sound = "pack/wail.wav", Default = "T1" }, YELP = { Sound = "pack/gone.wav", Label = "YLP" } } } )`,
  "sound/pack/wail.wav": "",
  "lua/autorun/van.lua": 'list.Set( "Vehicles", "pack_van", { Model = "models/pack/bar.mdl" } )',
  ...modelFiles("models/pack/bar", BAR),
};
const ARCHIVE = "workshop/content/4000/111111111/pack.gma";

/** An addon with these files, and a Workshop item as its library. */
function addon(files = {}) {
  const root = folder({ [ARCHIVE]: archiveBytes(PACK) });
  return { cwd: writeFiles(join(root, "mine"), { "addon.json": "{}", ...files }), libraries: [join(root, ARCHIVE)] };
}

const namesOf = async (options, text, more) =>
  (await search({ ...options, words: text.split(" "), ...more })).items.map(({ name }) => name);
const itemOf = async (options, name) => (await search({ ...options, words: [name] })).items[0];
const idsOf = ({ workshop }) => workshop.map(({ id }) => id).sort();

describe("what is listed", () => {
  test("has every kind of an archive, with computed names, from a folder without Lua", async () => {
    const { items, total } = await search(addon());
    expect(items.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
      "component pack_bar",
      "component pack_bar_44",
      "component pack_bar_52",
      "siren pack_horn",
      "model models/pack/bar.mdl",
    ]);
    expect(total).toBe(5);
  });

  test("gives a component what it inherits, and the Workshop items of its bases", async () => {
    const mine = component('COMPONENT.Base = "pack_bar_44"\nCOMPONENT.WorkshopRequirements = { [333333333] = "Mine" }');
    const item = await itemOf(addon({ [`${COMPONENTS}/mine.lua`]: mine }), "mine");
    expect(item).toMatchObject({
      title: "Lightbar 44",
      category: "Lightbar",
      author: "Zoë",
      supplier: { origin: "checked" },
      file: `${COMPONENTS}/mine.lua`,
      model: { path: "models/pack/bar.mdl", installed: true },
      size: [8, 48, 3],
      modes: [{ channel: "Emergency.Warning", modes: ["MODE1"] }],
      problem: null,
    });
    expect(idsOf(item)).toEqual(["111111111", "222222222", "333333333"]);
    expect(item.workshop).toContainEqual({
      id: "222222222",
      title: "Shared textures",
      url: "https://steamcommunity.com/sharedfiles/filedetails/?id=222222222",
    });
  });

  test("gives a vehicle the needs of its components", async () => {
    const van = vehicle('VEHICLE.Vehicle = "pack_van"\nVEHICLE.Components = { { Component = "pack_bar_52" } }');
    const item = await itemOf(addon({ [`${VEHICLES}/van.lua`]: van }), "van");
    expect([item.kind, item.size, idsOf(item)]).toEqual(["vehicle", [8, 48, 3], ["111111111", "222222222"]]);
  });

  test("lists a name once, from the addon that supplies it", async () => {
    const options = addon({ [`${COMPONENTS}/pack_bar.lua`]: component('COMPONENT.Title = "Mine"') });
    const same = (await search(options)).items.filter(({ name }) => name === "pack_bar");
    expect(same).toMatchObject([{ title: "Mine", supplier: { origin: "checked" }, model: { installed: false } }]);
  });

  test("gives a siren's tones, and tells a speaker", async () => {
    expect((await itemOf(addon(), "pack_horn")).tones).toEqual([
      { name: "WAIL", label: null, buttons: ["T1"], file: "pack/wail.wav", installed: true },
      { name: "YELP", label: "YLP", buttons: [], file: "pack/gone.wav", installed: false },
    ]);
    expect((await itemOf({ cwd: speakerAddon() }, "speaker")).speaker).toBe(true);
    expect((await itemOf(addon(), "pack_bar")).speaker).toBe(false);
  });

  test("goes on past broken files, and says what is wrong with each item", async () => {
    const options = addon({
      [`${COMPONENTS}/cut.lua`]: component("COMPONENT.Credits = {"),
      [`${COMPONENTS}/endless.lua`]: "while true do end",
      [`${COMPONENTS}/orphan.lua`]: component('COMPONENT.Base = "gone"'),
      [`${COMPONENTS}/ring.lua`]: component('COMPONENT.Base = "ring"'),
      "models/Broken.MDL": "not a model",
    });
    symlinkSync(join(options.cwd, "models"), join(options.cwd, "models/again"), "junction");
    const items = Object.fromEntries((await search(options)).items.map((item) => [item.name, item]));
    expect(items.cut.problem).toBe("its file does not run to its end");
    expect(items.orphan).toMatchObject({ problem: 'its base "gone" is not installed', virtual: false });
    expect(items.ring.problem).toBe('its base "ring" builds on itself');
    expect(items["models/broken.mdl"]).toMatchObject({
      size: null,
      problem: expect.stringContaining("cannot be read"),
    });
    expect(Object.keys(items).filter((name) => name.startsWith("models/"))).toHaveLength(2);
    expect(items.pack_bar.problem).toBeNull();
  });
});

describe("words", () => {
  test.each([
    ["pack_bar", ["pack_bar", "pack_bar_44", "pack_bar_52", "models/pack/bar.mdl"]],
    ["lightbar", ["pack_bar_44", "pack_bar_52", "pack_bar"]],
    ["MX7000", ["pack_bar"]],
    ["zoe 52", ["pack_bar_52"]],
    ["aurora horn", ["pack_horn"]],
    ["models\\pack\\bar.mdl", ["models/pack/bar.mdl"]],
  ])("%s", async (text, names) => expect(await namesOf(addon(), text)).toEqual(names));

  test("a kind, an offset and a limit narrow the list", async () => {
    expect(await namesOf(addon(), "aurora", { kind: "siren" })).toEqual(["pack_horn"]);
    expect(await search({ ...addon(), offset: 1, limit: 1 })).toMatchObject({
      items: [{ name: "pack_bar_44" }],
      total: 5,
    });
    await expect(search({ ...addon(), kind: "prop" })).rejects.toThrow(UsageError);
    await expect(search({ ...addon(), words: "bar" })).rejects.toThrow("words must be a list");
  });

  test("no match suggests a spelling, or fewer words", async () => {
    const suggested = async (...words) => (await search({ ...addon(), words })).suggestions;
    expect(await suggested("arora", "lightbars")).toEqual(["aurora lightbar"]);
    expect(await suggested("horn", "7000")).toEqual(["horn", "7000"]);
    expect(await suggested("qqqqq")).toEqual([]);
  });
});

test("the command prints marks and links, and keeps an author's text as text", () => {
  const { cwd, libraries } = addon({ [`${COMPONENTS}/odd.lua`]: component('COMPONENT.Title = "Aurora \\27[2J"') });
  const run = (...args) => photonc(cwd, ["search", ...args, "--library", libraries[0]]);
  const { status, stdout, stderr } = run("aurora");
  expect(status).toBe(0);
  expect(stdout).toContain("component odd  [model not installed]");
  expect(stdout).toContain("needs  Shared textures  https://steamcommunity.com/sharedfiles/filedetails/?id=222222222");
  expect(stdout).toContain("size   8 × 48 × 3 in");
  expect(stdout).not.toContain("\x1b");
  expect(stderr).toContain("Photon 2's own parts are not listed");
  expect(run("arora").stdout).toBe('Nothing matches "arora". Try "aurora".\n');
  expect(JSON.parse(run("--kind", "siren", "--format", "json").stdout)).toMatchObject({ format: 1, total: 1 });
});
