import { basename } from "node:path";
import { expect, test } from "vitest";
import { build, preview } from "../../src/index.js";
import { COMPONENTS, filesIn, folder, photonc, VEHICLES } from "../support/files.js";
import { archiveBytes } from "../support/model.js";
import { component, vehicle } from "../support/sources.js";

const [BAR, CAR] = [`${COMPONENTS}/bar.lua`, `${VEHICLES}/car.lua`];
const carWith = (...names) =>
  vehicle(
    `VEHICLE.Equipment = { { Category = "Lights", Options = { { Option = "All", Components = { ${names
      .map((name) => `{ Component = "${name}" }`)
      .join(", ")} } } } } }`,
  );
const filesNamedIn = (html) => [...new Set(Array.from(html.matchAll(/"file":"([^"]*)"/g), ([, file]) => file))].sort();

test("a page and the built files name no folder above an addon", async () => {
  const game = "some_user/GarrysMod/garrysmod";
  const root = folder({
    [`work/mine/${CAR}`]: carWith("bar", "twin", "packed", "installed", "loose"),
    [`some_user/a/pack/${BAR}`]: component('COMPONENT.Elements = include( "shared/lamps.lua" )'),
    "some_user/a/pack/lua/shared/lamps.lua": 'return { { "Lamp", Vector(), Angle() }, { "Lamp", Vector(), Angle() } }',
    "some_user/a/pack/models/example/bar.mdl": "not a model",
    [`some_user/b/pack/${COMPONENTS}/twin.lua`]: component(),
    "some_user/item.gma": archiveBytes({ [`${COMPONENTS}/packed.lua`]: component() }),
    "some_user/lua/tries/loose.lua": component(),
    [`${game}/gameinfo.txt`]: "",
    [`${game}/addons/theirs/${COMPONENTS}/installed.lua`]: component(),
  });
  const libraries = ["a/pack", "b/pack", "item.gma", "lua/tries"].map((path) => `${root}/some_user/${path}`);
  const options = { cwd: `${root}/work`, paths: ["mine"], libraries, gameDir: `${root}/${game}` };
  const html = (await preview(options)).html();
  expect(filesNamedIn(html)).toEqual([
    `item.gma/${COMPONENTS}/packed.lua`,
    "loose.lua",
    `mine/${CAR}`,
    `pack (2)/${COMPONENTS}/twin.lua`,
    `pack/${BAR}`,
    "pack/lua/shared/lamps.lua",
    `theirs/${COMPONENTS}/installed.lua`,
  ]);
  const outDir = folder();
  for (const more of [{}, { format: "lua" }, { layout: "addon" }]) await build({ ...options, ...more, outDir });
  expect(Object.keys(filesIn(outDir))).toHaveLength(4);
  for (const text of [html, ...Object.values(filesIn(outDir)).map(String)])
    expect(["some_user", basename(root)].filter((word) => text.includes(word))).toEqual([]);
});

test.each([[["bar"]], [["bar", "bar"]]])("a vehicle with %j gives its page its own name", (names) => {
  const cwd = folder({ [BAR]: component(), [CAR]: carWith(...names) });
  expect(photonc(cwd, ["preview", CAR]).status).toBe(0);
  expect(Object.keys(filesIn(cwd))).toEqual(["car.preview.html", BAR, CAR]);
});
