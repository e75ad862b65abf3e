// Which files count as photonc's own, and the folders of the last release.
import { appendFileSync, cpSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { NODE_HOST } from "../../src/host/node-host.js";
import { portablePath } from "../../src/host/disk.js";
import { build, UsageError } from "../../src/index.js";
import { OutputFolder } from "../../src/operations/outputs/output-folder.js";
import { COMPONENTS, filesIn, folder, photonc, ROOT, VEHICLES, writeFiles } from "../support/files.js";
import { outputsIn, RECORD } from "../support/outputs.js";
import { component, vehicle } from "../support/sources.js";

const [BAR, DASH, CAR] = [`${COMPONENTS}/bar.lua`, `${COMPONENTS}/dash.lua`, `${VEHICLES}/car.lua`];
const BUILDS = [
  ["json", { format: "json" }, "bar.json"],
  ["lua", { format: "lua" }, "bar.lua"],
  ["addon", { layout: "addon" }, BAR],
];
const NEW_BAR = { [BAR]: component('COMPONENT.Title = "New"') };
const PROTECTION = { inputs: [], force: false, option: "--out-dir" };

const textAt = (...parts) => readFileSync(join(...parts), "utf8");
const open = (path, host = NODE_HOST) => OutputFolder.open(host, portablePath(path));
const write = async (path, files, host) =>
  (await open(path, host)).write(
    Object.entries(files).map(([name, content]) => ({ path: name, content: Buffer.from(content) })),
    PROTECTION,
  );

function useCrlf(root) {
  for (const [name, bytes] of Object.entries(filesIn(root)))
    writeFiles(root, { [name]: String(bytes).replaceAll("\n", "\r\n") });
}

describe.each(BUILDS)("%s output", (name, options, bar) => {
  const variant = bar.replace("bar", "variant");
  const runIn = (cwd) => (more) => build({ cwd, outDir: "out", ...options, ...more });

  test("is the author's once it is edited or renamed", async () => {
    const cwd = folder({ [BAR]: component(), [DASH]: component() });
    const [out, run] = [join(cwd, "out"), runIn(cwd)];
    await run();
    cpSync(join(out, bar), join(out, variant));
    appendFileSync(join(out, bar), " ");
    const before = filesIn(out);
    await expect(run()).rejects.toThrow("it was changed after photonc wrote it");
    rmSync(join(cwd, BAR));
    expect(await run({ clean: true, force: true })).toMatchObject({ stale: [], doubtful: [bar] });
    writeFiles(cwd, { [`${COMPONENTS}/variant.lua`]: NEW_BAR[BAR] });
    await expect(run()).rejects.toThrow("photonc did not write it");
    expect(filesIn(out)).toEqual(before);
  });

  test("is up to date and removable after a checkout with CRLF", async () => {
    const cwd = folder({ [BAR]: component(), [DASH]: component() });
    await runIn(cwd)();
    useCrlf(join(cwd, "out"));
    expect((await runIn(cwd)({ check: true })).outputs.map(({ changed }) => changed)).toEqual([false, false]);
    rmSync(join(cwd, BAR));
    expect((await runIn(cwd)({ clean: true })).stale).toEqual([bar]);
  });

  test("of another addon is not stale, and that of a clone is", async () => {
    const outDir = folder();
    const first = folder({ [BAR]: component(), [DASH]: component() });
    await runIn(first)({ outDir });
    expect((await runIn(folder({ [CAR]: vehicle("") }))({ outDir, clean: true })).stale).toEqual([]);
    expect((await runIn(folder({ [DASH]: component() }))({ outDir, clean: true })).stale).toEqual([bar]);
  });

  describe("of the last release", () => {
    function released() {
      const [cwd, stored] = [folder(), join(ROOT, "fixtures/released/output-folders")];
      cpSync(join(stored, "source"), cwd, { recursive: true });
      cpSync(join(stored, name), join(cwd, "out"), { recursive: true });
      return { cwd, out: join(cwd, "out"), run: runIn(cwd) };
    }

    test("is taken over as it is, and known exactly from then on", async () => {
      const { cwd, out, run } = released();
      const before = outputsIn(out);
      await run();
      expect(outputsIn(out)).toEqual(before);
      writeFiles(cwd, { ...NEW_BAR, [CAR]: vehicle("-- new") });
      expect((await run()).backups).toEqual([]);
    });

    test("is saved before it is replaced, also after a build of other files", async () => {
      const { cwd, out, run } = released();
      useCrlf(out);
      appendFileSync(join(out, bar), " ");
      const old = textAt(out, bar);
      writeFiles(cwd, NEW_BAR);
      await run({ paths: [CAR], force: name === "lua" });
      const { backups } = await run();
      expect(backups.map((path) => textAt(out, path))).toEqual([old]);
      expect(textAt(out, bar)).toContain("New");
      expect(await run({ clean: true })).toMatchObject({ backups: [], stale: [], doubtful: [], refused: [] });
    });

    test("is never removed without a checksum", async () => {
      const { cwd, out, run } = released();
      cpSync(join(out, bar), join(out, variant));
      renameSync(join(cwd, BAR), join(cwd, DASH));
      const { stale, doubtful } = await run({ clean: true });
      expect([stale, doubtful]).toEqual([[], name === "json" ? [bar] : [bar, variant]]);
    });

    test("needs --force only for a vehicle that could be the author's", async () => {
      const { cwd, run } = released();
      writeFiles(cwd, { [CAR]: vehicle("-- new") });
      if (name === "lua") await expect(run()).rejects.toThrow(/will not replace \S*vehicles\/car.lua/);
      expect((await run({ force: name === "lua" })).outputs.filter(({ changed }) => changed)).toHaveLength(1);
    });

    test.runIf(name === "addon")("keeps what its record says of a copy", async () => {
      const [edited, removed] = [released(), released()];
      appendFileSync(join(edited.out, CAR), "-- mine");
      await expect(edited.run()).rejects.toThrow("it was changed after photonc wrote it");
      rmSync(join(removed.cwd, CAR));
      expect((await removed.run({ clean: true })).stale).toEqual([CAR]);
    });
  });
});

test("the last release's page and timeline are replaced", () => {
  const cwd = folder({ [BAR]: component() });
  cpSync(join(ROOT, "fixtures/released/output-folders/preview"), cwd, { recursive: true });
  expect(photonc(cwd, ["preview", "--format", "json", "--out", "timeline.json"]).status).toBe(0);
  expect(photonc(cwd, ["preview"]).status).toBe(0);
});

test.each(["html", "json"])("an edited page of the last release is saved before %s replaces it", (format) => {
  const cwd = folder({ [BAR]: component() });
  const page = "bar.preview.html";
  const edited = textAt(ROOT, "fixtures/released/output-folders/preview", page).replace("<style>", "<style>/* mine */");
  writeFiles(cwd, { [page]: edited });
  const run = () => photonc(cwd, ["preview", "--format", format, "--out", page]);
  const [, backup] = /saved the earlier file as (.+)/.exec(run().stderr);
  expect(textAt(cwd, backup)).toBe(edited);
  expect(textAt(cwd, page)).not.toContain("/* mine */");
  expect(run()).toMatchObject({ status: 0, stderr: expect.not.stringContaining("saved") });
});

test("a page needs no record, and is the author's once it is edited or renamed", async () => {
  const out = folder();
  const save = async (path, text) => (await open(out)).writePage({ path, content: Buffer.from(text) }, PROTECTION);
  await save("a.html", "one\n");
  useCrlf(out);
  await save("a.html", "two\n");
  expect(Object.keys(filesIn(out))).toEqual(["a.html"]);
  writeFiles(out, { "b.html": textAt(out, "a.html"), "a.html": textAt(out, "a.html").replace("two", "2") });
  for (const path of ["a.html", "b.html"]) await expect(save(path, "three\n")).rejects.toThrow("will not replace");
});

test("an edited page is not taken for the last release's", () => {
  const cwd = folder({ [BAR]: component() });
  photonc(cwd, ["preview"]);
  writeFiles(cwd, { "bar.preview.html": textAt(cwd, "bar.preview.html").replace(/<!-- photonc .*\n$/, "") });
  expect(photonc(cwd, ["preview"]).status).toBe(2);
});

test.each([0, 1, 2, 3])("a run that is cut short after %i files can be followed by any other", async (most) => {
  const out = folder();
  await write(out, { a: "1", b: "1" });
  const writer = await NODE_HOST.writer();
  let left = most;
  const put = async (files) => {
    for (const file of files) await (left-- > 0 ? writer.put([file]) : Promise.reject(new Error("cut short")));
  };
  const host = { ...NODE_HOST, writer: async () => ({ ...writer, put }) };
  await expect(write(out, { a: "2", b: "2", c: "2" }, host)).rejects.toThrow("cut short");
  await write(out, { a: "3", b: "3", c: "3" });
  expect(Object.values(outputsIn(out)).join("")).toBe("333");
});

test("two runs at once keep each other's entries", async () => {
  const out = folder();
  await Promise.all([write(out, { a: "1" }), write(out, { b: "1" })]);
  expect((await open(out)).entries.map(({ path }) => path)).toEqual(["a", "b"]);
});

test("line ends count in a binary file", async () => {
  const out = folder();
  await write(out, { a: "\0\n" });
  useCrlf(out);
  expect(await (await open(out)).statusOf("a")).toBe("edited");
});

test.each(["", "<<<<<<< HEAD\n{}", '{ "format": 3, "files": [] }', '{ "format": 2, "files": [null] }'])(
  "the record %j stops a build until it is forced",
  async (record) => {
    const cwd = folder({ [BAR]: component(), [`out/${RECORD}`]: record });
    await expect(build({ cwd, outDir: "out" })).rejects.toThrow(/cannot read \S*\.photonc-copies\.json/);
    expect(Object.keys(filesIn(join(cwd, "out")))).toEqual([RECORD]);
    await build({ cwd, outDir: "out", force: true });
    expect(await (await open(join(cwd, "out"))).statusOf("bar.json")).toBe("written");
  },
);

test("a record that is saved with a byte order mark is read", async () => {
  const out = folder();
  await write(out, { a: "1" });
  writeFiles(out, { [RECORD]: `\ufeff${textAt(out, RECORD)}` });
  expect(await (await open(out)).statusOf("a")).toBe("written");
});

test("no record lets a person's file be replaced, or lists one outside its folder", async () => {
  const out = join(folder({ mine: "mine", "out/mine": "mine" }), "out");
  const path = fc.constantFrom("mine", "../mine", "/mine", "C:/mine", "..\\mine", "", "__proto__", RECORD);
  const files = fc.array(fc.record({ path, sha256: fc.oneof(fc.array(fc.string()), fc.jsonValue()) }));
  const record = fc.oneof(
    fc.jsonValue(),
    fc.record({ format: fc.constant(1), copies: fc.dictionary(path, fc.string()) }),
    fc.record({ format: fc.constant(2), files }),
  );
  const holds = async (value) => {
    writeFiles(out, { [RECORD]: JSON.stringify(value) });
    for (const entry of (await open(out)).entries) expect(["mine", "__proto__"]).toContain(entry.path);
    await expect(write(out, { mine: "new" })).rejects.toThrow(UsageError);
  };
  await fc.assert(fc.asyncProperty(record, holds), { seed: 1, numRuns: 100 });
});
