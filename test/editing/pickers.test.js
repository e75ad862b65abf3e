// The editor's pickers: the choices that the host lists, and what choosing writes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacksChromium, useBrowser } from "../support/browser.js";
import { openEditor, startEditor } from "../support/editor.js";
import { paintedVan, VAN_FILE } from "../support/painted-van.js";

const BAR = `COMPONENT.Title = "Small bar"
COMPONENT.States = { "R", "B", "A" }
COMPONENT.ElementStates = { ["2D"] = { DIM = { Inherit = "R", Intensity = 0.5 } } }
COMPONENT.Segments = { Bar = { Frames = { "1", "[2] BOTH" }, Sequences = { FLASH = { 1, 2 }, ["FLASH:B"] = { 2, 1 } } } }
COMPONENT.DefineOptions = { Feet = {
  Description = "Sets <b>the feet</b>.",
  Arguments = { { "width", "number" }, { "hooks", "boolean" } },
  Action = function( self, width, hooks ) end,
} }`;

const CAR = `VEHICLE.Equipment = {
  { Category = "Lightbar", Options = { { Option = "Small", Components = { { Component = "bar", Position = Vector( 0, 0, 52 ) } } } } },
  { Category = "Paint", Options = { { Option = "Plain" }, { Option = "Green", Properties = { Skin = 1 } } } },
}`;

const van = () => paintedVan(CAR, { bar: BAR });

test("the host lists only the choices that the component and the car have", async () => {
  const { call } = await startEditor(van());
  const ask = async (name, params, selections = []) =>
    (await call({ type: "query", assembly: 0, selections, name, params })).value;

  const { slots, phase, options } = await ask("entryAppearance", { entry: 1 });
  expect(slots.map(({ slot, state }) => [slot, state])).toEqual([
    [1, "R"],
    [2, "B"],
  ]);
  const names = slots[0].choices.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(["R", "W", "OFF", "DIM"]));
  expect(names).not.toContain("1");
  expect(phase).toEqual({ isSet: false, names: ["B"] });
  expect(options).toMatchObject([{ name: "Feet", arguments: [{ type: "number" }, { type: "boolean" }], values: [] }]);

  const car = await ask("carAppearance", {}, [0, 1]);
  expect(car.slots.map(({ slot }) => slot)).toEqual([0, "SKIN", 2]);
  expect(car.skin).toEqual({ value: 1, place: "Paint / Green" });
  expect(car.bodyGroups).toEqual([{ group: "Pushbar", options: ["", "pushbar"] }]);
  expect((await ask("carAppearance", {})).skin).toBeUndefined();

  expect(await ask("materials", { search: "EXAMPLE\\liv" })).toEqual({
    items: [{ source: { picture: "example/livery.png" } }],
    total: 1,
  });
});

describe.skipIf(lacksChromium())("in a browser", () => {
  const open = useBrowser();

  test("the pickers write an entry's looks and the car's, and reset them", { timeout: 90_000 }, async () => {
    const cwd = van();
    const text = () => readFileSync(join(cwd, VAN_FILE), "utf8").replace(/\s+/g, " ");
    const original = text();
    const { page } = await openEditor(open, cwd, { viewport: { width: 1000, height: 600 }, reducedMotion: "reduce" });
    const picker = (name) => page.getByRole("group", { name, exact: true });
    const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
    const written = (part) => expect.poll(text, { timeout: 20_000 }).toContain(part);

    await page.locator("#outline").getByText("Small bar").click();
    await press(picker("Colour 2"), "G");
    await written('States = { "R", "G", "A" }');
    await press(picker("Phase"), "B");
    await written('Phase = "B"');
    expect(await picker("Feet").textContent()).toContain("Sets <b>the feet</b>.");
    // The second value waits for the first.
    await press(picker("Feet"), "No");
    await picker("Feet").getByLabel("width").fill("1,5");
    await page.keyboard.press("Enter");
    await written("Options = { Feet = { 1.5, false } }");
    for (const name of ["Colour 2", "Phase", "Feet"]) await press(page, `Reset ${name}`);
    await expect.poll(text, { timeout: 20_000 }).toBe(original);

    await page.locator("#outline").getByText("Green", { exact: true }).click();
    await page.getByRole("tab", { name: "Car" }).click();
    const materials = picker("Livery and materials");
    await materials.getByText("Written to Paint / Green.").waitFor();
    await press(materials, "Change");
    await materials.getByTitle("example/livery.png").click();
    await written('{ Id = "SKIN", Material = livery.MaterialName }');
    await page.getByRole("combobox", { name: "Skin" }).selectOption("0");
    await written("Properties = { Skin = 0 }");
    await page.getByLabel("New values go to").selectOption("The vehicle itself");
    await page.getByRole("combobox", { name: "Body group Pushbar" }).selectOption("1");
    await written('VEHICLE.BodyGroups = { { BodyGroup = "Pushbar", Value = 1 }');
  });
});
