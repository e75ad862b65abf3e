// What the 3D view draws for each kind of material and glow, what it picks, and what it keeps on the GPU.
/* global viewer, objects, show, colours */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { lacksChromium, useBrowser } from "../support/browser.js";
import { folder } from "../support/files.js";

const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
const CLEAR = [255, 255, 255, 0];
const BEHIND = { at: [0, 5, 0], isUnlit: true, tint: [0, 0, 1] };

/** Each part of a colour as 0, 1 or 2, for none, about half and all. */
const roughly = (rgb) => rgb.map((part) => Math.round(part / 127.5)).join("");

describe.skipIf(lacksChromium())("the viewer", () => {
  const open = useBrowser();

  async function start() {
    const directory = folder();
    const entry = fileURLToPath(new URL("../support/viewer-page.js", import.meta.url));
    buildSync({ entryPoints: [entry], bundle: true, outfile: join(directory, "page.js") });
    writeFileSync(join(directory, "page.html"), '<canvas></canvas><script src="page.js"></script>');
    const mayRequest = (url) => url.endsWith("/page.js");
    const page = await open(pathToFileURL(join(directory, "page.html")).href, { mayRequest });
    const see = (scene) => page.evaluate((one) => show(one).then(colours), scene);
    return { page, see };
  }

  test("draws each kind of material", async () => {
    const { see } = await start();
    const sides = async (square, more) => {
      const { left, right } = await see({ squares: [{ isUnlit: true, ...square }, BEHIND], ...more });
      return `${roughly(left)} ${roughly(right)}`;
    };
    const shifted = [
      [1, 0, 0.5],
      [0, 1, 0],
    ];
    const holed = { pixels: [RED, CLEAR] };
    expect({
      texture: await sides({ pixels: [RED, GREEN] }),
      textureOnItsWay: await sides({ pixels: [RED, GREEN] }, { lacksTextures: true }),
      textureArrived: await sides({ pixels: [RED, GREEN] }),
      transformed: await sides({ pixels: [RED, GREEN], textureTransform: shifted }),
      alphaIgnored: await sides(holed),
      alphaTest: await sides({ ...holed, blending: "alpha-test", alphaCutoff: 0.5 }),
      translucent: await sides({ ...holed, blending: "translucent", opacity: 0.5, usesTextureAlpha: true }),
      additive: await sides({ pixels: [RED, GREEN], blending: "additive" }),
      hidden: await sides({ blending: "hidden" }),
      maskedTint: await sides({ pixels: [[255, 255, 255, 255], CLEAR], tint: [0, 1, 0], isTintMasked: true }),
      entityColour: await sides({ tint: [1, 1, 0], colour: [0, 1, 1, 1] }),
      ignoredColour: await sides({ colour: [0, 1, 1, 1], ignoresEntityColour: true }),
      entityOpacity: await sides({ colour: [1, 0, 0, 0.5] }),
      twoSided: await sides({ at: [0, 6, 0], pixels: [RED, GREEN], isTwoSided: true }, { from: [0, 60, 0] }),
    }).toEqual({
      texture: "200 020",
      textureOnItsWay: "222 222",
      textureArrived: "200 020",
      transformed: "020 200",
      alphaIgnored: "200 222",
      alphaTest: "200 002",
      translucent: "101 002",
      additive: "202 022",
      hidden: "002 002",
      maskedTint: "020 222",
      entityColour: "020 020",
      ignoredColour: "222 222",
      entityOpacity: "101 101",
      twoSided: "020 200",
    });

    const pane = (y, tint) => ({ at: [0, y, 0], tint, isUnlit: true, blending: "translucent", opacity: 0.9 });
    const panes = [pane(0, [1, 0, 0]), pane(3, [0, 1, 0])];
    for (const squares of [panes, panes.toReversed()]) expect(roughly((await see({ squares })).middle)).toBe("200");
  });

  test("lights surfaces by the sky and by lamps", async () => {
    const { see } = await start();
    const red = async (square, time, lamps) => (await see({ squares: [square], time, lamps })).left[0];
    const [day, night] = [await red({}, "day"), await red({}, "night")];
    expect(day).toBeGreaterThan(200);
    expect(night).toBeGreaterThan(20);
    expect(night).toBeLessThan(70);
    expect(await red({ isUnlit: true }, "night")).toBeGreaterThan(250);
    expect(await red({ selfIllumination: [1, 1, 1] }, "night")).toBeGreaterThan(220);
    expect(await red({}, "night", [{ kind: "point", at: [-7, -4, 4], reach: 50 }])).toBeGreaterThan(night + 10);

    const black = { tint: [0, 0, 0] };
    expect(await red(black, "day")).toBeLessThan(5);
    expect(await red({ ...black, gloss: 0.9, reflection: 0.2 }, "day")).toBeGreaterThan(30);
    // The sun is on the camera's left.
    const { left, right } = await see({
      squares: [
        {
          bumps: [
            [40, 128, 220, 255],
            [215, 128, 220, 255],
          ],
        },
      ],
    });
    expect(left[0]).toBeGreaterThan(right[0] + 20);

    const onWhite = await see({ squares: [{}], lamps: [{}] });
    expect(onWhite.middle[0]).toBeGreaterThan(onWhite.middle[2] + 120);
  });

  test("draws intensities above 1, and a glow that is moved or repeated", async () => {
    const { see } = await start();
    const glow = (lamp, from) =>
      see({ squares: [{ at: [0, 9, 0], tint: [0, 0, 0] }], lamps: [lamp], time: "night", from });
    const usual = await glow({});
    expect((await glow({ intensity: 1.5 })).middle[1]).toBeGreaterThan(usual.middle[1] + 20);
    const repeated = await glow({ extraGlows: { points: [[0, 7.5, 0]], size: 0.2 } });
    expect(repeated.right[0]).toBeGreaterThan(repeated.left[0] + 40);
    const moved = await glow({ glowOffset: 9 }, [-42, -42, 0]);
    expect(moved.right[0]).toBeGreaterThan(moved.left[0] + 40);
  });

  test("picks the nearest surface that is drawn, and turns the sides with the nose", async () => {
    const { page, see } = await start();
    await see({ squares: [{ at: [0, -5, 0], blending: "hidden" }, BEHIND, { at: [0, 2, 0], slot: 7 }] });
    const { surface, lamp } = await page.evaluate(() => viewer.pick(60.5, 60.5));
    expect([lamp, surface.body, surface.slot]).toEqual([undefined, 2, 7]);
    expect([...surface.point, ...surface.normal].map((part) => Math.round(part) + 0)).toEqual([0, 2, 0, 0, -1, 0]);
    expect((await page.evaluate(() => viewer.pick(1, 1))).surface).toBeUndefined();

    const direction = async (nose, side) => {
      await see({ squares: [{}], nose, side });
      const { position, target } = await page.evaluate(() => viewer.camera);
      return [0, 1].map((axis) => Math.sign(Math.round(position[axis] - target[axis])) + 0);
    };
    expect(await direction([1, 0, 0], "front")).toEqual([1, 0]);
    expect(await direction([1, 0, 0], "left")).toEqual([0, 1]);
    expect(await direction([0, -1, 0], "front")).toEqual([0, -1]);
    expect(await direction(undefined, "left")).toEqual([-1, 0]);
  });

  test("uploads nothing for a move, and frees what updates drop", async () => {
    const { page } = await start();
    const after = (scenes) =>
      page.evaluate(async (all) => {
        for (const scene of all) await show(scene);
        return objects;
      }, scenes);
    const scene = (x, shade) => ({ squares: [{ at: [x, 0, 0], pixels: [[shade, 0, 0, 255], BLUE] }], lamps: [{}] });
    const first = await after([scene(0, 0), scene(1, 0), scene(2, 0)]);
    const moved = await after([scene(3, 0)]);
    expect([moved.created.Buffer, moved.created.Program]).toEqual([first.created.Buffer, first.created.Program]);
    const repainted = await after(Array.from({ length: 12 }, (_, i) => scene(0, i + 1)));
    expect(repainted.held).toEqual(first.held);
  });
});
