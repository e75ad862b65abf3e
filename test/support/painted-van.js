// An addon with a van and a lightbar whose materials are plain colours.
import { VEHICLES } from "./files.js";
import { EXAMPLE_CAR, EXAMPLE_MODEL } from "./model.js";
import { modelFiles } from "./shaped-model.js";
import { box, mesh } from "./solids.js";
import { addon } from "./sources.js";
import { pngBytes, vtfBytes } from "./textures.js";

export const VAN_FILE = `${VEHICLES}/car.lua`;

const painted = (name, paint, keys = "") => ({
  [`materials/${name}.vmt`]: `VertexLitGeneric { $basetexture "${name}" ${keys} }`,
  [`materials/${name}.vtf`]: vtfBytes({ paint }),
});

/** The van's paint is in slot 1 and white. In skin 1 it is in slot 2 and green. Its trim, in slot 0, keeps its colour. */
const FILES = {
  ...modelFiles("models/example/van", {
    ...EXAMPLE_CAR,
    folders: ["example\\shared\\", "example\\van\\"],
    textures: ["trim", "skin", "green"],
    skinTable: [
      [0, 1, 2],
      [0, 2, 2],
    ],
    shapes: {
      "van.smd": [mesh("skin", box([0, 0, 30], [60, 120, 40], 2)), mesh("trim", box([0, 0, 0], [60, 120, 16], 2))],
    },
  }),
  ...modelFiles("models/example/bar", {
    ...EXAMPLE_MODEL,
    shapes: { "bar.smd": [mesh("housing", box([0, 0, 0], [8, 8, 2])), mesh("lens", box([0, 0, 2], [8, 8, 2]))] },
  }),
  "lua/autorun/cars.lua": 'list.Set( "Vehicles", "example_van", { Model = "models/example/van.mdl" } )',
  ...painted("example/van/skin", [255, 255, 255]),
  ...painted("example/van/green", [0, 255, 0]),
  ...painted("example/van/trim", [255, 255, 255], "$allowdiffusemodulation 0"),
  ...painted("example/bar/housing", [40, 40, 40]),
  ...painted("example/bar/lens", [200, 200, 200]),
  ...painted("example/blue", [0, 0, 255]),
  "materials/example/livery.png": pngBytes({ paint: [255, 0, 0] }),
};

/** Lua that makes a material from a red picture. */
export const liveryCode = (
  name = '"livery"',
  rest = "",
) => `PhotonMaterial.New( { Name = ${name}, Shader = "VertexLitGeneric",
  Parameters = { ["$basetexture"] = "example/livery.png" }, ${rest} } )`;

/** A component without a model that puts `material` in the car's slot 1 for the first second of the first warning mode. */
export const swapper = (material) => `COMPONENT.Model = nil
COMPONENT.Templates = { Sub = { It = { States = { ON = { Material = "${material}" } } } } }
COMPONENT.Elements = { { "It", Indexes = { 1 } }, { "It", Indexes = { 1 } } }
COMPONENT.States = { "ON", "ON" }
COMPONENT.Segments = { Bar = { FrameDuration = 1, Frames = { "BOTH" }, Sequences = { FLASH = { 1, 0 } } } }`;

export const paintedVan = (car, files) =>
  addon({ ...FILES, bar: "", car: `VEHICLE.Vehicle = "example_van"\n${car}`, ...files });
