import { expect, test } from "vitest";
import { decode } from "../../src/base/text.js";
import { editedTexts } from "../../src/edits/text-edits.js";
import { renameEdits } from "../../src/ide/rename/rename.js";
import { COMPONENTS } from "../support/files.js";
import { opened } from "../support/open-file.js";
import { component } from "../support/sources.js";

const OUTPUTS = 'AngleOutputMap = { { 0, "DIM" }, { 180, "B" } }';

test.each([
  ["a template's AngleOutputMap", `COMPONENT.Templates.Bone = { Rotor = { ${OUTPUTS} } }`],
  ["an element's AngleOutputMap", `COMPONENT.Elements[3] = { "Rotor", ${OUTPUTS} }`],
  ["a state's AngleOutputMap", `COMPONENT.ElementStates.Bone = { SPIN = { ${OUTPUTS} } }`],
  ["a template's state", `COMPONENT.Templates.Bone.Rotor.States = { SPIN = { ${OUTPUTS} } }`],
  ["AngleOutput", 'COMPONENT.Templates.Bone.Rotor.AngleOutput = "DIM"'],
])("renaming a state changes its name in %s", async (_, code) => {
  const text = component(`COMPONENT.ElementStates = { ["2D"] = { ‸DIM = { Inherit = "R" } } }
COMPONENT.Templates.Bone = { Rotor = { Bone = "rotor" } }
COMPONENT.Elements[3] = { "Rotor" }
${code}`);
  const { file, offset } = await opened({ [`${COMPONENTS}/bar.lua`]: text });
  const result = renameEdits(file, offset, "LOW");
  expect(result).toMatchObject({ ok: true });
  expect([...editedTexts(result.value).values()].map((bytes) => decode(bytes))).toEqual([
    text.replace("‸", "").replaceAll("DIM", "LOW"),
  ]);
});
