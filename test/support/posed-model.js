// A mast whose first animation is not its resting pose, and a component that raises it.
import { modelFiles } from "./shaped-model.js";

export const [DELTA, AUTOPLAY, POST, CYCLE_FROM_PARAMETER] = [0x04, 0x08, 0x10, 0x80];

/** A rectangle in the plane z = `height`, seen from both sides. */
const plate = (bone, [x0, x1], [y0, y1], height) => ({
  material: "paint",
  vertices: [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ].map(([x, y]) => ({ position: [x, y, height], normal: [0, 0, 1], weights: [[bone, 1]] })),
  triangles: [
    [0, 1, 2],
    [0, 2, 3],
    [2, 1, 0],
    [3, 2, 0],
  ],
});

/**
 * It is stored along +x. Sequence 0 plays clip 1, which turns it to +y and moves the head from 20 to 30 units out. The
 * parameter "Raise" lifts the head by up to 16 units, and the sequence "Back" turns the mast to -y.
 */
export const MAST = {
  bodyGroups: { Body: ["mast.smd"], Flag: ["", "flag.smd"] },
  bones: [{ name: "root" }, { name: "head", parent: 0, position: [20, 0, 0] }],
  folders: ["example/"],
  textures: ["paint"],
  poses: [{ name: "Raise", range: [0, 1] }],
  clips: [
    { frames: [{ 0: { angles: [0, 0, 180] } }] },
    { frames: [{ 0: { angles: [0, 0, 90] }, 1: { position: [30, 0, 0] } }] },
    { frames: [{ 0: { angles: [0, 0, -90] } }] },
    { isDelta: true, frames: [{}] },
    { isDelta: true, frames: [{ 1: { position: [0, 0, 16] } }] },
  ],
  animations: [
    { name: "idle", grid: [[1]] },
    { name: "Back", grid: [[2]] },
    { name: "lift", grid: [[3, 4]], axes: [0], flags: DELTA | AUTOPLAY | POST },
  ],
  shapes: {
    "mast.smd": [plate(0, [0, 10], [-2, 2], 0), plate(1, [16, 24], [-4, 4], 1)],
    "flag.smd": [plate(0, [-9, 0], [-2, 2], 5)],
  },
};

export const MAST_COMPONENT = "lua/photon-v2/library/components/mast.lua";

/** MODE1 raises the head, and MODE2 shows the sequence "Back". The lamp on the head is lit in both. */
export const mastAddon = (more = "") => ({
  ...modelFiles("models/example/mast", MAST),
  [MAST_COMPONENT]: `if (Photon2.ReloadComponentFile()) then return end
local COMPONENT = Photon2.LibraryComponent()
COMPONENT.Title = "Mast"
COMPONENT.Model = "models/example/mast.mdl"
COMPONENT.Templates = {
  ["2D"] = { Lamp = { Width = 4, Height = 4 } },
  ["Pose"] = { Lift = { Parameter = "raise", GainSpeed = 0.5 } },
  ["Sequence"] = { Turn = { States = { BACK = { Sequence = "back" } } } },
}
COMPONENT.Elements = {
  [1] = { "Lamp", Vector( 0, 0, 2 ), Angle( 0, 0, 0 ), BoneParent = "head" },
  [2] = { "Lift" },
  [3] = { "Turn" },
}
COMPONENT.Segments = {
  Mast = { Frames = { [1] = "[R] 1 [ON] 2", [2] = "[R] 1 [BACK] 3" }, Sequences = { UP = { 1 }, BACK = { 2 } } },
}
COMPONENT.Inputs = { ["Emergency.Warning"] = { MODE1 = { Mast = "UP" }, MODE2 = { Mast = "BACK" } } }
${more}`,
});
