import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build, UsageError } from "../../src/index.js";
import { COMPONENTS, filesIn, folder, photonc, VEHICLES, writeFiles } from "../support/files.js";
import { outputsIn } from "../support/outputs.js";
import { addon, component, vehicle } from "../support/sources.js";

const BAR = `${COMPONENTS}/bar.lua`;
const CAR = `${VEHICLES}/car.lua`;

test.each([`${COMPONENTS}/other.lua`, "models/example/bar.mdl", "photonc.json", "notes.html"])(
  "preview replaces %s only with --force",
  (out) => {
    const mine = { [`${COMPONENTS}/other.lua`]: component(), "photonc.json": "{}", "notes.html": "<!doctype html>" };
    const cwd = addon({ bar: "", ...mine });
    const before = filesIn(cwd);
    const { status, stderr } = photonc(cwd, ["preview", BAR, "--out", out]);
    expect([status, filesIn(cwd)]).toEqual([2, before]);
    expect(stderr).toContain("--force");
    expect(photonc(cwd, ["preview", BAR, "--out", out, "--force"]).status).toBe(0);
    expect(readFileSync(join(cwd, out), "utf8")).toContain("photonc preview");
  },
);

test("preview replaces an empty file, its page and its timeline, and never an input", () => {
  const cwd = addon({ bar: "", shown: "" });
  const run = (...flags) => photonc(cwd, ["preview", BAR, ...flags]).status;
  expect(["html", "json", "html"].map((format) => run("--out", "shown", "--format", format))).toEqual([0, 0, 0]);
  expect(run("--out", BAR, "--force")).toBe(2);
});

test.each([
  ["a component", BAR, { paths: ["wip"], format: "lua", outDir: COMPONENTS }],
  ["a vehicle", CAR, { paths: ["wip"], format: "lua", outDir: "lua/photon-v2/library" }],
  ["a loose vehicle", "old/vehicles/car.lua", { paths: ["wip"], format: "lua", outDir: "old" }],
  ["the configuration", "photonc.json", { paths: ["wip"], outDir: "." }],
])("build writes nothing when it would replace %s, unless forced", async (_, path, options) => {
  const cwd = folder({
    [BAR]: component(),
    [CAR]: vehicle("-- mine"),
    "old/vehicles/car.lua": vehicle("-- mine"),
    "old/notes.txt": "mine",
    "photonc.json": "{}",
    "wip/bar.lua": component(),
    "wip/car.lua": vehicle(""),
    "wip/photonc.lua": component(),
  });
  const before = filesIn(cwd);
  await expect(build({ cwd, ...options })).rejects.toThrow(UsageError);
  await build({ cwd, ...options, check: true });
  expect(filesIn(cwd)).toEqual(before);
  await build({ cwd, ...options, force: true });
  expect(filesIn(cwd)[path]).not.toEqual(before[path]);
});

test.each([
  ["json", "."],
  ["lua", "."],
  ["lua", CAR],
])("earlier %s output of %s is replaced, also after git changed its line ends", async (format, path) => {
  const [cwd, outDir] = [addon({ bar: "", car: "" }), folder()];
  await build({ cwd, paths: [path], format, outDir });
  for (const [name, bytes] of Object.entries(filesIn(outDir)))
    writeFiles(outDir, { [name]: String(bytes).replaceAll("\n", "\r\n") });
  writeFiles(cwd, { [BAR]: component('COMPONENT.Title = "New"'), [CAR]: vehicle('VEHICLE.Title = "New"') });
  const { outputs } = await build({ cwd, paths: [path], format, outDir });
  expect(outputsIn(outDir)).toEqual(Object.fromEntries(outputs.map((one) => [one.path, Buffer.from(one.content)])));
  expect(String(filesIn(outDir)[`vehicles/car.${format}`])).toContain("New");
});

test.each([
  ["build", "--out-dir", "", 2],
  ["preview", "--out", "", 2],
  ["build", "--out-dir", "NUL", 0],
  ["preview", "--out", "nul", 0],
  ["preview", "--out", "/dev/null", 0],
])("%s %s '%s' writes no file", (command, option, value, status) => {
  const cwd = addon({ bar: "" });
  const before = filesIn(cwd);
  expect([photonc(cwd, [command, option, value]).status, filesIn(cwd)]).toEqual([status, before]);
});

const CTRL_C_BEFORE_RENAME = `const fs = require("node:fs");
const { renameSync } = fs;
fs.renameSync = (...paths) => (process.kill(process.pid, "SIGINT"), renameSync(...paths));`;

test.skipIf(process.platform === "win32").each([
  [["build", "--out-dir", "out"], "out/.photonc-copies.json"],
  [["preview", "--out", "page.html"], "page.html"],
  [["init"], "photonc.json"],
])("Ctrl+C in the middle of a write ends %j and leaves no draft", (args, first) => {
  const cwd = addon({ bar: "", "interrupt.cjs": CTRL_C_BEFORE_RENAME });
  const before = filesIn(cwd);
  expect(photonc(cwd, args, { node: ["--require", "./interrupt.cjs"] }).signal).toBe("SIGINT");
  const added = Object.keys(filesIn(cwd)).filter((path) => !(path in before));
  expect(added).toContain(first);
  expect(added.filter((path) => path.endsWith(".tmp"))).toEqual([]);
});
