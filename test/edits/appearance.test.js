// The edits that change an entry's colours, phase and options, and the car's materials, skin, body groups and siren.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, edit } from "../../src/index.js";
import { paintedVan, VAN_FILE } from "../support/painted-van.js";
import { briefly, vehicle } from "../support/sources.js";
import { speakerAddon } from "../support/speaker.js";
import { pngBytes, vtfBytes } from "../support/textures.js";

const BAR = `COMPONENT.Segments = { Bar = { Frames = { "1", "[2] BOTH" }, Sequences = { FLASH = { 1, 2 }, ["FLASH:B"] = { 2, 1 } } } }
COMPONENT.DefineOptions = {
  Width = { Arguments = { { "width", "number" } }, Action = function( self, width ) self.Size = width * 2 end },
  Feet = { Arguments = { { "kind", "string" }, { "on", "boolean" } }, Action = function( self, kind, on ) end },
}`;

/** Makes the edits, and gives the new text, or the refusal. An accepted edit must add no finding. */
async function edited(cwd, edits, equipment) {
  const findings = async () => briefly(await check({ cwd }));
  const before = await findings();
  const { refused } = await edit({ cwd, path: VAN_FILE, edits, equipment });
  if (refused.length > 0) return refused[0];
  expect((await findings()).filter((finding) => !before.includes(finding))).toEqual([]);
  return readFileSync(join(cwd, VAN_FILE), "utf8");
}

describe("an entry", () => {
  const listOf = (entries) => `VEHICLE.Components = {\n${entries.map((entry) => `\t{ ${entry} },\n`).join("")}}`;
  const withEntries = (entries, bar = "", head = "") => paintedVan(head + listOf(entries), { bar: `${BAR}\n${bar}` });
  const B = 'Component = "bar"';
  const state = (slot, name, entry = 1) => ({ kind: "state", entry, slot, state: name });
  const phase = (value, entry = 1) => ({ kind: "phase", entry, phase: value });
  const option = (name, values, entry = 1) => ({ kind: "component-option", entry, name, values });
  const [parent, heir] = [`Name = "a", ${B}`, 'Inherit = "a"'];

  test.each([
    ["gets a whole list of States", [B], [state(2, "A")], [`${B}, States = { "R", "A" }`]],
    ["changes one slot", [`${B}, States = {'W','B'}`], [state(2, "G")], [`${B}, States = {'W','G'}`]],
    ["extends a short list", [`${B}, States = { "W" }`], [state(2, "G")], [`${B}, States = { "W", "G" }`]],
    ["keeps numbered slots", [`${B}, States = { [2] = "W" }`], [state(2, "G")], [`${B}, States = { [2] = "G" }`]],
    ["resets one slot", [`${B}, States = { "W", "A" }`], [state(1, null)], [`${B}, States = { "R", "A" }`]],
    ["loses States that say nothing new", [`${B}, States = { "R", "A" }`], [state(2, null)], [B]],
    ["takes a named phase", [B], [phase("B")], [`${B}, Phase = "B"`]],
    ["takes degrees in place of a name", [`${B}, Phase = "B"`], [phase(180)], [`${B}, Phase = 180`]],
    ["loses its phase", [`${B}, Phase = 90`], [phase(null)], [B]],
    [
      "takes options with one value and with several",
      [B],
      [option("Width", [2]), option("Feet", ["low", false])],
      [`${B}, Options = { Width = 2, Feet = { "low", false } }`],
    ],
    ["loses its last option", [`${B}, Options = { Width = 2 }`], [option("Width", null)], [B]],
    [
      "leaves the colours of those that inherit from it",
      [parent, `${heir}, Name = "b"`, 'Inherit = "b"'],
      [state(1, "W")],
      [`${parent}, States = { "W", "B" }`, `${heir}, Name = "b", States = { "R", "B" }`, 'Inherit = "b"'],
    ],
    [
      "leaves the phase of those that inherit from it",
      [`${parent}, Phase = 90`, heir, `${heir}, Phase = 45`],
      [phase(180)],
      [`${parent}, Phase = 180`, `${heir}, Phase = 90`, `${heir}, Phase = 45`],
    ],
    [
      "gives no phase to one that had none",
      [parent, heir],
      [phase(180)],
      [`${parent}, Phase = 180`, `${heir}, Phase = false`],
    ],
    [
      "gives no option to one that had none",
      [parent, heir],
      [option("Width", [3])],
      [`${parent}, Options = { Width = 3 }`, `${heir}, Options = false`],
    ],
    [
      "goes back to its parent's value of one option among several",
      [`${parent}, Options = { Width = 3, Feet = "low" }`, `${heir}, Options = { Width = 4 }`],
      [option("Width", null, 2)],
      [`${parent}, Options = { Width = 3, Feet = "low" }`, heir],
    ],
    [
      "gets the component's own colour back in spite of Inherit",
      [`${parent}, States = { "W", "A" }`, heir],
      [state(1, null, 2)],
      [`${parent}, States = { "W", "A" }`, `${heir}, States = { "R", "A" }`],
    ],
  ])("%s", async (_, before, edits, after) => {
    expect(await edited(withEntries(before), edits)).toContain(listOf(after));
  });

  test("gets States of its own in place of a local that others share", async () => {
    const [head, shared] = ['local colours = { "W", "A" }\n', `${B}, States = colours`];
    expect(await edited(withEntries([shared, shared], "", head), [state(1, "G")])).toContain(
      head + listOf([`${B}, States = { "G", "A" }`, shared]),
    );
  });

  test("keeps the comments in Options when the last one goes", async () => {
    const text = await edited(withEntries([`${B}, Options = {\n\t\tWidth = 2,\n\t\t-- Width = 3\n\t}`]), [
      option("Width", null),
    ]);
    expect(text).toContain("Options = {\n\t\t-- Width = 3\n\t}");
  });

  test.each([
    ["a state that the lamps lack", [B], "", state(1, "PINK"), "not-found", /no state "PINK". It has .*"R"/],
    ["a slot that nothing reads", [B], 'COMPONENT.StateMap = "[R/B] BOTH"', state(1, "W"), "not-found", /It has none/],
    ["a phase that no sequence has", [B], "", phase("C"), "not-found", /It has "B"/],
    ["an option that is not defined", [B], "", option("Height", [1]), "not-found", /"Width"/],
    ["a value on which the option fails", [B], "", option("Width", ["wide"]), "new-finding", /Width/],
    [
      "an option that an inheriting entry cannot leave out",
      [parent, `${heir}, Options = { Feet = "low" }`],
      "",
      option("Width", [1]),
      "shared",
      /entry 2/,
    ],
  ])("refuses %s", async (_, entries, bar, request, cause, reason) => {
    expect(await edited(withEntries(entries, bar), [request])).toMatchObject({
      cause,
      reason: expect.stringMatching(reason),
    });
  });
});

describe("the car", () => {
  const paint = (first = "", second = "") =>
    `VEHICLE.Equipment = { { Category = "Paint", Options = { { Option = "A"${first} }, { Option = "B"${second} } } } }`;
  const material = (slot, source, category) => ({ kind: "sub-material", slot, material: source, category });
  const [BLUE, RED] = [{ name: "example/blue" }, { picture: "example/livery.png" }];
  const slot = (id, name) => `, SubMaterials = { { Id = ${id}, Material = ${name} } }`;
  const flat = (text) => text.replace(/\s+/g, " ");

  test.each([
    ["a material goes into the shown option", paint(), material(0, BLUE, 1), paint("", slot(0, '"example/blue"'))],
    [
      "the livery replaces the entry that names its slot by number",
      paint(slot(1, '"example/van/green"'), slot(1, '"example/van/green"')),
      material("SKIN", BLUE),
      paint(slot(1, '"example/van/green"'), slot(1, '"example/blue"')),
    ],
    [
      "the vehicle's Livery wins over an option, so it is what changes",
      `${paint()}\nVEHICLE.Livery = "example/van/green"`,
      material(1, BLUE, 1),
      `${paint()}\nVEHICLE.Livery = "example/blue"`,
    ],
    [
      "without a category a material goes onto the vehicle",
      paint(),
      material(0, BLUE),
      `${paint()} VEHICLE.SubMaterials = { [0] = "example/blue" }`,
    ],
    ["a reset removes the entry", paint("", slot(0, '"example/blue"')), material(0, null), paint()],
    ["a skin is set", paint(), { kind: "skin", skin: 1, category: 1 }, paint("", ", Properties = { Skin = 1 }")],
    [
      "a skin joins other properties",
      paint("", ", Properties = { Color = Color( 1, 2, 3 ) }"),
      { kind: "skin", skin: 1, category: 1 },
      paint("", ", Properties = { Color = Color( 1, 2, 3 ), Skin = 1 }"),
    ],
    ["a skin is reset", paint("", ", Properties = { Skin = 1 }"), { kind: "skin", skin: null }, paint()],
    [
      "a body group is set",
      paint(),
      { kind: "body-group", group: "Pushbar", value: 1, category: 1 },
      paint("", ', BodyGroups = { { BodyGroup = "Pushbar", Value = 1 } }'),
    ],
    [
      "a body group is changed in its short form, in any letter case",
      paint("", ", BodyGroups = { pushbar = 1 }"),
      { kind: "body-group", group: "Pushbar", value: 0 },
      paint("", ", BodyGroups = { pushbar = 0 }"),
    ],
  ])("%s", async (_, before, request, after) => {
    const text = await edited(paintedVan(before), [request], { Paint: "B" });
    expect(flat(text)).toBe(flat(vehicle(`VEHICLE.Vehicle = "example_van"\n${after}`)));
  });

  test("a picture gets one PhotonMaterial, which is shared, and later takes another picture", async () => {
    const cwd = paintedVan(paint(), {
      "materials/example/other.png": pngBytes({ paint: [0, 0, 255] }),
      "materials/photon/common/flat.vtf": vtfBytes({}),
      "materials/photon/common/flat_exp.vtf": vtfBytes({}),
    });
    const OTHER = { picture: "example/other.png" };
    const first = await edited(cwd, [material("SKIN", RED, 1)]);
    expect(first.replace(/\s+/g, "")).toContain(
      'locallivery=PhotonMaterial.New({Name="car_livery",Shader="VertexLitGeneric",Parameters={["$basetexture"]="example/livery.png",',
    );
    expect(flat(first)).toContain(paint(slot('"SKIN"', "livery.MaterialName")));
    expect(await edited(cwd, [material("SKIN", OTHER)])).toBe(first.replace("livery.png", "other.png"));

    const shared = await edited(cwd, [material("SKIN", OTHER, 1)], { Paint: "B" });
    expect(shared.match(/PhotonMaterial\.New|livery\.MaterialName/g)).toHaveLength(3);
    const apart = await edited(cwd, [material("SKIN", RED)], { Paint: "B" });
    expect(apart).toMatch(/other\.png.*"car_livery2".*livery\.png.*livery\.MaterialName.*livery2\.MaterialName/s);
  });

  test.each([
    [material(7, BLUE), /no slot 7. Choose one of its slots 0 to 2/],
    [material(0, { picture: "example/none.png" }), /no picture/],
    [material(0, BLUE, 4), /no category 4/],
    [{ kind: "skin", skin: 2 }, /2 skins/],
    [{ kind: "body-group", group: "Wing", value: 1 }, /"Pushbar"/],
    [{ kind: "body-group", group: "Pushbar", value: 2 }, /2 options/],
  ])("refuses %j", async (request, reason) => {
    expect((await edited(paintedVan(paint()), [request])).reason).toMatch(reason);
  });
});

describe("a siren", () => {
  const beta = (entry) => [{ kind: "siren", siren: "beta", entry }];

  test.each([
    ["Siren = 1", 'VEHICLE.Siren = { "alpha" }', 'VEHICLE.Siren = { "beta" }'],
    ["Siren = 1", 'VEHICLE.Siren = "alpha"', 'VEHICLE.Siren = "beta"'],
    ["Siren = 2", 'VEHICLE.Siren = { "alpha", { T1 = "alpha/wail" } }', 'VEHICLE.Siren = { "alpha", "beta" }'],
    ['Siren = "alpha"', "", 'Angles = Angle(), Siren = "beta" }'],
    ["Scale = 1", "", 'Scale = 1, Siren = "beta" }'],
  ])("of a speaker with %s and %j is written where it is named", async (entry, code, expected) => {
    expect(await edited(speakerAddon({ entries: [entry], vehicle: code }), beta(1))).toContain(expected);
  });

  test("goes into a new list when the vehicle has no speaker", async () => {
    expect(await edited(speakerAddon({ entries: [] }), beta())).toContain('VEHICLE.Siren = { "beta" }');
  });

  test("must exist", async () => {
    const cwd = speakerAddon({ entries: ["Scale = 1"] });
    expect(await edited(cwd, [{ kind: "siren", siren: "gamma" }])).toMatchObject({ cause: "not-found" });
  });
});
