// preview --watch and --open.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { basename, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { withChanges } from "../../src/playback/changes.js";
import { lacksChromium, useBrowser } from "../support/browser.js";
import { BIN, COMPONENTS, folder, photonc, plainEnvironment, writeFiles } from "../support/files.js";
import { paintedVan, VAN_FILE } from "../support/painted-van.js";
import { addon, component } from "../support/sources.js";
import { vtfBytes } from "../support/textures.js";

const BAR = `${COMPONENTS}/bar.lua`;
const PATIENT = { timeout: 30_000 };

/** What the latest watcher has printed to standard error. */
let terminal = "";

async function watching(cwd, ...paths) {
  const child = spawn(process.execPath, [BIN, "preview", "--watch", ...paths], { cwd, env: plainEnvironment() });
  onTestFinished(() => child.kill());
  terminal = "";
  child.stderr.on("data", (text) => (terminal += text));
  return new URL(String((await once(child.stdout, "data"))[0]).trim());
}

async function ask({ hostname, port }, path, options) {
  const [response] = await once(request({ hostname, port, path, ...options }).end(), "response");
  onTestFinished(() => response.destroy());
  return response;
}

/** The list of updates, which grows as they come. Each has the whole `data` that the page then holds. */
async function updatesOf(url) {
  const updates = [];
  let data;
  let text = "";
  (await ask(url, "/updates"))
    .setEncoding("utf8")
    .on("error", () => {})
    .on("data", (part) => {
      const events = (text + part).split("\n\n");
      text = events.pop();
      for (const update of events.map((event) => JSON.parse(event.slice("data: ".length)))) {
        data = update.data ?? withChanges(data, update.changes ?? []);
        updates.push({ ...update, data });
      }
    });
  await vi.waitFor(
    () =>
      expect(updates.at(-1)).toEqual({
        data,
        changes: updates.at(-1).changes,
        problems: [],
        version: expect.any(Number),
      }),
    PATIENT,
  );
  return updates;
}

test("it serves the page and its updates on the loopback address, and nothing else", async () => {
  const url = await watching(addon({ bar: "" }));
  const statusOf = async (...args) => (await ask(url, ...args)).statusCode;
  expect(url.hostname).toBe("127.0.0.1");
  expect(await (await fetch(url)).text()).toContain("connect-src 'self'");
  expect(await statusOf("/", { headers: { Host: `localhost:${url.port}` } })).toBe(200);
  for (const path of ["/", "/updates"])
    for (const Host of [`example.test:${url.port}`, `127.0.0.1.example.test:${url.port}`, "127.0.0.1:1"])
      expect(await statusOf(path, { headers: { Host } })).toBe(403);
  for (const path of [`/${BAR}`, "/../package.json", "/%2e%2e/", "/updates/x"]) expect(await statusOf(path)).toBe(404);
  expect(await statusOf("/", { method: "POST" })).toBe(405);
});

test("each save is shown, and errors come over the last good scene", async () => {
  const cwd = addon({ bar: 'COMPONENT.Title = "One"' });
  const url = await watching(cwd, BAR);
  const updates = await updatesOf(url);
  const after = async (change) => {
    updates.length = 0;
    change();
    await vi.waitFor(() => expect(updates).not.toEqual([]), PATIENT);
    return updates.at(-1);
  };
  const save = (code) => () => writeFiles(cwd, { [BAR]: component(code) });

  expect(await after(save('COMPONENT.Title = "Two"'))).toMatchObject({
    data: { assemblies: [{ title: "Two" }] },
    problems: [],
  });
  expect(await after(save('COMPONENT.StateMap = "[R] BOHT"'))).toMatchObject({
    data: { assemblies: [{ title: "Two" }] },
    problems: [
      {
        file: `${basename(cwd)}/${BAR}`,
        line: 10,
        message: 'there is no element group "BOHT"',
        help: 'did you mean "BOTH"?',
        stale: ["bar"],
      },
    ],
  });
  expect(await (await fetch(url)).text()).toMatch(/<title>Two - [^]*data-first="[^"]*BOHT/);
  expect((await after(() => rmSync(join(cwd, BAR)))).problems).toEqual([
    { file: "photonc", line: 0, message: "the preview cannot be updated. The terminal says why" },
  ]);
  await vi.waitFor(() => expect(terminal).toContain(`${BAR} does not exist`), PATIENT);
  expect(await after(save('COMPONENT.Title = "Three"'))).toMatchObject({
    data: { assemblies: [{ title: "Three" }] },
    problems: [],
  });
});

test("a page gets its textures after its scene, and a saved one replaces the old", async () => {
  const cwd = paintedVan("");
  const url = await watching(cwd, VAN_FILE);
  expect(await (await fetch(url)).text()).toContain('"textures":{}');
  const updates = await updatesOf(url);
  const before = Object.keys(updates.at(-1).data.textures);
  expect(updates[0]).toMatchObject({ hasMore: true });
  writeFiles(cwd, { "materials/example/van/skin.vtf": vtfBytes({ paint: [9, 9, 9] }) });
  const fresh = () => Object.keys(updates.at(-1).data.textures).filter((id) => !before.includes(id));
  await vi.waitFor(() => expect(fresh()).toHaveLength(1), PATIENT);
  expect(Object.keys(updates.at(-1).data.textures)).toHaveLength(before.length);
  expect((await updatesOf(url)).at(-1).data).toEqual(updates.at(-1).data);
});

test.skipIf(process.platform === "win32")("--open hands the page's address to the browser, as one word", async () => {
  const tools = folder({ browser: '#!/bin/sh\nprintf %s "$1" > "$0.opened"' });
  chmodSync(join(tools, "browser"), 0o755);
  const cwd = addon();
  expect(
    photonc(cwd, ["preview", "--open", "--out", "a $b.html"], { env: { BROWSER: join(tools, "browser") } }).status,
  ).toBe(0);
  await vi.waitFor(
    () => expect(readFileSync(join(tools, "browser.opened"), "utf8")).toBe(`file://${cwd}/a%20$b.html`),
    PATIENT,
  );
  expect(photonc(cwd, ["preview", "--open"], { env: { BROWSER: join(tools, "none") } })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("found no browser"),
  });
});

test.each([
  ["--watch", "--format", "json"],
  ["--watch", "--out", "a.html"],
  ["--open", "--out", "-"],
])("%s %s %s is refused", (...flags) => {
  expect(photonc(addon(), ["preview", ...flags]).status).toBe(2);
});

describe.skipIf(lacksChromium())("in a browser", () => {
  const open = useBrowser();

  test("a save keeps the modes and the time, and an error is laid over them", async () => {
    const cwd = addon({ bar: 'COMPONENT.Title = "First title"' });
    const url = await watching(cwd, BAR);
    const view = "#mode=Emergency.Warning=MODE1&time=0.5";
    const page = await open(url.href + view, { mayRequest: (address) => address.startsWith(url.href) });
    const shows = (text) => vi.waitFor(async () => expect(await page.innerText("body")).toContain(text), PATIENT);
    await shows("First title");
    writeFiles(cwd, { [BAR]: component('COMPONENT.Title = "Second title"') });
    await shows("Second title");
    writeFiles(cwd, { [BAR]: component("COMPONENT.Title = = 3") });
    await shows("bar.lua");
    await shows("Second title");
    await page.click("#step");
    await vi.waitFor(() => expect(page.url()).toMatch(/mode=Emergency.Warning=MODE1.*time=0\.54/), PATIENT);
  });
});
