// Previews of files that are not in the workspace's folders.
import { expect, test } from "vitest";
import { COMPONENTS, VEHICLES } from "../support/files.js";
import { startServer } from "../support/lsp-client.js";
import { archiveBytes } from "../support/model.js";
import { component, vehicle } from "../support/sources.js";

const CAR = `mine/${VEHICLES}/car.lua`;

test("a lamp leads into an archive, and the component there can be previewed", async () => {
  const files = {
    [CAR]: vehicle('VEHICLE.Components = { { Component = "packed" } }'),
    "mine/photonc.json": '{ "libraries": ["../packed.gma"] }',
    "packed.gma": archiveBytes({ [`${COMPONENTS}/packed.lua`]: component() }),
  };
  const { request, uri } = await startServer(files, { folders: ["mine"], options: { archiveUris: true } });
  const { data } = await request("photonc/preview", { uri: uri(CAR) });
  const source = data.programs[0].lights[0].sourceLine;
  const location = await request("photonc/previewSource", { uri: uri(CAR), source });
  expect(location.uri).toBe(uri(`packed.gma/${COMPONENTS}/packed.lua`).replace("file://", "photonc-archive:"));
  expect(await request("photonc/preview", { uri: location.uri })).toMatchObject({
    data: { assemblies: [{ name: "packed" }] },
    problems: [],
  });
});

test("the preview of a file that is gone says so", async () => {
  const { request, uri } = await startServer({ [`${COMPONENTS}/bar.lua`]: component() });
  const { problems } = await request("photonc/preview", { uri: uri(`${COMPONENTS}/old.lua`) });
  expect(problems).toMatchObject([{ message: expect.stringContaining("deleted or moved") }]);
});
