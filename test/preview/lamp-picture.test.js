// The picture that gives a 2D lamp its outline.
import { expect, test } from "vitest";
import { COMPONENTS, folder } from "../support/files.js";
import { previewDataOf } from "../support/preview-data.js";
import { HEADER } from "../support/sources.js";
import { pngBytes, vtfBytes } from "../support/textures.js";

const FILES = {
  "materials/lamp.png": pngBytes({ width: 4 }),
  "materials/lamp.vmt": 'UnlitGeneric { $basetexture "sprites/lamp" }',
  "materials/sprites/lamp.vtf": vtfBytes({ width: 16, format: "DXT1" }),
  "materials/cut.png": pngBytes().subarray(0, 40),
};

async function lampWith(keys) {
  const text = `${HEADER}
COMPONENT.Title = "Lamp"
COMPONENT.Templates = { ["2D"] = { Lamp = { Width = 1, Height = 1, ${keys} } } }
COMPONENT.Elements = { { "Lamp", Vector(), Angle() } }
COMPONENT.Segments = { All = { Frames = { "[R] 1" }, Sequences = { ON = { 1 } } } }
COMPONENT.Inputs = { ["Emergency.Warning"] = { MODE1 = { All = "ON" } } }`;
  const data = await previewDataOf(folder({ ...FILES, [`${COMPONENTS}/lamp.lua`]: text }), `${COMPONENTS}/lamp.lua`);
  const id = /"texture":(\d+)/.exec(JSON.stringify(data.programs))?.[1];
  return { width: data.textures[id]?.width, omissions: JSON.stringify(data.assemblies) };
}

test.each([
  ["a PNG", 'Shape = PhotonMaterial.GenerateLightQuad("lamp.png").MaterialName', 4],
  ["the .vtf of a material", 'Shape = "lamp"', 16],
  ["its Detail, when its Shape is missing", 'Shape = "missing", Detail = "lamp"', 16],
])("a lamp takes its outline from %s", async (_, keys, width) => {
  expect((await lampWith(keys)).width).toBe(width);
});

test("a lamp with a damaged picture is drawn plain, and listed", async () => {
  expect(await lampWith('Shape = "cut.png"')).toEqual({
    width: undefined,
    omissions: expect.stringContaining("materials/cut.png cannot be read: it is cut short."),
  });
});
