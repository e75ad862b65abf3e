// The table of keys: the way from a path to a description, and its agreement with the rest.
import { describe, expect, test } from "vitest";
import { ELEMENT_EXPECTED_TYPES, TEMPLATE_EXPECTED_TYPES } from "../../src/resolver/element-expected-types.js";
import { check } from "../../src/index.js";
import { makeSequenceBuilder } from "../../src/loader/sequence-builder.js";
import { OVERRIDES } from "../../src/photon/equipment.js";
import { allShapes, keyAt, shapesAt, typesAt } from "../../src/photon/keys/index.js";
import { SEQUENCE_METHODS } from "../../src/photon/keys/sequence-methods.js";
import { typeName } from "../../src/photon/keys/type-names.js";
import { LIBRARY_KINDS } from "../../src/photon/kinds.js";
import { evaluate, runLua } from "../support/lua.js";
import { addon } from "../support/sources.js";

const OPTION = ["Equipment", 1, "Options", 2];
const ENTRY = [...OPTION, "Variants", 1, "Components", 3];
const tablesAt = (...where) => shapesAt(...where).map(({ what }) => what);

describe("a path of keys", () => {
  test.each([
    ["Component", [], "a component"],
    ["Component", ["Templates", "Mesh", "Lamp"], "a Mesh template"],
    ["Component", ["Templates", "Bone", "Rotor", "States", "SPIN"], "a Bone state"],
    ["Component", ["ElementStates", "2D", "R", "Proxy"], "a Proxy"],
    ["Component", ["Segments", "Frames"], "a segment"],
    ["Component", ["Segments", "Bar", "Sequences", "FLASH", "VariableFrameDuration"], "VariableFrameDuration"],
    ["Component", ["Inputs", "Emergency.Warning", "MODE1", "Bar"], "an input"],
    ["Component", ["VirtualOutputs", "Virtual.Fast", 1], "a virtual output"],
    ["Component", ["Bones", "wheel", 4], "Follow"],
    ["Vehicle", ["Equipment", 1], "a category"],
    ["Vehicle", [...OPTION, "Props", 1], "a prop"],
    ["Vehicle", [...OPTION, "Properties"], "Properties"],
    ["Vehicle", ENTRY, "a component entry"],
    ["Vehicle", [...ENTRY, "Segments", "Bar"], "a segment"],
  ])("in a %s, %j leads to %s", (kind, path, what) => expect(tablesAt(kind, path)).toEqual([what]));

  test.each([[["Nothing"]], [["constructor"]], [["Templates", "2d"]], [["Title", "x"]], [["States", "R"]]])(
    "%j leads nowhere",
    (path) => expect(typesAt("Component", path)).toEqual([]),
  );

  test("through an element depends on its class", () => {
    expect(tablesAt("Component", ["Elements", 1, "States", "ON"], "Sound")).toEqual(["a Sound state"]);
    expect(tablesAt("Component", ["Elements", 1])).toContain("a Pose element");
    expect(typeName(keyAt("Component", ["Elements", 1, 2], "2D").type)).toBe("a Vector");
    expect(typeName(keyAt("Component", ["Elements", 1, "Scale"], "Mesh").type)).toBe("a number or a Vector");
    expect(keyAt("Component", ["Elements", 1, "Width"], "Mesh")).toBeUndefined();
  });

  test("says what the author's own names stand for", () => {
    expect(typesAt("Component", ["Inputs"])).toMatchObject([{ by: "channel", value: { by: "mode" } }]);
    expect(keyAt("Component", ["Segments", "Bar"])).toBeUndefined();
  });

  test("is found from the name of a key", () => {
    const locations = allShapes().filter(({ shape }) => "FrameDuration" in shape.keys);
    expect(locations.map(({ path }) => path.join("."))).toEqual([
      "Segments.<segment>",
      "Segments.<segment>.Sequences.<sequence>",
    ]);
    for (const { kind, path, shape } of allShapes()) expect(shapesAt(kind, path)).toContain(shape);
  });
});

test("every key, sequence method and kind has a description", () => {
  const keys = allShapes().flatMap(({ shape }) => [Object.values(shape.keys), shape.inOrder ?? [], shape.items ?? []]);
  for (const { about } of [
    ...keys.flat(),
    ...Object.values(SEQUENCE_METHODS),
    ...Object.values(LIBRARY_KINDS),
  ].flat()) {
    expect(about).toMatch(/\S/);
  }
});

test("a former name leads to a key, and no key is both read and ignored", () => {
  for (const { shape } of allShapes()) {
    const names = Object.keys(shape.keys);
    expect(names).toEqual(expect.arrayContaining(Object.values(shape.renamed ?? {})));
    expect(Object.keys({ ...shape.renamed, ...shape.ignored }).filter((name) => names.includes(name))).toEqual([]);
  }
});

test("an entry has every key that can override a component's", () => {
  expect(
    Object.values(OVERRIDES)
      .flat()
      .filter((name) => !keyAt("Vehicle", [...ENTRY, name])),
  ).toEqual([]);
});

test.each(Object.keys(ELEMENT_EXPECTED_TYPES))("what is demanded of a %s element is a key that it has", (className) => {
  const demands = ELEMENT_EXPECTED_TYPES[className]({
    isActive: true,
    fades: true,
    own: () => "x",
    current: () => "x",
  });
  const strangers = (path, named) =>
    Object.keys(named).filter((name) => !keyAt("Component", [...path, name], className));
  expect(strangers(["Elements", 1], { ...TEMPLATE_EXPECTED_TYPES[className], ...demands.element })).toEqual([]);
  expect(strangers(["ElementStates", className, "ON"], { ...demands.state, ...demands.stateOrElement })).toEqual([]);
});

test("a key with its ending typed twice is traced to the real one", async () => {
  const { diagnostics } = await check({ cwd: addon({ bar: "COMPONENT.Segments.Bar.FrameDurationation = 1" }) });
  expect(diagnostics).toMatchObject([{ rule: "unknown-key", help: 'did you mean "FrameDuration"?' }]);
});

describe("the sequence builder's methods", () => {
  test("are those that a file can call", () => {
    const names = makeSequenceBuilder(runLua("").machine)
      .fields()
      .map(({ key }) => key);
    expect(names.filter((name) => !name.startsWith("__")).sort()).toEqual(Object.keys(SEQUENCE_METHODS).sort());
  });

  test.each([
    ["Gap( 3 )", "0, 0"],
    ["Gap()", "0"],
    ["Add( 1 ):Hold( 3 ):Do( 2 )", "1, 1, 1, 1"],
    ["Steady( 1, 3 ):Do( 2 )", "1, 1, 1, 1"],
    ["Add( 1 ):Add( 2 ):Stretch( 2 )", "1, 2, 2"],
    ["Add( 1, 2 ):OverwriteLast( { 3 } )", "3, 2"],
    ["FlashHold( 1, 1, 2 )", "1, 0, 1, 1, 0"],
  ])("have the quirks that are described: %s", (calls, steps) =>
    expect(evaluate(`return Photon2.SequenceBuilder.New():${calls}:ToLua()`)).toBe(`{ ${steps} }`),
  );
});
