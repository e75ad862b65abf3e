// Files from strangers. Each hostile file is checked by a process with a small heap, beside a file with one mistake.
import { chmodSync, existsSync, mkdirSync, openSync, symlinkSync } from "node:fs";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { check, InternalError, preview } from "../src/index.js";
import { Machine } from "../src/lua/machine.js";
import { BIN, COMPONENTS, EXAMPLE, folder, photonc, plainEnvironment } from "./support/files.js";
import { outputsIn } from "./support/outputs.js";
import { HOSTILE } from "./support/hostile.js";
import { addon, briefly, component, findings } from "./support/sources.js";

const OTHER = { [`${COMPONENTS}/other.lua`]: component('COMPONENT.Segments.Bar.Frames[1] = "BOHT"') };
const SMALL_HEAP = { node: ["--max-old-space-size=400"] };

describe("past a limit, one file gets an error and the others are still checked", () => {
  test.each(Object.entries(HOSTILE))("%s", (_, [bar, reason]) => {
    const { status, stdout, stderr } = photonc(addon({ bar, ...OTHER }), ["check", "--format", "json"], SMALL_HEAP);
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { rule: "limit-exceeded", file: `${COMPONENTS}/bar.lua`, message: expect.stringContaining(reason) },
      { rule: "unknown-group" },
    ]);
  });
});

const LONG_STATE = `local long = ( "R" ):rep( 15000 )
COMPONENT.ElementStates = { ["2D"] = { [long] = {} } }
for i = 3, 900 do COMPONENT.Elements[i] = { "Lamp" } COMPONENT.ElementGroups.BOTH[i] = i end
COMPONENT.Segments.Bar.Frames = { "[" .. long .. "] BOTH", "1" }
for i = 3, 20 do COMPONENT.Segments.Bar.Frames[i] = COMPONENT.Segments.Bar.Frames[1] end`;

test.each([
  [
    "frames",
    `for i = 3, 3000 do COMPONENT.Elements[i] = { "Lamp" } COMPONENT.Segments.Bar.Frames[i] = "[R] " .. i end`,
    "expanded, this holds more than",
  ],
  ["one long name", LONG_STATE, "bytes of text"],
])("an output that outgrows its input by its %s is refused", (_, bar, reason) => {
  const cwd = addon({ bar });
  const { status, stderr } = photonc(cwd, ["build", "--out-dir", "out"], SMALL_HEAP);
  expect([status, Object.keys(outputsIn(join(cwd, "out")))]).toEqual([1, ["parent.json"]]);
  expect(stderr).toContain(reason);
});

test("a preview or a question that outgrows its input is refused", async () => {
  const bar = LONG_STATE.replace("3, 900", "3, 1500");
  const asked = photonc(addon({ bar }), ["why", `${COMPONENTS}/bar.lua`, "--element", "1"]);
  expect([asked.status, asked.stdout + asked.stderr]).toEqual([1, expect.stringContaining("limit-exceeded")]);
  expect(await preview({ cwd: addon({ bar }) })).toMatchObject({
    names: ["parent"],
    refused: ["bar"],
  });
});

test("a very long name is reported like any other", async () => {
  const long = `${"a".repeat(1e5)}b${"a".repeat(1e5)}`;
  const rulesOf = async (bar) => (await check({ cwd: addon({ bar }) })).diagnostics.map(({ rule }) => rule);
  expect(await rulesOf(`local x = ${long}`)).toEqual(["undefined-variable"]);
  expect(await rulesOf(`Photon2.${long}()`)).toEqual(["runtime-error"]);
  expect(await rulesOf(`COMPONENT.StateMap = "[R] BOTH " .. --[[${"a".repeat(7e5)}]] "${long}"`)).toEqual([
    "unknown-group",
  ]);
});

test("huge numbers as keys cost nothing", async () => {
  const bar = 'COMPONENT.Segments.Bar.Frames[1e9] = "1"\nCOMPONENT.Elements[1e9] = { "Lamp" }';
  expect(await findings({ bar })).toEqual(["warning numbering-gap bar: 1e9", "warning numbering-gap bar: 1e9"]);
});

test("a circle of Base is reported at each of its components", async () => {
  const based = (name) => component(`COMPONENT.Base = "${name}"`);
  const files = {
    [`${COMPONENTS}/a.lua`]: based("b"),
    [`${COMPONENTS}/b.lua`]: based("a"),
    [`${COMPONENTS}/c.lua`]: based("a"),
  };
  expect(await findings(files)).toEqual(['error inheritance-cycle a: "b"', 'error inheritance-cycle b: "a"']);
});

describe("nothing outside the addon is read", () => {
  test("through .. in an include or a model's path", async () => {
    const outer = folder({
      "secret.lua": 'error( "secret" )',
      "secret.mdl": "secret",
      [`addon/${COMPONENTS}/bar.lua`]: component('COMPONENT.Model = "../secret.mdl"\ninclude( "../../secret.lua" )'),
    });
    expect((await check({ cwd: join(outer, "addon") })).diagnostics.map(({ rule }) => rule)).toEqual([
      "missing-asset",
      "not-checked",
      "include-climbs",
    ]);
  });

  test("through a link", async () => {
    const outside = folder({ "secret.lua": "secret secret", "bar.mdl": "secret" });
    const cwd = addon({ bar: 'COMPONENT.Model = "models/out/bar.mdl"\ninclude( "out/secret.lua" )' });
    symlinkSync(outside, join(cwd, "lua/out"));
    symlinkSync(outside, join(cwd, "models/out"));
    symlinkSync(join(outside, "secret.lua"), join(cwd, COMPONENTS, "linked.lua"));
    const report = await check({ cwd });
    expect(report.diagnostics.map(({ rule }) => rule)).toEqual(["missing-asset", "not-checked", "unreadable-file"]);
    expect(JSON.stringify(report)).not.toContain("secret secret");
  });
});

test("links that form a loop end in a finding", async () => {
  const cwd = addon(OTHER);
  symlinkSync("loop.lua", join(cwd, COMPONENTS, "loop.lua"));
  symlinkSync("..", join(cwd, "lua/up"));
  expect(briefly(await check({ cwd }))).toEqual(["error unreadable-file loop: ", "error unknown-group other: BOHT"]);
});

test.skipIf(process.platform === "win32")("a pipe in a file's place is not waited for", async () => {
  const cwd = addon(OTHER);
  spawnSync("mkfifo", [join(cwd, COMPONENTS, "fifo.lua")]);
  expect((await check({ cwd })).diagnostics).toMatchObject([
    { message: "cannot read this file: it is not a regular file" },
    { rule: "unknown-group" },
  ]);
});

test.skipIf(process.platform === "win32")("a file without read permission is reported", () => {
  const cwd = addon({ bar: "", ...OTHER });
  chmodSync(cwd, 0o755);
  chmodSync(join(cwd, COMPONENTS, "bar.lua"), 0);
  // Root may read anything, so the check runs as nobody once its code is loaded.
  const script = `import { check } from ${JSON.stringify(join(BIN, "../../dist/index.js"))};
if (process.getuid() === 0) process.setuid(65534);
console.log(JSON.stringify((await check()).diagnostics));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd, encoding: "utf8" });
  expect(JSON.parse(stdout)).toMatchObject([
    { message: "cannot read this file: permission is denied" },
    { rule: "unknown-group" },
  ]);
});

test("a closed pipe ends the output quietly, and keeps the exit status", async () => {
  const child = spawn(process.execPath, [BIN, "check"], { cwd: addon(OTHER), env: plainEnvironment() });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdout.destroy();
  expect([(await once(child, "close"))[0], stderr]).toEqual([1, ""]);
});

test.skipIf(!existsSync("/dev/full"))("a full disk under standard output is exit 2 with its cause", () => {
  const { status, stderr } = photonc(EXAMPLE, ["check"], { stdio: ["ignore", openSync("/dev/full", "w"), "pipe"] });
  expect([status, stderr]).toEqual([2, "photonc: cannot write to standard output: the disk is full\n"]);
});

test.skipIf(process.platform === "win32")("a file that cannot be written whole leaves the old one in place", () => {
  const out = folder({ "example_bar.json": "old" });
  mkdirSync(join(out, "vehicles"));
  const { status, stderr } = spawnSync(
    "sh",
    ["-c", 'ulimit -f 1 && exec "$@"', "sh", process.execPath, BIN, "build", "--force", "--out-dir", out],
    { cwd: EXAMPLE, encoding: "utf8" },
  );
  expect([status, outputsIn(out)]).toEqual([2, { "example_bar.json": Buffer.from("old") }]);
  expect(stderr).toMatch(/^photonc: cannot write .*example_bar\.json: [^\n]*\n$/);
});

test("an internal fault names the file, and is exit 2 without a stack trace", async () => {
  const broken = vi.spyOn(Machine.prototype, "runFile").mockImplementation(() => null.fault);
  await expect(check({ cwd: EXAMPLE }).finally(() => broken.mockRestore())).rejects.toBeInstanceOf(InternalError);

  const cwd = addon({
    bar: "COMPONENT.Mine = math.Distance( 0, 0, 3, 4 )",
    "break.cjs": 'Math.hypot = () => { throw new TypeError("broken") }',
  });
  const { status, stderr } = photonc(cwd, ["check"], { node: ["--require", "./break.cjs"] });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^photonc: internal error while working on .*bar\.lua: broken\nphotonc: [^\n]*\n$/);
});
