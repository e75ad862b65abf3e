import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Source, textOf } from "../../src/base/source.js";
import { build, check } from "../../src/index.js";
import { readLibraryFile } from "../../src/loader/read-file.js";
import { resolveComponent } from "../../src/resolver/resolve.js";
import { parse } from "../../src/syntax/parse.js";
import { broken, seeded, withUnknownGroup } from "../support/breaking.js";
import { COMPONENTS, EXAMPLE, folder } from "../support/files.js";
import { addon, component, findings } from "../support/sources.js";

const segments = (frame = "", sequence = "") => `COMPONENT.Segments = {
	Bar = {
		Frames = {
			[1] = "[R] NOPE",
			${frame}
		},
		Sequences = {
			${sequence}
			FLASH = { 1, 0 },
		},
	},
}`;
const SEQUENCE = "local sequence = Photon2.SequenceBuilder.New\n";
const errorsOf = async (files) =>
  (await findings(files))
    .filter((one) => !one.startsWith("note"))
    .map((one) => one.replace(/^(error syntax-error \w+).*/, "$1"))
    .sort();

test.each([
  ["an unfinished string", segments('[2] = "[R] BO')],
  ["a key without a value", segments("[2] =")],
  ["a key without a value, before another", segments("", "SLOW =")],
  ["an unclosed brace", segments("", "SLOW = { 1, 0,")],
  ["a brace too many", segments("", "SLOW = { 1, 0 } },")],
  ["a key without its equals sign", segments('[2] "1",')],
  ["half a key", segments("", "SLO")],
  ["half a chain", SEQUENCE + segments("", "SLOW = sequence():")],
  ["an unclosed call", SEQUENCE + segments("", "SLOW = sequence():Add( 1,")],
  ["a stray sign", segments('[2] = @ "1",')],
  ["a missing end", `for i = 1, 2 do\n\tlocal x = i\n${segments()}`],
  ["a statement without a value", `COMPONENT.Title =\n${segments()}`],
  ["a dot at the end of the file", `${segments()}\nCOMPONENT.`],
  ["curly quotes", `COMPONENT.Title = “My bar”\n${segments()}`],
])("%s hides no other mistake, and causes none", async (_, bar) => {
  expect(await errorsOf({ bar })).toEqual(["error syntax-error bar", "error unknown-group bar: NOPE"]);
});

test("a dot that joins two statements costs neither", async () => {
  expect(await errorsOf({ bar: `COMPONENT.\n${segments()}` })).toEqual([
    "error runtime-error bar: COMPONENT",
    "error unknown-group bar: NOPE",
  ]);
});

test("a name that a lost value may have defined is not called unknown", async () => {
  expect(await errorsOf({ bar: `COMPONENT.ElementGroups =\n${segments()}` })).toEqual(["error syntax-error bar"]);
});

test("each syntax error of a file is reported", () => {
  const source = new Source("test.lua", 'a.b = "x\na.c = {\n\td = ,\n\te = 1\n\tf = 2,\n}\na.g = f( 1\na.h = 1');
  const { body, errors } = parse(source);
  expect(errors.map(({ at }) => source.lineOf(at.start))).toEqual([1, 3, 4, 7]);
  expect(body).toHaveLength(4);
});

test("a child and a vehicle of a broken component have their own mistakes found", async () => {
  const inputs = '{ ["Emergency.Warning"] = { MODE2 = { Bar = "FLSH" } } }';
  const files = {
    bar: 'COMPONENT.Title = "Bar',
    [`${COMPONENTS}/child.lua`]: component(`COMPONENT.Base = "bar"\nCOMPONENT.Inputs = ${inputs}`),
    car: `VEHICLE.Title =\nVEHICLE.Components = { { Component = "bar", Inputs = ${inputs} } }`,
  };
  expect(await errorsOf(files)).toEqual([
    "error syntax-error bar",
    "error syntax-error car",
    expect.stringMatching(/^error unknown-sequence car: .?FLSH/),
    expect.stringMatching(/^error unknown-sequence child: .?FLSH/),
  ]);
});

test("a file that was read on is not built", async () => {
  const { outputs } = await build({ cwd: addon({ bar: 'COMPONENT.Title = "Bar', car: "VEHICLE.Title =" }) });
  expect(outputs.map(({ path }) => path).filter((path) => /bar|car/.test(path))).toEqual([]);
});

const resolved = (code) => resolveComponent(readLibraryFile(new Source("bar.lua", component(code))).declarations[0]);

test("a half-typed frame keeps its words and their places", () => {
  const { segments: all, groups } = resolved(`local on = !false\n${segments('[2] = "[R] LE')}`);
  const [item] = all.get("Bar").frames[2].items;
  expect([item.state, item.target, textOf(item.targetPlace.at)]).toEqual(["R", "LE", "LE"]);
  expect(textOf(all.get("Bar").sequences.get("FLASH").at)).toBe("FLASH");
  expect([...groups.keys()]).toEqual(["BOTH"]);
});

test.each(['MODE1 = { Bar = "', 'MODE1 = { Bar = " }', 'MODE1 = {\n\t\t\tBar = "\n\t\t}'])(
  "%j keeps its segment",
  (mode) => {
    const { inputs } = resolved(`COMPONENT.Inputs = {\n\t["Emergency.Warning"] = {\n\t\t${mode}\n\t}\n}`);
    expect(inputs.channels[0].modes[0].bindings[0].segment.name).toBe("Bar");
  },
);

test.each(["@\n", '"\n', "x = {\n", "if x then\n", ")"])("a file full of %j is given up within the limits", (line) => {
  const { syntaxErrors } = readLibraryFile(new Source("bar.lua", `${"x = 1\n".repeat(500)}${line.repeat(150)}`));
  expect(syntaxErrors.length).toBeGreaterThan(0);
  expect(syntaxErrors.length).toBeLessThanOrEqual(50);
});

test("a file with too many errors to read to its end says so", () => {
  const { syntaxErrors } = readLibraryFile(
    new Source("bar.lua", `-- ${"x".repeat(300_000)}\n${"t = { A = 1\nB = 2 }\n".repeat(20)}`),
  );
  expect(syntaxErrors.at(-1).related.at(-1).message).toContain("not checked further");
});

test("a slip at random is mostly one finding, beside a planted mistake", async () => {
  const random = seeded(1);
  const text = readFileSync(join(EXAMPLE, COMPONENTS, "example_bar.lua"), "utf8");
  const cases = Array.from({ length: 150 }, (_, index) => {
    const planted = withUnknownGroup(text, random);
    return { path: `${COMPONENTS}/slip_${index}.lua`, planted, slip: broken(planted.text, random) };
  }).filter(({ planted, slip }) => planted.line !== slip.line);
  const { diagnostics } = await check({
    cwd: folder(Object.fromEntries(cases.map(({ path, slip }) => [path, slip.text]))),
  });
  const isPlanted = ({ message }) => message.includes("PLANTED");
  const results = cases
    .map(({ path }) => diagnostics.filter(({ file, severity }) => file.endsWith(path) && severity !== "note"))
    .filter((found) => found.some(({ rule }) => rule === "syntax-error"));
  const share = (holds) => results.filter(holds).length / results.length;
  expect(results.length).toBeGreaterThan(100);
  expect(share((found) => found.filter((one) => !isPlanted(one)).length === 1)).toBeGreaterThan(0.8);
  expect(share((found) => found.some(isPlanted))).toBeGreaterThan(0.7);
});
