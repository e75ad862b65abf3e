// The wheels of a Glide car, which its entity's Lua creates.
import { expect, test } from "vitest";
import { preview } from "../../src/index.js";
import { VEHICLES } from "../support/files.js";
import { previewDataOf, renderStateOf, rounded } from "../support/preview-data.js";
import { modelFiles, SAMPLE_SHAPE } from "../support/shaped-model.js";
import { addon } from "../support/sources.js";

const CAR = `${VEHICLES}/car.lua`;

/** An addon whose car runs `code` to create its features. The wheel's hull is 10 by 20 by 20. */
function carWith(code, name = "buggy") {
  const wheel = modelFiles("models/wheel", SAMPLE_SHAPE);
  const header = Buffer.from(wheel["models/wheel.mdl"]);
  [-5, -10, -10, 5, 10, 10].forEach((value, i) => header.writeFloatLE(value, 104 + 4 * i));
  return addon({
    ...modelFiles("models/buggy", SAMPLE_SHAPE),
    ...wheel,
    "models/wheel.mdl": header,
    car: `VEHICLE.Vehicle = "${name}"`,
    "lua/entities/heavy.lua": 'ENT.Base = "buggy" ENT.ChassisModel = "models/buggy.mdl" ENT.ChassisMass = 400',
    "lua/entities/buggy.lua": `ENT.Base = "base_glide_car" ENT.ChassisModel = "models/buggy.mdl"
if SERVER then
  ENT.ChassisMass = 200
  function ENT:CreateFeatures() local model = "models/wheel.mdl" self:SetBrakePower( 1 ) ${code} end
end`,
  });
}
const PAIR = `self:SetSuspensionLength( 8 ) self:SetSpringStrength( 300 )
for side = -1, 1, 2 do
  self:CreateWheel( Vector( 50, 30 * side, 1 ), { model = model, modelAngle = Angle( 0, 90 * side, 0 ) } )
end
self:ChangeWheelRadius( 20 )`;
const assemblyOf = async (...car) => (await previewDataOf(carWith(...car), CAR)).assemblies[0];

test("wheels stand where the springs carry the car, and are not equipment", async () => {
  const cwd = carWith(PAIR);
  const data = await previewDataOf(cwd, CAR);
  expect(
    data.assemblies[0].wheels.map(({ position, angles, scale }) => [position, angles, scale].map(rounded)),
  ).toEqual(
    [-1, 1].map((side) => [
      [50, 30 * side, -4],
      [0, 90 * side, 0],
      [1.2, 2, 2],
    ]),
  );
  expect(renderStateOf(data).bodies).toHaveLength(3);
  expect((await preview({ cwd, paths: [CAR] })).layouts().layouts[0]).toMatchObject({ entries: [], props: [] });
});

test("a car inherits the wheels of its base, and a heavier one sits lower", async () => {
  expect((await assemblyOf(PAIR, "heavy")).wheels.map(({ position }) => position[2])).toEqual([-1, -1]);
});

test("a hidden wheel is not drawn, and useModelSize keeps the model's size", async () => {
  const { wheels, omissions } = await assemblyOf(`Glide.HideEntity( self:CreateWheel( Vector() ), true )
self:CreateWheel( Vector(), { model = model, useModelSize = true } )`);
  expect([wheels.map(({ scale }) => scale), omissions]).toEqual([[[1, 1, 1]], []]);
});

test.each([
  "self:ChangeWheelRadius( self:GetSize() )",
  "if self:IsLarge() then self:ChangeWheelRadius( 30 ) end",
  "error( 'broken' )",
  "while true do end",
])("no wheel is drawn, and the page says so, after %s", async (code) => {
  const { wheels, omissions } = await assemblyOf(`${PAIR} ${code}`);
  expect([wheels, omissions.map(({ what }) => what)]).toEqual([[], ["The car's wheels"]]);
});
