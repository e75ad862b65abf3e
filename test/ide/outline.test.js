import { describe, expect, it } from "vitest";
import { contains, textOf } from "../../src/base/source.js";
import { outlineOf } from "../../src/ide/outline.js";
import { tokensOf } from "../../src/ide/tokens.js";
import { inBar, inChild, inSiren, inVehicle } from "./light-bar.js";

/** Each item's way from the top, with its ranges checked. */
function ways(items, parent) {
  return items.flatMap((item) => {
    expect(contains(item.at, item.nameAt) && (!parent || contains(parent.at, item.at))).toBe(true);
    return [item.name, ...ways(item.children, item).map((way) => `${item.name}/${way}`)];
  });
}
const outline = async (opening) => ways(outlineOf((await opening).file));

describe("the outline", () => {
  it("nests the parts of a component", async () => {
    expect(await outline(inBar("Test bar"))).toEqual(
      expect.arrayContaining([
        "Title",
        "Templates/2D/Lamp",
        "Elements/4",
        "ElementGroups/ODD",
        "Segments/Main/Frames/3",
        "Segments/Main/Sequences/FAST",
        "Inputs/Emergency.Warning/MODE1",
      ]),
    );
  });

  it("lists what a later statement adds where it stands, and nothing of the base", async () => {
    const text = 'COMPONENT.Segments = {}\nCOMPONENT.Segments.Late = { Frames = { "1" } }';
    expect(await outline(inChild(text))).toEqual(["Base", "Segments", "Late", "Late/Frames", "Late/Frames/1"]);
  });

  it("outlasts a half-typed frame", async () => {
    expect(await outline(inBar('[2] = "[R', '[2] = "EVEN",'))).toContain("Segments/Main/Sequences/FAST");
  });

  it("follows a vehicle's equipment", async () => {
    const found = await outline(inVehicle('{ Component = "bar", Segments = { X = {} } }, { Name = "@b" }'));
    expect(found).toEqual(expect.arrayContaining(["Equipment/Roof/Bars/bar/Segments/X", "Equipment/Roof/Bars/@b"]));
  });

  it("has a siren's tones", async () => {
    expect(await outline(inSiren('WAIL = { Sound = "a.wav" }'))).toContain("horn/Sounds/WAIL");
  });
});

describe("colouring", () => {
  const tokens = async (opening) => tokensOf((await opening).file).map(({ kind, at }) => `${kind} ${textOf(at)}`);

  it.each([
    ['"[~R*0.5] ODD 2:B [1] 3"', ["state ~R*0.5", "group ODD", "element 2", "state B", "slot 1", "element 3"]],
    ["[[\r\n  [R] 1\r\n  EVEN ]]", ["state R", "element 1", "group EVEN"]],
    ['"[R]\\t1\\n\\79DD \\z\n  2"', ["state R", "element 1", "group \\79DD", "element 2"]],
    ['"OD\\z\n  D"', ["group OD\\z", "group D"]],
    ['{ 1, { "ODD", "R" } }', ["group ODD", "state R"]],
    ['"[R] " .. tostring( 1 + 1 )', ["state R"]],
    ['"ODD [SW"', ["group ODD", "state SW"]],
    ['"[R] ODD\n', ["state R", "group ODD"]],
  ])("of the frame %j", async (frame, expected) => {
    expect(await tokens(inChild(`COMPONENT.Segments = { X = { Frames = { ${frame} } } }`))).toEqual(expected);
  });

  it("of an entry's state map", async () => {
    const found = await tokens(inVehicle('{ Component = "missing", StateMap = "[R/2] ODD 4" }'));
    expect(found).toEqual(["state R", "slot 2", "group ODD", "element 4"]);
  });
});
