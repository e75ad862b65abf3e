import { truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { GEOMETRY_BYTES, readGeometry } from "../src/assets/geometry.js";
import { packMesh, unpackMesh } from "../src/playback/packed-mesh.js";
import { folder, photonc } from "./support/files.js";
import { modelFiles, SAMPLE_SHAPE, shapedModel } from "./support/shaped-model.js";
import { mesh, turned } from "./support/solids.js";

const read = ({ mdl, vvd, vtx }) => readGeometry(mdl, vvd, vtx);
const corners = ({ positions, indexes }) =>
  [...indexes].map((i) => positions.subarray(3 * i, 3 * i + 3).join()).join(" ");
const withInt = (bytes, at, value) => {
  const copy = Buffer.from(bytes);
  copy.writeInt32LE(value, at);
  return copy;
};

describe("a model's shape", () => {
  test.each([
    { version: 44 },
    { version: 48, hasFixUps: true },
    { version: 48, padding: 8 },
    { version: 49 },
    { version: 49, padding: 8, hasFixUps: true },
  ])("has counter-clockwise triangles from lists and strips: %j", (layout) => {
    const { meshes } = read(shapedModel({ ...SAMPLE_SHAPE, ...layout }));
    expect(meshes.map((one) => [one.bodyGroup, one.option, one.material, corners(one)])).toEqual([
      [0, 0, 1, "0,0,0 4,0,0 0,3,0"],
      [0, 0, 0, "-5,0,1 -6,0,1 -5,-1,1 0,0,1 2,0,1 0,2,1 0,2,1 2,0,1 2,2,1"],
      [1, 1, 1, "0,0,9 1,0,9 0,1,9"],
    ]);
  });

  test("has bones and weights", () => {
    const { meshes } = read(shapedModel(SAMPLE_SHAPE));
    expect(meshes[0].skinning).toBe(0);
    expect([...meshes[2].skinning.bones]).toEqual([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0]);
    expect([...meshes[2].skinning.weights]).toEqual([1, 0, 0, 0, 0.25, 0.75, 0, 0, 1, 0, 0, 0]);
  });

  test("has the place of a bone that is moved and turned", () => {
    const bones = [{ name: "root" }, { name: "pole", modelToBone: [0, 1, 0, -10, -1, 0, 0, 1, 0, 0, 1, -2] }];
    expect(read(shapedModel({ ...SAMPLE_SHAPE, bones })).bindPose[1]).toEqual({
      position: [1, 10, 2],
      axes: [
        [0, 1, 0],
        [-1, 0, 0],
        [0, 0, 1],
      ],
    });
  });

  test("names materials through the first skin", () => {
    const { meshes, skins } = read(
      shapedModel({
        ...SAMPLE_SHAPE,
        skinTable: [
          [1, 0, 2],
          [2, 0, 2],
        ],
      }),
    );
    expect(meshes.map(({ material }) => material)).toEqual([0, 1, 0]);
    expect(skins).toEqual([
      [0, 1, 2],
      [0, 2, 2],
    ]);
  });

  const sound = shapedModel(SAMPLE_SHAPE);
  const other = shapedModel({ ...SAMPLE_SHAPE, checksum: 2 });
  const smaller = shapedModel({ ...SAMPLE_SHAPE, bodyGroups: { Body: ["plate.smd"] } });
  test.each([
    ["its .vvd file was not compiled together", { vvd: other.vvd }],
    ["its .vtx file was not compiled together", { vtx: other.vtx }],
    ["its .vvd file lacks vertices", { vvd: smaller.vvd }],
    ["its .vtx file does not have the same meshes", { vtx: smaller.vtx }],
    ["its .vvd file is damaged or cut short", { vvd: sound.vvd.subarray(0, -1) }],
    ["its .vtx file is cut short", { vtx: sound.vtx.subarray(0, 9) }],
    ["its .vtx file is of a kind or a version", { vtx: withInt(sound.vtx, 0, 6) }],
    ["a Git LFS pointer", { vvd: Buffer.from("version https://git-lfs") }],
    ["no sensible position", { vvd: withInt(sound.vvd, 80, -1) }],
    ["a bone that the model does not have", { vvd: withInt(sound.vvd, 76, 0x01000002) }],
    ["more than 200,000 records", { vtx: Buffer.concat([withInt(sound.vtx, 28, 200_001), Buffer.alloc(2e6)]) }],
  ])("is refused: %s", (message, files) => {
    expect(() => read({ ...sound, ...files })).toThrow(message);
  });
});

describe("a packed mesh", () => {
  const farthest = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

  test("keeps its shape in half the room", () => {
    const ball = mesh(
      "paint",
      turned(
        "z",
        [
          [20, -90],
          [70, -60],
          [100, 0],
          [70, 60],
          [20, 90],
        ],
        60,
      ),
    );
    const [before] = read(shapedModel({ ...SAMPLE_SHAPE, shapes: { "plate.smd": [ball] } })).meshes;
    const packed = packMesh(before);
    const after = unpackMesh(packed);
    expect([after.indexes, after.skinning]).toEqual([before.indexes, 0]);
    expect(farthest(after.positions, before.positions)).toBeLessThan(200 / 65_535);
    expect(farthest(after.normals, before.normals)).toBeLessThan(0.02);
    expect(atob(packed.data).length).toBeLessThan((before.positions.byteLength * 2 + before.indexes.byteLength) / 2);
  });

  test("keeps texture coordinates, also those that repeat the picture", () => {
    const [triangle] = SAMPLE_SHAPE.shapes["plate.smd"];
    const vertices = triangle.vertices.map((vertex, i) => ({ ...vertex, uv: [0.3 * i, 1 - 20.1 * i] }));
    const [before] = read(
      shapedModel({ ...SAMPLE_SHAPE, shapes: { "plate.smd": [{ ...triangle, vertices }] } }),
    ).meshes;
    const { uvs } = unpackMesh(packMesh(before));
    expect(uvs).toHaveLength(6);
    expect(farthest(uvs, [0, 1, 0.3, -19.1, 0.6, -39.2])).toBeLessThan(1 / 8192);
  });

  test("keeps weights, and a shape without depth", () => {
    const before = read(shapedModel(SAMPLE_SHAPE)).meshes[2];
    const after = unpackMesh(packMesh(before));
    expect(corners(after)).toBe(corners(before));
    expect(after.skinning.bones).toEqual(before.skinning.bones);
    expect(farthest(after.skinning.weights, before.skinning.weights)).toBeLessThan(1 / 255);
  });
});

describe("photonc model", () => {
  const files = modelFiles("flag", SAMPLE_SHAPE);

  test("lists the meshes", () => {
    const { "flag.vvd": vvd, ...rest } = files;
    const cwd = folder({ ...rest, "Flag.VVD": vvd });
    expect(JSON.parse(photonc(cwd, ["model", "flag.mdl", "--format", "json"]).stdout).meshes).toEqual([
      { bodyGroup: 0, option: 0, material: 1, triangles: 1, min: [0, 0, 0], max: [4, 3, 0] },
      { bodyGroup: 0, option: 0, material: 0, triangles: 3, min: [-6, -1, 1], max: [2, 2, 1] },
      { bodyGroup: 1, option: 1, material: 1, triangles: 1, min: [0, 0, 9], max: [1, 1, 9] },
    ]);
    expect(photonc(cwd, ["model", "flag.mdl"]).stdout).toContain(
      "body group 0, option 0, material 0: 3 triangles from (-6, -1, 1) to (2, 2, 1)",
    );
  });

  const expectNamesOnly = (cwd, why) => {
    const { status, stdout, stderr } = photonc(cwd, ["model", "flag.mdl", "--format", "json"]);
    const { bones, meshes, whyNoMeshes } = JSON.parse(stdout);
    expect([status, bones, meshes]).toEqual([0, ["root", "pole"], undefined]);
    expect(whyNoMeshes).toContain(why);
    expect(stderr).toBe(`photonc: cannot list the meshes of flag.mdl: ${whyNoMeshes}\n`);
  };

  test("lists the names when the shape is missing, damaged or too large", () => {
    expectNamesOnly(folder({ "flag.mdl": files["flag.mdl"] }), "flag.vvd: ");
    const cwd = folder({ ...files, "flag.dx90.vtx": "x" });
    expectNamesOnly(cwd, "its .vtx file is cut short");
    truncateSync(join(cwd, "flag.vvd"), GEOMETRY_BYTES + 1);
    expectNamesOnly(cwd, "flag.vvd: it is larger than 64 MB");
  });
});
