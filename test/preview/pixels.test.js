// What the 3D view draws for the example vehicle, read from its pixels.
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacksChromium, useBrowser, writePreview } from "../support/browser.js";
import { EXAMPLE_VEHICLE } from "../support/example-vehicle.js";
import { folder } from "../support/files.js";

const VEHICLE = "lua/photon-v2/library/vehicles/example_cruiser.lua";

const [DAY, NIGHT] = ["light=day", "light=night"];
const ALTERNATE = "mode=Emergency.Warning=MODE1";
const STEADY = "mode=Emergency.Warning=MODE2";
const BEACON = "mode=Emergency.Auxiliary=MODE1";
const TAKEDOWN = "mode=Emergency.SceneForward=ON";
const BRAKE = "mode=Vehicle.Brake=BRAKE";

/** Places on the car, whose x is to the right, y forward and z up. */
const AT = {
  frontLeft: [-19, -4.3, 64.5],
  frontRight: [19, -4.3, 64.5],
  frontMiddle: [0, -4.3, 64.5],
  leftEnd: [-26, -10, 64.5],
  rightEnd: [26, -10, 64.5],
  beacon: [0, -10, 70.5],
  leftBrake: [-22, -101, 33],
  rightBrake: [22, -101, 33],
  tailgate: [0, -101, 33],
  headlamp: [23, 101, 26],
  door: [-38, -22, 32],
  wing: [-38, -84, 30],
  grille: [0, 101, 26],
};
const FROM = { front: [0, 150, 0], rear: [0, -150, 0], left: [-150, 0, 0], right: [150, 0, 0] };

/** The part of an address that puts a place in the middle of the picture. */
const aimedAt = (place, from) => `camera=${[...place.map((part, i) => part + from[i]), ...place]}`;

/** The colour that a lit lamp has, or "dark" for anything dimmer. */
function nameOf([red, green, blue]) {
  if (Math.max(red, green, blue) < 200) return "dark";
  if (Math.min(red, green, blue) > 200) return "white";
  if (red > 200 && green > blue + 50) return "amber";
  if (red > Math.max(green, blue) + 70) return "red";
  if (blue > red + 70 && blue > green + 30) return "blue";
  return green > Math.max(red, blue) + 70 ? "green" : "mixed";
}

function copyOfAddon(editBar = (source) => source) {
  const addon = folder();
  cpSync(EXAMPLE_VEHICLE, addon, { recursive: true });
  const bar = join(addon, "lua/photon-v2/library/components/example_cruiser_bar.lua");
  writeFileSync(bar, editBar(readFileSync(bar, "utf8")));
  return addon;
}

const PICTURE = { width: 201, height: 151 };

/** The canvas at a smaller size, with each pixel's place from 0 to 1. */
async function pixelsOf(page) {
  const bytes = await page.evaluate(async ({ width, height }) => {
    const frame = () => new Promise((resolve) => globalThis.requestAnimationFrame(resolve));
    const canvas = globalThis.document.querySelector(".picture canvas");
    do await frame().then(frame);
    while (canvas.ariaBusy !== "false");
    const copy = new globalThis.OffscreenCanvas(width, height).getContext("2d");
    copy.drawImage(canvas, 0, 0, width, height);
    return [...copy.getImageData(0, 0, width, height).data].join();
  }, PICTURE);
  const numbers = bytes.split(",").map(Number);
  return Array.from({ length: numbers.length / 4 }, (_, i) => {
    const rgb = numbers.slice(4 * i, 4 * i + 3);
    const [x, y] = [(i % PICTURE.width) / PICTURE.width, Math.floor(i / PICTURE.width) / PICTURE.height];
    return { x, y, rgb, name: nameOf(rgb) };
  });
}

/** Looks by night, unless a field says otherwise. The page is told at once, before it can write an address of its own. */
async function look(page, ...fields) {
  await page.evaluate(
    (hash) => {
      globalThis.history.replaceState(null, "", `#${hash}`);
      globalThis.dispatchEvent(new Event("hashchange"));
    },
    [...fields, ...(fields.includes(DAY) ? [] : [NIGHT])].join("&"),
  );
  return pixelsOf(page);
}

const middleOf = (pixels) => pixels[(pixels.length - 1) / 2];
const colourAt = async (page, place, from, ...fields) =>
  middleOf(await look(page, aimedAt(place, from), ...fields)).name;
const named = (pixels, ...names) => pixels.filter(({ name }) => names.includes(name));

/** The halves of the picture in which red and blue lamps are lit. */
function halves(pixels) {
  const found = named(pixels, "red", "blue").map(({ name, x }) => `${name} ${x < 0.5 ? "left" : "right"}`);
  return [...new Set(found)].sort();
}

describe.skipIf(lacksChromium())("the 3D view", () => {
  const open = useBrowser();
  const cruiser = (addon = EXAMPLE_VEHICLE) =>
    open(writePreview(addon, VEHICLE), { viewport: { width: 1000, height: 640 } });

  async function clickMiddle(page) {
    await page.locator(".picture canvas").click();
    await pixelsOf(page);
    return /Element (\d+),/.exec((await page.locator("#details").allTextContents()).join())?.[1];
  }

  test("opens by day, with the car in its livery over its shadow, and lamps that still show their colours", async () => {
    const page = await cruiser();
    expect(Math.min(...(await pixelsOf(page))[0].rgb)).toBeGreaterThan(130);
    const rgbAt = async (place, from) => middleOf(await look(page, aimedAt(place, from), DAY)).rgb;
    expect(Math.min(...(await rgbAt(AT.door, FROM.left)))).toBeGreaterThan(190);
    const [red, , blue] = await rgbAt(AT.wing, FROM.left);
    expect([red < 90, blue > red + 15]).toEqual([true, true]);
    const [under, beside] = [await rgbAt([-34, 0, 0], [-150, 0, 20]), await rgbAt([-90, 0, 0], [-150, 0, 20])];
    expect(under[0]).toBeLessThan(beside[0] - 60);
    expect([
      await colourAt(page, AT.frontLeft, FROM.front, STEADY, DAY),
      await colourAt(page, AT.frontRight, FROM.front, STEADY, DAY),
    ]).toEqual(["red", "blue"]);
  });

  test("by night the car is dim, and its lamps light the ground", async () => {
    const page = await cruiser();
    const pixels = await look(page, aimedAt(AT.door, FROM.left));
    expect(named(pixels, "dark")).toHaveLength(pixels.length);
    expect(middleOf(pixels).rgb[0]).toBeGreaterThan(pixels[0].rgb[0] + 15);
    const road = async (...modes) => middleOf(await look(page, aimedAt([0, -135, 0], [-150, 0, 80]), ...modes)).rgb[0];
    expect(await road(BRAKE)).toBeGreaterThan((await road()) + 20);
  });

  test("the car's left is red and its right is blue, in turn, from every side", async () => {
    const page = await cruiser();
    const seen = {};
    for (const side of ["rear", "front", "top"])
      seen[side] = [
        halves(await look(page, ALTERNATE, `side=${side}`)),
        halves(await look(page, ALTERNATE, `side=${side}`, "time=0.6")),
      ];
    expect(seen).toEqual({
      rear: [["red left"], ["blue right"]],
      front: [["red right"], ["blue left"]],
      top: [["red left"], ["blue right"]],
    });
  });

  test("a 2D lamp is at its mounted place, in the colour that its entry gives it", async () => {
    const page = await cruiser();
    expect([
      await colourAt(page, AT.frontLeft, FROM.front, STEADY),
      await colourAt(page, AT.frontRight, FROM.front, STEADY),
      await colourAt(page, AT.frontMiddle, FROM.front, STEADY),
      await colourAt(page, [-19, -4.3, 69], FROM.front, STEADY),
      await colourAt(page, AT.frontRight, FROM.front, STEADY, "equipment=Lightbar=Roof bar/Amber"),
      await colourAt(page, AT.frontRight, FROM.front, STEADY, "equipment=Lightbar=Slick top"),
    ]).toEqual(["red", "blue", "dark", "dark", "amber", "dark"]);
  });

  test("a 2D lamp has the shape of its texture", async () => {
    const page = await cruiser();
    const redAt = async (x) => middleOf(await look(page, aimedAt([x, -4.3, 65.4], [0, 25, 0]), STEADY)).rgb[0];
    // Above the middle one of its three lenses, and between two of them.
    expect(await redAt(-19)).toBeGreaterThan((await redAt(-17.5)) + 20);
  });

  test("a 2D lamp with neither Shape nor Detail is a glow that fades to its edge", async () => {
    const fallOf = async (shape) => {
      const page = await cruiser(copyOfAddon((source) => source.replace(/Shape = .*/, shape)));
      const redAt = async (x) => middleOf(await look(page, aimedAt([x, -4.3, 64.5], [0, 25, 0]), STEADY)).rgb[0];
      const middle = await redAt(-19);
      expect(middle).toBeGreaterThan(200);
      return middle - (await redAt(-16));
    };
    expect(await fallOf("")).toBeGreaterThan((await fallOf('Shape = "no/picture",')) + 40);
  });

  test("a 2D lamp is dim from behind", async () => {
    const page = await cruiser();
    const level = async (from, ...modes) => middleOf(await look(page, aimedAt(AT.frontMiddle, from), ...modes)).rgb[0];
    const [ahead, behind, off] = [
      await level(FROM.front, TAKEDOWN),
      await level(FROM.rear, TAKEDOWN),
      await level(FROM.rear),
    ];
    expect(ahead).toBeGreaterThan(230);
    expect(behind).toBeLessThan(170);
    expect(behind).toBeGreaterThan(off);
  });

  test("a Projected lamp throws a cone ahead", async () => {
    const page = await cruiser();
    const gain = async (y) => {
      const camera = aimedAt([0, y, 67], FROM.left);
      return middleOf(await look(page, camera, TAKEDOWN)).rgb[0] - middleOf(await look(page, camera)).rgb[0];
    };
    expect(await gain(25)).toBeGreaterThan((await gain(-33)) + 15);
  });

  test("Mesh lamps glow in their own shapes, also inside glass", async () => {
    const page = await cruiser();
    expect([
      await colourAt(page, AT.leftEnd, FROM.left, STEADY),
      await colourAt(page, AT.rightEnd, FROM.right, STEADY),
      await colourAt(page, AT.headlamp, FROM.front, "mode=Vehicle.Lights=HEADLIGHTS"),
      await colourAt(page, AT.grille, FROM.front, "mode=Vehicle.Lights=HEADLIGHTS"),
      await colourAt(page, AT.headlamp, FROM.front),
    ]).toEqual(["red", "blue", "white", "dark", "dark"]);
  });

  test("Sub lamps light their material, and the car hides them from the front", async () => {
    const page = await cruiser();
    expect([
      await colourAt(page, AT.leftBrake, FROM.rear, BRAKE),
      await colourAt(page, AT.rightBrake, FROM.rear, BRAKE),
      await colourAt(page, AT.tailgate, FROM.rear, BRAKE),
      await colourAt(page, AT.leftBrake, FROM.rear),
      halves(await look(page, BRAKE, "side=front")),
    ]).toEqual(["red", "red", "dark", "dark", []]);
  });

  test("a rotator turns its lamp, whose proxy state has its real colour", async () => {
    const page = await cruiser();
    const beacon = async (time) => {
      const pixels = await look(page, aimedAt(AT.beacon, [0, -1, 40]), BEACON, `time=${time}`);
      const lit = named(pixels, "amber", "green");
      return {
        colours: [...new Set(lit.map(({ name }) => name))],
        x: lit.reduce((sum, { x }) => sum + x - 0.5, 0) / lit.length,
      };
    };
    const [quarter, threeQuarters] = [await beacon(0.25), await beacon(0.75)];
    expect([quarter.colours, threeQuarters.colours]).toEqual([["amber"], ["green"]]);
    expect(quarter.x * threeQuarters.x).toBeLessThan(-1e-4);
  });

  test("a click picks the lamp under it, lit or not, and outlines it", async () => {
    const page = await cruiser();
    const before = await look(page, aimedAt(AT.frontRight, FROM.front));
    expect([named(before, "white").length, await clickMiddle(page)]).toEqual([0, "2"]);
    const outline = named(await pixelsOf(page), "white");
    expect(outline.length).toBeGreaterThan(0);
    expect(outline.filter(({ x, y }) => Math.hypot(x - 0.5, y - 0.5) > 0.12)).toEqual([]);

    await look(page, aimedAt(AT.leftEnd, FROM.left), STEADY);
    expect(await clickMiddle(page)).toBe("9");
    await look(page, aimedAt(AT.rightBrake, FROM.rear));
    expect(await clickMiddle(page)).toBe("2");
    await look(page, aimedAt([0, -10, 120], FROM.front));
    expect(await clickMiddle(page)).toBeUndefined();
  });

  test("of stacked lamps, a click picks the lit one", async () => {
    const addon = copyOfAddon((bar) => bar.replace("Vector( 19, 5.7, 0 )", "Vector( -19, 5.7, 0 )"));
    const page = await cruiser(addon);
    await look(page, aimedAt(AT.frontLeft, FROM.front), ALTERNATE);
    expect(await clickMiddle(page)).toBe("1");
    await look(page, aimedAt(AT.frontLeft, FROM.front), ALTERNATE, "time=0.6");
    expect(await clickMiddle(page)).toBe("2");
  });

  test("a drag turns the camera", async () => {
    const page = await cruiser();
    await look(page, STEADY, "side=rear");
    const { x, y, height } = await page.locator(".picture canvas").boundingBox();
    // The height of the canvas is one whole turn.
    await page.mouse.move(x + 20, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + 20 + height / 2, y + height / 2, { steps: 2 });
    await page.mouse.up();
    expect(halves(await pixelsOf(page))).toEqual(["blue left", "red right"]);
  });

  test("without its car, the lamps hang over a grid with an arrow ahead", async () => {
    const addon = copyOfAddon();
    rmSync(join(addon, "models/example/cruiser/car.mdl"));
    const page = await cruiser(addon);
    expect(await colourAt(page, AT.frontLeft, FROM.front, STEADY)).toBe("red");
    const pixels = await look(page, "side=top");
    const greyAlong = (y) => pixels.filter((pixel) => Math.abs(pixel.y - y) < 0.04 && pixel.rgb[2] > 50).length;
    expect(greyAlong(0.13)).toBeGreaterThan(greyAlong(0.87) + 20);
  });

  test("draws the same picture after its context was lost", async () => {
    const page = await open(`${writePreview(EXAMPLE_VEHICLE, VEHICLE)}#${STEADY}&side=rear&${NIGHT}`);
    // The browser and three.js both log the loss.
    page.removeAllListeners("console");
    await pixelsOf(page);
    await page.locator(".picture canvas").evaluate(async (canvas) => {
      const next = (event) => new Promise((resolve) => canvas.addEventListener(event, () => setTimeout(resolve)));
      const loser = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
      await Promise.all([next("webglcontextlost"), loser.loseContext()]);
      await Promise.all([next("webglcontextrestored"), loser.restoreContext()]);
    });
    expect(halves(await pixelsOf(page))).toEqual(["blue right", "red left"]);
  });

  test("draws the rest when places are not finite or are out of this world", async () => {
    const addon = copyOfAddon((bar) =>
      bar
        .replace("Vector( -19, 5.7, 0 )", "Vector( 1e300, 5.7, 0 )")
        .replace("Vector( 19, 5.7, 0 ), Angle( 0, 0, 0 )", "Vector( 0 / 0, 5.7, 0 ), Angle( 1 / 0, 0, 0 )")
        .replace("FOV = 40", "FOV = 1e300"),
    );
    expect(halves(await look(await cruiser(addon), STEADY, TAKEDOWN, "side=rear"))).toEqual(["blue right", "red left"]);
  });
});
