// The typed properties of a component, and the findings that are read from them.
import { describe, expect, test } from "vitest";
import { unknownState } from "../../src/checker/rules/elements/unknown-state.js";
import { modeNeverSent } from "../../src/checker/rules/inputs/mode-never-sent.js";
import { incompleteSegment } from "../../src/checker/rules/segments/incomplete-segment.js";
import { Source, textOf } from "../../src/base/source.js";
import { readLibraryFile } from "../../src/loader/read-file.js";
import { componentProperties, declaredProperties } from "../../src/resolver/component-properties.js";
import { classProperties, elementProperties, ownProperties } from "../../src/resolver/element-properties.js";
import { chosenOptionsOf } from "../../src/resolver/option-choices.js";
import { resolveComponent } from "../../src/resolver/resolve.js";
import { coloursOf, ownStateProperties, stateProperties } from "../../src/resolver/state-properties.js";
import { findState } from "../../src/resolver/states.js";
import { COMPONENTS } from "../support/files.js";
import { component, findings, PARENT } from "../support/sources.js";

const resolve = (text, base) =>
  resolveComponent(readLibraryFile(new Source(`${COMPONENTS}/bar.lua`, text)).declarations[0], base);
const own = (code) => resolve(component(code));
const child = (code) => resolve(component(`COMPONENT.Base = "parent"\n${code}`), resolve(PARENT));
const read = ({ value, at }) => [value, textOf(at)];

describe("an element", () => {
  const { elements } = own(`COMPONENT.Templates["2D"].Lamp.BoneParent = "rotor"
COMPONENT.Elements[2].BoneParent = 0x3
COMPONENT.Elements[2].Width = "wide"`).parts;

  test("takes from its template what it does not set", () => {
    expect(read(elementProperties(elements.get(1)).BoneParent)).toEqual(["rotor", '"rotor"']);
    expect(read(elementProperties(elements.get(2)).BoneParent)).toEqual([3, "0x3"]);
    expect(ownProperties(elements.get(1)).BoneParent).toBeUndefined();
  });

  test("has the properties of its own class only", () => {
    expect(read(classProperties(elements.get(1), "2D").Width)).toEqual([4, "4"]);
    expect(classProperties(elements.get(1), "Bone")).toBeUndefined();
  });

  test("keeps the place of a value of the wrong type, which hides the template's", () => {
    expect(read(classProperties(elements.get(2), "2D").Width)).toEqual([undefined, '"wide"']);
  });
});

describe("a state", () => {
  const { states } = own(`COMPONENT.ElementStates = { ["2D"] = {
  DIM = { Inherit = "R", Intensity = .5, GlowColor = PhotonColor( 0, 0, 9 ), Blend = PhotonColor( 9, 0, 0 ) },
  TURN = { Inherit = "DIM", Proxy = { Type = "FROM_LIGHT", Key = 2 } },
  DARK = { Inherit = "OFF" },
} }`).parts.elements.get(1);

  test("inherits properties with their places", () => {
    const { value, field } = stateProperties(findState(states, "TURN")).Intensity;
    expect([value, textOf(field.at)]).toEqual([0.5, ".5"]);
    expect(ownStateProperties(findState(states, "TURN")).Intensity).toBeUndefined();
  });

  test("inherits from a built-in state, which has no place", () => {
    expect(stateProperties(findState(states, "DARK")).Intensity).toEqual({ value: 0, field: undefined });
  });

  test("has a proxy and colours", () => {
    expect(read(stateProperties(findState(states, "TURN")).Proxy.value.properties.Key)).toEqual([2, "2"]);
    expect(coloursOf(findState(states, "DIM")).map(({ rgb }) => rgb.join(" "))).toEqual(["9 0 0", "0 0 9"]);
  });
});

test("a child tells its own keys from inherited ones, and finds its options' definitions", () => {
  const bar = child("COMPONENT.Options = { Width = 2, Other = true }");
  expect(textOf(componentProperties(bar).StateMap.at)).toBe('"[1/2] 1 [2/1] 2"');
  expect(declaredProperties(bar).StateMap).toBeUndefined();
  expect(chosenOptionsOf(bar).map(({ name, definition }) => [name, definition?.Arguments.value])).toEqual([
    ["Width", [{ name: "width", types: ["number"] }]],
    ["Other", undefined],
  ]);
});

describe("a proposed name comes with an edit that --fix does not apply", () => {
  const states = (name) => `COMPONENT.ElementStates = { ["2D"] = { ["${name}"] = { Inherit = "R" } } }\n`;
  const frame = (text) => `COMPONENT.Segments.Bar.Frames[1] = "${text}"`;
  const channel = `COMPONENT.InputPriorities = { ["emergency.marker"] = 5 }
COMPONENT.Inputs["emergency.marker"] = { ON = { Bar = "FLASH" } }`;

  test.each([
    [unknownState, () => own(states("~DIM") + frame("[DIM] 1")), "DIM", "~DIM"],
    [unknownState, () => own(states("SOFT") + frame("[~(2,4)soft*0.5] 1")), "~(2,4)soft*0.5", "~(2,4)SOFT*0.5"],
    [incompleteSegment, () => child('COMPONENT.Segments = { bar = { Frames = { "1" } } }'), "bar", "Bar"],
    [modeNeverSent, () => own(channel), "emergency.marker", "Emergency.Marker"],
  ])("case %#", (rule, make, wrong, right) => {
    const [{ suggestion, fix }] = rule.component(make(), { isSent: () => false, modesOfChildren: () => [] });
    expect([textOf(suggestion.at), suggestion.text, fix]).toEqual([wrong, right, undefined]);
  });
});

// The counts are LuaJIT's, after Photon 2 has copied the group.
test.each([
  ["{ 1, nil, 2 }", "warning"],
  ["{ 1, nil, nil, nil, 2 }", "warning"],
  ["{ 1, 2, nil, 1 }", "error"],
  ["{ nil, 1 }", "error"],
])("the nil in the group %s gives a finding of the level %s", async (members, level) => {
  expect(await findings({ bar: `COMPONENT.ElementGroups = { BOTH = ${members} }` })).toEqual([
    `${level} invalid-group bar: BOTH`,
  ]);
});
