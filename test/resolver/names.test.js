import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { textOf } from "../../src/base/source.js";
import { namesOfComponent } from "../../src/resolver/names/component-names.js";
import { indexed, renameAll, statesFound, textsIn, unmarkedDocuments } from "../support/names.js";
import { component, HEADER, vehicle } from "../support/sources.js";

/** The code marks with `^` the start of a name in `path`. Gives what stands there, and the index. */
function pointedAt(files, path = "bar.lua") {
  const offset = files[path].indexOf("^");
  const { index, sources } = indexed({ ...files, [path]: files[path].replace("^", "") });
  return { index, offset, found: index.at(sources[path], offset) };
}

const brief = ({ role, at }) => `${role} in ${at.source.path}`;

function expectSameAfterRename(texts) {
  const before = indexed(texts);
  const { sets, texts: renamed } = renameAll(texts, before.index);
  const after = indexed(renamed);
  expect(unmarkedDocuments(after)).toEqual(unmarkedDocuments(before));
  expect(statesFound(after)).toEqual(statesFound(before));
  return sets;
}

const action = (code) => `COMPONENT.DefineOptions = { O = { Action = function( self, x ) ${code} end } }`;

describe("the place of a name", () => {
  test.each([
    ['COMPONENT.Inputs["Emergency.Warning"].MODE2 = { Bar = "^FLASH:90" }', "use sequence FLASH"],
    ['COMPONENT.Inputs["Emergency.Warning"].MODE2 = { Bar = { "FLASH:^B:90", Order = 1 } }', "use phase B"],
    ['COMPONENT.Inputs["Emergency.Warning"].MODE2 = { ^Bar = "FLASH" }', "use segment Bar"],
    ['COMPONENT.Inputs["Emergency.Warning"].MODE2 = { { Pattern = "^WIG:90" } }', "use pattern WIG"],
    ['COMPONENT.Segments.Bar.Sequences["^FLASH:B"] = { 1 }', "definition sequence FLASH"],
    ['COMPONENT.Segments.Bar.Frames[3] = "[~^R*0.5] 1"', "use state R"],
    ['COMPONENT.Segments.Bar.Frames[3] = "BOTH:~(2,4)^W*0.5"', "use state W"],
    ['COMPONENT.Segments.Bar.Frames[3] = "1\\t\\50 ^BOTH"', "use group BOTH"],
    ["COMPONENT.Segments.Bar.Frames[3] = [[\r\n1\r\n ^BOTH]]", "use group BOTH"],
    ['COMPONENT.Segments.Bar.Frames[3] = { { "^BOTH", "R" } }', "use group BOTH"],
    ['COMPONENT.Segments.^Bar.Frames[3] = "1"', "use segment Bar"],
    ['print( COMPONENT.Segments["^Bar"] )', "use segment Bar"],
    ["local s = COMPONENT.Segments.Bar s.Sequences.X = s.Sequences.^FLASH", "use sequence FLASH"],
    ['local name = "^Side" COMPONENT.Segments[name] = {}', "definition segment Side"],
    ['for _, n in ipairs( { "A", "^B" } ) do COMPONENT.ElementGroups[n] = { 1 } end', "definition group B"],
    ['local function add( n ) COMPONENT.ElementGroups[n] = { 1 } end add( "^NEW" )', "definition group NEW"],
    ['local lamp = "^Lamp" COMPONENT.Elements[3] = { lamp }', "use template Lamp"],
    ['COMPONENT.Elements[3] = { "-^Lamp" }', "use template Lamp"],
    ['COMPONENT.Elements[3] = { "Lamp", DeactivationState = "^A" }', "use state A"],
    ['COMPONENT.StateMap = "[R/^W] 1 2"', "use state W"],
    ['COMPONENT.ElementStates = { ["2D"] = { ["~^DIM"] = {} } }', "definition state DIM"],
    ['COMPONENT.Patterns = { WIG = { { "Bar", "^FLASH" } } }', "use sequence FLASH"],
    ["COMPONENT.ElementGroups = { ^TWICE = { 1 }, TWICE = { 2 } }", "definition group TWICE"],
    ['if SERVER then COMPONENT.Segments.Bar.Frames[1] = "^BOTH" end', "use group BOTH"],
    [action('self.Inputs["Emergency.Marker"].ON = { Bar = "^FLASH" }'), "use sequence FLASH"],
    [action('table.insert( self.Segments.Bar.Frames, "^BOTH" )'), "use group BOTH"],
    ['COMPONENT.Base = "^elsewhere"', "use component elsewhere"],
  ])("%s", (code, expected) => {
    const { found, offset } = pointedAt({ "bar.lua": component(code) });
    expect(found.map(({ role, kind, at }) => `${role} ${kind} ${textOf(at)}`)).toEqual([expected]);
    expect(found[0].at.start).toBe(offset);
    expect(found[0].name).toBe(textOf(found[0].at));
  });

  test.each([
    'COMPONENT.Segments.Bar.Frames[3] = "[~^1] 2"',
    'COMPONENT.Title = "^BOTH"',
    "local other = { Segments = {} } other.Segments.^Bar = 1",
    "local function f( COMPONENT ) return COMPONENT.Segments.^Bar end",
  ])("%s holds none", (code) => {
    expect(pointedAt({ "bar.lua": component(code) }).found).toEqual([]);
  });

  test("tells how each was spelt", () => {
    const code = `COMPONENT.ElementGroups = { A = {}, ["B"] = {} }
      for i = 1, 2 do COMPONENT.ElementGroups["BTN" .. i] = {} end
      local C = string.upper( "c" ) COMPONENT.ElementGroups[C] = {}`;
    const defined = namesOfComponent(indexed({ "bar.lua": HEADER + code }).components[0]);
    expect(defined.map(({ name, spelling }) => `${name} ${spelling}`)).toEqual([
      "A identifier",
      "B string",
      "BTN1 computed",
      "BTN2 computed",
      "C computed",
      "bar file",
    ]);
  });
});

describe("which occurrences are one name", () => {
  const child = (code) => `${HEADER}COMPONENT.Base = "bar"\n${code}`;

  test("a base's, a child's and an entry's, overridden or not", () => {
    const { index, found } = pointedAt(
      {
        "bar.lua": component(),
        "other.lua": component(),
        "child.lua": child(`COMPONENT.Segments = { Bar = { Sequences = { ^FLASH = { 1 }, ON = { 1 } } } }
          COMPONENT.Inputs = { ["Emergency.Warning"] = { MODE1 = { Bar = "ON" } } }`),
        "car.lua": vehicle(`VEHICLE.Components = { { Component = "child", InputActions = {},
          Inputs = { ["Emergency.Marker"] = { ON = { Bar = "FLASH" } } } } }`),
      },
      "child.lua",
    );
    expect(index.sameName(found[0]).map(brief).sort()).toEqual([
      "definition in bar.lua",
      "definition in child.lua",
      "use in bar.lua",
      "use in car.lua",
    ]);
  });

  test("not those that two children add, nor the sequences of two segments", () => {
    const code = (mark) =>
      `COMPONENT.Segments = { A = { Sequences = { ${mark}ON = {} } }, B = { Sequences = { ON = {} } } }`;
    const files = { "bar.lua": component(), "a.lua": child(code("^")), "b.lua": child(code("")) };
    const { index, found } = pointedAt(files, "a.lua");
    expect(index.renamedWith(found[0]).map(brief)).toEqual(["definition in a.lua"]);
  });

  test("a rename takes along the names that share its text", () => {
    const { index, found } = pointedAt({
      "bar.lua": component(`local shared = { ^ON = { 1 } }
        COMPONENT.Segments = { A = { Sequences = shared }, B = { Sequences = shared } }
        COMPONENT.Inputs = { ["Emergency.Marker"] = { ON = { B = "ON" } } }`),
    });
    expect(found.map(({ within }) => within)).toEqual(["A", "B"]);
    expect(index.sameName(found[0])).toHaveLength(1);
    expect(index.renamedWith(found[0])).toHaveLength(3);
  });

  test("named entries, within their kind", () => {
    const car = vehicle(`VEHICLE.Equipment = { { Options = { {
      Components = { { Name = "^@a", Component = "bar" }, { Inherit = "@a" }, "@a" },
      Props = { { Name = "@a" }, { Inherit = "@a", Parent = "@a" } } } } } }`);
    const { index, found } = pointedAt({ "bar.lua": component(), "car.lua": car }, "car.lua");
    expect(index.sameName(found[0]).map(({ role }) => role)).toEqual(["definition", "use", "use", "use"]);
    // The Parent may be either of the two, so they can only be renamed together.
    expect(index.renamedWith(found[0])).toHaveLength(7);
  });

  test("a state of Photon 2's is marked, even where it is redefined", () => {
    const states = 'COMPONENT.ElementStates = { ["2D"] = { R = {}, DIM = {} } }';
    const names = namesOfComponent(indexed({ "bar.lua": component(states) }).components[0]);
    const defined = names.filter(({ kind, role }) => kind === "state" && role === "definition");
    expect(defined.map(({ isBuiltIn }) => isBuiltIn)).toEqual([true, false]);
  });
});

describe("renaming every written name changes nothing else in the JSON", () => {
  const fixtures = join(import.meta.dirname, "../../fixtures");
  const valid = readdirSync(join(fixtures, "conformance/valid")).map((name) => `conformance/valid/${name}`);

  test.each(["example-addon", ...valid])("%s", (folder) => {
    expect(expectSameAfterRename(textsIn(join(fixtures, folder))).length).toBeGreaterThan(0);
  });

  test("with names of every kind, in code and in an option", () => {
    const sets = expectSameAfterRename({
      "bar.lua":
        component(`COMPONENT.ElementStates = { ["2D"] = { DIM = { Inherit = "R" }, LOW = { Inherit = "DIM" } } }
        local bar = COMPONENT.Segments.Bar
        bar.Frames[3] = "[~LOW*0.5] BOTH"
        bar.Sequences["FLASH:B"] = { 3 }
        COMPONENT.Patterns = { WIG = { { "Bar", "FLASH" } } }
        ${action('self.Inputs["Emergency.Warning"].MODE2 = { Bar = x } self.StateMap[1][1] = "DIM"')}
        Photon2.Util.UniqueCopy( bar )`),
      "more.lua":
        'Photon2.RegisterComponent( { Name = "more", Base = "bar", Patterns = { WIG = { { [2] = "FLASH:90" } } } } )',
      "car.lua": vehicle(`VEHICLE.Components = {
        { Name = "@a", Component = "more", Phase = "B", Options = { O = "FLASH" }, Segments = { Bar = { Frames = {} } } },
        { Inherit = "@a", Inputs = { ["Emergency.Marker"] = { ON = "WIG:90" } } } }
        VEHICLE.Components[1].Segments.Bar.Frames[1] = "[DIM] BOTH"`),
    });
    expect(
      sets
        .map(([{ name }]) => name)
        .sort()
        .join(" "),
    ).toBe("@a B BOTH Bar DIM FLASH LOW Lamp WIG more");
  });
});
