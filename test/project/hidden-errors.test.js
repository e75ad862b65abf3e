// Nothing that shortens a report may change its verdict.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, check, writeBaseline } from "../../src/index.js";
import { COMPONENTS, folder, photonc, writeFiles } from "../support/files.js";
import { addon, built, component, findings, HEADER } from "../support/sources.js";

const BAR = `${COMPONENTS}/bar.lua`;
const lines = (amount, line) => Array.from({ length: amount }, (_, i) => line(i)).join("\n");
const messages = async (cwd) => (await check({ cwd })).diagnostics.map(({ message }) => message);
const missing = (...names) => names.map((name) => `there is no element group "${name}"`);
const frame = (index, text) => `COMPONENT.Segments.Bar.Frames[${index}] = "${text}"`;
const ADD = `local function add( text ) table.insert( COMPONENT.Segments.Bar.Frames, "[R] " .. text ) end\n`;

describe("many findings", () => {
  const unplayed = (amount) =>
    `COMPONENT.Segments.Aaa = { Sequences = { A = { 1 } }, Frames = {\n${lines(amount, (i) => `"[R] NO${i}",`)} } }\n`;
  const later = `COMPONENT.Segments.Zzz = { Frames = { "[R] TYPO" }, Sequences = { A = { 1 } } }
COMPONENT.Inputs["Emergency.Warning"].MODE2 = { Zzz = "A" }`;

  test("hide no error, all count, and the report says what it leaves out", async () => {
    const cwd = addon({ bar: unplayed(250) + later });
    const { summary, diagnostics, omitted } = await check({ cwd });
    expect(summary).toMatchObject({ errors: 1, warnings: 250 });
    expect([diagnostics.length, omitted]).toEqual([200, 51 + summary.notes]);
    expect(diagnostics.at(-1).message).toContain("TYPO");
    expect(diagnostics.at(-1).related[0].message).toContain(`not shown: ${omitted} more findings`);
    expect((await build({ cwd })).refused).toEqual(["bar"]);
    expect(await writeBaseline({ cwd })).toMatchObject([{ errors: 1, warnings: 250 }]);
    expect(await messages(cwd)).not.toContain(missing("TYPO")[0]);
  });

  test("have the right columns on a very long line", async () => {
    const lead = `--[[${"é😀".repeat(2000)}]] COMPONENT.Segments.Bar.Frames[1] = "`;
    const [{ column, excerpt }] = (await check({ cwd: addon({ bar: `${lead}BOHT"` }) })).diagnostics;
    expect([column, excerpt.slice(column - 1)]).toEqual([lead.length + 1, 'BOHT"']);
  });

  test("count for --max-warnings", () => {
    expect(photonc(addon({ bar: unplayed(250) }), ["check", "--max-warnings", "249"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/250 warnings .* findings will be shown once/),
    });
  });

  test.each([
    ["Lua errors", 60, (i) => `Missing${i}()`],
    ["syntax errors", 30, (i) => `local t${i} = { A = 1\nB = 2 }`],
  ])("%s are all counted", async (_, amount, line) => {
    expect((await check({ cwd: addon({ bar: lines(amount, line) }) })).summary.errors).toBe(amount);
  });

  test("past the limit are an error, which a comment for a few lines does not hide", async () => {
    const code = `-- photonc-disable\n${component(`${ADD}for i = 1, 5001 do add( "NO" .. i ) end`)}-- photonc-enable`;
    expect(await messages(addon({ [BAR]: code }))).toContainEqual(expect.stringContaining("more than 5,000 findings"));
  });
});

describe("mistakes from one place", () => {
  test("are each reported, and equal ones once", async () => {
    expect(await messages(addon({ bar: `${ADD}add( "ONE" ) add( "TWO" ) add( "ONE" )` }))).toEqual(
      missing("ONE", "TWO"),
    );
  });

  test("are told apart between a base and its child", async () => {
    const code = `local function make( name, group )
  local c = Photon2.LibraryComponent()
  c.Name = name
  c.Templates = { ["2D"] = { Lamp = { Width = 4, Height = 1 } } }
  c.Elements = { { "Lamp", Vector(), Angle() } }
  c.Segments = { Bar = { Frames = { "[R] " .. group }, Sequences = { ON = { 1 } } } }
  c.Inputs = { ["Emergency.Warning"] = { MODE1 = { Bar = "ON" } } }
  return c
end
Photon2.RegisterComponent( make( "first", "ONE" ) )
local child = make( "second", "TWO" )
child.Base = "first"
Photon2.RegisterComponent( child )`;
    expect(await messages(addon({ [BAR]: code }))).toEqual(missing("ONE", "TWO"));
  });
});

describe("a baseline entry", () => {
  async function newAfter(before, after) {
    const cwd = addon({ [BAR]: before });
    expect((await writeBaseline({ cwd }))[0].errors).toBeGreaterThan(0);
    writeFiles(cwd, { [BAR]: after });
    return (await check({ cwd })).summary.errors;
  }
  const segments = (front, rear) =>
    `COMPONENT.Segments = { Bar = { Frames = { ${front} }, Sequences = { FLASH = { 1 } } }, Rear = { Frames = { ${rear} }, Sequences = { ON = { 1 } } } }
COMPONENT.Inputs["Emergency.Warning"].MODE2 = { Rear = "ON" }`;

  test.each([
    ["another name from its helper", `${ADD}add( "OLD" )`, `${ADD}add( "NEW" )`],
    ["a further name from its helper", `${ADD}add( "OLD" )`, `${ADD}add( "NEW" ) add( "OLD" )`],
    ["another number from its helper", `${ADD}add( 7 )`, `${ADD}add( 9 )`],
    ["a further number in its frame", frame(1, "7"), frame(1, "7 9")],
    ["the same word in another segment", segments('"BOHT"', '"1"'), segments('"1"', '"BOHT"')],
    ["new code behind a passed limit", "while true do end", `while true do end ${frame(1, "BOHT")}`],
  ])("does not accept %s", async (_, before, after) => {
    expect(await newAfter(component(before), component(after))).toBe(1);
  });

  test("does not accept the same mistake in another component of its file", async () => {
    const one = (name, text) =>
      `${component(frame(1, text)).replace(HEADER, "COMPONENT = Photon2.LibraryComponent()\n")}COMPONENT.Name = "${name}"\nPhoton2.RegisterComponent( COMPONENT )\n`;
    expect(await newAfter(one("a", "BOHT") + one("b", "1"), one("a", "1") + one("b", "BOHT"))).toBe(1);
    expect(await newAfter(one("a", "BOHT") + one("b", "1"), one("b", "1") + one("a", "BOHT"))).toBe(0);
  });

  test("survives reformatting, and a new item above it", async () => {
    const after = segments('"2", "BOHT"', '"1"')
      .replaceAll('"', "'")
      .replace("Bar =", '["Bar"]=')
      .replaceAll("{ ", "{\r\n\t");
    expect(await newAfter(component(segments('"BOHT"', '"1"')), component(after))).toBe(0);
    expect(await newAfter(component("while true do end"), component("-- slow\nwhile true do\nend"))).toBe(0);
  });
});

describe("a baseline that the first release wrote", () => {
  function edited(edit) {
    const cwd = folder({});
    cpSync(join(import.meta.dirname, "../../fixtures/released/baseline"), cwd, { recursive: true });
    writeFiles(cwd, { [BAR]: edit(readFileSync(join(cwd, BAR), "utf8")) });
    return cwd;
  }
  const errorsIn = async (cwd) =>
    (await check({ cwd })).diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);

  test.each([
    ["as it is", (text) => text],
    [
      "after reformatting",
      (text) => `\n\n${text.replaceAll("{ ", "{\n\t").replaceAll('"', "'").replace("Zom = 1", "Zom=2")}`,
    ],
  ])("holds %s, and is upgraded by writing it anew", async (_, edit) => {
    const cwd = edited(edit);
    expect(await check({ cwd })).toMatchObject({
      summary: { errors: 0, warnings: 0 },
      baselines: [{ accepted: 3, stale: [] }],
    });
    await writeBaseline({ cwd });
    expect(
      JSON.parse(readFileSync(join(cwd, "photonc-baseline.json"), "utf8")).findings.map(({ about }) => about),
    ).toEqual([
      "COMPONENT.Segments.Front.Frames[]",
      "add() COMPONENT.Segments[mode].Frames[]",
      "COMPONENT.Preview.Zom",
    ]);
  });

  test("holds where it has Windows-1252 letters for bytes that are not UTF-8", async () => {
    const cwd = edited((text) => Buffer.from(text.replace("BOHT", "GR\xdcN"), "latin1"));
    const path = "photonc-baseline.json";
    writeFiles(cwd, { [path]: readFileSync(join(cwd, path), "utf8").replaceAll("BOHT", "GRÜN") });
    expect(await errorsIn(cwd)).toEqual([]);
  });

  test("accepts no other name from a helper, and not the same word in other code", async () => {
    expect(await errorsIn(edited((text) => text.replace('"OLD"', '"NEW"')))).toEqual(missing("NEW"));
    const moved = (text) => `${text.replace("BOHT", "1")}COMPONENT.Segments.MODE2.Frames[2] = "[R] BOHT"`;
    expect(await errorsIn(edited(moved))).toEqual(missing("BOHT"));
  });
});

describe("photonc- comments", () => {
  const wrong = (index) => `${frame(index, `NO${index}`)} COMPONENT.Preview${"x".repeat(index)} = {}`;
  const between = (first, second) => [wrong(1), `-- ${first}`, wrong(2), `-- ${second}`, frame(3, "NO3")].join("\n");
  const words = async (bar) => (await findings({ bar })).map((one) => one.split(": ")[1]).join(" ");

  test.each([
    ["photonc-disable", "photonc-enable", "NO1 Previewx NO3"],
    ["photonc-disable unknown-group", "photonc-enable", "NO1 Previewx Previewxx NO3"],
    ["photonc-disable", "photonc-enable unknown-group -- from here on", "NO1 Previewx NO3"],
    ["photonc-disable", "photonc-enable unknown-key", "NO1 Previewx"],
    ["photonc-disable unknown-group, unknown-key", "photonc-enable unknown-key", "NO1 Previewx"],
    ["photonc-disable", "the end", ""],
    ["photonc-disable-file", "photonc-enable", "photonc-enable"],
    ["photonc-disable unknown-group", "photonc-enable unknown-key", "Previewx Previewxx unknown-key"],
    ["photonc-disable", "photonc-enabel", "photonc-enabel"],
    ["photonc-baseline.json holds these", "photonc-ignore", "NO1 Previewx NO2 Previewxx photonc-ignore NO3"],
  ])("%s, then %s", async (first, second, expected) => {
    expect(await words(between(first, second))).toBe(expected);
  });

  test("a range ends however many comments stand before its end", async () => {
    const many = lines(1100, () => "-- photonc-disable-line");
    const { summary } = await check({
      cwd: addon({ bar: `-- photonc-disable\n${many}\n-- photonc-enable\n${frame(1, "NO")}` }),
    });
    expect(summary.errors).toBe(1);
  });

  test("in built Lua a range covers its findings and no more", async () => {
    const cwd = addon({
      bar: "-- photonc-disable\nCOMPONENT.Preview = { Zom = 1 }\n-- photonc-enable\nCOMPONENT.Titel = 1",
    });
    const lua = (await built(cwd, { format: "lua", keepComments: true }))["bar.lua"];
    expect(lua.match(/photonc-[\w-]+/g)).toEqual(["photonc-disable-next-line"]);
    expect(await findings({ [BAR]: lua })).toEqual(["warning unknown-key bar: Titel"]);
  });
});
