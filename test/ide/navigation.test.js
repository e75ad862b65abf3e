import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { lineOf } from "../../src/base/source.js";
import { definitionsAt, referencesAt } from "../../src/ide/navigation.js";
import { COMPONENTS, folder, VEHICLES } from "../support/files.js";
import { opened, textAt } from "../support/open-file.js";
import { component, vehicle } from "../support/sources.js";

const [BAR, CHILD, CAR] = [`${COMPONENTS}/bar.lua`, `${COMPONENTS}/child.lua`, `${VEHICLES}/car.lua`];
const SIREN = "lua/photon-v2/library/sirens/horns.lua";
const child = (code) => component(`COMPONENT.Base = "bar"\n${code}`);
const siren = (name = "horn", sound = "WAIL") =>
  `Photon2.RegisterSiren( { Name = "${name}", Sounds = { ${sound} = { Sound = "a.wav", Default = "T1" } } } )`;

async function found(search, files, options) {
  const { file, offset } = await opened(files, options);
  return search(file, offset).map((at) => `${basename(at.source.path)}:${lineOf(at)} ${textAt(at)}`);
}

describe("a definition", () => {
  test.each([
    ['COMPONENT.Segments = { Side = { Frames = { "[R] BO‸TH" } } }', "bar.lua:6 BOTH"],
    ['COMPONENT.Inputs = { X = { ON = { Bar = "FLASH‸:90" } } }', "bar.lua:9 FLASH"],
    ['COMPONENT.Inputs = { X = { ON = { ‸Bar = "FLASH" } } }', "bar.lua:9 Bar"],
    ['COMPONENT.Elements = { { "-La‸mp" } }', "bar.lua:4 Lamp"],
    ['COMPONENT.Segments = { Side = { Frames = { "[R] BO‸TH", ', "bar.lua:6 BOTH"],
  ])("in a base, from %s", async (code, expected) => {
    expect(await found(definitionsAt, { [BAR]: component(), [CHILD]: child(code) })).toEqual([expected]);
  });

  test("of a Base is its file, also in a library", async () => {
    const libraries = [folder({ [BAR]: component() })];
    const files = { [CHILD]: component('COMPONENT.Base = "b‸ar"') };
    expect(await found(definitionsAt, files, { libraries })).toEqual(["bar.lua:2 Photon2.LibraryComponent()"]);
    expect(await found(definitionsAt, files)).toEqual([]);
  });

  test.each([
    ['VEHICLE.Components = { { Component = "‸bar" } }', "bar.lua:2 Photon2.LibraryComponent()"],
    ['VEHICLE.Components = { { Name = "@a", Component = "bar" },\n{ Inherit = "@‸a" } }', "car.lua:4 @a"],
    ['VEHICLE.Components = { { Component = "bar", Inputs = { X = { ON = { Bar = "‸FLASH" } } } } }', "bar.lua:9 FLASH"],
    ['VEHICLE.Siren = { "ho‸rn" }', "horns.lua:1 horn"],
    ['VEHICLE.Siren = { { T1 = "ho‸rn/wail" } }', "horns.lua:1 horn"],
    ['VEHICLE.Siren = { { T1 = "horn/wa‸il" } }', "horns.lua:1 WAIL"],
  ])("from a vehicle's %s", async (code, expected) => {
    const files = { [BAR]: component(), [SIREN]: siren(), [CAR]: vehicle(code) };
    expect(await found(definitionsAt, files)).toEqual([expected]);
  });

  test("that a base leaves to its heirs", async () => {
    const files = {
      [BAR]: component('COMPONENT.Segments.Bar.Frames[3] = "‸LEFT"'),
      [CHILD]: child("COMPONENT.ElementGroups = { LEFT = { 1 } }"),
    };
    expect(await found(definitionsAt, files)).toEqual(["child.lua:4 LEFT"]);
  });

  test("of an included file is its top", async () => {
    const files = { [BAR]: component('include( "sha‸red/x.lua" )'), "lua/shared/x.lua": "X = 1" };
    expect(await found(definitionsAt, files)).toEqual(["x.lua:1 X = 1"]);
  });
});

describe("references", () => {
  const files = {
    [BAR]: component('print( COMPONENT.ElementGroups["BO‸TH"] )'),
    [CHILD]: child('COMPONENT.Segments = { Side = { Frames = { "BOTH:R" } } }'),
    [`${COMPONENTS}/other.lua`]: component(),
    [CAR]: vehicle('VEHICLE.Components = { { Component = "child", StateMap = "[R] BOTH" } }'),
  };

  test("reach heirs and vehicles, and no namesake", async () => {
    const uses = ["bar.lua:9 BOTH", "bar.lua:11 BOTH", "child.lua:4 BOTH", "car.lua:4 BOTH"];
    expect(await found(referencesAt, files)).toEqual(["bar.lua:6 BOTH", ...uses]);
    expect(await found((...where) => referencesAt(...where, { withDefinitions: false }), files)).toEqual(uses);
  });

  test.each([
    [siren("ho‸rn"), ["horns.lua:1 horn", "car.lua:4 horn", "car.lua:5 horn"]],
    [siren("horn", "WA‸IL"), ["horns.lua:1 WAIL", "car.lua:5 wail"]],
  ])("of a siren or a tone", async (text, expected) => {
    const car = vehicle('VEHICLE.Siren = { "horn",\n{ T1 = "horn/wail", T2 = "other/wail" } }');
    expect(await found(referencesAt, { [SIREN]: text, [CAR]: car })).toEqual(expected);
  });

  test("of a word that is no name are none", async () => {
    expect(await found(referencesAt, { [BAR]: component('COMPONENT.Title = "BO‸TH"') })).toEqual([]);
  });
});
