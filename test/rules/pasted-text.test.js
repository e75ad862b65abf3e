// Text as people paste it and save it.
import { expect, test } from "vitest";
import { encode } from "../../src/base/text.js";
import { check } from "../../src/index.js";
import { findingsOf } from "../../src/project/findings.js";
import { applyEdits, compatibleEdits } from "../../src/edits/text-edits.js";
import { NODE_HOST } from "../../src/host/node-host.js";
import { Workspace } from "../../src/project/workspace.js";
import { COMPONENTS } from "../support/files.js";
import { addon, component, jsonOf } from "../support/sources.js";

const BAR = `${COMPONENTS}/bar.lua`;
const frame = (text) => `COMPONENT.Segments.Bar.Frames[2] = "${text}"`;
const said = async (files) =>
  (await check({ cwd: addon(files) })).diagnostics.map(({ rule, message, help }) => `${rule}: ${message}; ${help}`);

test.each([
  [frame("1\u00a02"), /^unknown-group.*"1<no-break space>2".*U\+00A0/, frame("1 2")],
  [frame("[R]\u3000BOTH"), /full-width space/, frame("[R] BOTH")],
  [frame("BO\u200bTH"), /"BO<zero-width space>TH"/, frame("BOTH")],
  [frame("B\u039fTH"), /Greek \u039f/, frame("BOTH")],
  [frame("[\u0412] 1"), /^unknown-state.*Cyrillic \u0412/, frame("[B] 1")],
  ['COMPONENT.StateMap = "[1/2] 1\u00a02"', /no-break space/, 'COMPONENT.StateMap = "[1/2] 1 2"'],
  ["COMPONENT.Preview = {\u00a0\u00a0Zoom = 2 }", /^unknown-key.*2 times>Zoom/, "COMPONENT.Preview = {  Zoom = 2 }"],
  ['COMPONENT.Preview = { ["Zoom\u200b"] = 2 }', /^unknown-key.*zero-width/, 'COMPONENT.Preview = { ["Zoom"] = 2 }'],
  ['\ufeffCOMPONENT.Title = "A"', /^runtime-error.*byte order mark/, 'COMPONENT.Title = "A"'],
  ["COMPONENT.Preview = { Zoom = \u22125 }", /typeset minus/, "COMPONENT.Preview = { Zoom = -5 }"],
  ["COMPONENT.Title = “Bar”", /curly quote/, 'COMPONENT.Title = "Bar"'],
  ["COMPONENT.Title = “My bar”", /^syntax-error.*curly quote/, 'COMPONENT.Title = "My bar"'],
  ["local\u00a0a = 1", /^odd-character.*no-break space/, "local a = 1"],
  ["\u00a0 local a = {\n\u00a0 1,\n\u00a0 2 }", /^syntax-error.*3 such/, "  local a = {\n  1,\n  2 }"],
  [
    "COMPONENT.ElementGroups = { BOTH\u00a0= { 1, 2 } }",
    /^unknown-group: the name "BOTH<no-break space>" holds/,
    "COMPONENT.ElementGroups = { BOTH = { 1, 2 } }",
  ],
  ["local\u00a0t = {} t.a = 1", /^runtime-error.*no-break space/, "local t = {} t.a = 1"],
  ['COMPONENT.StateMap = "[1/2］ 1 2"', /^malformed-bracket.*full-width/, 'COMPONENT.StateMap = "[1/2] 1 2"'],
  ["COMPONENT.Preview = { Zoom = 0b101 }", /binary/, "COMPONENT.Preview = { Zoom = 5 }"],
])("%j is one finding, with the right fix", async (bar, words, mended) => {
  expect(await said({ bar })).toEqual([expect.stringMatching(words)]);
  const findings = (await new Workspace(NODE_HOST, { cwd: addon({ bar }) }).run()).flatMap(findingsOf);
  const fixes = compatibleEdits(findings.flatMap(({ fix }) => fix ?? []));
  expect(applyEdits(encode(component(bar)), fixes)).toBe(encode(component(mended)));
});

test("a name that is defined with an odd character is named where it is missed", async () => {
  expect(await said({ bar: 'COMPONENT.ElementGroups = { ["BOTH\u200b"] = { 1, 2 } }' })).toEqual([
    expect.stringContaining("is defined with a zero-width space"),
  ]);
});

test.each([
  'COMPONENT.Title = "Маяк «СГУ» – 2\u00a0шт."',
  'COMPONENT.Title = "警光灯\u3000（赤）" -- “note”\u00a0\u200b',
  `local х, цвет = 1, 2\nCOMPONENT.ElementGroups.ВЕРХ = { х, цвет }\n${frame("ВЕРХ")}`,
])("text that is meant has no finding: %s", async (bar) => {
  expect(await said({ bar })).toEqual([]);
});

const saved = (code) => ({ [BAR]: Buffer.from(component(code), "latin1") });
const bytes = (hex) => Buffer.from(hex, "hex").toString("latin1");

test.each([
  ["Shift JIS", "90d490468c788cf59394"],
  ["EUC-JP", "a5d1a5c8a5e9a5f3a5d7"],
  ["GBK", "baecc9abbeafb5c6d7e9"],
  ["Big5", "acf5a6e2c4b5bf4f"],
  ["EUC-KR", "b0e6b1a4b5ee"],
  ["Windows-1251", "cce8e3e0ebeae0"],
  ["Windows-1252", "4772fc6e"],
])("%s is reported in a string, and passes in a comment", async (_, hex) => {
  expect(await said(saved(`COMPONENT.Title = "${bytes(hex)}"`))).toEqual([
    expect.stringMatching(/^legacy-encoding.*not saved as UTF-8/),
  ]);
  expect(await said(saved(`-- ${bytes(hex)}`))).toEqual([]);
});

test.each([
  `COMPONENT.Title = "${bytes("9776955c")}"`,
  `COMPONENT.Title = "${bytes("955c8ea6")}"`,
  `x =${bytes("8140")}1`,
])("a syntax error that Shift JIS causes names the encoding as the cause: %j", async (code) =>
  expect(await said(saved(code))).toEqual([expect.stringMatching(/^syntax-error.*not saved as UTF-8/)]),
);

test("a hexadecimal fraction has its value", async () => {
  const json = await jsonOf({ bar: 'COMPONENT.Title = 0x.8 .. " " .. 0x.4p3' });
  expect(JSON.stringify(json)).toContain('"0.5 2"');
});
