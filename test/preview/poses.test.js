// Models that stand in their first sequence and are moved by elements, in the preview and in `photonc model`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { ORIGIN, poseAt } from "../../src/geometry/pose.js";
import { Animation } from "../../src/playback/animation.js";
import { AT_ORIGIN, Entity } from "../../src/playback/entity.js";
import { lacksChromium, previewDataIn, useBrowser, writePreview } from "../support/browser.js";
import { BIN, folder, photonc, plainEnvironment, writeFiles } from "../support/files.js";
import { archiveBytes } from "../support/model.js";
import { MAST, MAST_COMPONENT, mastAddon } from "../support/posed-model.js";
import { previewDataOf, renderStateOf, rounded } from "../support/preview-data.js";
import { modelFiles } from "../support/shaped-model.js";

const MODEL = "models/example/mast.mdl";

describe("a component's model", () => {
  /** Where the head's bone is, whichever way the page turns the component. */
  async function headOf(mode, seconds, more) {
    const data = await previewDataOf(folder(mastAddon(more)), MAST_COMPONENT);
    data.assemblies[0].mounts[0].angles = [0, 0, 0];
    const modes = new Map(mode ? [["Emergency.Warning", mode]] : []);
    const { position, axes } = renderStateOf(data, { modes, seconds }).bodies[0].bones[1];
    return rounded(position.map((part, i) => part + 20 * axes[0][i]));
  }

  test.each([
    ["stands in sequence 0", undefined, 0, [0, 30, 0]],
    ["starts to rise from rest", "MODE1", 0, [0, 30, 0]],
    ["rises at the Pose element's speed", "MODE1", 1, [0, 30, 8]],
    ["stops at the target", "MODE1", 5, [0, 30, 16]],
    ["takes a Sequence element's sequence", "MODE2", 0, [0, -20, 0]],
  ])("%s", async (_, mode, seconds, place) => expect(await headOf(mode, seconds)).toEqual(place));

  test("keeps its PoseParameters until an element moves them", async () => {
    const more = "COMPONENT.PoseParameters = { raise = 0.75 }";
    expect([await headOf(undefined, 1, more), await headOf("MODE1", 1, more)]).toEqual([
      [0, 30, 12],
      [0, 30, 8],
    ]);
  });

  test("falls at its LossSpeed", async () => {
    const more = "COMPONENT.Templates.Pose.Lift.LossSpeed = 0.25";
    const [program] = Object.values((await previewDataOf(folder(mastAddon(more)), MAST_COMPONENT)).programs);
    const animation = new Animation(program);
    animation.advance(["OFF", "ON", "OFF"], 9);
    animation.advance(["OFF", "OFF", "OFF"], 1);
    expect(animation.appearances[1].control).toEqual({ parameter: "raise", value: 0.75 });
  });
});

describe("a bone with Follow", () => {
  const bone = (name, x) => ({ name, parent: -1, ...poseAt([x, 0, 0], [0, 0, 0]) });
  const modelOf = (bones, attachments) => ({ bones, attachments, bindPose: [], skins: [], parts: [], materials: [] });

  function placeOf(follows, scale) {
    const parentModel = modelOf([bone("a", 10), bone("b", 20)], [{ ...ORIGIN, name: "tip", bone: 1 }]);
    const parent = new Entity({ ...AT_ORIGIN, scale }, undefined, parentModel, []);
    const settings = { bodyGroups: [], bones: [{ bone: 0, position: [0, 1, 0], follows }] };
    return rounded(new Entity(AT_ORIGIN, parent, modelOf([bone("own", 0)]), [settings]).transform().bones[0].position);
  }

  test.each([
    ["scales its offset as the parent is scaled", "attachment", "tip", [2, 2, 2], [40, 2, 0]],
    ["does not scale it by a Vector", "attachment", "tip", [2, 3, 1], [40, 1, 0]],
    ["follows the parent's bone of its own number", "bone", "b", [1, 1, 1], [10, 1, 0]],
    ["stays at rest when the named bone is missing", "bone", "c", [1, 1, 1], [0, 0, 0]],
  ])("%s", (_, kind, target, scale, place) => expect(placeOf({ kind, target }, scale)).toEqual(place));
});

describe("photonc model", () => {
  const BOUNDS = { min: [-4, 0, 0], max: [4, 34, 1] };
  const jsonOf = (cwd, ...args) => JSON.parse(photonc(cwd, ["model", ...args, "--format", "json"]).stdout);

  test("measures the model as it stands, without the options that are not shown", () => {
    const { bounds, meshes } = jsonOf(folder(mastAddon()), MODEL);
    expect(bounds).toEqual(BOUNDS);
    expect(meshes[2]).toMatchObject({ min: [-2, -9, 5], max: [2, 0, 5] });
  });

  test("finds a model by its path in the game", () => {
    const cwd = folder({
      "cars.gma": archiveBytes(modelFiles("models/example/mast", MAST)),
      "other.json": '{ "libraries": ["cars.gma"] }',
    });
    expect(jsonOf(cwd, "Models\\Example\\mast.mdl", "--library", "cars.gma").bounds).toEqual(BOUNDS);
    expect(jsonOf(cwd, MODEL, "--config", "other.json").bounds).toEqual(BOUNDS);
    expect(photonc(cwd, ["model", MODEL])).toMatchObject({ status: 2, stderr: expect.stringContaining("--library") });
  });

  test("is what check points to when it is given a model", () => {
    const { status, stdout } = photonc(folder(mastAddon()), ["check", MODEL]);
    expect([status, stdout]).toEqual([1, expect.stringContaining("it is a model, not a Lua file")]);
  });
});

describe("the preview of a bare model", () => {
  test("has its body groups, and its materials from its addon", () => {
    const cwd = folder({ ...mastAddon(), "materials/example/paint.vmt": 'UnlitGeneric { $color "[1 0 0]" }' });
    const data = previewDataIn(writePreview(cwd, MODEL));
    const { program, omissions } = data.assemblies[0].mounts[0];
    expect([...omissions, ...data.assemblies[0].omissions]).toEqual([]);
    expect(data.programs[program].bodyGroups.map(({ name }) => name)).toEqual(["Flag"]);
    expect([[], [1]].map((bodyGroups) => renderStateOf(data, { bodyGroups }).bodies[0].parts.length)).toEqual([2, 3]);
    expect(Object.keys(data.materials)).toHaveLength(1);
  });

  test("follows a recompile under --watch", { timeout: 60_000 }, async () => {
    const cwd = folder(mastAddon());
    const child = spawn(process.execPath, [BIN, "preview", "--watch", MODEL], { cwd, env: plainEnvironment() });
    onTestFinished(() => child.kill());
    const url = String((await once(child.stdout, "data"))[0]).trim();
    const hasPennant = async () => (await (await fetch(url)).text()).includes("Pennant");
    expect(await hasPennant()).toBe(false);
    const bodyGroups = { Body: MAST.bodyGroups.Body, Pennant: MAST.bodyGroups.Flag };
    writeFiles(cwd, modelFiles("models/example/mast", { ...MAST, bodyGroups }));
    await expect.poll(hasPennant, { timeout: 30_000 }).toBe(true);
  });

  test.each([
    [["models/broken.mdl"], "it is not a Source engine model"],
    [[MODEL, MAST_COMPONENT], "previewed by itself"],
    [[MODEL, "--format", "json"], "no lights"],
  ])("refuses %j", (args, reason) => {
    const { status, stderr } = photonc(folder({ ...mastAddon(), "models/broken.mdl": "text" }), ["preview", ...args]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
  });
});

describe.skipIf(lacksChromium())("in the browser", () => {
  const open = useBrowser();

  test("a model is drawn in sequence 0, not at rest or in its first animation", { timeout: 60_000 }, async () => {
    const cwd = folder({ ...mastAddon(), "materials/example/paint.vmt": 'UnlitGeneric { $color "[0 1 0]" }' });
    // From straight above the middle, with +y at the top of the picture.
    const address = `${writePreview(cwd, MODEL)}#camera=0,-0.1,150,0,0,0`;
    const page = await open(address, { viewport: { width: 800, height: 500 } });
    const greenMiddle = () =>
      page.evaluate(async () => {
        await new Promise((resolve) => globalThis.requestAnimationFrame(resolve));
        const copy = new globalThis.OffscreenCanvas(200, 200).getContext("2d");
        copy.drawImage(globalThis.document.querySelector("canvas"), 0, 0, 200, 200);
        const { data } = copy.getImageData(0, 0, 200, 200);
        const green = [...Array(200 * 200).keys()].filter(
          (i) => data[4 * i + 1] > Math.max(data[4 * i], data[4 * i + 2]) + 60,
        );
        const mean = (part) => green.reduce((sum, i) => sum + part(i), 0) / green.length - 100;
        return { isCentred: Math.abs(mean((i) => i % 200)) < 3, isAbove: mean((i) => i / 200) < -15 };
      });
    await expect.poll(greenMiddle, { timeout: 30_000 }).toEqual({ isCentred: true, isAbove: true });
  });
});
