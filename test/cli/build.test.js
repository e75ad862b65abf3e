import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { COMPONENTS, EXAMPLE, filesIn, folder, photonc, ROOT, writeFiles } from "../support/files.js";
import { outputsIn } from "../support/outputs.js";
import { addon, component, vehicle } from "../support/sources.js";

test("an addon's outputs follow the shipped JSON Schema", () => {
  const out = folder();
  expect(photonc(EXAMPLE, ["build", "--out-dir", out])).toMatchObject({ status: 0, stdout: "" });
  const isValid = new Ajv({ strict: false }).compile(
    JSON.parse(readFileSync(join(ROOT, "schemas/output.schema.json"), "utf8")),
  );
  expect(Object.entries(outputsIn(out)).map(([path, bytes]) => [path, isValid(JSON.parse(bytes))])).toEqual([
    ["example_bar.json", true],
    ["example_bar_amber.json", true],
    ["vehicles/example_patrol.json", true],
  ]);
  expect(isValid({ format: 1, kind: "component" })).toBe(false);
});

test("one component goes to standard output, and several need --out-dir", () => {
  expect(JSON.parse(photonc(EXAMPLE, ["build", `${COMPONENTS}/example_bar_amber.lua`]).stdout).stateSlots).toEqual([
    "A",
    "A",
    "W",
  ]);
  expect(photonc(EXAMPLE, ["build"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("Add --out-dir"),
  });
});

test("a component with errors is left out, and the rest are written", () => {
  const cwd = addon({ bar: 'COMPONENT.States = { "RED" }' });
  const { status, stderr } = photonc(cwd, ["build", "--out-dir", "out"]);
  expect([status, Object.keys(outputsIn(join(cwd, "out")))]).toEqual([1, ["parent.json"]]);
  expect(stderr).toContain("left out: bar");
});

test("--check writes nothing, and fails while outputs are missing or old", () => {
  const cwd = addon({ bar: "" });
  const run = (...flags) => photonc(cwd, ["build", "--out-dir", "out", ...flags]);
  const before = filesIn(cwd);
  expect([run("--check").status, filesIn(cwd)]).toEqual([1, before]);
  expect([run().status, run("--check").status]).toEqual([0, 0]);
  writeFiles(cwd, { [`${COMPONENTS}/bar.lua`]: component('COMPONENT.Title = "New"') });
  expect(run("--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("out of date: out/bar.json") });
});

test("an input is never overwritten, by any path to it", () => {
  const cwd = addon({ bar: "" });
  symlinkSync(join(cwd, COMPONENTS), join(cwd, "alias"));
  const before = filesIn(join(cwd, COMPONENTS));
  for (const out of [COMPONENTS, "alias"]) {
    expect(photonc(cwd, ["build", "--format", "lua", "--out-dir", out])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("it is an input"),
    });
  }
  expect(filesIn(join(cwd, COMPONENTS))).toEqual(before);
});

test("whatever a component is named, its file stays inside --out-dir", () => {
  const names = ["../../up", "/etc/abs", "a\\\\b", "C:x", "CON", "", ".", "x".repeat(400)];
  const cwd = folder({
    "all.lua": names.map((name) => `Photon2.RegisterComponent( { Name = "${name}" } )`).join("\n"),
  });
  expect(photonc(cwd, ["build", "--out-dir", "a/b/out"]).status).toBe(0);
  const written = Object.keys(outputsIn(cwd)).filter((path) => path !== "all.lua");
  expect(written.filter((path) => /^a\/b\/out\/[\w%.-]{1,170}\.json$/.test(path))).toHaveLength(names.length);
  expect(written).toHaveLength(names.length);
});

test("a link in --out-dir does not lead a write out of it", () => {
  const [outside, out] = [folder({ "target.json": "mine" }), folder()];
  symlinkSync(join(outside, "target.json"), join(out, "example_bar.json"));
  expect(photonc(EXAMPLE, ["build", "--out-dir", out]).status).toBe(2);
  expect(photonc(EXAMPLE, ["build", "--out-dir", out, "--force"]).status).toBe(0);
  const linked = folder();
  symlinkSync(outside, join(linked, "vehicles"));
  expect(photonc(EXAMPLE, ["build", "--out-dir", linked]).status).toBe(2);
  expect(filesIn(outside)).toEqual({ "target.json": Buffer.from("mine") });
});

test("building twice into a folder below loose inputs works", () => {
  const cwd = folder({ "bar.lua": component(), "car.lua": vehicle("") });
  mkdirSync(join(cwd, "out"));
  const run = () => photonc(cwd, ["build", "--format", "lua", "--out-dir", "out"]);
  expect([run().status, run().stderr]).toEqual([0, "photonc: built 1 component and 1 vehicle into out\n"]);
});

test("a repaired vehicle is not built, even when syntax-error is off", async () => {
  const cwd = addon({
    car: "VEHICLE.Components = { { Component = } }",
    "photonc.json": '{ "rules": { "syntax-error": "off" } }',
  });
  expect(photonc(cwd, ["build", "--out-dir", "out"]).stderr).toContain("left out: car");
});
