// Opens preview pages in headless Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findProgram, folder, lacks, photonc } from "./files.js";

const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
/** What Chromium says about drawing without a graphics card. */
const DRIVER_NOTE = /GL Driver Message|software WebGL/;

export const lacksChromium = () => lacks(executablePath, "Chromium");

/** Runs `photonc preview`, and gives the address of the page. */
export function writePreview(cwd, ...args) {
  const out = join(folder(), "page.html");
  expect(photonc(cwd, ["preview", ...args, "--out", out]).status).toBe(0);
  return pathToFileURL(out).href;
}

/** The data in a page that was written. */
export const previewDataIn = (address) =>
  JSON.parse(/id="preview-data">(.*?)<\/script>/.exec(readFileSync(new URL(address), "utf8"))[1]);

/**
 * Starts one browser for the tests of a `describe`, and gives a function that opens an address in it. `before` is run in the
 * page ahead of its own script, and the other options are Playwright's. A test fails if its page logs anything, or asks
 * for anything besides itself that `mayRequest` does not allow.
 */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: [...QUIET, "--enable-unsafe-swiftshader"] });
  });
  afterAll(() => browser?.close());

  return async function open(address, { before, mayRequest = () => false, ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, ...options });
    const troubles = [];
    const isOwn = (url) => url.startsWith("data:") || url.split("#")[0] === address.split("#")[0];
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => DRIVER_NOTE.test(message.text()) || troubles.push(message.text()));
    page.on("request", (request) => isOwn(request.url()) || mayRequest(request.url()) || troubles.push(request.url()));
    onTestFinished(async () => {
      const seen = [...troubles];
      await page.close();
      expect(seen).toEqual([]);
    });
    if (before) await page.addInitScript(before);
    await page.goto(address);
    return page;
  };
}
