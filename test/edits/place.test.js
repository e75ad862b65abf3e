// The kind `place` of the function `edit`: what it writes, and what it refuses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { edit, preview } from "../../src/index.js";
import { COMPONENTS, VEHICLES } from "../support/files.js";
import { addon, component } from "../support/sources.js";

const path = `${VEHICLES}/car.lua`;
const bar = (keys) => `{ Component = "bar", ${keys} }`;
const entries = (...all) => `VEHICLE.Components = {\n${all.map((keys) => `\t${bar(keys)},\n`).join("")}}`;

/** Edits a vehicle that ends in `car`, and gives what that part has become. */
async function place(car, requests, { files, ...options } = {}) {
  const cwd = addon({ bar: "", car, ...files });
  const read = () => readFileSync(join(cwd, path), "utf8");
  const original = read();
  const edits = [requests].flat().map((request) => ({ kind: "place", ...(!request.prop && { entry: 1 }), ...request }));
  const { refused } = await edit({ cwd, path, edits, ...options });
  const start = original.indexOf(car);
  if (refused.length > 0) expect(read()).toBe(original);
  return {
    text: read().slice(start, read().length - (original.length - start - car.length)),
    refused: refused[0] && { ...refused[0], lineText: original.split("\n")[refused[0].line - 1] },
    layout: async (equipment) => (await preview({ cwd, paths: [path] })).layouts({ equipment }).layouts[0],
  };
}

describe("only the numbers that moved change", () => {
  test.each([
    ["Vector( 1.0,2.50,  0x10 )", [1, 2.5, 17], "Vector( 1.0,2.50,  17 )"],
    ["Vector( 1, --[[ y ]] -2, 3 )", [-1, 2, 3], "Vector( -1, --[[ y ]] 2, 3 )"],
    ["Vector( 1, 2, 3 )", [1.23456789, -0.000001, 0.125], "Vector( 1.23, 0, 0.125 )"],
    ["Vector( 1.23456, 2, 3 )", [1.2346, 2.001234, 4], "Vector( 1.23456, 2, 4 )"],
    ["Vector( 180 - 10, 5+1, 5 -1 )", [165, 3, 7], "Vector( 180 - 15, 5-2, 5 +2 )"],
    ["Vector( (1 + 2) - (3), 2 * 3, 1 / 3 )", [4, 7, 1], "Vector( (1 + 2) + (1), 7, 1 )"],
    ["Vector( 1, 2, 3 ) + Vector( 0, 0, 1 )", [1, 2, 6], "Vector( 1, 2, 3 ) + Vector( 0, 0, 3 )"],
    ["Vector( 1, 2, 3 ) * 2", [3, 4, 6], "Vector( 1.5, 2, 3 ) * 2"],
    ["Vector( math.abs( -4 ), 0, 0 )", [5, 0, 0], "Vector( math.abs( -4 ) + 1, 0, 0 )"],
    ["Vector( 0 / 0, 1, 2 )", [4, 1, 2], "Vector( 4, 1, 2 )"],
    ["Vector()", [1, 0, 2], "Vector( 1, 0, 2 )"],
    ["Vector( 1, 2 )", [5, 2, 3], "Vector( 5, 2, 3 )"],
  ])("in %s", async (before, position, after) => {
    const other = "Position = Vector( 9, 9, 9 )";
    expect((await place(entries(`Position = ${before}`, other), { position })).text).toBe(
      entries(`Position = ${after}`, other),
    );
  });

  test.each([
    ["0, -90, 0", [0, 270, 0], "0, -90, 0"],
    ["0, -90, 0", [0, 265, 0], "0, -95, 0"],
    ["0, 270, 0", [5, -90, 0], "5, 270, 0"],
    ["0, 170, 0", [0, -170, 0], "0, 190, 0"],
    ["0, 0, 0", [0, 180, 0], "0, 180, 0"],
    ["0, 350, 0", [0, 20, 0], "0, 20, 0"],
    ["180, 0, 0", [5, 180, 180], "175, 0, 0"],
    ["80, 30, 10", [90, 20, 0], "90, 30, 10"],
    ["-90, 0, 90", [-90, 100, 0], "-90, 10, 90"],
    ["0, 180 - 10, 0", [0, -175, 0], "0, 180 + 5, 0"],
  ])("in Angle( %s ) turned to %j", async (before, angles, after) => {
    expect((await place(entries(`Angles = Angle( ${before} )`), { angles })).text).toBe(
      entries(`Angles = Angle( ${after} )`),
    );
  });

  test("in a scale, which stays one number where it can", async () => {
    expect((await place(entries("Scale = 1.0"), { scale: [0.87654, 0.87654, 0.87654] })).text).toBe(
      entries("Scale = 0.877"),
    );
    const prop = (scale) =>
      `VEHICLE.Props = { { Model = "models/a.mdl", Position = Vector( 0, 0, 0 ), Scale = ${scale} } }`;
    expect((await place(prop("2"), { prop: 1, scale: [2, 1, 2] })).text).toBe(prop("Vector( 2, 1, 2 )"));
    expect((await place(prop("Vector( 2,1,2 )"), { prop: 1, scale: 2 })).text).toBe(prop("Vector( 2,2,2 )"));
  });

  test("and a key is added only when its value is not the default", async () => {
    const [one, full] = ["Position = Vector( 1, 2, 3 )", "Position = Vector( 0, 0, 0 ), Angles = Angle( 0, 90, 0 )"];
    expect((await place(entries(one, full), { angles: [0, 0, 0], scale: 1 })).text).toBe(entries(one, full));
    expect((await place(entries(one, full), { angles: [0, 90, 0] })).text).toBe(
      entries(`${one}, Angles = Angle( 0, 90, 0 )`, full),
    );
  });
});

describe("with Inherit", () => {
  const [first, heir, last] = [
    'Name = "a", Position = Vector( 1, 2, 3 )',
    'Name = "b", Inherit = "a"',
    'Inherit = "b"',
  ];
  const positions = async ({ layout }) => (await layout()).entries.map(({ position }) => position.join(" "));

  test.each([
    [[1], ["7 2 3", "1 2 3", "1 2 3"], 2],
    [[2], ["1 2 3", "7 2 3", "1 2 3"], 3],
    [[3], ["1 2 3", "1 2 3", "7 2 3"], 2],
    [[3, 1, 2], ["7 2 3", "7 2 3", "7 2 3"], 1],
  ])("moving %j leaves the others where they are", async (moved, expected, written) => {
    const result = await place(
      entries(first, heir, last),
      moved.map((entry) => ({ entry, position: [7, 2, 3] })),
    );
    expect(await positions(result)).toEqual(expected);
    expect(result.text.match(/Position/g)).toHaveLength(written);
  });

  test("an heir keeps the default of a key that is new, and a virtual heir gets nothing", async () => {
    const car = `${entries('Name = "a"', 'Inherit = "a"')}\ntable.insert( VEHICLE.Components, { Inherit = "a", Component = "glow" } )`;
    const files = { [`${COMPONENTS}/glow.lua`]: component("COMPONENT.Model = nil") };
    const { text } = await place(car, { scale: 2 }, { files });
    expect(text.match(/Scale = \d/g)).toEqual(["Scale = 2", "Scale = 1"]);
  });
});

describe("a place is worked back", () => {
  const parent = 'Name = "top", Position = Vector( 10, 20, 70 ), Angles = Angle( 0, 90, 0 ), Scale = 2';
  const child = (numbers) => `Parent = "top", Position = Vector( ${numbers} ), Angles = Angle( 0, 0, 0 )`;

  test("through a Parent, which takes its children along", async () => {
    const car = entries(parent, child("3, 0, 1"));
    expect((await place(car, { entry: 2, position: [10, 25, 71], angles: [0, 90, 0] })).text).toBe(
      entries(parent, child("5, 0, 1")),
    );
    const { layout } = await place(car, { position: [0, 0, 0] });
    expect((await layout()).entries[1].position).toEqual([0, 3, 1]);
  });

  test("so that a child that moves with its parent keeps its numbers, in either order", async () => {
    const both = [
      { entry: 2, position: [10, 23, 81] },
      { entry: 1, position: [10, 20, 80] },
    ];
    for (const requests of [both, both.toReversed()])
      expect((await place(entries(parent, child("3, 0, 1")), requests)).text).toBe(
        entries(parent.replace("70", "80"), child("3, 0, 1")),
      );
  });

  test("through a bone of a scaled parent", async () => {
    const { layout } = await place(entries(parent, `${child("0, 0, 0")}, FollowBone = "rotor"`), {
      entry: 2,
      position: [1, 2, 3],
      angles: [10, 20, 30],
    });
    expect((await layout()).entries[1]).toMatchObject({ position: [1, 2, 3], angles: [10, 20, 30] });
  });

  test("in an option that is not shown, with the parent that is", async () => {
    const option = (name, keys) => `{ Option = "${name}", Components = { ${keys ? bar(keys) : ""} } }`;
    const car = `VEHICLE.Equipment = {
      { Category = "Bar", Options = { ${option("None")}, ${option("Low", parent)}, ${option("High", parent.replace("70", "90"))} } },
      { Category = "Extra", Options = { ${option("None")}, ${option("Lamp", child("3, 0, 1"))} } },
    }`;
    const request = { entry: 3, position: [10, 23, 95] };
    expect((await place(car, request)).text).toBe(car.replace("3, 0, 1", "3, 0, 25"));
    expect((await place(car, request, { equipment: { Bar: "High" } })).text).toBe(car.replace("3, 0, 1", "3, 0, 5"));
  });
});

describe("a value that is written elsewhere", () => {
  const helper = 'local function lamp( x, z )\n  return { Component = "bar", Position = Vector( x, 5, z * 2 ) }\nend\n';

  test.each([
    ["local h = 3\n" + entries("Position = Vector( 1, 5, h )"), "h = 3", "h = 8"],
    ["local h = -3\n" + entries("Position = Vector( 1, 5, -h )"), "h = -3", "h = -8"],
    ["local h = 1\n" + entries("Position = Vector( 1, 5, h + 2 )", "Scale = h"), "h + 2", "h + 7"],
    ["local a, at = 0, Vector( 1, 5, 3 )\n" + entries("Position = at"), "5, 3", "5, 8"],
    ["local at = Vector( 0, 0, 3 )\n" + entries("Position = Vector( 1, 5, at.z )"), "0, 3", "0, 8"],
    ["local a, b = { h = 3 }, { h = 3.0 }\n" + entries("Position = Vector( 1, 5, b.h )", "Scale = a.h"), "3.0", "8"],
    [helper + "VEHICLE.Components = { lamp( 1, 1.50 ), lamp( 1, 1.5 ) }", "1.50", "4"],
    [
      "local function at( z ) return Vector( 1, 5, z ) end\n" + entries("Position = at( 3.0 )", "Position = at( 3 )"),
      "3.0",
      "8",
    ],
    [
      `VEHICLE.Components = {}\nfor i, z in ipairs( { 3, 4 } ) do VEHICLE.Components[i] = ${bar("Position = Vector( 1, 5, z )")} end`,
      "3, 4",
      "8, 4",
    ],
    [entries("Scale = 1") + "\nVEHICLE.Components[1].Position = Vector( 1, 5, 3 )", "5, 3", "5, 8"],
  ])("is changed where that moves nothing else: %s", async (car, before, after) => {
    expect((await place(car, { position: [1, 5, 8] })).text).toBe(car.replace(before, after));
  });

  test.each([
    ["local h = 3\n" + entries("Position = Vector( 1, 5, h )", "Position = Vector( 2, 5, h )"), "shared", "local h"],
    ["local h = 3\n" + entries("Position = Vector( h, 5, h )"), "shared", "local h"],
    ["local h = 3\nVEHICLE.Title = 'Unit ' .. h\n" + entries("Position = Vector( 3, 5, h )"), "shared", "local h"],
    ["local at = Vector( 3, 5, 3 )\n" + entries("Position = at", "Position = at"), "shared", "local at"],
    [`local one = ${bar("Position = Vector( 3, 5, 3 )")}\nVEHICLE.Components = { one, one }`, "shared", "local one"],
    [`local one = ${bar("Scale = 1")}\nVEHICLE.Components = { one, one }`, "shared", "local one"],
    [
      `VEHICLE.Components = {}\nfor i = 1, 2 do VEHICLE.Components[i] = ${bar("Position = Vector( 3, 5, i )")} end`,
      "computed",
      "for i",
    ],
    [entries("Position = Vector( 3, 5, 3 )") + "\nVEHICLE.Components[1].Position.z = 4", "computed", "Vector( 3"],
  ])("is refused with its line where it does: %s", async (car, cause, line) => {
    const { refused } = await place(car, { position: [3, 5, 8] });
    expect(refused).toMatchObject({ edit: 0, cause, lineText: expect.stringContaining(line) });
    expect(refused.reason).toContain(`line ${refused.line} of car.lua`);
  });

  test("is changed for twins that share it and move together", async () => {
    const car = "local x = 3\n" + entries("Position = Vector( x, 5, 1 )", "Position = Vector( -x, 5, 1 )");
    const { text } = await place(car, [{ position: [4, 5, 1] }, { entry: 2, position: [-4, 5, 1] }]);
    expect(text).toBe(car.replace("x = 3", "x = 4"));
  });
});

test.each([
  ["a virtual entry", entries("Scale = 1"), { bar: "COMPONENT.Model = nil" }, "virtual"],
  ["a position that only the game knows", entries("Position = Vector( 0, 0, math.random() )"), {}, "computed"],
  ["an entry whose Parent does not exist", entries('Parent = "gone"'), {}, "not-found"],
  ["an entry on a bone of a missing model", entries('FollowBone = "door"'), {}, "missing-model"],
])("%s is refused", async (_, car, files, cause) => {
  const { refused } = await place(car, { position: [1, 2, 3] }, { files });
  expect(refused).toMatchObject({ cause, lineText: expect.stringContaining('"bar"') });
});
