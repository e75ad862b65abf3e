import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { decode } from "../../src/base/text.js";
import { editedTexts } from "../../src/edits/text-edits.js";
import { prepareRename, renameEdits } from "../../src/ide/rename/rename.js";
import { COMPONENTS, folder, VEHICLES } from "../support/files.js";
import { opened } from "../support/open-file.js";
import { component, vehicle } from "../support/sources.js";

const [BAR, CHILD, CAR] = [`${COMPONENTS}/bar.lua`, `${COMPONENTS}/child.lua`, `${VEHICLES}/car.lua`];
const child = (code) => component(`COMPONENT.Base = "bar"\n${code}`);
const AT_GROUP = "print( COMPONENT.ElementGroups.‸BOTH )\n";
const AT_SEGMENT = "print( COMPONENT.Segments.‸Bar )\n";
const AT_SEQUENCE = "print( COMPONENT.Segments.Bar.Sequences.‸FLASH )\n";
const AT_STATE = 'COMPONENT.ElementStates = { ["2D"] = { ‸DIM = { Inherit = "R" } } }\n';

/** The new text of each changed file by its name, or the refusal. */
async function renamed(files, name, options) {
  const { file, offset } = await opened(typeof files === "string" ? { [BAR]: component(files) } : files, options);
  const result = renameEdits(file, offset, name);
  if (!result.ok) return result;
  return Object.fromEntries([...editedTexts(result.value)].map(([path, text]) => [basename(path), decode(text)]));
}

describe("a rename", () => {
  test("takes a sequence's phases, heirs and vehicles along, and no namesake", async () => {
    const files = {
      [BAR]: component('COMPONENT.Segments.Bar.Sequences["FL‸ASH:B"] = { 2 }'),
      [CHILD]: child('COMPONENT.Inputs = { ["Emergency.Marker"] = { ON = { Bar = "FLASH:90" } } }'),
      [CAR]: vehicle(`VEHICLE.Components = { { Component = "child", Phase = "B",
        Inputs = { ["Emergency.Warning"] = { MODE2 = { Bar = "FLASH" } } } } }`),
    };
    const expected = Object.entries(files).map(([path, text]) => [
      basename(path),
      text.replace("‸", "").replaceAll("FLASH", "WIG"),
    ]);
    const result = await renamed({ ...files, [`${COMPONENTS}/other.lua`]: component() }, "WIG");
    expect(result).toEqual(Object.fromEntries(expected));
  });

  test.each(["Front bar", "end", "Blå"])("quotes the keys that become %s", async (name) => {
    const { "bar.lua": text } = await renamed(
      'COMPONENT.Segments.‸Bar.Frames[3] = "1"\nCOMPONENT.Inputs.X = { ON = { -- A sentence.\nBar = "FLASH" } }',
      name,
    );
    expect(text).toContain(`COMPONENT.Segments = { ["${name}"] = {`);
    expect(text).toContain(`COMPONENT.Segments["${name}"].Frames[3]`);
    expect(text).toContain(`sentence.\n["${name}"] = "FLASH"`);
  });

  test.each([
    [`${AT_STATE}COMPONENT.Segments.Bar.Frames[1] = "[~DIM*0.5] 1"`, '"[~NEW*0.5] 1"'],
    ['COMPONENT.Elements[3] = { "-‸Lamp", Vector(), Angle() }', "{ NEW = { Width"],
    ['print( COMPONENT.ElementGroups["‸BOTH"] )', '"[2] NEW"'],
    [`${AT_GROUP}COMPONENT.Title = `, '"[2] NEW"'],
  ])("works in %s", async (code, expected) => {
    expect((await renamed(code, "NEW"))["bar.lua"]).toContain(expected);
  });

  test("changes a named entry where it is inherited and is a parent", async () => {
    const car = vehicle(`VEHICLE.Components = { { Name = "@‸a", Component = "bar" }, { Inherit = "@a" },
      { Component = "bar", Parent = "@a" } }`);
    const result = await renamed({ [BAR]: component(), [CAR]: car }, "@roof");
    expect(result).toEqual({ "car.lua": car.replace("‸", "").replaceAll("@a", "@roof") });
  });

  test("leaves the workspace as it was, with its unsaved text", async () => {
    const unsaved = child('COMPONENT.StateMap = "[R] BOTH"');
    const files = { [BAR]: component(AT_GROUP), [CHILD]: child("") };
    const { file, offset, workspace, root } = await opened(files, { contents: { [CHILD]: unsaved } });
    expect(renameEdits(file, offset, "ALL").value).toHaveLength(4);
    expect(workspace.overlayAt(workspace.resolve(CHILD))).toBe(unsaved);
    expect(workspace.files.source(file.source.path).value.text).toBe(readFileSync(join(root, BAR), "latin1"));
  });

  test("is prepared with the name alone", async () => {
    const { file, offset } = await opened({ [BAR]: component('COMPONENT.Segments.Bar.Frames[3] = "1 ‸BOTH:R"') });
    expect(prepareRename(file, offset).value).toMatchObject({ name: "BOTH", at: { start: offset, end: offset + 4 } });
  });
});

describe("a rename is refused", () => {
  test.each([
    ['COMPONENT.Title = "‸BOTH"', "X", "no-name", "Only the name of a group"],
    ['COMPONENT.Segments.Bar.Frames[3] = "‸NONE"', "X", "undefined", "nothing defines it"],
    ['COMPONENT.Segments.Bar.Frames[3] = "[‸R] 1"', "X", "built-in", "built into Photon 2"],
    [`${AT_GROUP}COMPONENT.Segments.Bar.Frames[3] = "BO" .. "TH"`, "X", "computed", "line 12 of bar.lua"],
    ['COMPONENT.Base = "gone"\nCOMPONENT.ElementGroups = { ‸A = { 1 } }', "X", "missing-base", '"gone"'],
    [`${AT_GROUP}COMPONENT.Segments.Bar.Frames[3] "BOTH" ) (`, "X", "damage", "Correct bar.lua first"],
    ['COMPONENT.Base = "‸other"', "X", "component", "other addons"],
    [`${AT_GROUP}COMPONENT.Elements[1].Width = 1 + {}`, "X", "damage", "line 12 of bar.lua"],
    [AT_GROUP, "A B", "illegal", "a space"],
    [AT_GROUP, "0x10", "illegal", "a number"],
    [AT_GROUP, "", "illegal", "empty"],
    [AT_SEGMENT, 'a"b', "illegal", "quotes"],
    [AT_SEQUENCE, "A:B", "illegal", '":"'],
    [AT_STATE, "A*2", "illegal", '"*"'],
    [AT_STATE, "W", "collision", "of its own"],
    [`${AT_GROUP}COMPONENT.ElementGroups.X = { 1 }`, "X", "collision", "line 12 of bar.lua"],
    [`${AT_GROUP}COMPONENT.Segments.Bar.Frames[3] = "X"`, "X", "collision", "line 12 of bar.lua"],
    [`${AT_STATE}COMPONENT.Segments.Bar.Frames[1] = "[~DIM] 1"`, "A_B", "new-finding", "line 12 of bar.lua"],
    [
      'local n = "‸MODE2" COMPONENT.Segments.Bar.Sequences[n] = { 1 } COMPONENT.Inputs["Emergency.Warning"][n] = { Bar = n }',
      "MODE3",
      "other-change",
      "more than the name",
    ],
    [
      `${AT_SEGMENT}for name, one in pairs( COMPONENT.Segments ) do one.FrameDuration = #name end`,
      "Longer",
      "other-change",
      "more than the name",
    ],
  ])("in %s to %j", async (code, name, cause, words) => {
    expect(await renamed(code, name)).toEqual({ ok: false, cause, reason: expect.stringContaining(words) });
  });

  test.each([
    [BAR, { [BAR]: component(AT_GROUP), [CHILD]: child('COMPONENT.StateMap = "[R] BOTH"') }],
    [CHILD, { [BAR]: component(), [CHILD]: child('COMPONENT.StateMap = "[R] ‸BOTH"') }],
  ])("when only %s is in the workspace", async (path, files) => {
    expect(await renamed(files, "X", { paths: [path] })).toMatchObject({ cause: "outside" });
  });

  test("for a name of a library, though not for one that an heir adds", async () => {
    const options = { libraries: [folder({ [BAR]: component() })] };
    const adding = (name) => ({ [CHILD]: child(`COMPONENT.ElementGroups = { ‸${name} = { 1 } }`) });
    expect(await renamed(adding("BOTH"), "X", options)).toMatchObject({ cause: "library" });
    expect(await renamed(adding("LEFT"), "BOTH", options)).toMatchObject({ cause: "collision" });
    expect(Object.keys(await renamed(adding("LEFT"), "X", options))).toEqual(["child.lua"]);
  });

  test.each([
    [CHILD, child("COMPONENT.ElementGroups = { X = { 1 } }"), "collision"],
    [CAR, vehicle('VEHICLE.Components = { { Component = "bar", ElementGroups = { X = { 1 } } } }'), "collision"],
    [
      CHILD,
      component('COMPONENT.Base = = "bar" )\nCOMPONENT.StateMap = "[R] BOTH"').replace(".Base", ".Ba se"),
      "damage",
    ],
  ])("for what is in %s", async (path, text, cause) => {
    expect(await renamed({ [BAR]: component(AT_GROUP), [path]: text }, "X")).toMatchObject({ cause });
  });
});
