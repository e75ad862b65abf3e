import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  call,
  copyOf,
  insertItems,
  insertLocal,
  list,
  record,
  removeWritten,
  setFields,
} from "../../src/edits/lua-text/index.js";
import { applyEdits } from "../../src/edits/text-edits.js";
import { LuaTable } from "../../src/lua/table.js";
import { FUZZ_TIMEOUT, runs } from "../support/fuzz.js";
import { runLua } from "../support/lua.js";

/** The table that the code gives to the global T. */
function tableOf(text) {
  const { machine, syntaxErrors } = runLua(text);
  expect(syntaxErrors, text).toEqual([]);
  return machine.globals.get("T");
}

function edited(text, change) {
  const result = change(tableOf(text));
  expect(result.ok, text).toBe(true);
  return applyEdits(text, result.value);
}

const set = (changes, order) => (table) => setFields(table, Object.entries(changes), order);
const append = (item) => (table) => insertItems(table, [item]);
const removeItem = (index) => (table) => removeWritten([table.field(index).at]);
const entry = record({ A: "x", B: call("Vector", [1, 2, 3]) });
const VEHICLE = "local V = Photon2.LibraryVehicle()\nT = V\n";

describe("edits in the author's style", () => {
  it.each([
    ["a value", "T = { A = (1), -- one\n}", set({ A: 2 }), "T = { A = 2, -- one\n}"],
    ["one line", "T = {A='a',C=2}", set({ B: "it's" }, ["A", "B"]), "T = {A='a',B='it\\'s',C=2}"],
    [
      "no last comma",
      "T = {\r\n  A = 1 -- one\r\n}",
      set({ B: 2, C: 3 }),
      "T = {\r\n  A = 1, -- one\r\n  B = 2,\r\n  C = 3\r\n}",
    ],
    ["semicolons", "T = {\n\tA = 1;\n}", set({ B: 2 }), "T = {\n\tA = 1;\n\tB = 2;\n}"],
    ["bracketed keys", 'T = { [ "a" ] = 1 }', set({ b: 2 }), 'T = { [ "a" ] = 1, [ "b" ] = 2 }'],
    ["a keyword as a key", "T = { a = 1 }", set({ end: 2 }), 'T = { a = 1, ["end"] = 2 }'],
    [
      "aligned values",
      "T = {\n\tA    = 1,\n\tLong = 2,\n}",
      set({ Be: 3 }),
      "T = {\n\tA    = 1,\n\tLong = 2,\n\tBe   = 3,\n}",
    ],
    [
      "a neighbour's key order",
      "T = { { B = 1, A = 2 }, { A = 3 } }",
      (t) => set({ B: 4 })(t.get(2)),
      "T = { { B = 1, A = 2 }, { B = 4, A = 3 } }",
    ],
    [
      "an item like the last",
      "T = {\n  {\n    B = Vector(0, 0, 0),\n    A = 'y',\n  }\n}",
      append(entry),
      "T = {\n  {\n    B = Vector(0, 0, 0),\n    A = 'y',\n  },\n  {\n    B = Vector(1, 2, 3),\n    A = 'x',\n  }\n}",
    ],
    ["empty lines between items", "T = {\n\t1,\n\n\t2,\n}", append(3), "T = {\n\t1,\n\n\t2,\n\n\t3,\n}"],
    ["a numbered list", "T = { [1] = 5 }", append(6), "T = { [1] = 5, [2] = 6 }"],
    ["an empty table", "T = {}", append(entry), 'T = {\n\t{ A = "x", B = Vector( 1, 2, 3 ) },\n}'],
    ["a table of comments", "T = {\n\t-- none\n}", append(1), "T = {\n\t-- none\n\t1,\n}"],
    [
      "a copy",
      "T = {\n\t{ [[a\n\tb]], -- c\n\t},\n}",
      (t) => append(copyOf(t.get(1).at))(t),
      "T = {\n\t{ [[a\n\tb]], -- c\n\t},\n\t{ [[a\n\tb]], -- c\n\t},\n}",
    ],
    ["an item's own comments", "T = {\n\t1,\n\t-- two\n\t2 -- 2\n}", removeItem(2), "T = {\n\t1\n}"],
    ["a heading", "T = {\n\t-- all\n\t1,\n\t2,\n}", removeItem(1), "T = {\n\t-- all\n\t2,\n}"],
    ["switched-off code", "T = {\n\t-- { 0 },\n\t1,\n}", removeItem(1), "T = {\n\t-- { 0 },\n}"],
    ["a suppression", "T = {\n\t-- photonc-disable-next-line x\n\t1,\n\t2,\n}", removeItem(1), "T = {\n\t2,\n}"],
    ["removals on one line", "T = { A = 1, B = 2, C = 3 }", set({ A: undefined, C: undefined }), "T = { B = 2 }"],
    [
      "a statement",
      `${VEHICLE}V.Title \t= "a"\nV.Category \t= "b"\n\nV.List = {\n\t1\n}`,
      set({ Author: "c", More: list([2]) }),
      `${VEHICLE}V.Title \t= "a"\nV.Category \t= "b"\nV.Author\t= "c"\n\nV.List = {\n\t1\n}\n\nV.More = { 2 }`,
    ],
    [
      "a new list of tables",
      `${VEHICLE}V.A = { { B = { { 1 } } } }`,
      set({ B: list([list([2])]) }),
      `${VEHICLE}V.A = { { B = { { 1 } } } }\n\nV.B = {\n\t{ 2 },\n}`,
    ],
    [
      "mixed tabs and spaces",
      "T = {\n    1,\n\t2,\n}",
      append(list([list([3])])),
      "T = {\n    1,\n\t2,\n\t{\n\t\t{ 3 },\n\t},\n}",
    ],
    ["a removed statement", `${VEHICLE}V.A = 1;\nV.B = 2\n`, set({ A: undefined, B: 3 }), `${VEHICLE}V.B = 3\n`],
    [
      "a local",
      "X = 1\n\n-- T\nT = {}",
      (t) => ({ ok: true, value: [insertLocal(t.at, "a", 2)] }),
      "X = 1\n\nlocal a = 2\n\n-- T\nT = {}",
    ],
    ["another encoding", 'T = { "\xe9" }', append("\xc3\xa9"), 'T = { "\xe9", "\\195\\169" }'],
  ])("%s", (_, text, change, expected) => expect(edited(text, change)).toBe(expected));

  it("refuses a list that code makes", () => {
    expect(append(1)(tableOf('T = string.Explode( " ", "a b" )'))).toMatchObject({ ok: false, cause: "computed" });
  });
});

describe("any layout", () => {
  const filler = fc.constantFrom(
    "",
    "",
    " ",
    "\t",
    "\n",
    "\n\t",
    "\r\n",
    "\n\n",
    " -- a, }\n",
    "\n-- note\n",
    "--[[ ,\n-- ]]",
    "/* = */",
    " // b\r\n",
  );
  const bytes = fc.string({
    unit: fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)),
    maxLength: 6,
  });
  const member = fc.record({
    form: fc.constantFrom("item", "name", "bracket"),
    value: fc.constantFrom("1", "(2)", "'}'", "[[,\n]]", "{}", "{\n3 }", "!true", "-4"),
    separator: fc.constantFrom(",", ",", ";"),
    gaps: fc.array(filler, { minLength: 4, maxLength: 4 }),
  });
  const file = fc.tuple(fc.array(member, { maxLength: 5 }), fc.boolean(), filler).map(([members, hasLast, end]) => {
    const written = members.map(({ form, value, separator, gaps: [a, b, c, d] }, i) => {
      const key = { item: "", name: `K${i}${b}=${c}`, bracket: `[ ("K${i}")${b}]=${c}` }[form];
      return `${a} ${key}${value} ${d}${hasLast || i < members.length - 1 ? separator : ""}`;
    });
    return `T = {${written.join("")}${end}}`;
  });
  const value = fc.oneof(bytes, fc.integer(), fc.boolean(), fc.array(bytes, { maxLength: 2 }));
  const dataOf = (plain) => (Array.isArray(plain) ? list(plain) : plain);
  const plainOf = (found) => (found instanceof LuaTable ? found.items().map((item) => item.value) : found);
  const contentOf = (table) => ({
    items: table.items().map((item) => plainOf(item.value)),
    named: new Map(
      table.fields().flatMap((field) => (typeof field.key === "string" ? [[field.key, plainOf(field.value)]] : [])),
    ),
  });

  it("gets the keys that were set", { timeout: FUZZ_TIMEOUT }, () => {
    const key = fc.oneof(fc.constantFrom("K0", "K1", "K2", "K3", "K4"), bytes);
    const changes = fc.uniqueArray(fc.tuple(key, fc.option(value, { nil: undefined, freq: 2 })), {
      selector: ([name]) => name,
      maxLength: 4,
    });
    const holds = fc.property(file, changes, (text, wanted) => {
      const expected = contentOf(tableOf(text));
      for (const [name, plain] of wanted) expected.named[plain === undefined ? "delete" : "set"](name, plain);
      const after = edited(text, (table) =>
        setFields(
          table,
          wanted.map(([name, plain]) => [name, dataOf(plain)]),
          ["K0", "K1", "K2", "K3"],
        ),
      );
      expect(contentOf(tableOf(after)), after).toEqual(expected);
    });
    fc.assert(holds, runs(200));
  });

  it("gains and loses the items that were named", { timeout: FUZZ_TIMEOUT }, () => {
    const holds = fc.property(file, fc.array(value, { maxLength: 2 }), fc.nat(5), (text, added, place) => {
      const { items, named } = contentOf(tableOf(text));
      const index = place >= 1 && place <= items.length ? place : items.length;
      const grown = edited(text, (table) => insertItems(table, added.map(dataOf), table.field(place)?.at));
      expect(contentOf(tableOf(grown)), grown).toEqual({ items: items.toSpliced(index, 0, ...added), named });
      const shrunk = edited(grown, (table) => removeWritten(added.map((_, i) => table.field(index + i + 1).at)));
      expect(contentOf(tableOf(shrunk)), shrunk).toEqual({ items, named });
    });
    fc.assert(holds, runs(200));
  });
});
