/* global AudioBufferSourceNode, HTMLCanvasElement, window */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check } from "../../src/index.js";
import { lacksChromium, useBrowser } from "../support/browser.js";
import { openEditor, startEditor } from "../support/editor.js";
import { COMPONENTS, writeFiles } from "../support/files.js";
import { paintedVan, VAN_FILE } from "../support/painted-van.js";
import { component } from "../support/sources.js";
import { speakerAddon } from "../support/speaker.js";

const EQUIPMENT = `VEHICLE.Equipment = {
	{ Category = "Roof", Options = { { Option = "Plain", Components = {} }, { Option = "Other" } } },
}`;
const LAMP = component(`COMPONENT.Title = "Roof <b>lamp</b>"
COMPONENT.WorkshopRequirements = { [123456789] = "Lamp pack" }`);

/** A van, and a library with two sirens and a speaker that plays the vehicle's first siren. */
function vanWithLibrary() {
  const cwd = writeFiles(paintedVan(EQUIPMENT), { [`${COMPONENTS}/lamp.lua`]: LAMP });
  const library = speakerAddon({ speaker: "COMPONENT.Siren = 1" });
  return { cwd, library, args: [VAN_FILE, "--library", library], lua: () => readFileSync(join(cwd, VAN_FILE), "utf8") };
}

test("the host answers only for what the catalogue lists", async () => {
  const { cwd, args } = vanWithLibrary();
  const { call } = await startEditor(cwd, ...args);
  const ask = (name, params) => call({ type: "query", assembly: 0, selections: [], name, params });

  const { value } = await ask("search", { kind: "model", words: ["example"], offset: 1, limit: 1 });
  expect(value).toMatchObject({
    items: [{ name: "models/example/van.mdl" }],
    total: 2,
    counts: { model: 2, siren: 0 },
  });
  expect((await ask("siren-tone", { siren: "alpha", tone: "YELP" })).value.path).toBe("sound/yelp.wav");
  expect((await ask("siren-tone", { siren: "alpha", tone: "HILO" })).reason).toContain("names no sound file");
  expect((await ask("item-scene", { kind: "model", name: "models/gone.mdl" })).reason).toContain("is no longer in");
});

describe.skipIf(lacksChromium())("the editor's catalogue", () => {
  const open = useBrowser();

  /** Counts the sounds that start, and the WebGL contexts. */
  function spy() {
    const { start } = AudioBufferSourceNode.prototype;
    const { getContext } = HTMLCanvasElement.prototype;
    const seen = (window.seen = { sounds: 0, contexts: 0 });
    AudioBufferSourceNode.prototype.start = function (...args) {
      seen.sounds++;
      return start.apply(this, args);
    };
    HTMLCanvasElement.prototype.getContext = function (kind, ...args) {
      seen.contexts += Number(kind.startsWith("webgl"));
      return getContext.call(this, kind, ...args);
    };
  }

  test("shows, plays and fits what is found", { timeout: 120_000 }, async () => {
    const { cwd, library, args, lua } = vanWithLibrary();
    const options = { args, before: spy, viewport: { width: 720, height: 480 } };
    const { page, shown } = await openEditor(open, cwd, options);
    const catalogue = page.getByRole("region", { name: "Catalogue" });
    const button = (name) => catalogue.getByRole("button", { name });
    const find = async (kind, words) => {
      await page.keyboard.press("a");
      await button(kind).click();
      await catalogue.getByRole("searchbox").fill(words);
    };
    const choose = async (name) => {
      await button(name).click();
      await catalogue.waitFor({ state: "detached" });
    };

    await find("Components", "rooof");
    await button("Try “roof”").click();
    const lamp = catalogue.getByRole("listitem");
    await lamp.locator("img").waitFor();
    expect(await lamp.innerText()).toMatch(/^Roof <b>lamp<\/b>\s+lamp\s+8 × 8 × 4 in\s+Warning\s+Needs Lamp pack/);
    expect(await lamp.getByRole("link").getAttribute("href")).toMatch(/\?id=123456789$/);
    await choose("Add Roof");
    const { position } = (await shown()).data.assemblies[0].mounts[0];
    // The van's roof is at 50, and the lamp's model reaches 1 below its origin.
    expect([position[0], position[2]]).toEqual([0, 51]);

    await find("Components", "speaker");
    await catalogue.getByText("model not installed").waitFor();
    await choose("Add speaker");
    expect((await shown()).data.assemblies[0].mounts.find(({ name }) => name === "speaker").sounds).toHaveLength(3);

    await find("Sirens", "beta");
    await button("HILO").click();
    await page.waitForFunction(() => window.seen.sounds === 1);
    await choose("Use beta");
    expect(lua()).toContain('VEHICLE.Siren = { "beta" }');

    await find("Props", "bar");
    await choose("Add bar");
    expect(lua()).toContain('Model = "models/example/bar.mdl"');
    expect(await page.evaluate(() => window.seen.contexts)).toBe(1);
    const { diagnostics } = await check({ cwd, paths: [VAN_FILE], libraries: [library] });
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  });
});
