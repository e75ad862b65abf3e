import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, UsageError } from "../../src/index.js";
import { COMPONENTS, folder } from "../support/files.js";
import { addon, briefly, component, findings } from "../support/sources.js";

const config = (value) => ({ "photonc.json": JSON.stringify(value) });
const WRONG = 'COMPONENT.Segments.Bar.Frames[1] = "BOHT"';
const WARNED = "COMPONENT.Preview = { Zom = 1 }";

test("rule levels change severities, and a latent fault stays a warning", async () => {
  const bar = `${WRONG}\n${WARNED}\nCOMPONENT.Segments.Spare = { Frames = { "[R] 7" }, Sequences = {} }`;
  const rules = { "unknown-group": "off", "unknown-key": "error", "unknown-element": "error" };
  expect(await findings({ bar, ...config({ rules }) })).toEqual([
    "error unknown-key bar: Zom",
    "warning unknown-element bar: 7",
  ]);
});

test.each([[`${COMPONENTS}/bar.lua`], ["**/b*.lua"], ["lua\\photon-v2\\**\\bar.lua"]])(
  "ignore takes %s, and an ignored file still serves as a Base",
  async (pattern) => {
    const child = { [`${COMPONENTS}/child.lua`]: component('COMPONENT.Base = "bar"') };
    expect(await findings({ bar: WARNED, ...child, ...config({ ignore: [pattern] }) })).toEqual([]);
  },
);

test("each file follows the nearest configuration, unless one is given", async () => {
  const bar = component(`COMPONENT.Model = nil\n${WARNED}`);
  const cwd = folder({
    "a/one.lua": bar,
    "b/two.lua": bar,
    ...config({ rules: { "unknown-key": "note" } }),
    "b/photonc.json": '\ufeff{ "rules": { "unknown-key": "error" } }',
  });
  expect(briefly(await check({ cwd }))).toEqual(["note unknown-key one: Zom", "error unknown-key two: Zom"]);
  expect((await check({ cwd, config: "b/photonc.json" })).summary.errors).toBe(2);
});

test("libraries start at the configuration's folder, and externals are left alone", async () => {
  const cwd = folder({
    "mine/photonc.json": JSON.stringify({ libraries: ["../theirs"], externals: ["other_*"] }),
    "mine/a.lua": component('COMPONENT.Base = "theirs"\nCOMPONENT.StateMap = "X"'),
    "mine/b.lua": component('COMPONENT.Base = "other_bar"'),
    "theirs/theirs.lua": component("COMPONENT.Model = nil"),
  });
  expect(briefly(await check({ cwd, paths: [join(cwd, "mine")] }))).toEqual(["error unknown-group a: X"]);
});

test.each([
  ['{ "rule": {} }', '"rule" is unknown: did you mean "rules"?'],
  ['{ "rules": { "unknown-grop": "off" } }', '"rules.unknown-grop" is unknown: did you mean "unknown-group"?'],
  ['{ "rules": { "unknown-group": "warn" } }', '"rules.unknown-group" must be "off", "note", "warning" or "error"'],
  ['{ "modes": { "A": "ON" } }', '"modes.A" must be a list'],
  ['{ "libraries": ["nowhere"] }', '"libraries"'],
  ['{ "ignore": ["../**"] }', '"ignore"'],
  ["[]", "the file must be an object"],
  ['{\n"ignore": []\n"globals": []\n"modes": {} }', ":3: a comma is missing before this\nphotonc.json:4: a comma"],
  ['{\n"rules": {\n"unknown-group": 1 },\n"ignor": [] }', '"error"\nphotonc.json:4: "ignor" is unknown'],
  ['{\r\n"libraries": ["C:\\Games"] }', ":2: a backslash in a path must be doubled"],
  ['{\n"libraries": ["..\\"] }', ":2: a quote is never closed, or follows a single backslash"],
  ["{\n'ignore': [] }", ":2: text needs straight double quotes"],
  ["{\n“ignore”: [] }", ":2: text needs straight double quotes"],
  ["{\nignore: [] }", ":2: a key needs double quotes"],
  ['{ "rules": { "unknown-key": off } }', ":1: text needs double quotes"],
  ['{\n"ignore" = [] }', ":2: a key is followed by a colon"],
  ['{\n\u00a0"ignore": [] }', ":2: there is an invisible character"],
  ['{\n-- ours\n"ignore": [] }', ":2: a comment starts with //"],
  ['{\n<<<<<<< HEAD\n"ignore": [] }', ":2: this is a conflict marker"],
  ["```json\n{}\n```", ":1: this is a Markdown fence"],
  ['{\n"ignore": []\n', ":2: a { is never closed"],
  ["[".repeat(300), "nested too deeply"],
])("%s is refused", async (text, message) => {
  const failure = await check({ cwd: addon({ "photonc.json": text }) }).catch((error) => error);
  expect([failure instanceof UsageError, failure.message]).toEqual([true, expect.stringContaining(message)]);
});

const RELAXED = '{\n  // ours\n  "rules": { "unknown-key": "off", }, /* all */\n}';

test.each([
  ["with comments and trailing commas", RELAXED],
  ["as UTF-16", Buffer.from(`\ufeff${RELAXED}`, "utf16le")],
  ["as big-endian UTF-16", Buffer.from(`\ufeff${RELAXED}`, "utf16le").swap16()],
  ["with a byte order mark", `\ufeff${RELAXED}`],
  ["with other bytes in a comment", Buffer.from(RELAXED.replace("ours", "caf\xe9"), "latin1")],
])("a configuration is read %s", async (_, text) => {
  expect(await findings({ bar: WARNED, "photonc.json": text })).toEqual([]);
});

test.each([
  ["UTF-16 without a mark", 1, Buffer.from(RELAXED, "utf16le").swap16()],
  ["Windows-1252", 2, Buffer.from('{\n"ignore": ["caf\xe9"] }', "latin1")],
])("a configuration in %s is refused, with how to save it", async (_, line, text) => {
  await expect(check({ cwd: addon({ "photonc.json": text }) })).rejects.toThrow(
    new RegExp(`photonc.json:${line}: this file is not saved as UTF-8.*Save with Encoding`),
  );
});

test("an empty configuration changes nothing", async () => {
  expect(await findings({ bar: WARNED, "photonc.json": "// later\n" })).toEqual(["warning unknown-key bar: Zom"]);
});

test("valid JSON that cannot be meant is told, and the run goes on", async () => {
  const notices = [];
  const cwd = addon({ "photonc.json": '{ "ignore": [],\n"ignore": ["lua\\new"] }' });
  await check({ cwd, onNotice: (text) => notices.push(text) });
  expect(notices).toEqual([
    'photonc.json:2: "ignore" stands twice, and only the last one counts',
    "photonc.json:2: a backslash in a path must be doubled, or written as /",
  ]);
});

describe("comments", () => {
  test.each([
    [`-- photonc-disable-next-line unknown-group\n${WRONG}`, []],
    [`${WRONG} // photonc-disable-line unknown-group -- theirs has it`, []],
    [`--[[ photonc-disable-file unknown-group, unknown-key ]]\n${WARNED}\n${WRONG}`, []],
    [`-- photonc-disable-next-line\n${WRONG}`, []],
    [
      `-- photonc-disable-next-line unknown-group\n\n${WRONG}`,
      ["warning unused-suppression bar: unknown-group", "error unknown-group bar: BOHT"],
    ],
    [`${WRONG} -- photonc-disable-line unknown-group, unknown-key`, ["warning unused-suppression bar: unknown-key"]],
    ["-- photonc-disable unknwn-group", ["warning unused-suppression bar: unknwn-group"]],
    [`COMPONENT.Title = "-- photonc-disable-file"\n${WRONG}`, ["error unknown-group bar: BOHT"]],
    [
      'COMPONENT.Base = "photon_whe_ion"\n-- photonc-disable-file unknown-group',
      ['note needs-library bar: "photon_whe_ion"'],
    ],
  ])("%s", async (bar, expected) => {
    expect(await findings({ bar })).toEqual(expected);
  });
});
