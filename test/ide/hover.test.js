import { describe, expect, it } from "vitest";
import { markdownCode, markdownText } from "../../src/base/markdown.js";
import { textOf } from "../../src/base/source.js";
import { hoverAt } from "../../src/ide/hover/index.js";
import { asMarkdown, asPlainText } from "../../src/ide/hover/prose.js";
import { inBar, inChild, inSiren, inVehicle } from "./light-bar.js";

async function said(opening, write = asPlainText) {
  const { file, offset } = await opening;
  const hover = hoverAt(file, offset);
  return hover && write(hover.blocks);
}

const FIRST_FRAME = `Frame 1 of Main

- R (red #ff2020): elements 1 and 3
- B (blue #2860ff): element 2
- OFF (dark): element 4`;

describe("hover in a component", () => {
  it.each(['"[‸R] ODD', '[‸1] = "[R]', "WIG = { 1‸,", "Flash( ‸1,"])("expands the frame at %s", async (marked) => {
    expect(await said(inBar(marked))).toBe(FIRST_FRAME);
  });

  it.each([
    ["[R] O‸DD", `Group ODD: elements 1 and 3\n\n${FIRST_FRAME}`],
    ["EV‸EN = {", "Group EVEN: elements 2 and 4"],
    ['[‸2] = "EVEN"', "- B (blue #2860ff): elements 2 and 4"],
    ['{ "EVEN", "‸W" }', "- W (white #eef2ff): elements 2 and 4"],
    ["[2/‸A]", "State A\n\n- A (amber #ffa010): elements 2 and 4"],
    ["[‸2/A]", "State B"],
    ['{ "R", "‸B" }', "B (blue #2860ff)"],
    ['[‸2] = { "Lamp"', "Element 2: Lamp (2D) at 2, 0, 0\n\n- Slot 1: B (blue #2860ff)\n- Slot 2: A (amber #ffa010)"],
    ['{ "La‸mp", Vector', "2D template Lamp: elements 1 to 4"],
    ["Wid‸th", "Width: a number\n\nHow wide"],
    ["COMPONENT.Seg‸ments", "Segments: a table"],
    ["Emergency.‸Warning", "priority 40"],
    ['{ Ma‸in = "WIG"', "Segment Main: 3 frames\n\nSequences: WIG, FAST"],
    ['"W‸IG"', "12 steps, 0.5 s, repeating\n\nFrames: 1 1 1 1 1 1 0 0 0 0 0 0\n\nUp to 2 flashes a second."],
    [":D‸o(", "Do( times ): Plays the last block"],
    [":Fla‸sh(", "Frames: 1 0 1 0 1 0 2 0 2 0 2 0 1 0 1 0 1 0 2 0 2 0 2 0\n\nUp to "],
    ["Flash( 1, 2, ‸3", "Sequence FAST of Main: 24 steps"],
  ])("at %s", async (marked, expected) => {
    expect(await said(inBar(marked))).toContain(expected);
  });

  it("covers the word alone", async () => {
    const { file, offset } = await inBar("[R] O‸DD");
    expect(textOf(hoverAt(file, offset).at)).toBe("ODD");
  });

  it("tells fades, dimming and mistakes", async () => {
    const text = await said(inBar('[2] = "[‸~R*0.5] 1 [Q] 2 9"', '[2] = "EVEN"'));
    expect(text).toContain("~R*0.5 (red #ff2020, at 50%, fading): element 1\n- Q (no such state): element 2");
    expect(text).toContain("Not in Elements: element 9");
  });

  it("cuts a long sequence", async () => {
    expect(await said(inBar(":D‸o( 100 )", ":Do( 2 )"))).toContain("2 0 and 1152 more");
  });

  it("says nothing of other code", async () => {
    expect(await said(inBar("loc‸al sequence"))).toBeUndefined();
    expect(await said(inBar('hook.A‸dd( "x", "y", print )\nlocal sequence', "local sequence"))).toBeUndefined();
  });

  it.each([
    ['[2] = "[R] EV‸EN', '[2] = "EVEN",', "Group EVEN"],
    ['[2] = "EV‸EN",\n[4] =', '[2] = "EVEN",', "Group EVEN"],
    [":Fla‸sh( 1,", ":Flash( 1, 2, 3 ):Do( 2 ),", "Flash( frame, otherFrame, flashes? )"],
    ['[7] = "[A] ‸1",', '[2] = "EVEN",', "A (amber #ffa010): element 1"],
  ])("answers in the half-typed %s", async (marked, piece, expected) => {
    expect(await said(inBar(marked, piece))).toContain(expected);
  });
});

describe("hover on what is inherited", () => {
  it.each([
    ['COMPONENT.Ti‸tle = "Mine"', 'Replaces "Test bar" from bar.lua:4.'],
    ['COMPONENT.State‸Map = "[W] 1"', 'Comes after "[1] ODD [2/A] EVEN" from bar.lua:14.'],
    ['COMPONENT.Segments = { Own = { Frames = { "O‸DD" } } }', "Inherited from bar, at bar.lua:13."],
    ["COMPONENT.Segments = { Main = { Sequences = { X = { ‸2 } } } }", "Inherited from bar, at bar.lua:19."],
    ['COMPONENT.Templates = { ["2D"] = { La‸mp = { Width = 2 } } }', "Inherits:\n\n- Height: 1 from bar.lua:6"],
    ['COMPONENT.Base = "b‸ar"', "- Elements from bar.lua:7"],
  ])("at %s", async (text, expected) => {
    expect(await said(inChild(text))).toContain(expected);
  });
});

describe("hover in a vehicle", () => {
  it.each([
    ['{ Component = "b‸ar" }', "Component bar, Test bar: 4 elements, 1 segment"],
    ['{ Component = "bar", Posi‸tion = Vector() }', "Where it sits"],
    ['{ Component = "bar", P‸os = Vector() }', "the key is called Position"],
    ['{ Component = "bar", States = { "G" }, Segments = { X = { Frames = { "O‸DD" } } } }', "G (green #20e850)"],
    ['{ Component = "bar", Inputs = { ["Vehicle.Brake"] = { BRAKE = { Main = "W‸IG" } } } }', "Up to 2 flashes"],
    ['{ Name = "@a", Component = "bar", Scale = 2 },\n{ Inherit = "@‸a" }', "- Scale: 2 from car.lua:5"],
    ['{ Name = "@a", Component = "bar", Scale = 2 },\n{ Inherit = "@a", Sc‸ale = 3 }', "Replaces 2 from car.lua:5."],
  ])("at %s", async (entries, expected) => {
    expect(await said(inVehicle(entries))).toContain(expected);
  });
});

describe("hover in a siren", () => {
  it("names a tone and its button", async () => {
    const text = await said(inSiren('WA‸IL = { Sound = "a.wav", Default = "T1" }'));
    expect(text).toBe("Tone horn/wail\n\nPlays on T1.");
  });

  it("explains a key", async () => {
    expect(await said(inSiren('WAIL = { So‸und = "a.wav" }'))).toMatch(/^Sound: text\n\n\w/);
  });
});

describe("authors' text in Markdown", () => {
  it("stays inside its code span", async () => {
    const text = await said(inBar('["`‸[é](x)\\n<b>"] = { 1 }, ODD = {', "ODD = {"), asMarkdown);
    expect(text).toMatch(/^Group `` `\[é\]\(x\).*<b> ``: element 1$/);
  });

  it.each([
    ["[a](http://b) <i>*c*", "\\[a\\](http\\://b) \\<i\\>\\*c\\*"],
    ["- a\n# b | c", "\\- a \\# b \\| c"],
    ["1. www.a.example", "1\\. www\\.a.example"],
  ])("escapes %j", (text, expected) => expect(markdownText(text)).toBe(expected));

  it("fences code with more backticks than it holds", () => expect(markdownCode("a``b")).toBe("```a``b```"));
});

it("a mode says what it plays, through its patterns", async () => {
  const { file, offset } = await inChild(`COMPONENT.Patterns = { Calm = { { "Main", "FAST" } } }
    COMPONENT.Inputs = { ["Emergency.Warning"] = { MO‸DE2 = "Calm" } }`);
  expect(asPlainText(hoverAt(file, offset).blocks)).toBe("Mode MODE2 of Emergency.Warning\n\n- Main plays FAST");
});
