// Valve's KeyValues text.
import fc from "fast-check";
import { expect, test } from "vitest";
import { holdsOnWindows, readKeyValues } from "../src/assets/key-values.js";
import { FUZZ_TIMEOUT, runs } from "./support/fuzz.js";

test("blocks, repeated keys and conditions are kept", () => {
  const text = `\xef\xbb\xbfRoot // a comment\r{ "A" "C:\\b\\" [$WIN32] a [1 .5 0] hdr?$b \xc3\xa0 /* c 1 */
    Inner [!$X360] { x "" { } } }`;
  const inner = [
    { key: "x", value: "" },
    { key: "", value: [] },
  ];
  const value = [
    { key: "a", value: "C:\\b\\", condition: "$WIN32" },
    { key: "a", value: "[1 .5 0]" },
    { key: "hdr?$b", value: "\xc3\xa0" },
    { key: "inner", condition: "!$X360", value: inner },
  ];
  expect(readKeyValues(text)).toEqual({ entries: [{ key: "root", value }], fault: undefined });
});

test.each([
  ["$WIN32", true],
  ["!$X360", true],
  ["$X360 || $windows", true],
  ["$WIN32 && !$OSX", true],
  ["$WIN32 && $OSX", false],
  ["!$WIN32", false],
  ["$GAMECONSOLE", false],
])("the condition [%s] is %s", (condition, holds) => expect(holdsOnWindows({ condition })).toBe(holds));

test.each([
  ["cut-short", "a { b 1"],
  ["too-deep", "a {".repeat(100_000)],
  ["not-text", Buffer.from("a { b 1 }", "utf16le").toString("latin1")],
])("a text can be %s", (fault, text) => expect(readKeyValues(text).fault).toBe(fault));

test("what Steam writes is read back", { timeout: FUZZ_TIMEOUT }, () => {
  const word = fc.string({ unit: fc.constantFrom(...'ab \t\n"\\/*{}[]$\xa0\xff') });
  const { block } = fc.letrec((tie) => ({
    block: fc.array(fc.record({ key: word, value: fc.oneof({ maxDepth: 3 }, word, tie("block")) }), { maxLength: 4 }),
  }));
  const quoted = (text) => `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  const written = (value) =>
    Array.isArray(value)
      ? `{\r\n${value.map((one) => `${quoted(one.key)}\t${written(one.value)}\n`).join("")}}`
      : quoted(value);
  const holds = (value) => {
    expect(readKeyValues(`root ${written(value)}`, { hasEscapes: true })).toEqual({
      entries: [{ key: "root", value }],
    });
  };
  fc.assert(fc.property(block, holds), runs(200));
});

test("no text changes the block before it", { timeout: FUZZ_TIMEOUT }, () => {
  const soup = fc.string({
    unit: fc.constantFrom(...'a $ " { } [ ] // /* */ \\ \0'.split(" "), " ", "\n"),
    size: "medium",
  });
  const holds = (text, hasEscapes) => {
    expect(readKeyValues(`a { b 1 }${text}`, { hasEscapes }).entries[0].value).toEqual([{ key: "b", value: "1" }]);
  };
  fc.assert(fc.property(soup, fc.boolean(), holds), runs(1000));
});
