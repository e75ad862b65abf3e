// The colours in which the page draws a livery, a skin, a car's colour and a Sub element.
import { describe, expect, test } from "vitest";
import { lacksChromium, useBrowser, writePreview } from "../support/browser.js";
import { liveryCode, paintedVan, swapper, VAN_FILE } from "../support/painted-van.js";

const CAR = `local livery = ${liveryCode()}
VEHICLE.Components = { { Component = "bar" } }
VEHICLE.Equipment = { { Category = "Paint", Options = {
  { Option = "Bare" },
  { Option = "Livery", SubMaterials = { { Id = "SKIN", Material = livery.MaterialName } } },
  { Option = "Skin", Properties = { Skin = 1 } },
  { Option = "Colour", Properties = { Color = Color( 0, 0, 255 ) } },
} } }`;
const [PAINT, TRIM] = [30, 0].map((height) => `camera=90,0,${height},0,0,${height}`);

function nameOf(rgb) {
  const most = Math.max(...rgb);
  if (most - Math.min(...rgb) < 50) return most > 100 ? "white" : "dark";
  return ["red", "green", "blue"][rgb.indexOf(most)];
}

/** Changes the page's address, and gives a function that names the colour in the middle of the picture. */
async function look(page, ...fields) {
  await page.evaluate((hash) => {
    globalThis.history.replaceState(null, "", `#${hash}`);
    globalThis.dispatchEvent(new Event("hashchange"));
  }, fields.join("&"));
  const middle = async () => {
    await new Promise(globalThis.requestAnimationFrame);
    const copy = new globalThis.OffscreenCanvas(3, 3).getContext("2d");
    const canvas = globalThis.document.querySelector(".picture canvas");
    copy.drawImage(canvas, 1 - canvas.width / 2, 1 - canvas.height / 2);
    return [...copy.getImageData(1, 1, 1, 1).data].slice(0, 3);
  };
  return async () => nameOf(await page.evaluate(middle));
}

describe.skipIf(lacksChromium())("the page", () => {
  const open = useBrowser();

  test("paints a car as its options and Sub elements say", async () => {
    const address = writePreview(paintedVan(CAR, { bar: swapper("example/blue") }), VAN_FILE);
    const page = await open(address, { viewport: { width: 640, height: 480 } });
    const shows = async (colour, ...fields) =>
      expect.poll(await look(page, "light=day", ...fields), { timeout: 20_000, message: String(fields) }).toBe(colour);
    const [off, on] = ["OFF", "MODE1"].map((mode) => `mode=Emergency.Warning=${mode}`);

    await shows("white", PAINT, off);
    await shows("red", PAINT, off, "equipment=Paint=Livery");
    await shows("green", PAINT, off, "equipment=Paint=Skin");
    await shows("blue", PAINT, off, "equipment=Paint=Colour");
    await shows("white", TRIM, off, "equipment=Paint=Colour");
    await shows("blue", PAINT, on, "equipment=Paint=Livery", "time=0.5");
    await shows("red", PAINT, on, "equipment=Paint=Livery", "time=1.5");
  });
});
