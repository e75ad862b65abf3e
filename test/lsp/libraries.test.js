// Libraries that have moved, are wrongly chosen, or are named by a workspace that is not trusted.
import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMPONENTS, folder, writeFiles } from "../support/files.js";
import { startServer } from "../support/lsp-client.js";
import { component } from "../support/sources.js";

const CHILD = `addon/${COMPONENTS}/child.lua`;
const FILES = {
  [CHILD]: component('COMPONENT.Base = "bar"\nCOMPONENT.Titel = "Child"'),
  [`photon/${COMPONENTS}/bar.lua`]: component(),
  "photon/lua/photon-v2/sh_library.lua": "",
};
const CONFIGURED = { ...FILES, "addon/photonc.json": '{ "libraries": ["../photon"] }' };
const STATUS = "photonc/status";
const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

test("libraries and a game that are gone are named, and checking goes on with the rest", async () => {
  const files = { ...FILES, "addon/photonc.json": '{ "libraries": ["../lost", "../photon"] }' };
  const options = { libraries: ["gone.gma"], gameDir: "../moved" };
  const client = await startServer(files, { folders: ["addon"], options });
  expect(await client.next(STATUS)).toMatchObject({
    photonFound: true,
    libraryProblems: [
      { given: "gone.gma", origin: { kind: "option" } },
      { given: "../lost", origin: { kind: "configuration", file: join(client.root, "addon/photonc.json") } },
      { given: "../moved", origin: { kind: "game-folder" } },
    ],
  });
  expect((await client.next("window/showMessage")).message).toContain("gone.gma does not exist");
  expect((await client.findings(CHILD)).map(({ message }) => message).join()).toContain("Titel");
});

test("a library that moves away while the server runs is left out, and is used again when it is back", async () => {
  const client = await startServer(CONFIGURED, { folders: ["addon"], capabilities: WATCHING });
  const [here, there] = [join(client.root, "photon"), join(folder(), "photon")];
  await client.next(STATUS, ({ photonFound }) => photonFound);
  for (let i = 0; i < 2; i++) {
    renameSync(here, there);
    await client.next(STATUS, ({ libraryProblems }) => libraryProblems?.[0].kind === "missing");
    renameSync(there, here);
    expect(await client.next(STATUS, ({ photonFound }) => photonFound)).toEqual({
      libraries: [here],
      photonFound: true,
    });
  }
});

test("a broken photonc.json does not hide Photon 2 from the status", async () => {
  const files = { ...FILES, "addon/photonc.json": "{" };
  const client = await startServer(files, { folders: ["addon"], options: { libraries: ["../photon"] } });
  expect((await client.next(STATUS)).photonFound).toBe(true);
});

test("a folder can be tried before it is chosen, and Steam is searched again on request", async () => {
  const home = folder();
  const env = { HOME: home, XDG_DATA_HOME: home };
  const files = { ...FILES, "empty/notes.txt": "" };
  const client = await startServer(files, { folders: ["addon"], options: { gameDir: "auto" }, env });
  const kinds = async (params) => (await client.request("photonc/libraryProblems", params)).map(({ kind }) => kind);
  expect(await kinds({ libraries: ["../photon"] })).toEqual([]);
  expect(await kinds({ libraries: ["../empty"], gameDir: "../photon" })).toEqual(["empty", "not-the-game"]);
  if (process.platform !== "linux") return;
  expect((await client.next(STATUS)).photonFound).toBe(false);
  const gameDir = join(home, ".local/share/Steam/steamapps/common/GarrysMod");
  writeFiles(gameDir, { "garrysmod/addons/photon/lua/photon-v2/sh_library.lua": "" });
  expect(await client.request("photonc/searchSteam", {})).toEqual({ gameDir });
  expect(await client.next(STATUS)).toMatchObject({ photonFound: true, gameDir });
});

test("dropping a library leaves the rest of photonc.json as it was", async () => {
  const client = await startServer({});
  for (const [before, after] of [
    ['["x"]', "[]"],
    ['["a", "x"]', '["a"]'],
    ['["a", "x", "b"]', '["a", "b"]'],
    ['[\n  "x",\n  "b"\n]', '[\n  "b"\n]'],
    ['[\n  "a", // one,\n  "x"]', '[\n  "a" // one,\n  ]'],
    ['["a" /* , */, "\\u0078",]', '["a" /* , */,]'],
    ['["a"]', '["a"]'],
  ]) {
    const fileWith = (list) => `{ "externals": ["x"], "libraries": ${list} }`;
    let text = fileWith(before);
    const parts = await client.request("photonc/libraryRemoval", { text, library: "x" });
    for (const { start, end } of parts.sort((a, b) => b.start - a.start)) text = text.slice(0, start) + text.slice(end);
    expect(text).toBe(fileWith(after));
  }
});

test("the libraries of photonc.json are followed only once the workspace is trusted", async () => {
  const files = { ...CONFIGURED, [`addon/sub/${COMPONENTS}/x.lua`]: component() };
  files["addon/sub/photonc.json"] = '{ "libraries": ["../../photon", "../../lost"] }';
  const client = await startServer(files, { folders: ["addon"], options: { trusted: false } });
  const definition = () => client.request("textDocument/definition", client.at(CHILD, '"bar"', 2));
  expect(await client.next(STATUS)).toEqual({ libraries: [], photonFound: false });
  await client.notify("workspace/didChangeConfiguration", { settings: { photonc: { trusted: true, gameDir: "" } } });
  expect(JSON.stringify(await definition())).not.toContain("bar.lua");
  await client.notify("photonc/trustGranted");
  expect(await client.next(STATUS)).toMatchObject({ libraries: [join(client.root, "photon")], photonFound: true });
  expect(JSON.stringify(await definition())).toContain("bar.lua");
});
