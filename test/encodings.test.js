// Files that are not UTF-8 keep their bytes, and JSON never guesses what they mean.
import { expect, test } from "vitest";
import { Source } from "../src/base/source.js";
import { encode, exactText, quote } from "../src/base/text.js";
import { build, check, diff } from "../src/index.js";
import { bytesOfText } from "../src/lsp/editor-text.js";
import { Places } from "../src/lsp/places.js";
import { COMPONENTS, folder, VEHICLES } from "./support/files.js";
import { component, vehicle } from "./support/sources.js";

/** Two characters in Shift JIS. */
const POLICE = "\x8c\x78\x8e\x40";
const BAR = `${COMPONENTS}/bar.lua`;
const saved = (text) => Buffer.from(text, "latin1");
const withBar = (code) => folder({ [BAR]: saved(component(code)) });
const bytesIn = ({ outputs }) => Buffer.from(outputs[0].content).toString("latin1");

test.each([
  ["a title", `COMPONENT.Title = "${POLICE}"`, "Reopen with Encoding"],
  ["a key", `COMPONENT.ElementGroups["${POLICE}"] = { 1 }`, "Reopen with Encoding"],
  ["a function", `function COMPONENT:Name2() return "${POLICE}" end`, "Reopen with Encoding"],
  ["an escape", 'COMPONENT.Title = "\\233"', "--format lua"],
])("JSON refuses other bytes in %s, at their place", async (_, code, help) => {
  expect(await build({ cwd: withBar(code) })).toMatchObject({
    outputs: [],
    refused: ["bar"],
    diagnostics: [{ rule: "legacy-encoding", severity: "error", line: 11, help: expect.stringContaining(help) }],
  });
});

test("JSON refuses a vehicle, and a child unless it replaces the text", async () => {
  const cwd = folder({
    [BAR]: saved(component(`COMPONENT.Title = "${POLICE}"`)),
    [`${COMPONENTS}/heir.lua`]: component('COMPONENT.Base = "bar"'),
    [`${COMPONENTS}/own.lua`]: component('COMPONENT.Base = "bar"\nCOMPONENT.Title = "Own"'),
    [`${VEHICLES}/car.lua`]: saved(vehicle(`VEHICLE.Title = "${POLICE}"\nVEHICLE.Equipment = {}`)),
  });
  const { outputs, refused } = await build({ cwd });
  expect([outputs.map(({ name }) => name), refused.sort()]).toEqual([["own"], ["bar", "car", "heir"]]);
});

test("other bytes in comments stop nothing", async () => {
  const title = encode('COMPONENT.Title = "警察 \ufffd"');
  const built = await build({ cwd: withBar(`${title} -- ${POLICE}\nfunction COMPONENT:F() --[[ ${POLICE} ]] end`) });
  expect(JSON.parse(Buffer.from(built.outputs[0].content)).title).toBe("警察 \ufffd");
});

test("Lua output keeps the bytes of strings, functions and comments", async () => {
  const lines = [`COMPONENT.Title = "${POLICE}" -- \xe9\xa0`, `return [[${POLICE}]]`];
  const cwd = withBar(`${lines[0]}\nfunction COMPONENT:F() ${lines[1]} end`);
  const text = bytesIn(await build({ cwd, format: "lua", keepComments: true }));
  for (const line of lines) expect(text).toContain(line);
});

test("Lua output of a UTF-8 file is UTF-8", async () => {
  const cwd = withBar(encode('COMPONENT.Title = "é \\233" -- voilà'));
  expect(bytesIn(await build({ cwd, format: "lua", keepComments: true }))).toContain(encode('"é \\233" -- voilà\n'));
});

test("names that differ only in other bytes stay apart", async () => {
  expect(["\xe4", "\xf6", encode("ä")].map(exactText)).toEqual(["\\228", "\\246", "ä"]);
  const cwd = withBar('COMPONENT.ElementGroups["\xe4"] = { 1 }\nCOMPONENT.Segments.Bar.Frames[1] = "\xf6"');
  const { diagnostics } = await check({ cwd });
  expect(diagnostics.find(({ rule }) => rule === "unknown-group").message).toContain('"\\246"');
});

test("diff tells two titles apart that differ only in other bytes", async () => {
  const [old, now] = ["\xe4", "\xf6"].map((title) => withBar(`COMPONENT.Title = "${title}"`));
  const { changes } = await diff({ old, new: now });
  expect(changes).toMatchObject([{ details: [{ message: 'Title is now "\\246", was "\\228"' }] }]);
});

test("a long name is cut between its characters", () => {
  expect(quote(encode("警".repeat(50)))).toBe(`"${"警".repeat(33)}..."`);
});

test("an editor's columns lead to the bytes that they were counted from", () => {
  const parts = ["a", encode("é"), "\x8c", "x", encode("🚨"), "\xe9\xb0", "b"];
  const source = new Source("/a.lua", parts.join(""));
  const places = new Places();
  for (let i = 0; i <= parts.length; i++) {
    const offset = parts.slice(0, i).join("").length;
    expect(places.offsetAt(source, places.positionOf(source, offset))).toBe(offset);
  }
});

test.each(["\ufffd\n\ufffd\nnew", "ä\nö\nnew"])("lines that an editor shows as %j keep their own bytes", (text) => {
  expect(bytesOfText(text, "\xe4\n\xf6\n")).toBe("\xe4\n\xf6\nnew");
});
