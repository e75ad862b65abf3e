// Selecting and dragging in the picture of photonc edit, with a real pointer and the real file.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacksChromium, useBrowser } from "../support/browser.js";
import { openEditor } from "../support/editor.js";
import { paintedVan, VAN_FILE } from "../support/painted-van.js";

const PATIENT = { timeout: 30_000 };
/** The van's roof is at 50, and the bar's underside is 1 below its origin. */
const ON_ROOF = 51;

const equipment = (
  ...positions
) => `VEHICLE.Equipment = { { Category = "Bar", Options = { { Option = "Bar", Components = {
${positions.map((position) => `  { Component = "bar", Position = Vector( ${position} ), Angles = Angle( 0, 0, 0 ), Scale = 1 },`).join("\n")}
} } } } }`;

describe.skipIf(lacksChromium())("the editor's picture", { timeout: 120_000 }, () => {
  const open = useBrowser();

  async function edit(car, { files, ...options } = {}) {
    const cwd = paintedVan(car, files);
    const viewport = { width: 1000, height: 560 };
    const { page } = await openEditor(open, cwd, { args: [VAN_FILE], viewport, ...options });
    await page.waitForSelector(".annotations g[data-mount]", { state: "attached" });
    const requests = [];
    page.on("request", (request) => request.postData()?.includes('"query"') || requests.push(request.method()));
    const text = () => readFileSync(join(cwd, VAN_FILE), "utf8");
    const numbers = (key) =>
      [...text().matchAll(new RegExp(`${key} = (?:\\w+\\()?([-\\d., ]+?)(?:\\)| })`, "g"))].map(([, list]) =>
        list.split(",").map(Number),
      );
    const pixelOf = (selector) =>
      page.locator(`.annotations ${selector}`).evaluate((element) => {
        const { e, f } = element.getScreenCTM();
        return [e, f];
      });
    const middleOf = (mount) => pixelOf(`g[data-mount="${mount}"]`);
    /** Presses and moves, and leaves the button down. */
    const pull = async ([x, y], [right, down]) => {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + right, y + down, { steps: 3 });
    };
    /** Lets go, and waits until the page shows the written file. */
    const drop = async () => {
      const before = text();
      await Promise.all([page.waitForResponse(() => true), page.mouse.up()]);
      await expect.poll(text, PATIENT).not.toBe(before);
    };
    const handles = () => pixelOf(".handle-centre");
    return { page, requests, text, numbers, middleOf, handles, pull, drop };
  }

  test("a part slides onto the roof, and each handle changes its own numbers with one call", async () => {
    const { page, requests, text, numbers, middleOf, handles, pull, drop } = await edit(equipment("0, -20, 75"));
    await page.click('[data-side="top"]');
    await page.waitForSelector(".fit-mark.floating");
    const [original, start] = [text(), await middleOf(0)];
    await page.mouse.click(...start);

    await pull(start, [30, -40]);
    expect(await middleOf(0)).not.toEqual(start);
    await page.keyboard.press("Escape");
    await page.mouse.up();
    expect(await middleOf(0)).toEqual(start);

    await pull(start, [30, -40]);
    expect([requests, text()]).toEqual([[], original]);
    await drop();
    expect(requests).toEqual(["POST"]);
    const [[x, y, z]] = numbers("Position");
    expect([x > 5, y > -15, z]).toEqual([true, true, ON_ROOF]);
    await page.waitForSelector(".fit-mark", { state: "detached" });

    await page.click('[data-side="front"]');
    const [across, down] = await handles();
    await pull([across, down - 50], [25, -30]);
    expect(requests).toHaveLength(1);
    await drop();
    expect(requests).toHaveLength(2);
    expect(numbers("Position")).toEqual([[x, y, expect.toSatisfy((height) => height > ON_ROOF + 3)]]);
    expect(text().replace(/Position = Vector\(.*?\)/, "")).toBe(original.replace(/Position = Vector\(.*?\)/, ""));
  });

  test("a flat view keeps a drag in its plane, turns by the pointer's angle, and moves a twin", async () => {
    const { page, numbers, middleOf, handles, pull, drop } = await edit(equipment("15, 10.25, 51", "-15, 10.25, 51"));
    await page.click('[data-side="front"]');
    await page.getByRole("button", { name: /^Flat/ }).click();
    await page.mouse.click(...(await middleOf(0)));
    await pull(await middleOf(0), [-20, -20]);
    await drop();
    const [[x, y, z], twin] = numbers("Position");
    expect([x > 15, y, z > ON_ROOF, twin]).toEqual([true, 10.25, true, [-x, y, z]]);

    await page.click('[data-side="top"]');
    await page.getByRole("button", { name: /^Turn/ }).click();
    const [across, down] = await handles();
    await pull([across + 45, down + 45], [0, -90]);
    await drop();
    const near = (degrees) => expect.closeTo(degrees, -0.5);
    expect(numbers("Angles")).toEqual([
      [0, near(90), 0],
      [0, near(-90), 0],
    ]);
  });

  test("without models a finger selects and slides a box, and turning the camera changes nothing", async () => {
    const files = { bar: 'COMPONENT.Model = "models/absent.mdl"' };
    const car = `VEHICLE.Vehicle = "absent"\n${equipment("0, 0, 60", "25, 10, 40", "60, 60, 40", "-60, -60, 40")}`;
    const { page, requests, text, numbers, middleOf, pull } = await edit(car, { files, hasTouch: true });
    const selectedCount = () => page.locator(".handle-centre").count();
    const original = text();
    await pull(await middleOf(0), [20, 0]);
    await page.mouse.up();
    expect([await selectedCount(), requests]).toEqual([0, []]);

    await page.click('[data-side="top"]');
    const [x, y] = await middleOf(0);
    await page.touchscreen.tap(x, y);
    expect(await selectedCount()).toBe(1);
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => device.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y });
    for (const by of [20, 40]) await touch("touchMove", { x: x - by, y: y + by });
    await touch("touchEnd");
    await expect.poll(text, PATIENT).not.toBe(original);
    expect(numbers("Position")).toEqual([
      [expect.toSatisfy(Boolean), expect.toSatisfy(Boolean), 60],
      [25, 10, 40],
      [60, 60, 40],
      [-60, -60, 40],
    ]);

    await page.keyboard.down("Shift");
    await page.mouse.click(...(await middleOf(1)));
    await page.keyboard.up("Shift");
    const [first, second] = [await middleOf(0), await middleOf(1)];
    await pull(first, [0, -30]);
    expect(await middleOf(1)).not.toEqual(second);
    await page.keyboard.press("Escape");
    await page.mouse.up();

    const canvas = await page.locator(".picture canvas").boundingBox();
    await page.touchscreen.tap(canvas.x + 8, canvas.y + canvas.height / 2);
    await expect.poll(selectedCount).toBe(0);
  });
});
