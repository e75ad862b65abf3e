// The page in headless Chromium.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { COMPONENTS, EXAMPLE, findProgram, folder, lacks, photonc } from "../support/files.js";
import { addon } from "../support/sources.js";

const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

describe.skipIf(lacks(executablePath, "Chromium"))("the page", () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath,
      args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
    });
  });
  afterAll(() => browser?.close());

  /** The test fails if the page logs an error or asks for anything besides itself. */
  async function open(cwd, ...paths) {
    const out = join(folder(), "page.html");
    expect(photonc(cwd, ["preview", ...paths, "--out", out]).status).toBe(0);
    const page = await browser.newPage();
    const troubles = [];
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => troubles.push(message.text()));
    page.on("request", (request) => request.url() !== pathToFileURL(out).href && troubles.push(request.url()));
    onTestFinished(() => expect(troubles).toEqual([]));
    await page.goto(pathToFileURL(out).href);
    return page;
  }

  /** The lights of the top view that are on, as "number state". */
  async function lit(page) {
    const lights = await page
      .locator('[data-view="Top"] [data-element]')
      .evaluateAll((all) => all.map(({ dataset }) => [Number(dataset.element), dataset.state]));
    return lights
      .filter(([, state]) => state !== "OFF")
      .sort(([a], [b]) => a - b)
      .map((light) => light.join(" "));
  }
  const all = (state, numbers) => numbers.map((number) => `${number} ${state}`);
  const mode = (page, name) => page.locator(`[data-mode="${name}"]`);
  const glowing = (page) =>
    page
      .locator('[data-view="Top"] .lamp path[fill]')
      .evaluateAll((paths) => paths.map((path) => path.getAttribute("fill")));

  test("starts paused and dark, and a mode turns the right lights on", async () => {
    const page = await open(EXAMPLE, `${COMPONENTS}/example_bar.lua`);
    expect([await lit(page), await page.textContent("#play"), await page.textContent("#flash-rate")]).toEqual([
      [],
      "Play",
      "No flashing",
    ]);
    await mode(page, "Emergency.Warning=MODE2").click();
    expect([await lit(page), await glowing(page)]).toEqual([
      all("R", [1, 3, 5, 7, 9, 11, 13, 15]),
      Array(8).fill("#ff2020"),
    ]);
    expect(await page.textContent("#flash-rate")).toMatch(/6 flashes a second.*seizures/);
    for (let tick = 0; tick < 6; tick++) await page.click("#step");
    expect(await lit(page)).toEqual(all("B", [2, 4, 6, 8, 10, 12, 14, 16]));
    expect(await page.locator(".chart [role=listitem]").first().getAttribute("aria-label")).toMatch(
      /^Element 1, Module: R from 0.00 s, OFF from 0.04 s/,
    );
    await page.click("#play");
    await expect
      .poll(async () => parseFloat(await page.textContent("#clock")), { timeout: 10_000 })
      .toBeGreaterThan(0.4);
  });

  test("works from the keyboard: channels, body groups, single sequences and the picker", async () => {
    const page = await open(EXAMPLE);
    await mode(page, "Emergency.SceneForward=FLOOD").press("Space");
    await mode(page, "Emergency.Directional=LEFT").press("Enter");
    expect(await lit(page)).toEqual([...all("W", [1, 2, 3, 4, 5, 6]), "16 A", ...all("W", [17, 18])]);
    await page.getByLabel("Feet").press("ArrowDown");
    expect(await lit(page)).not.toContain("17 W");
    await page.getByLabel("Sequence").selectOption({ label: "Warning: SLOW" });
    expect([(await lit(page))[0], await page.textContent("#flash-rate")]).toEqual(["1 R", "Up to 2 flashes a second"]);
    await page.locator("#picker").press("ArrowDown");
    expect([await page.textContent("h1"), await lit(page)]).toEqual(["Example lightbar (amber)", []]);
  });

  test("tells about a light, and lights a group's members", async () => {
    const page = await open(EXAMPLE, `${COMPONENTS}/example_bar.lua`);
    await page.hover('[data-view="Front"] [data-element="3"]');
    expect(await page.textContent("#details")).toMatch(
      /^Element 3 .* template Module .* groups LEFT, FRONT .* example_bar\.lua:28$/,
    );
    await page.focus('[data-group="REAR"]');
    expect(await glowing(page)).toHaveLength(6);
  });

  test("keeps names and titles as text", async () => {
    const markup = "</script></title><img src=x onerror=console.log(1)><!--";
    const page = await open(
      addon({ bar: `COMPONENT.Title = "${markup}"\nCOMPONENT.ElementGroups["${markup}"] = { 1 }` }),
      `${COMPONENTS}/bar.lua`,
    );
    expect([await page.textContent("h1"), await page.title(), await page.locator("img").count()]).toEqual([
      markup,
      `${markup} - photonc preview`,
      0,
    ]);
  });
});
