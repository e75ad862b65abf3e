import { describe, expect, it } from "vitest";
import { lampsAt } from "../../src/ide/lamps-at.js";
import { BUILTIN_STATES } from "../../src/photon/classes.js";
import { highlightOf } from "../../src/playback/lamp-marks.js";
import { inBar, inChild, inVehicle } from "./light-bar.js";

const lampsOf = ({ file, offset }) => lampsAt(file, file.source.path, () => offset);

describe("the lamps under the cursor", () => {
  it.each([
    ['"[‸R] ODD [B] 2"', [1, 2, 3]],
    ['[‸1] = "[R]', [1, 2, 3]],
    ["[R] O‸DD", [1, 3]],
    ["[B] 2‸", [2]],
    ['{ "EV‸EN", "W" }', [2, 4]],
    ['{ "EVEN", "‸W" }', [1, 2, 4]],
    ["EV‸EN = {", [2, 4]],
    ["[2/A] EV‸EN", [2, 4]],
    ["Vector( ‸3, 0", [3]],
    ["Flash( 1, ‸2", [2, 4]],
  ])("at %s are %j", async (marked, elements) => {
    expect(lampsOf(await inBar(marked))).toMatchObject([{ assembly: "bar", elements }]);
  });

  const [RED, BLUE, WHITE] = ["R", "B", "W"].map((state) => BUILTIN_STATES["2D"][state].colour);
  const shining = (colour, intensity = 1) => ({ colour, intensity });
  it.each([
    ['"[‸R] ODD [B] 2"', undefined, [shining(RED), shining(BLUE), shining(RED)]],
    ['{ "EV‸EN", "W" }', undefined, [shining(WHITE), shining(WHITE)]],
    ["EV‸EN = {", undefined, [shining(BLUE), shining(BLUE)]],
    ['[2] = "‸[R*0.5] 1 [OFF] 2"', '[2] = "EVEN"', [shining(RED, 0.5), { intensity: 0 }]],
    [
      "{ ON‸E = { 5 } }\nCOMPONENT.States = nil COMPONENT.Elements[5] = COMPONENT.Elements[1]",
      "{ ODD = { 1, 3 }, EVEN = { 2, 4 } }",
      [shining("#ffffff")],
    ],
  ])("at %s shine as the text has them", async (marked, piece, highlights) => {
    expect(lampsOf(await inBar(marked, piece))).toMatchObject([{ highlights }]);
  });

  it("are none elsewhere", async () => {
    expect(lampsOf(await inBar("Test‸ bar"))).toEqual([]);
  });

  it("are a child's own, by its base's groups", async () => {
    const child = await inChild('COMPONENT.Segments = { Own = { Frames = { "OD‸D" } } }');
    expect(lampsOf(child)).toMatchObject([{ assembly: "child", elements: [1, 3] }]);
  });

  it("are those of an entry and of the entries that inherit from it", async () => {
    const marks = lampsOf(
      await inVehicle(`{ Component = "bar" },
        { Name = "@a", Component = "bar", StateMap = "[A] EV‸EN" }, { Inherit = "@a" }`),
    );
    const marked = (entry) => [1, 2, 3, 4].filter((index) => highlightOf(marks, { index }, { entry }, { name: "car" }));
    expect([1, 2, 3, undefined].map(marked)).toEqual([[], [2, 4], [2, 4], []]);
  });
});
